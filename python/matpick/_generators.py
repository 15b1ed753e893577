"""Generators that a program gives as matrices."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from ._errors import RequestError
from ._sage import finite_text, in_finite_ring, unwrapped
from ._snappy import is_snappy, snappy_matrices
from ._text import MAX_NESTING, members, nested_text, number_text

Entries: TypeAlias = tuple[tuple[str, ...], ...]
Matrices: TypeAlias = tuple[Entries, ...]

MAX_ITEMS = 1_000_000
"""The library's limit on the entries of all generators. An iterator may never end."""

SPELT_LIST = re.compile(r"[^\]]*(;|(?<!\w)([\[{]|\([^()]*,))")
"""A semicolon, or the start of a list that is not the arguments of a function such as Mod(3,7)."""


def measured_text(value: object) -> str:
    """A computed entry: a float is exact if it is whole, and else known to 15 digits."""
    if isinstance(value, complex | np.complexfloating):
        return f"({measured_text(value.real)})+({measured_text(value.imag)})*i"
    if isinstance(value, float | np.floating):
        size = abs(float(value))
        if size.is_integer() and size < 2**53:
            return str(int(value))
        digits = min(np.finfo(type(value)).precision, 15) - 1
        return f"{value:.{digits}{'f' if size < 1 else 'e'}}"
    return number_text(value).encode(errors="replace").decode()


def refusal(reason: str) -> RequestError:
    return RequestError(f"generators must be square matrices, but {reason}", "generators")


def as_lists(value: object, field: str, depth: int = 0) -> Any:
    if depth > MAX_NESTING:
        raise refusal("the lists are nested too deeply")
    items = members(unwrapped(value))
    if items is None:
        return finite_text(value, field) if in_finite_ring(value) else measured_text(value)
    items = list(islice(items, MAX_ITEMS + 1))
    if not items:
        raise refusal("a list is empty")
    if len(items) > MAX_ITEMS:
        raise refusal(f"a list has more than {MAX_ITEMS:,} items")
    return [as_lists(item, field, depth + 1) for item in items]


def holds_spelt_list(lists: Any) -> bool:
    """Whether a row or a matrix in it is text, or an object that only prints as one."""
    if isinstance(lists, str):
        return SPELT_LIST.match(lists) is not None
    return any(map(holds_spelt_list, lists))


def is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(isinstance(x, str) for x in value)


def is_flat(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(item, str) for item in value)


def as_matrix(rows: list[Any]) -> Entries:
    """An entry may be a pair [re, im]."""
    if not all(isinstance(row, list) and len(row) == len(rows[0]) for row in rows):
        raise refusal("the rows of one differ in length")
    if not all(isinstance(x, str) or is_pair(x) for row in rows for x in row):
        raise refusal("an entry is a list")
    return tuple(
        tuple(x if isinstance(x, str) else f"({x[0]})+({x[1]})*i" for x in row) for row in rows
    )


def has_unit_determinant(pairs: list[Any]) -> bool:
    try:
        (a, b), (c, d) = ([complex(float(re), float(im)) for re, im in row] for row in pairs)
    except ValueError:
        return False
    return abs((a * d - b * c) ** 2 - 1) < 0.2


def matrices_in(value: Any, is_outermost: bool) -> Iterator[Entries]:
    if isinstance(value, str):
        raise refusal(f"{value[:80]!r} is not a list")
    if is_flat(value):
        yield as_matrix([value])
    elif is_flat(value[0]):
        yield as_matrix(value)
    elif not all(len(row) == len(value) and all(map(is_pair, row)) for row in value) or (
        is_outermost and len(value) == 2
    ):
        for item in value:
            yield from matrices_in(item, False)
    elif len(value) != 2 or has_unit_determinant(value):
        yield as_matrix(value)
    else:
        raise refusal("one may be two real matrices, or a matrix of pairs [re, im]")


def generators_spec(value: object, field: str) -> tuple[str, Matrices | bytes]:
    """The member of a request, and its value. Matrices that are spelled as strings are text."""
    if is_snappy(value):
        return "generator_matrices", tuple(map(as_matrix, snappy_matrices(value)))
    lists = as_lists(value, field)
    if holds_spelt_list(lists):
        return "generators_text", nested_text(lists).encode()
    return "generator_matrices", tuple(matrices_in(lists, True))
