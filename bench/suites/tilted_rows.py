"""SL(n,Z) by tilted rows."""

import resource
import subprocess
import time
from collections.abc import Iterator

from measure import BUILD, Row, in_g, seconds


def whole_command(size: int, count: int, threads: int) -> tuple[float, float]:
    """The time of one sample at norm 1e6, in processor seconds and by the clock on the wall."""
    command = [str(BUILD / "matpick"), "sample", f"SL({size},Z)", "--norm=1e6", "--seed=1"]
    command += [f"--count={count}", f"--threads={threads}", "--output=/dev/null"]
    used, start = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime, time.perf_counter()
    subprocess.run(command, check=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - used
    return used / count, (time.perf_counter() - start) / count


def rows() -> Iterator[Row]:
    for size, target in (4, 25), (6, 300), (8, 2_000), (12, 40_000):
        yield in_g(f"SL({size},Z), norm 1e6", f"SL({size},Z)/1e6/tilted-rows", target)
    # The number of trials varies as much as its mean, so a slow row needs many samples.
    yield Row("SL(16,Z), norm 1e6", whole_command(16, 200, 1)[0], "G", seconds("n_xgcd"), 700_000)
    yield in_g("SL(24,Z), norm 1e6, from 4,000 trials", "SL(24,Z)/1e6/trials", 400_000_000)
    one, two = (whole_command(20, 2, threads)[1] for threads in (1, 2))
    yield Row("SL(20,Z), norm 1e6, two threads on each sample", two, "one thread", one)
    for size, norm in (4, "64"), (6, "144"), (8, "256"), (8, "1e30"):
        name = f"SL({size},Z)/{norm}"
        ours, theirs = seconds(f"{name}/tilted-rows"), seconds(f"{name}/pivot-row")
        yield Row(f"SL({size},Z), norm {norm}", ours, "pivot row", theirs, 1)
