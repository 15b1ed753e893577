"""Runs the suites named on the command line, or all, and prints their ratios as Markdown."""

import importlib
import os
import sys
from pathlib import Path

from measure import Row


def duration(seconds: float) -> str:
    for unit, scale in (("ns", 1e9), ("µs", 1e6), ("ms", 1e3)):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"


def number(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.0f}" if value >= 100 else f"{value:.3g}"


def line(row: Row) -> str:
    ratio = row.ours / row.theirs
    target = "" if row.target is None else number(row.target)
    if row.target is not None and ratio > row.target:
        target += " (missed)"
    cells = [row.task, duration(row.ours), row.peer, duration(row.theirs), number(ratio), target]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Before any peer loads NumPy.
    folder = Path(__file__).parent / "suites"
    for name in sys.argv[1:] or sorted(path.stem for path in folder.glob("*.py")):
        suite = importlib.import_module(f"suites.{name}")
        title = (suite.__doc__ or name).splitlines()[0].rstrip(".")
        print(f"### {title}\n")
        print("| task | time | peer | its time | ratio | target |")
        print("| --- | ---: | --- | ---: | ---: | ---: |")
        for row in suite.rows():
            print(line(row), flush=True)
        print()


if __name__ == "__main__":
    main()
