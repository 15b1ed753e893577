"""Sp(2n,Z) by completion."""

from collections.abc import Iterator

from measure import Row, ball_row


def rows() -> Iterator[Row]:
    yield ball_row("Sp(4,Z)", "1e6", "completion")
    yield ball_row("Sp(8,Z)", "1e6", "completion", 1e5)
    for norm in ("1e30", "1e100"):
        yield ball_row("Sp(8,Z)", norm, "completion")
    yield ball_row("Sp(12,Z)", "1e6", "completion")
    yield ball_row("Sp(16,Z)", "1e6", "completion", 3e7)
    for group in ("Sp(32,Z)", "Sp(100,Z)"):
        yield ball_row(group, "1e6", "completion")
