"""Counts the inversions of the paper's Reduce on uniform points of the disc that norm X reaches.

Prints the table in docs/methods/geometric.md. It needs `matpick` on the PATH.
"""

import json
import math
import statistics
import subprocess
from fractions import Fraction

POINTS = 1000
SLOPE = 12 * math.log((1 + math.sqrt(5)) / 2) / math.pi**2


def inversions(x: Fraction, y: Fraction) -> int:
    """Reduces the form a·s² + 2b·st + c·t² whose point is (b + i√(ac − b²)) / c."""
    scale = math.lcm(x.denominator, y.denominator) ** 2
    a, b, c = int((x * x + y * y) * scale), int(x * scale), scale
    steps = 0
    while True:
        q = (2 * b + c) // (2 * c)
        a, b = a - q * (2 * b - q * c), b - q * c
        if a >= c:
            return steps
        a, b, c = c, -b, a
        steps += 1


def main() -> None:
    print("| X | mean steps | standard deviation | 0.585 ln X |\n| --- | --- | --- | --- |")
    for exponent in (3, 10, 30, 100, 300):
        log_norm = exponent * math.log(10)
        command = f"matpick sample H2 --radius {2 * log_norm} --digits {2 * exponent + 20}"
        command += f" -n {POINTS} --seed 1 --format jsonl"
        output = subprocess.run(command.split(), check=True, capture_output=True, text=True).stdout
        points = (json.loads(line, parse_float=Fraction) for line in output.splitlines())
        steps = [inversions(x, y) for x, y in points]
        mean, deviation = statistics.mean(steps), statistics.stdev(steps)
        print(f"| 1e{exponent} | {mean:.1f} | {deviation:.1f} | {SLOPE * log_norm:.1f} |")


if __name__ == "__main__":
    main()
