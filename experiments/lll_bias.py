"""The matrices that reduction finds for Haar points of SL(n,R), against exact samples of SL(n,Z).

A point g is A·h, with A integral and the rows of h reduced. Column j of A goes with row j of h, so
the columns are left in the order that the reduction gives.
"""

import json
from fractions import Fraction

import numpy as np
from laboratory import Floats, matpick, panels, sample
from matplotlib.figure import Figure

SIZES = 8, 12, 16
DIGITS = 6  # The norm is 10^DIGITS.
COUNTS = {"exact": 150, "lll": 150, "minkowski": 60}
STYLES = {"exact": "k", "lll": "C3", "minkowski": "C0"}


def reduction_matrix(point: list[list[str]], method: str, scale: int) -> Floats:
    """A = g·h⁻¹. The reduced h is well conditioned, so doubles give A to about 12 digits."""
    size = len(point)
    g = np.array([[round(Fraction(entry) * scale) for entry in row] for row in point], dtype=object)
    gram = json.dumps((g @ g.T).tolist(), separators=(",", ":"))
    reduced = json.loads(matpick("reduce", f"SL({size},Z)", "--point", gram, "--method", method))
    h = np.array(reduced["matrix"], dtype=object) @ g
    return np.asarray((g / scale).astype(float) @ np.linalg.inv((h / scale).astype(float)))


def matrices(size: int, method: str, count: int, digits: int = DIGITS) -> Floats:
    if method == "exact":
        return np.array(sample(f"SL({size},Z)", count, "--norm", f"1e{digits}"), dtype=float)
    # The least singular value of g is about norm^(1 − n), and must keep some digits.
    places = (size - 1) * digits + 10
    options = "--norm", f"1e{digits}", "--digits", places + digits
    points = sample(f"SL({size},R)", count, *options)
    return np.array([reduction_matrix(point, method, 10**places) for point in points])


def column_shares(drawn: Floats) -> Floats:
    """Each column's squared length over the mean of all, for each matrix."""
    lengths = (drawn**2).sum(axis=1)
    return np.asarray(lengths / lengths.mean(axis=1, keepdims=True))


def spreads(drawn: Floats) -> Floats:
    """The largest singular value over the middle one."""
    values = np.linalg.svd(drawn, compute_uv=False)
    return np.asarray(values[:, 0] / values[:, drawn.shape[1] // 2 - 1])


def mean_text(values: Floats) -> str:
    return f"{values.mean():.2f} ± {values.std(ddof=1) / np.sqrt(len(values)):.2f}"


def report(label: str, drawn: Floats) -> None:
    shares = column_shares(drawn)
    print(
        f"{label}: first column {mean_text(shares[:, 0])}, last {mean_text(shares[:, -1])},"
        f" spread {mean_text(spreads(drawn))}"
    )


def report_method_lll(size: int, count: int) -> None:
    """The sampler that is built on LLL also bounds the norm, and shuffles the columns."""
    options = "--norm", 10**DIGITS, "--method", "lll"
    drawn = np.array(sample(f"SL({size},Z)", count, *options), dtype=float)
    norms = np.linalg.norm(drawn, axis=(1, 2)) / 10**DIGITS
    print(f"n = {size}, --method lll: norm {mean_text(norms)}, spread {mean_text(spreads(drawn))}")


def plot(quick: bool) -> Figure:
    counts = dict.fromkeys(STYLES, 2) if quick else COUNTS
    figure, (*by_size, last) = panels(len(SIZES) + 1)
    for method, colour in STYLES.items():
        count, mean_spreads = counts[method], []
        for size, panel in zip(SIZES, by_size, strict=True):
            drawn = matrices(size, method, count)
            report(f"n = {size}, {method}", drawn)
            shares = column_shares(drawn)
            errors = 2 * shares.std(axis=0, ddof=1) / np.sqrt(count)
            panel.errorbar(range(1, size + 1), shares.mean(axis=0), errors, color=colour)
            panel.set(title=f"n = {size}", xlabel="column", xticks=[1, size // 2, size])
            mean_spreads.append(spreads(drawn).mean())
        last.plot(SIZES, mean_spreads, "o-", color=colour, label=method)
    report("n = 8, lll, norm 1e24", matrices(8, "lll", counts["lll"], 24))
    for size in SIZES[:2]:
        report_method_lll(size, 2 if quick else 30)
    for panel in by_size[1:]:
        panel.sharey(by_size[0])
    by_size[0].set(ylabel="squared length / mean (±2 s.e.)", ylim=(0.3, 1.8))
    last.set(title="Spread", ylabel="largest / middle singular value", xlabel="n", xticks=SIZES)
    last.legend()
    return figure
