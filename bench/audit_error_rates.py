"""Measures both error rates of `matpick audit`: false alarms on fair samples, and misses on flawed.

    python bench/audit_error_rates.py [--samples 1000] [--repeats 10]

It needs NumPy, SciPy and `matpick` on the PATH, and exits with 1 if a rate is not as stated.
"""

import argparse
import io
import json
import math
import shlex
import subprocess
import sys
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.stats import binom

LEVEL = 0.001
FAIR_DRAWS = 1000
FLAWED_DRAWS = 10_000
FAIR_SETS = [
    "SL(2,Z) --norm2 100",
    "SL(2,Z) --norm 100",
    "SL(2,Z) --norm 1e6",
    "SL(2,Z) --max-entry 1e6",
    "SL(3,Z) --norm 10",
    "SL(3,Z) --norm 1e4",
    "GL(4,Z) --norm 1e5",
    "Sp(4,Z) --norm 1e4",
    "Gamma0(11) --norm 1e5",
    "Z^3 --norm 5",
    "Mat(3,Z) --norm 1e9",
    "R^5 --norm 1",
    "Sp(4,R) --norm 10",
    "H3 --radius 3",
    "Sp(4,3)",
    "GL(5,4)",
    "S(10)",
    "SO(4)",
    "U(3)",
    "SO(3,Q) --denominator 1e6",
]

Matrices = NDArray[np.int64] | NDArray[np.float64]


def sample(arguments: str, draws: int, seed: int) -> bytes:
    command = f"matpick sample {arguments} -n {draws} --seed {seed} --threads 1 --format jsonl -q"
    return subprocess.run(shlex.split(command), check=True, capture_output=True).stdout


def audit(arguments: str, content: bytes) -> float:
    """The least corrected p-value of a sample of members."""
    command = ["matpick", "audit", *shlex.split(arguments), "-", "--json"]
    done = subprocess.run(command, input=content, capture_output=True, check=False)
    if not done.stdout:
        sys.exit(done.stderr.decode())
    report = json.loads(done.stdout)
    if report["stranger"]:
        sys.exit(f"{arguments}: {report['stranger']}")
    return float(report["p_value"])


def as_npy(matrices: Matrices) -> bytes:
    file = io.BytesIO()
    np.save(file, matrices)
    return file.getvalue()


def elementary_products(size: int, norm: int, seed: int) -> bytes:
    """Multiplies by random elementary matrices for as long as the norm stays within the bound."""
    random = np.random.default_rng(seed)
    matrices = np.tile(np.eye(size, dtype=np.int64), (FLAWED_DRAWS, 1, 1))
    going = np.arange(FLAWED_DRAWS)
    while len(going) > 0:
        target = random.integers(size, size=len(going))
        source = (target + random.integers(1, size, size=len(going))) % size
        sign = random.choice([-1, 1], size=(len(going), 1))
        moved = matrices[going]
        moved[np.arange(len(going)), target] += sign * matrices[going, source]
        within = (moved**2).sum(axis=(1, 2)) <= norm**2
        going = going[within]
        matrices[going] = moved[within]
    return as_npy(matrices)


def sheared_coprime_rows(norm: int, seed: int) -> bytes:
    """Completes a uniform coprime row, then takes a uniform one of the shears within the bound."""
    random = np.random.default_rng(seed)
    matrices: list[list[list[int]]] = []
    while len(matrices) < FLAWED_DRAWS:
        a, b = (int(entry) for entry in random.integers(-norm, norm + 1, size=2))
        length2 = a * a + b * b
        if math.gcd(a, b) != 1 or b == 0 or length2 >= norm**2:
            continue
        d = pow(a, -1, abs(b))
        c = (a * d - 1) // b
        middle = -(a * c + b * d) / length2
        spread = math.sqrt((norm**2 - length2) / length2)
        low, high = math.ceil(middle - spread), math.floor(middle + spread)
        if low <= high:
            k = int(random.integers(low, high + 1))
            if length2 + (c + k * a) ** 2 + (d + k * b) ** 2 <= norm**2:
                matrices.append([[a, b], [c + k * a, d + k * b]])
    return as_npy(np.array(matrices, dtype=np.int64))


