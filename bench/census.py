"""Compares `matpick domain` with SnapPy on evenly spaced manifolds of its orientable censuses.

    python bench/census.py [--closed 50] [--cusped 50] [--digits D] [--time] [--minutes M]

`--closed all` takes the whole closed census. The order is scattered, so a run that `--minutes`
cuts short is still spread evenly. It needs SnapPy (`pip install snappy`), which supplies the
generators and the right volumes.
"""

import argparse
import json
import random
import resource
import statistics
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import snappy
from measure import BUILD


@dataclass(frozen=True)
class Outcome:
    name: str
    is_closed: bool
    volume: Decimal | None  # As printed; None if matpick gave no domain of finite volume.
    is_right: bool  # Whether the true volume rounds to the printed one.
    message: str
    seconds: float  # Of the whole command, start-up included.


def manifolds(closed: int, cusped: int) -> Iterator[Any]:
    """In high precision."""
    places = [
        (census, k * length // size)
        for census, length, size in (
            (snappy.OrientableClosedCensus, len(snappy.OrientableClosedCensus), closed),
            (snappy.OrientableCuspedCensus, len(snappy.OrientableCuspedCensus), cusped),
        )
        for k in range(size)
    ]
    random.Random(0).shuffle(places)
    return (census[index].high_precision() for census, index in places)


def decimal(number: Any) -> Decimal:
    return Decimal(str(number).replace(" ", ""))


def generator_file(manifold: Any, digits: int | None) -> str:
    def text(number: Any) -> str:
        value = decimal(number)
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
    volume = json.loads(run.stdout, parse_float=Decimal)["volume"] if run.returncode == 0 else None
    is_right = volume is not None and decimal(manifold.volume()).quantize(volume) == volume
    is_closed = not any(manifold.cusp_info("is_complete"))
    return Outcome(repr(manifold), is_closed, volume, is_right, run.stderr.strip(), seconds)


def snappy_seconds(manifold: Any) -> float:
    """The time until SnapPy has a domain, or gives up."""
    start = time.process_time()
    try:
        manifold.dirichlet_domain()
    except RuntimeError:
        print(f"{manifold!r}: SnapPy found no domain")
    return time.process_time() - start


def summary(kind: str, outcomes: list[Outcome]) -> str:
    volumes = [outcome.volume for outcome in outcomes if outcome.volume is not None]
    digits = [len(volume.as_tuple().digits) for volume in volumes] or [0]
    return (
        f"{kind}: {len(outcomes)} run, {len(volumes)} domains, "
        f"{sum(outcome.is_right for outcome in outcomes)} volumes right in every digit "
        f"(median {statistics.median(digits):.0f} digits, least {min(digits)})"
    )


def main() -> int:
    def closed_count(text: str) -> int:
        return len(snappy.OrientableClosedCensus) if text == "all" else int(text)

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--closed", type=closed_count, default=50)
    parser.add_argument("--cusped", type=int, default=50)
    parser.add_argument("--digits", type=int, help="round the generators to this many places")
    parser.add_argument("--time", action="store_true", help="also time SnapPy's domains")
    parser.add_argument("--minutes", type=float, default=float("inf"), help="stop after this long")
    options = parser.parse_args()

    end = time.monotonic() + 60 * options.minutes
    outcomes: list[Outcome] = []
    peer: list[float] = []
    for manifold in manifolds(options.closed, options.cusped):
        outcome = our_domain(manifold, options.digits)
        outcomes.append(outcome)
        if not outcome.is_right:
            print(f"{outcome.name}: {outcome.message or f'volume {outcome.volume}'}", flush=True)
        if options.time:
            peer.append(snappy_seconds(manifold))
        if time.monotonic() > end:
            break
    print(summary("closed", [outcome for outcome in outcomes if outcome.is_closed]))
    print(summary("cusped", [outcome for outcome in outcomes if not outcome.is_closed]))
    for name, seconds in (("matpick", [outcome.seconds for outcome in outcomes]), ("SnapPy", peer)):
        if seconds:
            median = statistics.median(seconds)
            print(f"{name}: median {median:.3f} s, longest {max(seconds):.3f} s")
    return 0 if all(outcome.is_right for outcome in outcomes) else 1


if __name__ == "__main__":
    raise SystemExit(main())
