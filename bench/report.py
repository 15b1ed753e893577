"""Runs the suites named on the command line, or all, and prints their ratios as Markdown."""

import importlib
import os
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from measure import Row, seconds

BENCH = Path(__file__).resolve().parent
PAGE = BENCH.parent / "docs" / "performance.md"
PASSES = 3


def duration(time: float) -> str:
    for unit, scale in (("ns", 1e9), ("µs", 1e6), ("ms", 1e3)):
        if time * scale < 999.5:
            return f"{time * scale:.3g} {unit}"
    return f"{time:.3g} s"


def number(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.0f}" if value >= 100 else f"{value:.3g}"


def line(row: Row) -> str:
    ratio = row.ours / row.theirs
    target = "" if row.target is None else number(row.target)
    if row.target is not None and ratio > row.target:
        target += " (missed)"
    cells = [row.task, duration(row.ours), row.peer, duration(row.theirs), number(ratio), target]
    return "| " + " | ".join(cells) + " |"


def best_rows(rows: Callable[[], Iterator[Row]]) -> Iterator[Row]:
    """Each side's best time in several passes, since a machine can be slow for seconds on end."""
    passes = []
    for _ in range(PASSES):
        seconds.cache_clear()
        passes.append(list(rows()))
    for same in zip(*passes, strict=True):
        ours, theirs = min(row.ours for row in same), min(row.theirs for row in same)
        yield replace(same[0], ours=ours, theirs=theirs)


def table(name: str) -> Iterator[str]:
    suite = importlib.import_module(f"suites.{name}")
    title = (suite.__doc__ or name).splitlines()[0].rstrip(".")
    yield f"### {title}\n"
    yield "| task | time | peer | its time | ratio | target |"
    yield "| --- | ---: | --- | ---: | ---: | ---: |"
    yield from map(line, best_rows(suite.rows))
    yield ""


def write_table(lines: list[str]) -> None:
    """Replaces the section of the page that has this table's heading, or adds one."""
    text, section = PAGE.read_text(), "\n".join(lines) + "\n"
    old = re.search(rf"^{re.escape(lines[0])}.*?(?=^#|\Z)", text, re.M | re.S)
    PAGE.write_text(text.replace(old[0], section) if old else text + section)


def main() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Before any peer loads NumPy.
    names = [name for name in sys.argv[1:] if name != "--write"]
    for name in names or sorted(path.stem for path in (BENCH / "suites").glob("*.py")):
        lines = []
        for text in table(name):
            print(text, flush=True)
            lines.append(text)
        if "--write" in sys.argv:
            write_table(lines)


if __name__ == "__main__":
    main()
