"""The exact distance from uniform of the lazy walk on a small group over a prime field.

    python3 examples/walk_distance.py 'SL(2,5)' 0 10 20 50

prints a table of the total variation distance after those numbers of steps. It counts the paths of
the walk in integers, with the elements and generators that the `matpick` command reports.
"""

import argparse
import json
import subprocess
from collections.abc import Iterator
from fractions import Fraction

Matrix = tuple[tuple[int, ...], ...]


def matpick(*arguments: str) -> str:
    command = ["matpick", *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def product(a: Matrix, b: Matrix, p: int) -> Matrix:
    columns = list(zip(*b, strict=True))
    return tuple(
        tuple(sum(x * y for x, y in zip(row, column, strict=True)) % p for column in columns)
        for row in a
    )


def distances(group: str) -> Iterator[Fraction]:
    """The distance after 0, 1, 2, … steps."""
    plan = json.loads(matpick("sample", group, "--method", "walk", "--steps", "0", "--explain"))
    if plan["field"]["degree"] != 1:
        raise SystemExit("this example takes prime fields only")
    p = plan["field"]["characteristic"]
    lines = matpick("list", group, "--format", "jsonl").splitlines()
    elements = [tuple(map(tuple, json.loads(line))) for line in lines]
    place = {element: i for i, element in enumerate(elements)}
    moves = [
        [place[product(generator, element, p)] for element in elements]
        for generator in plan["generators"]
    ]
    # The group acts on itself, so every starting point gives the same distances.
    paths = [1] + [0] * (len(elements) - 1)
    while True:
        total, order = sum(paths), len(paths)
        yield Fraction(sum(abs(order * count - total) for count in paths), 2 * order * total)
        following = [2 * len(moves) * count for count in paths]
        for move in moves:
            for source, target in enumerate(move):
                following[target] += paths[source]
                following[source] += paths[target]
        paths = following


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("group", nargs="?", default="SL(2,5)")
    parser.add_argument("steps", nargs="*", type=int, default=[0, 10, 20, 50])
    given = parser.parse_args()
    print("| steps | distance |\n| ---: | ---: |")
    for steps, distance in zip(range(max(given.steps) + 1), distances(given.group), strict=False):
        if steps in given.steps:
            print(f"| {steps} | {float(distance):.3g} |")


if __name__ == "__main__":
    main()
