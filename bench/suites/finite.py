"""Finite groups against FLINT, Stim and GAP."""

from collections.abc import Iterator
from functools import partial

import stim
from measure import Row, gap_seconds, in_g, python_seconds, seconds


def rows() -> Iterator[Row]:
    for group, q, target in [
        ("SL(500,65521)", "65521", 1.0),
        ("SL(2000,65521)", "65521", None),
        ("Sp(500,65521)", "65521", None),
        ("SL(500,2^61-1)", "2^61-1", None),
    ]:
        determinant = seconds(f"nmod_mat_det(500,{q})")
        yield Row(group, seconds(group), "FLINT nmod_mat_det, size 500", determinant, target)
    for n in (10, 100, 1000):
        group = f"Sp({2 * n},2)"
        tableau = python_seconds(partial(stim.Tableau.random, n))
        yield Row(group, seconds(group), f"Stim Tableau.random({n})", tableau, 0.5)
    for group, repeats, target in [
        ("SL(3,7)", 3000, 0.01),
        ("SL(100,65521)", 1, 0.01),
        ("GL(256,256)", 1, 0.01),
        ("Sp(6,3)", 10000, 0.1),
    ]:
        yield Row(group, seconds(group), "GAP Random", gap_seconds(group, repeats), target)
    yield Row("SU(6,3)", seconds("SU(6,3)"), "GAP Random", gap_seconds("SU(6,3)", 20), 0.01)
    for group in ("SU(200,3)", "GO(+1,200,3)", "Omega(-1,200,3)"):
        yield Row(group, seconds(group), "matpick Sp(200,3)", seconds("Sp(200,3)"), 5)
    for group in ("SL(3,7)", "MCG(3)"):
        yield in_g(f"{group}, walk of 1000 steps", f"{group} walk")
