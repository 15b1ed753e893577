"""The share of SL(3,Z) with an irreducible characteristic polynomial, as the norm grows."""

import argparse

import matpick
import numpy as np
from matplotlib.figure import Figure


def irreducible_share(norm: int, count: int) -> float:
    """x³ - t·x² + s·x - 1 factors over Q just when 1 or -1 is a root."""
    m = matpick.sample("SL(3,Z)", norm=norm, count=count, seed=1)
    t = np.trace(m, axis1=1, axis2=2)
    s = (t * t - np.trace(m @ m, axis1=1, axis2=2)) // 2
    return float(np.mean((s != t) & (s + t != -2)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100_000, help="samples for each norm")
    parser.add_argument("--plot", default="irreducible.svg", help="where the plot goes")
    arguments = parser.parse_args()

    norms = [5, 10, 20, 50, 100, 200, 500]
    shares = np.array([irreducible_share(norm, arguments.count) for norm in norms])
    print("norm  share")
    for norm, share in zip(norms, shares, strict=True):
        print(f"{norm:4}  {share:.5f}")

    figure = Figure(figsize=(6, 3.5), layout="tight")
    axes = figure.subplots()
    axes.errorbar(norms, shares, 2 * np.sqrt(shares * (1 - shares) / arguments.count), marker="o")
    axes.set(xscale="log", xlabel="bound on the norm", ylabel="share irreducible", title="SL(3,Z)")
    figure.savefig(arguments.plot)


if __name__ == "__main__":
    main()
