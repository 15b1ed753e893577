"""Finite groups under a limit on the address space."""

import pytest

# The threads that OpenBLAS starts, and the arenas of malloc, grow with the machine.
LEAN = "export OPENBLAS_NUM_THREADS=1 MALLOC_ARENA_MAX=1"


@pytest.mark.parametrize(("kilobytes", "threads"), [(500_000, 16), (180_000, 1)])
def test_blas_products_end_and_give_the_same_samples(shell, kilobytes, threads):
    draw = f"matpick sample 'SL(300,65521)' -n 32 --threads {threads} --seed 1 --format npy"
    limited = shell(f"{LEAN}; ulimit -v {kilobytes}; timeout 120 {draw} -o a.npy; cksum < a.npy")
    assert limited.stdout == shell(f"{draw} -o b.npy; cksum < b.npy").stdout


def test_product_replacement_refuses_before_it_builds_generators(shell):
    done = shell(
        f"{LEAN}; ulimit -v 1000000; matpick sample 'SL(500,2^64)' --method product-replacement",
        check=False,
    )
    assert done.returncode == 2
    assert "drawing a matrix of size 500 needs" in done.stderr
