"""Requests of samplers that were pickled under stream version 1."""

import re

from . import _core
from ._notes import remark
from ._request import Spec, to_request
from ._text import from_json

# What `auto` took under stream version 1, where it now takes a method that that version lacked.
VERSION_1_METHODS = {"tilted-rows": "pivot-row", "descent": "geometric", "listing": "geometric"}


def changed(spec: Spec, key: str, value: str | bytes) -> Spec:
    return tuple(sorted((dict(spec) | {key: value}).items()))


def as_version_1_read(line: str, column: int, refusal: str) -> str:
    """Spells out what release 0.1 made of a line of a generator file that is now refused."""
    before, after = line[: column - 1], line[column - 1 :]
    if "is defined again" in refusal:
        return after
    if "put brackets" in refusal:
        return f"{before}*{after}"
    follows_value = "after the value before it" in refusal
    holds_list = re.search(r"[\[{][^\]}]*[,;\[{]|[\[{][\s\d+-]+[\s,;][\s+-]*\d", after)
    if "if it is a remark" in refusal and not follows_value and not holds_list:
        return f"{before}# {after}"  # A title, whatever it begins with.
    kept, skipped = (before, after) if follows_value else ("", line)
    is_words = re.fullmatch(r"\s*(//|[^\W\d])[^[{]*", skipped)
    return f"{kept}# {skipped}" if is_words else line


def with_readable_generators(spec: Spec, refusal: ValueError) -> Spec:
    """Mends the one line that the refusal names, or raises the refusal again."""
    text = dict(spec).get("generators_text")
    place = re.search(r"line (\d+), column (\d+): ", str(refusal))
    if not isinstance(text, bytes) or place is None or b"\0" in text:
        raise refusal
    lines = re.split(r"\r\n?|\n", text.decode("utf-8-sig", errors="replace"))
    number = int(place[1])
    mended = as_version_1_read(lines[number - 1], int(place[2]), str(refusal))
    if mended == lines[number - 1]:
        raise refusal
    remark(f"as when this sampler was saved, line {number} of its generators is read as {mended!r}")
    lines[number - 1] = mended
    return changed(spec, "generators_text", "\n".join(lines).encode())


def from_version_1(spec: Spec) -> tuple[Spec, _core.Sampler]:
    """The request that now gives the samples that this one gave, and its sampler."""
    while True:
        try:
            sampler = _core.Sampler(to_request(spec))
        except ValueError as refusal:
            spec = with_readable_generators(spec, refusal)
            continue
        method = from_json(sampler.explain())["method"]
        if method not in VERSION_1_METHODS:
            return spec, sampler
        spec = changed(spec, "method", VERSION_1_METHODS[method])
