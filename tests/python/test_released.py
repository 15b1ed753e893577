"""What users wrote and stored with release 0.1.0 goes on working. It made the expected outputs."""

import sys


def test_a_cpp_program(root, shell, build_outside):
    folder = root / "tests" / "released" / "0.1.0"
    build_outside(folder)
    assert shell("out/program").stdout == (folder / "program.txt").read_text()


def test_a_python_script_and_its_pickled_samplers(root, shell):
    folder = root / "tests" / "released" / "0.1.0"
    printed = shell(f"{sys.executable} {folder}/script.py").stdout
    assert printed == (folder / "script.txt").read_text()
