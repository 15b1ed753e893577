"""What users wrote and stored with a release goes on working. It made the expected outputs."""

import pickle
import sys

import matpick
import pytest

RELEASES = ["0.1.0", "0.2.0", "0.3.0"]


@pytest.mark.parametrize("release", RELEASES)
def test_a_cpp_program(release, root, shell, build_outside):
    folder = root / "tests" / "released" / release
    build_outside(folder)
    assert shell("out/program").stdout == (folder / "program.txt").read_text()


@pytest.mark.parametrize("release", RELEASES)
def test_a_python_script_and_its_pickled_samplers(release, root, shell):
    folder = root / "tests" / "released" / release
    printed = shell(f"{sys.executable} {folder}/script.py").stdout
    assert printed == (folder / "script.txt").read_text()


A, B = "[[1,2],[0,1]]", "[[1,0],[2,1]]"


def restored(generators):
    """A sampler with the state that release 0.1.0 pickled for a file of that text."""
    spec = (("generators", "g"), ("generators_text", generators.encode()), ("norm", "1000"))
    sampler = matpick.Sampler.__new__(matpick.Sampler)
    sampler.__setstate__(((*spec, ("set", "")), 3, 2, 1))
    return sampler


@pytest.mark.parametrize(
    "generators",
    [
        f"for the level two group\r\n{A}\r\n{B}\r\n",
        f"Congruent to I modulo 2\n{A}\n{B}\nThe second is the first transposed\n",
        f"2 generators, congruent to I modulo 2\n{A}\n{B}\n",
        f"Level two [modulo 2]\n{A}\n{B}\n",
        f"{A}\n{B}\n(the second is transposed)\n",
        f"* see note 3] for more\n{A}\n{B}\n",
        f"{A} // 1\n{B} // 2\n",
        f"m := {A};\nm := {B};\n",
        f"[[1,4/3sqrt(9/4)],[0,1]]\n{B}",
        f"A = {A}\nB = {B}\nA and B generate Gamma(2)\nx = foo(3)\n",
    ],
)
def test_a_pickled_sampler_keeps_a_generator_file_that_is_now_in_doubt(generators):
    with pytest.warns(matpick.Remark, match="as when this sampler was saved|, line "):
        sampler = pickle.loads(pickle.dumps(restored(generators)))
    assert sampler.sample(2).tolist() == [[[171, -454], [142, -377]], [[743, -178], [-96, 23]]]


def test_a_line_that_may_hold_a_matrix_is_still_refused():
    with pytest.raises(ValueError, match="line 2"):
        restored(f"A = {A}\nB = foo({B})\n")
    for line in (f"and the transpose of {B}", "and also [1 0 2 1]"):
        with pytest.raises(ValueError, match="line 2"):
            restored(f"{A}\n{line}\n")
