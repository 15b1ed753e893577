"""Measures both error rates of `matpick audit`: false alarms on fair samples, and misses on flawed.

    python bench/audit_error_rates.py [--samples 1000] [--repeats 5] [--draws 10000]

It needs NumPy, SciPy and `matpick` on the PATH, and exits with 1 if false alarms are too many.
"""

import argparse
import io
import json
import shlex
import subprocess
import sys

import numpy as np
from scipy.stats import binom
from wrong_samplers import WRONG_SAMPLERS, Array

LEVEL = 0.001
FAIR_DRAWS = 1000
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
    "SL(7,Z) --max-entry 30",
    "Bianchi(2) --norm 1e4",
    "Hecke(5) --norm 1e4",
    "Triangle(2,3,7) --norm 100",
    "Apollonian --norm 1e3",
    "PSL(2,Z) --norm 1e4",
    "Mat(3,Z) --det 6 --norm 1e4",
    "SU(4,3)",
    "Omega(-1,6,3)",
    "SL(3,Z/12)",
    "Clifford(4)",
    "COE(5)",
    "Stiefel(6,2)",
]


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


def as_bytes(draws: Array) -> bytes:
    if draws.dtype == object:
        return json.dumps(draws.tolist()).encode()
    file = io.BytesIO()
    np.save(file, draws)
    return file.getvalue()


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


def count_catches(repeats: int, draws: int) -> None:
    print(f"{repeats} samples of {draws} draws from each wrong sampler")
    always = 0
    for name, arguments, draw in WRONG_SAMPLERS:
        samples = (draw(np.random.default_rng(seed), draws) for seed in range(repeats))
        p_values = [audit(arguments, as_bytes(matrices)) for matrices in samples]
        caught = sum(p < LEVEL for p in p_values)
        print(f"  {name}, {arguments}: {caught} caught, largest p {max(p_values):.1e}", flush=True)
        always += caught == repeats
    print(f"{always} of {len(WRONG_SAMPLERS)} wrong samplers were caught every time")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=1000, help="how many fair samples")
    parser.add_argument("--repeats", type=int, default=5, help="samples of each wrong sampler")
    parser.add_argument("--draws", type=int, default=10_000, help="draws in each wrong sample")
    options = parser.parse_args()
    agree = options.samples == 0 or false_alarms_agree(options.samples)
    if options.repeats > 0:
        count_catches(options.repeats, options.draws)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
