"""Sage's group elements and finite rings in generators. Sage itself is not imported."""

from functools import lru_cache
from typing import Any

from ._errors import RequestError


@lru_cache
def sage_classes(kind: type) -> frozenset[str]:
    """The names of its bases in Sage. Every entry asks, so the answer is kept."""
    return frozenset(base.__name__ for base in kind.__mro__ if base.__module__.startswith("sage."))


def unwrapped(value: Any) -> Any:
    """An element of a group stands for its matrix."""
    is_element = "MultiplicativeGroupElement" in sage_classes(value.__class__)
    return value.matrix() if is_element and hasattr(value, "matrix") else value


def in_finite_ring(value: Any) -> bool:
    return "FiniteRingElement" in sage_classes(value.__class__)


def finite_text(value: Any, field: str) -> str:
    """A spelling that names the ring, which Sage's own does not. The keyword `field` may name a
    quotient of that ring."""
    ring = value.parent()
    if str(value).isdecimal():
        modulus = int(ring.characteristic())
        divisor = int(field) if field.isdecimal() else 0
        return f"Mod({value},{divisor if divisor > 1 and modulus % divisor == 0 else modulus})"
    if not ring.is_conway():
        raise RequestError(
            f"generators cannot lie in this {ring}, because its modulus is not the Conway "
            "polynomial; map them to Sage's default field of that order",
            "generators",
        )
    return "+".join(f"{c}*Z({ring.order()})^{k}" for k, c in enumerate(value.polynomial().list()))
