"""Sage's objects as arguments, and our files in Sage. `scripts/portability sage` runs it."""

import matpick
import pytest
from sage import all as sage
from sage.all import GF, GL, SL, SR, SU, ZZ, Sp, Zmod, matrix

S, T = [[0, -1], [1, 0]], [[1, 1], [0, 1]]


def over(ring):
    return [matrix(ring, S), matrix(ring, T)]


def draw(generators, **options):
    return matpick.sample(generators=generators, count=9, seed=1, **options).tolist()


def test_numbers_are_bounds():
    expected = matpick.count("SL(2,Z)", norm2=110)
    assert matpick.count("SL(2,Z)", norm=ZZ(21) / 2) == expected
    assert matpick.count("SL(2,Z)", norm=sage.sqrt(110)) == expected
    assert matrix(ZZ, matpick.sample("SL(3,Z)", norm=ZZ(10) ** 30, seed=ZZ(1))[0]).det() == 1


@pytest.mark.parametrize("ring", [ZZ, sage.QQ, sage.RDF, sage.RR, sage.CC, SR, sage.QQbar], ids=str)
def test_matrices_are_generators(ring):
    assert draw(over(ring), norm=50) == draw([S, T], norm=50)


def test_so_are_rows_group_elements_and_lists_of_gap():
    for form in ([m.rows() for m in over(ZZ)], sage.SL2Z.gens(), sage.libgap([S, T])):
        assert draw(form, norm=50) == draw([S, T], norm=50)


def test_a_number_field_goes_through_the_symbolic_ring():
    root = sage.QuadraticField(-3, "s").gen()
    knot = [matrix(T), matrix([[1, 0], [(1 + root) / 2, 1]])]
    domain = matpick.domain(generators=[m.change_ring(SR) for m in knot])
    assert domain["proven"] and domain["volume"] == pytest.approx(2.0298832128193)
    with pytest.raises(matpick.RequestError, match="unknown name 's'"):
        matpick.domain(generators=knot)


@pytest.mark.parametrize(
    "group",
    [SL(3, 2), SL(3, 7), GL(2, GF(9, "i")), SU(3, 3), SL(2, 2**5), SL(2, Zmod(12))],
    ids=str,
)
def test_a_finite_ring_comes_with_its_matrices(group):
    assert matpick.count(generators=group.gens()) == group.order()


@pytest.mark.parametrize("order", [2**20, 101**5, 2**89 - 1])
def test_large_fields_do_too(order):
    field = GF(order, "a")
    x = field.gen() ** 30 + 2
    plan = matpick.explain(generators=[matrix([[x]])], method="walk", steps=1)
    assert plan["generators"] == [[[x.to_integer() if field.degree() > 1 else int(x)]]]


def test_the_keyword_field_must_suit_the_ring():
    for ring, order in ((GF(7), 7), (GF(7), 49), (Zmod(14), 7), (GF(49, "a"), 7)):
        assert draw(over(ring), field=order) == draw([S, T], field=order)
    for ring, order in ((GF(7), 5), (Zmod(4), 4)):
        with pytest.raises(matpick.RequestError, match="another"):
            draw(over(ring), field=order)
    with pytest.raises(matpick.RequestError, match="Conway"):
        draw([matrix([[GF(9, "a", modulus=[1, 0, 1]).gen()]])])


@pytest.mark.parametrize(
    ("name", "group", "options"),
    [
        ("SL(3,Z)", SL(3, ZZ), {"norm": 10**30}),
        ("Sp(4,9)", Sp(4, 9), {}),
        ("SU(3,3)", SU(3, 3), {}),
        ("Sp(4,Z/15)", Sp(4, Zmod(15)), {}),
        ("SO(8,Q)", sage.SO(8, sage.QQ), {"denominator": 1000}),
    ],
    ids=str,
)
def test_sage_finds_the_samples_in_its_own_groups(name, group, options, tmp_path):
    matpick.write(tmp_path / "x.sage", name, count=5, seed=1, **options)
    drawn = sage.sage_eval((tmp_path / "x.sage").read_text())
    assert len(drawn) == 5 and all(m in group for m in drawn)


def test_matrices_are_samples_and_points():
    drawn = [matrix(ZZ, m) for m in matpick.sample("SL(2,Z)", norm=1000, count=500, seed=1)]
    assert matpick.audit("SL(2,Z)", drawn, norm=1000).verdict == "consistent"
    members = [g.matrix() for g in SL(2, 4)]
    assert matpick.audit("SL(2,4)", members).verdict == "consistent"
    gram = [[5, 7], [7, 10]]
    assert str(matpick.reduce("SL(2,Z)", point=matrix(gram))) == str(
        matpick.reduce("SL(2,Z)", point=gram)
    )
