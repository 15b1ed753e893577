"""A user's script, written against release 0.1.0. It must go on printing script.txt unchanged."""

import pickle
import sys
from fractions import Fraction
from pathlib import Path

import matpick

print(matpick.sample("SL(3,Z)", norm=10**6, count=2, seed=4, method="pivot-row").tolist())
print(matpick.sample("SO(3,Q)", denominator=Fraction(201, 2), seed=4, start=3).tolist())
matrices, words = matpick.sample("SL(2,Z)", norm=100, seed=1, method="pivot-row", words=True)
print(matrices.tolist(), words)
print(matpick.count("Sp(4,Z)", norm2=10), matpick.list("SL(2,2)").shape)
print(matpick.explain("Sp(4,3)")["method"], matpick.reduce("SL(2,Z)", "0.3+0.01i")["matrix"])
domain = matpick.domain(generators=[[[1, 2], [0, 1]], [[1, 0], [2, 1]]])
print(domain["dimension"], round(domain["volume"], 9), domain["verified"])
report = matpick.audit("SL(2,3)", matpick.sample("SL(2,3)", count=2000, seed=1))
print(report.consistent, report["draws"])
try:
    matpick.sample("SL(2,6)")
except ValueError:
    print("refused")

# Each sampler was pickled after two samples, and goes on from there.
for sampler in pickle.loads((Path(sys.argv[0]).parent / "samplers.pickle").read_bytes()):
    print(sampler.position, sampler.guarantee, sampler.sample(2).tolist())
