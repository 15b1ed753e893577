"""The programs under examples/."""

import json
import sys

import pytest


def test_irreducible_share(root, shell, tmp_path):
    lines = shell(
        f"{sys.executable} {root}/examples/irreducible.py --count 3000 --plot a.svg"
    ).stdout.splitlines()
    shares = [float(line.split()[1]) for line in lines[1:]]
    assert shares[0] < 0.7 < 0.99 < shares[-1]
    assert "<svg" in (tmp_path / "a.svg").read_text()


def test_the_gap_script(root, shell):
    assert (
        "all in Sp(4,5): true"
        in shell(f"gap -q -A -b -r -T {root}/examples/element_orders.g").stdout
    )


def test_the_gp_script(root, shell):
    assert "determinants: [1]" in shell(f"gp -q -f {root}/examples/galois_groups.gp").stdout


def test_slurm_shards_concatenate(root, shell, command):
    shell(f"for i in 0 1 2; do SLURM_ARRAY_TASK_ID=$i SIZE=5 bash {root}/examples/slurm.sh; done")
    whole = command("sample 'SL(3,Z)' --norm 1e6 --seed 1 -n 15 -f jsonl")
    assert shell("cat shard-*.jsonl").stdout == whole


def test_a_cpp_program_outside_the_tree_finds_the_installed_library(root, shell, build_outside):
    build_outside(root / "examples" / "cpp")
    matrix, mean = shell("out/traces").stdout.splitlines()
    (a, b, c), (d, e, f), (g, h, i) = json.loads(matrix)
    assert a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) == 1
    # By symmetry the mean is a third of that of the squared norm, which is 6/8 of its bound.
    assert float(mean.split(":")[1]) == pytest.approx(0.25e12, rel=0.03)
