"""Python values as the exact text that the library reads, and its JSON as Python values."""

import json
import operator
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core
from ._errors import RequestError

MAX_NESTING = 8


def number_text(value: object) -> str:
    """A float stands for the decimal that it prints as, so 1e100 is 10**100."""
    if isinstance(value, np.bool_):  # As in Qiskit's tableaux.
        return str(int(value))
    if hasattr(type(value), "__index__") and not isinstance(value, np.ndarray):
        try:
            whole = operator.index(value)  # type: ignore[arg-type]
        except TypeError:  # Sage's rationals have the method even when they are not whole.
            return str(value)
        return str(whole) if whole.bit_length() < 1000 else hex(whole)
    if isinstance(value, Fraction):
        return f"{number_text(value.numerator)}/{number_text(value.denominator)}"
    if isinstance(value, complex | np.complexfloating):
        return f"({number_text(value.real)})+({number_text(value.imag)})*i"
    return str(value)


def members(value: Any) -> Iterable[Any] | None:
    """The rows of a matrix or the items of a list; None for an entry."""
    if isinstance(value, np.ndarray):
        value = value.view(np.ndarray)[()]  # An np.matrix never iterates down to its entries.
    elif hasattr(value, "tolist") and not isinstance(value, np.generic):
        value = value.tolist()  # The matrices of SymPy and mpmath iterate over their entries.
    if isinstance(value, str) or hasattr(value, "is_unit") and not hasattr(value, "rows"):
        return None
    if isinstance(value, Iterable):
        return value
    # Sage's rows have items but no iterator. So have gmpy2's integers, whose items are bits.
    has_items = hasattr(value, "__len__") and hasattr(value, "__getitem__")
    return iter(value) if has_items and not hasattr(value, "__index__") else None


def nested_text(value: object, depth: int = 0) -> str:
    """Lists, arrays or matrices that iterate over their rows, as nested brackets."""
    if depth > MAX_NESTING:
        raise RequestError("the lists are nested too deeply to be matrices")
    items = members(value)
    if items is None:
        return number_text(value)
    return "[" + ",".join(nested_text(item, depth + 1) for item in items) + "]"


def real_value(text: str) -> float | Decimal:
    """A float if that loses no digits and no range."""
    exact = Decimal(text)
    return (
        float(text) if len(exact.as_tuple().digits) <= 17 and abs(exact.adjusted()) < 300 else exact
    )


def from_json(text: str) -> Any:
    return json.loads(text, parse_int=_core.parse_integer, parse_float=real_value)
