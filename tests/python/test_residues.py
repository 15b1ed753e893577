"""Groups over Z/m in GAP, GP and Python."""

import matpick
import numpy as np


def test_gap_takes_the_files_and_the_audit_takes_what_gap_prints(command, gap, tmp_path):
    groups = [("GL", 3, 12), ("SL", 2, 10**30), ("Sp", 4, 8), ("Sp", 4, 9)]
    script = ""
    for head, n, m in groups:
        command(f"sample '{head}({n},Z/{m})' -n 20 --seed 1 -o {head}{m}.g")
        script += f'L := ReadAsFunction("{head}{m}.g")();; one := One(ZmodnZ({m}));;'
        if head == "Sp":
            script += f"J := InvariantBilinearForm(Sp({n}, ZmodnZ({m}))).matrix;;"
        test = {
            "GL": "IsUnit(DeterminantMatDivFree(a))",
            "SL": "DeterminantMatDivFree(a) = one",
            "Sp": "a * J * TransposedMat(a) = J",
        }[head]
        script += f'Print(Number(L, a -> {test}), " "); PrintTo("{head}{m}.txt", L);\n'
    assert gap(script).split() == ["20"] * len(groups)
    for head, n, m in groups:
        report = matpick.audit(f"{head}({n},Z/{m})", tmp_path / f"{head}{m}.txt")
        assert report["draws"] == 20
        assert report.verdict != "not a member"


def test_gp_takes_the_files(command, gp):
    command("sample 'SL(3,Z/2^70)' -n 5 --seed 1 -o a.gp")
    command("sample 'GL(1,Z/4)' --seed 1 -o b.gp")
    script = 'print([matdetmod(lift(a), a[1,1].mod) | a <- read("a.gp")], read("b.gp")[1]^2)'
    assert gp(script).strip() == "[1, 1, 1, 1, 1]Mat(Mod(1, 4))"


def test_arrays_hold_the_residues():
    small = matpick.sample("SL(2,Z/12)", count=500, seed=1)
    large = matpick.sample("SL(2,Z/10^40)", count=500, seed=1)
    assert (small.dtype, large.dtype) == (np.int64, object)
    for a, m in ((small, 12), (large, 10**40)):
        assert ((a[:, 0, 0] * a[:, 1, 1] - a[:, 0, 1] * a[:, 1, 0]) % m == 1).all()
        assert matpick.audit(f"SL(2,Z/{m})", a)
    assert len(matpick.list("GL(2,Z/4)")) == matpick.count("GL(2,Z/4)") == 96
