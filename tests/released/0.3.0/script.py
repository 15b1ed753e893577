"""A user's script, written against release 0.3.0. It must go on printing script.txt unchanged."""

import pickle
import sys
from pathlib import Path

import matpick

BERGGREN = [[[1, -2, 2], [2, -1, 2], [2, -2, 3]], [[1, 2, 2], [2, 1, 2], [2, 2, 3]]]

print(matpick.sample("SL(3,Z[i])", norm=9, rng=4, method="pivot-row").tolist())
print(matpick.sample("Gamma0(3,5)", max_entry=9, seed=4, stream_version=3).tolist())
print(matpick.sample("S(3)", count=6, seed=4, distinct=True, method="fisher-yates").tolist())
print(matpick.sample("GL(2,251)", seed=4, dtype="uint8", method="echelon").dtype)
print(matpick.sample("Hecke(5)", norm=9, seed=4, exact=True, method="geometric").tolist())
print(matpick.explain("Hecke(5)", norm=9, exact=True)["field"]["polynomial"])
matrices, words = braids = matpick.sample("Braid(3)", shear=9, seed=4, words=True, method="strands")
print(matrices.tolist(), words, [list(map(int, shear)) for shear in braids.shears])
print(matpick.count("SL(3,Z)", norm2=10, trace=0), matpick.count("Mat(3,4,2)", rank=2))
print(matpick.count("SL(2,Z)", norm=30, min_norm=9, mod=3, residue=[[1, 1], [0, 1]]))
print(matpick.count(generators=BERGGREN, as_given=True, norm=100))
print(matpick.count("GL(2,Z/8)", generators=[[1, 1, 0, 1], [3, 0, 0, 1]]))
print(matpick.explain("SL(3,7)", method="walk", epsilon=0.01)["guarantee"])
try:
    matpick.sample("SL(2,Z)", max_entry=0)
except matpick.RequestError as error:
    print(error.kind, error.argument, error.line)

# Each sampler was pickled after two samples, and goes on from there.
for sampler in pickle.loads((Path(sys.argv[0]).parent / "samplers.pickle").read_bytes()):
    print(sampler.position, sampler.method, sampler.dtype, sampler.sample(2).tolist())
