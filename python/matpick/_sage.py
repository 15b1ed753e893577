"""Sage's group elements and finite rings in generators. Sage itself is not imported."""

from typing import Any

from ._errors import RequestError


def is_sage(value: object, class_name: str) -> bool:
    return any(
        kind.__name__ == class_name and kind.__module__.startswith("sage.")
        for kind in type(value).__mro__
    )


def unwrapped(value: Any) -> Any:
    """An element of a group stands for its matrix."""
    is_matrix = is_sage(value, "MultiplicativeGroupElement") and hasattr(value, "matrix")
    return value.matrix() if is_matrix else value


def in_finite_ring(value: object) -> bool:
    return is_sage(value, "FiniteRingElement")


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
