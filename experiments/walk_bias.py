"""Products of random generators of SL(3,Z) against uniform matrices of the same size."""

import math
from typing import NamedTuple

import numpy as np
from laboratory import panels, sample
from matplotlib.figure import Figure

Matrix = list[list[int]]


class Summary(NamedTuple):
    norm: float  # The median.
    reducible: float
    real_spectrum: float
    gap: float  # The median of the largest singular value over the next.


TITLES = {
    "reducible": ("Share with a reducible\ncharacteristic polynomial", "log"),
    "real_spectrum": ("Share with three\nreal eigenvalues", "linear"),
    "gap": ("Median ratio of the two\nlargest singular values", "log"),
}


def coefficients(m: Matrix) -> tuple[int, int]:
    """The a and b of the characteristic polynomial x³ − a·x² + b·x − 1."""
    minors = (m[i][i] * m[j][j] - m[i][j] * m[j][i] for i, j in ((0, 1), (0, 2), (1, 2)))
    return m[0][0] + m[1][1] + m[2][2], sum(minors)


def summarise(matrices: list[Matrix]) -> Summary:
    polynomials = [coefficients(m) for m in matrices]
    reducible = [a == b or a + b == -2 for a, b in polynomials]  # A root is 1 or −1.
    discriminants = [(a * b) ** 2 + 18 * a * b - 4 * (a**3 + b**3) - 27 for a, b in polynomials]
    values = np.linalg.svd(np.array(matrices, dtype=float), compute_uv=False)
    return Summary(
        float(np.median(np.linalg.norm(values, axis=1))),
        sum(reducible) / len(matrices),
        sum(d >= 0 for d in discriminants) / len(matrices),
        float(np.median(values[:, 0] / values[:, 1])),
    )


def plot(quick: bool) -> Figure:
    lengths, count = ([25, 50], 300) if quick else ([25, 50, 75, 100, 150, 200, 300], 50_000)
    walks, balls = [], []
    for steps in lengths:
        walk = summarise(sample("SL(3,Z)", count, "--method", "walk", "--steps", steps, seed=steps))
        # The sixth power of the norm is about uniform in a ball, so this matches the medians.
        norm2 = math.ceil(walk.norm**2 * 2 ** (1 / 3))
        ball = summarise(sample("SL(3,Z)", count, "--norm2", norm2, seed=steps))
        print(f"{steps} steps\n  walk    {walk}\n  uniform {ball}")
        walks.append(walk)
        balls.append(ball)

    figure, axes = panels(3)
    for panel, (field, (title, scale)) in zip(axes, TITLES.items(), strict=False):
        for label, summaries in ("random generators", walks), ("uniform", balls):
            seen = [each for each in summaries if getattr(each, field) > 0]
            heights = [getattr(each, field) for each in seen]
            panel.plot([each.norm for each in seen], heights, "o-", label=label)
        panel.set(title=title, xscale="log", yscale=scale, xlabel="median norm")
    axes[1].set_ylim(0, 1.05)
    axes[1].legend(loc="lower right")
    return figure
