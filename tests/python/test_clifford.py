"""Clifford tableaux in Stim and Qiskit, whose constructors check them."""

import matpick
import numpy as np
import pytest
import stim
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Clifford, random_clifford


def to_stim(tableau):
    n = len(tableau) // 2
    x, z = tableau[:n].astype(bool), tableau[n:].astype(bool)
    return stim.Tableau.from_numpy(
        x2x=x[:, :n],
        x2z=x[:, n:-1],
        z2x=z[:, :n],
        z2z=z[:, n:-1],
        x_signs=x[:, -1],
        z_signs=z[:, -1],
    )


@pytest.mark.parametrize("n", [1, 2, 5, 70])
def test_both_accept_our_tableaux_and_refuse_a_spoiled_one(n):
    for tableau in matpick.sample(f"Clifford({n})", count=5, seed=1):
        assert Clifford(tableau).num_qubits == len(to_stim(tableau)) == n
    tableau[0] = tableau[-1]
    with pytest.raises(QiskitError):
        Clifford(tableau)
    with pytest.raises(ValueError, match="commutativity"):
        to_stim(tableau)


def test_both_take_a_tableau_for_the_same_operator():
    for tableau in matpick.sample("Clifford(2)", count=10, seed=1):
        unitary = to_stim(tableau).to_unitary_matrix(endian="little")
        overlap = np.vdot(unitary, Clifford(tableau).to_matrix())
        assert abs(overlap) == pytest.approx(4, abs=1e-5)


def test_the_list_is_that_of_stim():
    ours = sorted(str(to_stim(tableau)) for tableau in matpick.list("Clifford(1)"))
    assert ours == sorted(map(str, stim.Tableau.iter_all(1)))


def test_the_audit_passes_the_tableaux_of_qiskit():
    tableaux = [random_clifford(3, seed=seed).tableau for seed in range(300)]
    assert matpick.audit("Clifford(3)", tableaux)
    assert matpick.audit("Clifford(3)", np.array(tableaux))
