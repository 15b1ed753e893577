"""Sp(2n,Z) by completion."""

from collections.abc import Iterator

from measure import Row
from suites.higher_rank import row


def rows() -> Iterator[Row]:
    yield row("Sp(4,Z)", "1e6", "completion")
    yield row("Sp(8,Z)", "1e6", "completion", 1e5)
    for norm in ("1e30", "1e100"):
        yield row("Sp(8,Z)", norm, "completion")
    yield row("Sp(12,Z)", "1e6", "completion")
    yield row("Sp(16,Z)", "1e6", "completion", 3e7)
    for group in ("Sp(32,Z)", "Sp(100,Z)"):
        yield row(group, "1e6", "completion")
