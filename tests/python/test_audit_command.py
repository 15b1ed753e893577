"""`matpick audit` on what NumPy writes, and a small run of the measurement of its error rates."""

import json
import subprocess
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import matpick
import numpy as np
import pytest
from scipy.stats import ortho_group, unitary_group

ROOT = Path(__file__).resolve().parents[2]


def audit(*arguments):
    command = ["matpick", "audit", *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.stdout, done.stderr
    report = json.loads(done.stdout)
    assert done.returncode == {"consistent": 0, "inconclusive": 3}.get(report["verdict"], 1)
    assert report["consistent"] == (report["verdict"] == "consistent")
    assert report["stranger"] == report["non_member"]
    return report


def test_error_rates():
    script = ROOT / "bench" / "audit_error_rates.py"
    command = [sys.executable, script, "--samples", "22", "--repeats", "1", "--draws", "500"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count(" 1 caught") >= 20


def test_the_four_verdicts():
    def verdict(sample):
        report = matpick.audit("SO(3)", sample)
        assert bool(report) == report.consistent == (report.verdict == "consistent")
        return report.verdict

    fair = matpick.sample("SO(3)", count=500, seed=1)
    assert verdict(fair) == "consistent"
    assert verdict(fair[:5]) == "inconclusive"
    assert verdict(fair[fair[:, 0, 0] > 0]) == "not uniform"
    assert verdict(-fair) == "not a member"


def test_a_nan_is_quoted_as_one(tmp_path):
    np.savetxt(tmp_path / "a.csv", [[1, 0, np.nan, 1]], delimiter=",")
    assert audit("O(2)", tmp_path / "a.csv")["non_member"]["text"] == "[[1,0],[NaN,1]]"


SAVERS = {
    "npy": np.save,
    "single precision": lambda file, a: np.save(file, a.astype(a.dtype.char.replace("d", "f"))),
    "big-endian": lambda file, a: np.save(file, a.astype(a.dtype.newbyteorder(">"))),
    "Fortran order": lambda file, a: np.save(file, np.asfortranarray(a)),
    "savetxt": lambda file, a: np.savetxt(file, a.reshape(len(a), -1), header="a sample"),
    "print": lambda file, a: file.write(np.array2string(a, threshold=a.size).encode()),
    "repr": lambda file, a: file.write("\n".join(map(repr, a)).encode()),
    "lists": lambda file, a: file.write(str(a.tolist()).encode()),
}


@pytest.mark.parametrize("saver", SAVERS)
@pytest.mark.parametrize(("name", "law"), [("O(3)", ortho_group), ("U(3)", unitary_group)])
def test_scipy_is_fair_however_it_is_saved(tmp_path, saver, name, law):
    with open(tmp_path / "sample", "wb") as file:
        SAVERS[saver](file, law.rvs(3, size=200, random_state=1))
    report = audit(name, tmp_path / "sample")
    assert (report["draws"], report["consistent"]) == (200, True)


def test_the_picture_has_a_panel_for_each_test(tmp_path):
    np.save(tmp_path / "sample.npy", np.linalg.qr(np.random.default_rng(1).random((500, 3, 3)))[0])
    report = audit("O(3)", tmp_path / "sample.npy", "--svg", tmp_path / "report.svg")
    assert not report["consistent"]
    panels = ElementTree.parse(tmp_path / "report.svg").findall("{*}g")
    assert [panel[0].text for panel in panels] == [test["name"] for test in report["tests"]]
