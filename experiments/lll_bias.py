"""The paper's method with LLL as its reduction, against the exact sampler."""

import numpy as np
from laboratory import Floats, panels, sample
from matplotlib.axes import Axes
from matplotlib.figure import Figure

NORM = 100
SHELLS = 5


def squared_row_norms(size: int, count: int, method: str) -> Floats:
    drawn = sample(f"SL({size},Z)", count, "--norm", NORM, "--method", method)
    return np.asarray((np.array(drawn, dtype=float) ** 2).sum(axis=2))


def shell_counts(rows: Floats) -> Floats:
    """How many lie in each of some shells that hold about equal parts of the set."""
    size = rows.shape[1]
    volumes = (rows.sum(axis=1) / NORM**2) ** (size * (size - 1) / 2)
    return np.histogram(volumes, SHELLS, (0, 1))[0].astype(float)


def longest_row_counts(rows: Floats) -> Floats:
    """How often each row is the longest, with ties shared."""
    longest = rows == rows.max(axis=1, keepdims=True)
    return np.asarray((longest / longest.sum(axis=1, keepdims=True)).sum(axis=0))


def compare(panel: Axes, size: int, lll: Floats, exact: Floats) -> str:
    """Plots the ratio of the shares in each cell, and reports the two-sample chi-square."""
    scale = exact.sum() / lll.sum()
    ratios = scale * lll / exact
    errors = ratios * np.sqrt(1 / lll + 1 / exact)
    places = np.arange(len(lll)) + 1 + (size - 3) * 0.05
    panel.errorbar(places, ratios, 2 * errors, fmt="o-", label=f"n = {size}")
    chi_square = ((scale * lll - exact) ** 2 / (scale * (lll + exact))).sum()
    return f"{ratios.round(3)}, chi-square {chi_square:.1f} on {len(lll) - 1} degrees"


def plot(quick: bool) -> Figure:
    count = 100 if quick else 20_000
    figure, (left, right) = panels(2)
    for size in 2, 3, 4:
        lll = squared_row_norms(size, count, "lll")
        exact = squared_row_norms(size, 10 * count, "auto")
        print(f"n = {size}, shells", compare(left, size, shell_counts(lll), shell_counts(exact)))
        longest = longest_row_counts(lll), longest_row_counts(exact)
        print(f"n = {size}, longest row", compare(right, size, *longest))
    left.set(title="By norm", xlabel="fifth of the set, inner to outer", xticks=range(1, 6))
    right.set(title="By longest row", xlabel="row", xticks=range(1, 5))
    for panel in left, right:
        panel.axhline(1, color="grey", linewidth=0.5)
        panel.set_ylabel("share under lll / under exact (±2 s.e.)")
    left.legend()
    return figure
