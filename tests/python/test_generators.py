"""Generators as people write them, through the command and through Python."""

import ctypes
import itertools
import json
import pickle

import matpick
import numpy as np
import pytest

A, B = [[1, 2], [0, 1]], [[1, 0], [2, 1]]
FLAT = "level := 7;\ngens := [[1,1,0,1],[3,0,0,1],[1,0,0,2],[0,1,6,0]];\n"
MARKOV = """x = 9/4 + I/3
y = 9/4 - I/3
z = (x*y + sqrt((x*y)^2 - 4*x^2 - 4*y^2))/2
gens = [[[x - y/z, x/z^2], [x, y/z]], [[y - x/z, -y/z^2], [-y, x/z]]]
"""
KNOT = """DISCGRP\n(attribute UpperHalfSpace )\n(ngens 2 )\n(gens
1.0 0.0\n1.0 0.0\n0.0 0.0\n1.0 0.0\n\n1.0 0.0\n0.0 0.0\n0.5 0.8660254037844386\n1.0 0.0\n)
"""


@pytest.mark.parametrize(
    "text, arguments, count, warning",
    [
        (f"{A}\nund ihre Transponierte", "--norm 10", 9, "line 2: 'und ihre Transponierte'"),
        ("Conjugate pair from my notes\n1 2\n0 1\n\n1 0\n2 1", "--norm 10", 41, "'Conjugate"),
        ("matrix field=7 rows=2 cols=2\n11\n01\n1 7 2 2\n06\n10", "--field 7", 336, None),
        (" 1  5  2  2\n11\n01\n 1  5  2  2\n20\n01", "", 20, None),
        (
            "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 1\n2 1 4",
            "--field 5",
            4,
            None,
        ),
        (
            "Matrix group over Finite Field of size 7 with 2 generators (\n"
            "[1 1]  [1 0]\n[0 1], [1 1]\n)",
            "",
            336,
            None,
        ),
        (FLAT, "--field 7", 48, "flat matrices of size 2"),
        (FLAT, "'GL(2,7)'", 2016, "'level'"),
        ("1,2,0,1\n1,0,2,1", "'SL(2,Z)' --norm 10", 41, None),
        ("[[1,2*I,0,1],[1,0,2,1]]", "'SL(2,C)' --norm 10", 41, None),
        (KNOT, "--norm 10", 7831, None),
        (MARKOV, "--norm 10", 95, None),
    ],
)
def test_a_file_gives_its_group(shell, tmp_path, text, arguments, count, warning):
    (tmp_path / "g").write_text(text)
    done = shell(f"matpick count {arguments} --generators g --quiet")
    assert int(done.stdout) == count
    assert warning in done.stderr if warning else "line" not in done.stderr


def test_a_named_group_gives_the_ring_in_every_verb(shell, command, tmp_path):
    (tmp_path / "g").write_text("[1,2,0,1]\n[1,0,2,1]\n")
    assert len(command("list 'SL(2,3)' --generators g -f jsonl").splitlines()) == 24
    command("sample 'Sp(2,5)' --generators g -n 3000 --seed 1 -o s.g")
    assert "Consistent with uniform" in command("audit 'Sp(2,5)' s.g --generators g")
    assert json.loads(command("domain 'SL(2,Z)' --generators g"))["cusps"] == 3
    assert json.loads(command("reduce 'SL(2,Z)' --generators g --point 2+2i"))["matrix"][0][1] == -2
    (tmp_path / "h").write_text("[[2,0],[0,1]]")
    for name in ("SL(2,7)", "GL(2,Z)", "SL(2,R)", "GL(3,7)", "GL(2,2)"):
        done = shell(f"matpick count '{name}' --generators h", check=False)
        assert done.returncode == 2 and "h, line 1: " in done.stderr, name


@pytest.mark.parametrize("options", [{"norm": 10}, {"field": 7}, {"method": "walk", "steps": 3}])
def test_explain_shows_the_generators_as_read(tmp_path, options):
    (tmp_path / "g").write_text("a = [1,4/2;0,1]\nb = a~")
    assert matpick.explain(generators=tmp_path / "g", **options)["generators"] == [A, B]


def test_explain_shows_formulas_and_decimals():
    plan = matpick.explain(generators=[[[1, "sqrt(5)"], [0, 1]], [[1, 0], ["2.50", 1]]], norm=5)
    assert plan["generators"] == [[[1, "sqrt(5)"], [0, 1]], [[1, 0], ["2.50", 1]]]


def test_matrices_from_a_program_are_never_guessed_at():
    flat = np.array([[1, 1, 0, 1], [3, 0, 0, 1], [1, 0, 0, 2], [0, 1, 6, 0]])
    assert matpick.count("GL(2,7)", generators=flat) == 2016
    assert matpick.count(generators=flat, field=7) == 48
    sampler = matpick.Sampler(generators=[A, B], norm=100, seed=1)
    assert (pickle.loads(pickle.dumps(sampler)).sample(3) == sampler.sample(3)).all()
    for wrong in ([[[1, "2],[0,1]] #"], [0, 1]]], [A, [[1]]], [[1, 2], [3]], [], 5, [[A, B]] * 3):
        with pytest.raises(ValueError) as refusal:
            matpick.count(generators=wrong, norm=10)
        assert refusal.value.argument == "generators", wrong


class Flat(list):
    """A matrix that iterates over its entries, as those of SymPy and mpmath do."""

    def tolist(self):
        return [self[:2], self[2:]]


class Bits:
    """An integer that has items, as those of gmpy2 do."""

    def __index__(self):
        return 2

    def __len__(self):
        return 2

    def __getitem__(self, k):
        return (0, 1)[k]


class Printed:
    def __str__(self):
        return "[1 2; 0 1]"


@pytest.mark.parametrize(
    "first",
    [
        [(ctypes.c_int * 2)(*row) for row in A],  # Rows with items but no iterator, as in Sage.
        Flat([1, 2, 0, 1]),
        Printed(),
        ["[1,2]", "[0,1]"],
        ["(1,2)", "(0,1)"],
        ["1,2;0,1"],
        "{{1,2},{0,1}}",
        "matrix([[1,2],[0,1]])",
        [[1, Bits()], [0, "Rational(2,2)"]],
    ],
)
def test_a_matrix_may_be_any_kind_of_list_or_be_spelt(first):
    assert matpick.explain(generators=[first, B], norm=10)["generators"] == [A, B]


def test_an_endless_list_is_refused():
    with pytest.raises(matpick.RequestError, match="more than 1,000,000 items"):
        matpick.count(generators=itertools.repeat(A), norm=10)


@pytest.mark.parametrize("field", ["7", "2^8", "3^100", "(2^89-1)^2"])
@pytest.mark.parametrize("name", ["gap", "gp", "sage", "magma", "mathematica"])
def test_our_own_files_over_a_field_are_read(shell, command, field, name):
    command(f"sample 'GL(2,{field})' -n 2 --seed 1 -f {name} -o own")
    report = shell(f"matpick audit 'GL(2,{field})' own --json", check=False)
    assert json.loads(report.stdout)["draws"] == 2 and report.returncode in (0, 3)
    plan = shell(
        f"matpick sample --generators own --field '{field}' --method walk --steps 1 --explain"
    )
    drawn = command(f"sample 'GL(2,{field})' -n 2 --seed 1 -f jsonl").splitlines()
    assert json.loads(plan.stdout)["generators"] == [json.loads(line) for line in drawn]
    assert "warning" not in plan.stderr
