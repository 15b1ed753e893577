"""Stiefel matrices and the circular ensembles, beside NumPy and in other systems."""

import matpick
import numpy as np
import pytest


@pytest.mark.parametrize(
    ("name", "shape", "dtype"),
    [
        ("Stiefel(5,2)", (5, 2), float),
        ("Stiefel(3,1,R)", (3, 1), float),
        ("Stiefel(70,2,C)", (70, 2), complex),
        ("CSE(4)", (4, 4), complex),
    ],
)
def test_shape_and_orthonormal_columns(name, shape, dtype, tmp_path):
    batch = matpick.sample(name, count=100, seed=1)
    assert (batch.shape, batch.dtype) == ((100, *shape), dtype)
    assert matpick.sample(name, count=1, seed=1, digits=20).shape[:3] == (1, *shape)
    assert np.allclose(batch.conj().transpose(0, 2, 1) @ batch, np.eye(shape[1]))
    matpick.write(tmp_path / "a.npy", name, count=100, seed=1)
    assert (np.load(tmp_path / "a.npy") == batch).all()
    assert matpick.audit(name, batch)
    assert matpick.audit(name, np.asfortranarray(batch))


@pytest.mark.parametrize("name", ["Stiefel(30,4)", "Stiefel(6,2,C)", "CUE(6)"])
def test_numpys_qr_passes_only_with_the_correction_of_signs(name):
    like = matpick.sample(name, count=500, seed=1)
    gaussian = np.random.default_rng(1).standard_normal(like.view(float).shape).view(like.dtype)
    q, r = np.linalg.qr(gaussian)
    assert not matpick.audit(name, q)
    assert matpick.audit(name, q * np.sign(r.diagonal(axis1=1, axis2=2).real)[:, None, :])


@pytest.mark.parametrize("columns", [1, 2])
def test_gap_and_gp_read_tall_matrices(command, gap, gp, columns):
    for ending in "g", "gp":
        command(f"sample 'Stiefel(3,{columns},C)' -n 2 --seed 1 -o a.{ending}")
    assert gp('print(matsize(read("a.gp")[2]))').strip() == f"[3, {columns}]"
    assert gap('Print(DimensionsMat(ReadAsFunction("a.g")()[2]));').strip() == f"[ 3, {columns} ]"
