"""C++."""

from collections.abc import Iterator

from measure import Row, in_g


def rows() -> Iterator[Row]:
    yield in_g("SL(3,Z), norm 1e6, one call with `std::mt19937_64`", "call/SL(3,Z)", 20)