def uncorrected_qr(size: int, seed: int) -> bytes:
    gaussian = np.random.default_rng(seed).standard_normal((FLAWED_DRAWS, size, size))
    return as_npy(np.linalg.qr(gaussian)[0])


def short_radius(norm: int, margin: float, seed: int) -> bytes:
    """The paper's method on SL(2,Z), from a ball only `margin` wider than the orbit points need."""
    random = np.random.default_rng(seed)
    tries = 3 * FLAWED_DRAWS * math.ceil(math.exp(margin))
    cosh_r = 1 + random.random(tries) * (math.cosh(math.acosh(norm**2 / 2) + margin) - 1)
    w = np.sqrt((cosh_r - 1) / (cosh_r + 1)) * np.exp(2j * np.pi * random.random(tries))
    z = 1j * (1 + w) / (1 - w)
    matrices = np.tile(np.eye(2, dtype=np.int64), (tries, 1, 1))  # The point is matrix · z.
    while True:
        shift = np.rint(z.real)
        z -= shift
        matrices[:, :, 1] += shift.astype(np.int64)[:, None] * matrices[:, :, 0]
        low = np.abs(z) < 1
        if not low.any():
            break
        z[low] = -1 / z[low]
        matrices[low] = matrices[low] @ np.array([[0, 1], [-1, 0]])
    matrices *= random.choice([-1, 1], size=(tries, 1, 1))
    within = (matrices.astype(np.float64) ** 2).sum(axis=(1, 2)) <= norm**2
    return as_npy(matrices[within][:FLAWED_DRAWS])


FLAWS: list[tuple[str, str, Callable[[int], bytes]]] = [
    ("elementary products", "SL(2,Z) --norm 1000", lambda s: elementary_products(2, 1000, s)),
    ("elementary products", "SL(3,Z) --norm 1e4", lambda s: elementary_products(3, 10_000, s)),
    ("coprime row, then a shear", "SL(2,Z) --norm 1e4", lambda s: sheared_coprime_rows(10_000, s)),
    ("QR without sign correction", "O(5)", lambda s: uncorrected_qr(5, s)),
    ("the paper's method, margin 0", "SL(2,Z) --norm 1e4", lambda s: short_radius(10_000, 0, s)),
    ("the paper's method, margin 0.6", "SL(2,Z) --norm2 49", lambda s: short_radius(7, 0.6, s)),
    ("the paper's method, margin 0.6", "SL(2,Z) --norm 100", lambda s: short_radius(100, 0.6, s)),
]


def false_alarms_agree(samples: int) -> bool:
    p_values = []
    for seed in range(samples):
        arguments = FAIR_SETS[seed % len(FAIR_SETS)]
        p_values.append(audit(arguments, sample(arguments, FAIR_DRAWS, seed)))
    print(f"{samples} fair samples of {FAIR_DRAWS} draws, from {len(FAIR_SETS)} sets in turn")
    agree = True
    for level in (LEVEL, 0.01, 0.1):
        alarms = sum(p < level for p in p_values)
        print(f"  corrected p below {level}: {alarms}; the level allows {samples * level:g}")
        agree &= bool(binom.sf(alarms - 1, samples, level) > 1e-3)
    return agree


def flaws_are_caught(repeats: int) -> bool:
    print(f"{repeats} flawed samples of {FLAWED_DRAWS} draws of each kind")
    all_caught = True
    for name, arguments, make in FLAWS:
        p_values = [audit(arguments, make(seed)) for seed in range(repeats)]
        caught = sum(p < LEVEL for p in p_values)
        print(f"  {name}, {arguments}: {caught} caught, largest p {max(p_values):.1e}")
        all_caught &= caught == repeats
    return all_caught


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=1000, help="how many fair samples")
    parser.add_argument("--repeats", type=int, default=10, help="how many of each flawed kind")
    options = parser.parse_args()
    results = [false_alarms_agree(options.samples), flaws_are_caught(options.repeats)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
