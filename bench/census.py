"""Compares `matpick domain` with SnapPy on census manifolds, half cusped and half closed.

    python bench/census.py [--count 100] [--digits D] [--time]

It needs SnapPy (`pip install snappy`), which supplies the generators and the right volumes.
"""

import argparse
import json
import resource
import statistics
import subprocess
import time
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import snappy
from measure import BUILD

TOLERANCE = 1e-9


@dataclass(frozen=True)
class Outcome:
    name: str
    error: float | None  # Of the volume; None if matpick gave no domain.
    message: str
    seconds: float  # Of the whole command, start-up included.


def manifolds(count: int) -> list[Any]:
    """Evenly spaced entries of the two orientable censuses, in high precision."""
    half = count // 2
    return [
        census[k * len(census) // size].high_precision()
        for census, size in (
            (snappy.OrientableCuspedCensus, count - half),
            (snappy.OrientableClosedCensus, half),
        )
        for k in range(size)
    ]


def generator_file(manifold: Any, digits: int | None) -> str:
    def text(number: Any) -> str:
        value = Decimal(str(number).replace(" ", ""))
        return str(value) if digits is None else f"{value:.{digits}f}"

    group = manifold.fundamental_group()
    matrices = [group.SL2C(letter) for letter in group.generators()]
    entries = [matrix[i, j] for matrix in matrices for i in (0, 1) for j in (0, 1)]
    lines = [f"{text(entry.real())} {text(entry.imag())}" for entry in entries]
    return "\n".join(["% Generators", str(len(matrices)), *lines, ""])


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def our_domain(manifold: Any, digits: int | None = None) -> Outcome:
    command = [str(BUILD / "matpick"), "domain", "--generators", "-"]
    text = generator_file(manifold, digits)
    start = children_seconds()
    run = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    seconds = children_seconds() - start
    error = None
    if run.returncode == 0:
        volume = json.loads(run.stdout)["volume"] or float("inf")
        error = abs(volume - float(manifold.volume()))
    return Outcome(repr(manifold), error, run.stderr.strip(), seconds)


def snappy_seconds(manifold: Any) -> float:
    """The time until SnapPy has a domain, or gives up."""
    start = time.process_time()
    try:
        manifold.dirichlet_domain()
    except RuntimeError:
        print(f"{manifold!r}: SnapPy found no domain")
    return time.process_time() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--digits", type=int, help="round the generators to this many places")
    parser.add_argument("--time", action="store_true", help="also time SnapPy's domains")
    options = parser.parse_args()

    chosen = manifolds(options.count)
    outcomes = [our_domain(manifold, options.digits) for manifold in chosen]
    for outcome in outcomes:
        if outcome.error is None or outcome.error > TOLERANCE:
            print(f"{outcome.name}: {outcome.message or f'volume off by {outcome.error}'}")
    errors = [outcome.error for outcome in outcomes if outcome.error is not None]
    right = sum(error <= TOLERANCE for error in errors)
    print(f"{right} of {len(chosen)} volumes agree to {TOLERANCE}")
    print(f"{len(chosen) - len(errors)} refused; largest error {max(errors, default=0):.1e}")
    times = {"matpick": [outcome.seconds for outcome in outcomes]}
    if options.time:
        times["SnapPy"] = [snappy_seconds(manifold) for manifold in chosen]
    for name, seconds in times.items():
        print(f"{name}: median {statistics.median(seconds):.3f} s, longest {max(seconds):.3f} s")
    return 0 if right == len(chosen) else 1


if __name__ == "__main__":
    raise SystemExit(main())
