"""Python."""

from collections.abc import Iterator

import matpick
import numpy as np
from measure import Row, python_seconds, seconds


def batch_row(name: str, norm: str) -> Row:
    count = 10**6
    ours = python_seconds(
        lambda: matpick.sample(name, norm=norm, count=count, seed=1, threads=1), count
    )
    return Row(
        f"{name}, norm {norm}, in a batch of a million",
        ours,
        "C++ `sample`",
        seconds(f"million/{name}"),
        1.2,
    )


def rows() -> Iterator[Row]:
    yield batch_row("SL(2,Z)", "1e9")
    yield batch_row("SL(3,Z)", "1e6")
    rng = np.random.default_rng(1)
    peer = python_seconds(lambda: rng.integers(100))
    for sampler, name in [
        (matpick.Sampler("SL(2,Z)", norm=100), "SL(2,Z), norm 100"),
        (matpick.Sampler("SL(3,7)"), "SL(3,7)"),
    ]:
        yield Row(
            f"one call of a `Sampler` of {name}",
            python_seconds(sampler.sample),
            "`Generator.integers`",
            peer,
            3,
        )
