"""Sampling on a real cluster of worker processes, on loopback."""

import os
import signal
import time

import matpick
import matpick.dask
import pytest
from distributed import Client, LocalCluster, wait


def test_a_lost_worker_changes_nothing(tmp_path):
    request = {"norm": 10**6, "count": 24_001, "seed": 3, "start": 11}
    lazy = matpick.dask.sample("SL(3,Z)", chunks=1000, **request)
    gate = tmp_path / "gate"

    def hold(block, block_id):
        """The second half cannot finish until the worker has been killed."""
        while block_id[0] >= 12 and not gate.exists():
            time.sleep(0.02)
        return block

    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=13,
            host="127.0.0.1",
            dashboard_address=None,
            local_directory=tmp_path,
            silence_logs=100,
        ) as cluster,
        Client(cluster) as client,
    ):
        running = lazy.map_blocks(hold, meta=lazy._meta).persist()
        early = sorted(client.futures_of(running), key=lambda future: future.key)[:12]
        wait(early, timeout=120)
        victim = next(iter(client.who_has(early).values()))[0]
        os.kill(client.run(os.getpid)[victim], signal.SIGKILL)
        gate.touch()
        assert (running.compute() == matpick.sample("SL(3,Z)", **request)).all()
        assert victim not in client.nthreads()


@pytest.mark.parametrize("count", [0, 1, 130])
def test_objects_and_default_chunks(count):
    request = {"norm": 10**30, "count": count, "seed": 1}
    drawn = matpick.dask.sample("SL(2,Z)", **request).compute(scheduler="synchronous")
    assert drawn.shape == (count, 2, 2)
    assert (drawn == matpick.sample("SL(2,Z)", **request)).all()


def test_it_is_lazy_but_checks_the_request_at_once():
    assert matpick.dask.sample("SL(2,Z)", norm=9, count=10**10, chunks=10**7).npartitions == 1000
    with pytest.raises(ValueError, match="empty"):
        matpick.dask.sample("SL(2,Z)", norm=1, count=5)
