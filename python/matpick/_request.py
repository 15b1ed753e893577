"""Keyword arguments as the library's request."""

import os
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _core
from ._errors import RequestError
from ._generators import Matrices, generators_spec
from ._keywords import KINDS, check_keywords
from ._options import Path
from ._text import nested_text, number_text

Spec: TypeAlias = tuple[tuple[str, str | int | bytes | Matrices], ...]
"""A request in plain values, which hashes, pickles and needs no file."""


def whole(value: Any, name: str) -> int:
    """Takes any kind of number whose value is whole, such as 1e6."""
    try:
        number = int(value) if int(value) == value else -1
    except (TypeError, ValueError, OverflowError):
        number = -1
    if not 0 <= number < 2**64:
        shown = number_text(value)[:80]
        raise RequestError(
            f"{name} must be a whole number from 0 to 2^64-1, but is '{shown}'", name
        )
    return number


def dtype_name(value: Any) -> str:
    """NumPy's name for the type. The library judges whether the set fits it."""
    try:
        dtype = np.dtype(value)
    except (TypeError, ValueError):
        return str(value)
    return str(dtype.name if dtype.isnative else dtype.str)


def wants_objects(spec: Spec) -> bool:
    """Python makes the objects itself, so this one dtype never reaches the library."""
    return ("dtype", "object") in spec


def path_text(path: Path) -> str:
    text = os.fsdecode(path)
    if "\0" in text:
        raise RequestError("a path cannot hold a null character")
    text.encode()  # Raises a ValueError for a name that is not Unicode.
    return text


def make_spec(name: str | None, options: Mapping[str, Any], caller: Callable[..., object]) -> Spec:
    check_keywords(options, caller)
    spec: dict[str, str | int | bytes | Matrices] = {"set": "" if name is None else str(name)}
    for key, value in options.items():
        if value is None:
            continue
        if isinstance(value, str) and not value:
            raise RequestError(f"{key} is empty; give it a value, or leave it out", key)
        if KINDS[key] == "flag":
            spec[key] = bool(value)
        elif KINDS[key] == "whole":
            spec[key] = whole(value, key)
        elif key == "dtype":
            spec[key] = dtype_name(value)
        elif key in ("kernel", "residue"):
            spec[key] = nested_text(value)
        elif key != "generators":
            spec[key] = number_text(value)
        elif isinstance(value, str | os.PathLike):
            spec[key] = path_text(value)
            spec["generators_text"] = _core.read_file(path_text(value))
        else:
            spec.update([generators_spec(value, number_text(options.get("field")))])
    return tuple(sorted(spec.items()))


def to_request(spec: Spec) -> _core.Request:
    request = _core.Request()
    for key, value in spec:
        if wants_objects(((key, value),)):
            continue
        if isinstance(value, bytes):
            request.set_generators_text(value)
            continue
        if isinstance(value, tuple):
            for matrix in value:
                request.add_generator(len(matrix), [entry for row in matrix for entry in row])
            continue
        text = (
            str(int(value)) if isinstance(value, int) else value.encode(errors="replace").decode()
        )
        if key == "set":
            request.set = text
        elif text:  # An old pickle may hold an empty value for an option that was not given.
            request.set_option(key, text)
    return request


def make_request(
    name: str | None, options: Mapping[str, Any], caller: Callable[..., object]
) -> _core.Request:
    return to_request(make_spec(name, options, caller))


def file_request(spec: Spec, format: _core.Format) -> _core.Request:
    if wants_objects(spec):
        raise RequestError("a file cannot have dtype=object; leave it out", "dtype")
    return to_request(spec).with_format_defaults(format)


def choose_format(path: Path, name: str | None, several_samples: bool) -> _core.Format:
    if name is None:
        return _core.format_of_path(path_text(path), several_samples)
    return _core.parse_format(name)
