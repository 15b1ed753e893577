"""The search for C++ names with two definitions finds each kind, and nothing else."""

import json
import shutil
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(shutil.which("clang") is None, reason="needs clang's headers")


@pytest.fixture
def twins(root, tmp_path):
    def search(**sources):
        units = []
        for target, text in sources.items():
            (tmp_path / f"{target}.cpp").write_text("namespace n {\n" + "\n".join(text) + "\n}\n")
            command = f"c++ -std=c++20 -o CMakeFiles/{target}.dir/unit.o -c {target}.cpp"
            units.append({"directory": str(tmp_path), "file": f"{target}.cpp", "command": command})
        (tmp_path / "compile_commands.json").write_text(json.dumps(units))
        line = [sys.executable, root / "scripts" / "find_twins.py", tmp_path]
        result = subprocess.run(line, capture_output=True, text=True)
        assert (result.returncode != 0) == (" is defined at " in result.stderr), result.stderr
        return {text.split(" is defined at ")[0] for text in result.stderr.splitlines()}

    return search


TWINS = {
    "f(int)": ("inline int f(int x) { return x; }", "int f(int y)  // Why.\n{ return -y; }"),
    "g(T)": ("template <class T> T g(T x) { return x; }", "template <class T> T g(T) { throw 1; }"),
    "h(int)": ("struct A { friend int h(int) { return 1; } };", "int h(int) { return 2; }"),
    "Point": ("struct Point { int x; };", "class Point { double x; };"),
    "Box<T>": ("template <class T> struct Box { T x; };", "template <class T> struct Box {};"),
    "Side": ("enum class Side { left };", "enum class Side { right };"),
    "limit": ("inline constexpr int limit = 1;", "inline constexpr int limit = 2;"),
}


def test_every_kind_of_twin_is_found(twins):
    first, second = zip(*TWINS.values(), strict=True)
    assert twins(src_one=first, src_two=second) == set(TWINS)
    assert twins(src_one=first, test_two=second) == set(TWINS)


def test_what_the_linker_keeps_apart_is_no_twin(twins):
    local = [
        "namespace { struct Local {}; int f() { return 1; } }",
        "static int g() { return 1; }",
        "constexpr int limit = 1;",
        "int declared(int);",
        "struct Declared;",
    ]
    constrained = [
        "template <class T> requires(sizeof(T) == 1) int c(T) { return 1; }",
        "template <class T> requires(sizeof(T) > 1) int c(T) { return 2; }",
    ]
    own = ["int own() { return 1; }"]
    assert not twins(
        src_one=[*local, *constrained, "int h(int) { return 1; }"],
        src_two=[*local, "int h(long) { return 1; }", "int declared(int) { return 1; }"],
        test_one=own,
        test_two=own,
    )
