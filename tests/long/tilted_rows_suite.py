"""Tilted rows against the limit laws at n = 8, 12 and 16, and against the pivot row.

Run it with tests/long/run. A number on the command line scales the draws.
"""

import sys
from collections.abc import Iterator
from typing import Any

import matpick
import numpy as np
from numpy.typing import NDArray
from scipy import stats

Array = NDArray[Any]
LEVEL = 1e-6

LIMIT_CASES = [(8, 1e6, 40_000), (12, 1e6, 6_000), (16, 1e6, 800)]
PIVOT_CASES = [(4, 64.0, 200_000), (6, 144.0, 30_000), (8, 256.0, 4_000)]


def shapes(batch: Array) -> dict[str, Array]:
    """Numbers that do not depend on the scale of a matrix."""
    unit = batch / np.linalg.norm(batch, axis=(1, 2), keepdims=True)
    values = np.linalg.svd(unit, compute_uv=False)
    return {
        "largest singular value": values[:, 0],
        "last but one singular value": values[:, -2],
        "shortest row": np.linalg.norm(unit, axis=2).min(axis=1),
        "longest row": np.linalg.norm(unit, axis=2).max(axis=1),
        "first row": np.linalg.norm(unit[:, 0], axis=1),
        "last column": np.linalg.norm(unit[:, :, -1], axis=1),
        "left null vector": abs(np.linalg.svd(unit)[0][:, :, -1]).max(axis=1),
    }


def limit_matrices(size: int, count: int) -> Array:
    """Gaussian matrices, each with one uniform direction taken out of its columns."""
    generator = np.random.default_rng(size)
    matrices = generator.standard_normal((count, size, size))
    direction = generator.standard_normal((count, size, 1))
    direction /= np.linalg.norm(direction, axis=1, keepdims=True)
    result: Array = matrices - direction @ (direction.transpose(0, 2, 1) @ matrices)
    return result


def same_shapes(ours: Array, theirs: Array) -> Iterator[tuple[str, float]]:
    reference = shapes(theirs)
    for name, values in shapes(ours).items():
        yield name, stats.ks_2samp(values, reference[name]).pvalue


def limit_laws(batch: Array, norm: float) -> Iterator[tuple[str, float]]:
    size = batch.shape[1]
    radii = (np.linalg.norm(batch, axis=(1, 2)) / norm) ** (size * size - size)
    yield "radial law", stats.kstest(radii, "uniform").pvalue
    for prime, entries in (2, 6), (3, 4):
        # A row modulo a prime is uniform on the vectors other than 0.
        cells = batch[:, -1, :entries] % prime @ prime ** np.arange(entries)
        weights = np.full(prime**entries, float(prime ** (size - entries)))
        weights[0] -= 1
        counts = np.bincount(cells, minlength=len(weights))
        expected = weights * len(batch) / weights.sum()
        yield f"last row mod {prime}", stats.chisquare(counts, expected).pvalue
    yield from same_shapes(batch, limit_matrices(size, 3 * len(batch)))


def against_pivot_row(batch: Array, norm: float) -> Iterator[tuple[str, float]]:
    name = f"SL({batch.shape[1]},Z)"
    pivot = matpick.sample(name, norm=norm, count=len(batch), seed=2, method="pivot-row")
    yield "norm", stats.ks_2samp(*((one**2).sum(axis=(1, 2)) for one in (batch, pivot))).pvalue
    yield from same_shapes(batch, pivot)


def main(scale: float) -> int:
    print("| set | norm | draws | against | tests | least p |\n" + "| --- " * 6 + "|")
    worst = 1.0
    for against, judge, cases in (
        ("the limit laws", limit_laws, LIMIT_CASES),
        ("the pivot row", against_pivot_row, PIVOT_CASES),
    ):
        for size, norm, draws in cases:
            name, count = f"SL({size},Z)", max(int(draws * scale), 100)
            batch = matpick.sample(name, norm=norm, count=count, seed=1, method="tilted-rows")
            results = dict(judge(batch, norm))
            least = min(results, key=results.__getitem__)
            worst = min(worst, results[least])
            cells = [name, f"{norm:g}", f"{count:,}", against, str(len(results))]
            print(f"| {' | '.join(cells)} | {results[least]:.3f} ({least}) |", flush=True)
    return 0 if worst > LEVEL else 1


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]) if len(sys.argv) > 1 else 1))
