"""Keyword arguments as the library's request."""

import os
import secrets
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias, TypedDict

import numpy as np

from . import _core
from ._text import nested_text, number_text

Number: TypeAlias = SupportsIndex | float | Fraction | Decimal | str
Path: TypeAlias = str | os.PathLike[str]
Seed: TypeAlias = SupportsIndex | np.random.Generator | None


class Options(TypedDict, total=False):
    """The command's options. Numbers may also be text, such as "sqrt(50)"; None is not given."""

    norm: Number | None
    norm2: Number | None
    max_entry: Number | None
    radius: Number | None
    denominator: Number | None
    det: Number | None
    method: str | None
    epsilon: Number | None
    form: str | None
    generators: Path | Iterable[Any] | None
    field: Number | None
    steps: SupportsIndex | None
    digits: SupportsIndex | None
    budget: SupportsIndex | None
    words: bool
    force: bool


Spec: TypeAlias = tuple[tuple[str, str | int | bytes], ...]
"""A request in plain values, which hashes, pickles and needs no file."""


def whole(value: Any, flag: str) -> int:
    """Takes any kind of number whose value is whole, such as 1e6."""
    try:
        number = int(value) if int(value) == value else -1
    except (TypeError, ValueError, OverflowError):
        number = -1
    if not 0 <= number < 2**64:
        shown = number_text(value)[:80]
        raise ValueError(f"{flag} must be a whole number from 0 to 2^64-1, but is '{shown}'")
    return number


def resolve_seed(seed: Seed) -> int:
    if seed is None:
        return secrets.randbits(64)
    if isinstance(seed, np.random.Generator):
        return int(seed.integers(2**64, dtype=np.uint64))
    return whole(seed, "--seed")


def path_text(path: Path) -> str:
    text = os.fsdecode(path)
    if "\0" in text:
        raise ValueError("a path cannot hold a null character")
    text.encode()  # Raises a ValueError for a name that is not Unicode.
    return text


def make_spec(name: str | None, options: Mapping[str, Any]) -> Spec:
    spec: dict[str, str | int | bytes] = {"set": "" if name is None else str(name)}
    for key, value in options.items():
        if key not in Options.__annotations__:
            raise TypeError(
                f"unknown option {key!r}; the options are {', '.join(Options.__annotations__)}"
            )
        if value is None:
            continue
        if key in ("words", "force"):
            spec[key] = bool(value)
        elif key in ("steps", "digits", "budget"):
            spec[key] = whole(value, f"--{key}")
        elif key != "generators":
            spec[key] = number_text(value)
        elif isinstance(value, str | os.PathLike):
            spec[key] = path_text(value)
            spec["generators_text"] = _core.read_file(path_text(value))
        else:
            spec["generators_text"] = nested_text(value, measured=True).encode()
    return tuple(sorted(spec.items()))


def to_request(spec: Spec) -> _core.Request:
    request = _core.Request()
    for key, value in spec:
        if isinstance(value, bytes):
            request.set_generators_text(value)
        else:
            setattr(
                request,
                key,
                value.encode(errors="replace").decode() if isinstance(value, str) else value,
            )
    return request


def make_request(name: str | None, options: Mapping[str, Any]) -> _core.Request:
    return to_request(make_spec(name, options))


def choose_format(path: Path, name: str | None) -> _core.Format:
    return _core.format_of_path(path_text(path)) if name is None else _core.parse_format(name)
