"""Fails if one program has two definitions of a C++ name: a function, variable, type or template.

Usage: find_twins.py BUILD_FOLDER

Where one of the two is inline, or is a type, the linker silently keeps either, and its choice
changes with the compiler and the optimisation. So this reads the source, with libclang. It skips
the bodies of functions, where nothing that another file could name is defined.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from clang.cindex import Cursor, Diagnostic, Index, LinkageKind, TranslationUnit

LIBRARY = "the library"

# In libclang's numbering, which its Python names do not wholly cover.
SCOPES = {22, 23, 603}  # namespace, extern "C", friend
TYPES = {2, 3, 4, 31, 32}  # struct, union, class, class template and its partial specialisation
FUNCTIONS = {8, 21, 24, 25, 26, 30}  # function, method, constructor, destructor, cast, template


class Definition(NamedTuple):
    symbol: str  # The scope, name and parameters: what the linker goes by.
    name: str
    place: str


@cache
def real_path(file: str) -> Path:
    return Path(file).resolve()


@cache
def text_of(file: str) -> bytes:
    return Path(file).read_bytes()


def is_definition(cursor: Cursor) -> bool:
    if cursor.is_definition():
        return True
    # A function whose body was skipped ends just before it.
    end = cursor.extent.end
    body = re.compile(rb"(?:\s|//[^\n]*\n|/\*(?s:.*?)\*/)*(?:[{:]|try\b|=\s*default)")
    return cursor._kind_id in FUNCTIONS and bool(body.match(text_of(end.file.name), end.offset))


def definitions_under(scope: Cursor) -> Iterator[Definition]:
    for cursor in scope.get_children():
        where = cursor.location
        if where.file is None or where.is_in_system_header:
            continue
        if cursor._kind_id in SCOPES:
            yield from definitions_under(cursor)
        elif scope._kind_id in TYPES and cursor._kind_id not in TYPES:
            continue  # A member goes with its class.
        elif cursor.linkage == LinkageKind.EXTERNAL and is_definition(cursor):
            place = f"{real_path(where.file.name)}:{where.line}"
            yield Definition(cursor.get_usr(), cursor.displayname, place)
            if cursor._kind_id in TYPES:
                yield from definitions_under(cursor)


def definitions_in(unit: dict[str, str]) -> set[Definition]:
    os.chdir(unit["directory"])
    flags = re.findall(r"(?<= )(?:-isystem |-[DI]|-std=)(?:\"[^\"]*\"|\\.|\S)+", unit["command"])
    builtin = subprocess.check_output(["clang", "-print-resource-dir"], text=True).strip()
    parsed = Index.create().parse(
        unit["file"],
        [*shlex.split(" ".join(flags)), "-w", "-resource-dir", builtin],
        options=TranslationUnit.PARSE_SKIP_FUNCTION_BODIES,
    )
    for problem in parsed.diagnostics:
        if problem.severity >= Diagnostic.Error:
            raise ValueError(f"cannot read {unit['file']}: {problem}")
    return set(definitions_under(parsed.cursor))


def program_of(unit: dict[str, str]) -> str:
    """The CMake target, except that the code which several programs link counts as the library."""
    target = re.findall(r"CMakeFiles/([^/ ]+)\.dir/", unit["command"])[0]
    return LIBRARY if target.startswith("src_") or target == "test_support" else str(target)


def never_together(units: list[set[str]]) -> Iterator[tuple[str, str]]:
    """Two definitions in one unit are no twins: the compiler told them apart by constraints."""
    for one, other in combinations(sorted(set().union(*units)), 2):
        if not any(one in places and other in places for places in units):
            yield one, other


def main(build: str) -> None:
    units = json.loads(Path(build, "compile_commands.json").read_text())
    units = [unit for unit in units if program_of(unit) != "nanobind-static"]
    # The manual's new group is tested with a list of families that is meant to replace ours.
    stand_in = f"{Path(build, 'tests', 'families.cpp').resolve()}:"
    # For each symbol and program, the places that each unit has for it.
    seen: dict[str, dict[str, list[set[str]]]] = defaultdict(lambda: defaultdict(list))
    names = {}
    with ProcessPoolExecutor(int(os.environ.get("MATPICK_JOBS", 0)) or None) as pool:
        for unit, found in zip(units, pool.map(definitions_in, units), strict=True):
            places = defaultdict(set)
            for symbol, name, place in found:
                if not place.startswith(stand_in):
                    places[symbol].add(place)
                    names[symbol] = name
            for symbol, together in places.items():
                seen[symbol][program_of(unit)].append(together)
    twins = {
        f"{names[symbol]} is defined at {one} and at {other}"
        for symbol, programs in seen.items()
        for own in programs.values()
        for one, other in never_together(own + programs.get(LIBRARY, []))
    }
    if twins:
        sys.exit("\n".join(sorted(twins)))
    print(f"{len(seen)} C++ names in {len(units)} units have one definition each")


if __name__ == "__main__":
    main(*sys.argv[1:])
