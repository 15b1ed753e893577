"""The directions of the rows and columns of SL(2,Z): products of generators against uniform."""

import numpy as np
from laboratory import Floats, sample
from matplotlib.figure import Figure


def directions(matrices: Floats) -> tuple[Floats, Floats]:
    """The angles, in degrees, of the lines through the first row and the first column."""
    a, b, c = matrices[:, 0, 0], matrices[:, 0, 1], matrices[:, 1, 0]
    return np.degrees(np.arctan2(b, a)) % 180, np.degrees(np.arctan2(c, a)) % 180


def plot(quick: bool) -> Figure:
    count, steps = (300 if quick else 30_000), 200
    walk = np.array(sample("SL(2,Z)", count, "--method", "walk", "--steps", steps), dtype=float)
    # The square of the norm is about uniform in a ball, so this matches the medians.
    bound = round(2 * np.median((walk**2).sum(axis=(1, 2))))
    ball = np.array(sample("SL(2,Z)", count, "--norm2", bound), dtype=float)
    print(f"{count} matrices of each kind, of median norm {(bound / 2) ** 0.5:.3g}")

    figure = Figure(figsize=(7, 3.6), layout="constrained")
    titles = f"Products of {steps} random generators", "Uniform matrices, from matpick"
    for k, (title, matrices) in enumerate(zip(titles, (walk, ball), strict=True)):
        panel = figure.add_subplot(1, 2, k + 1, aspect="equal")
        panel.scatter(*directions(matrices), s=1.2, linewidths=0, color=f"C{k}", rasterized=True)
        panel.set(title=title, xlim=(0, 180), ylim=(0, 180))
        panel.set(xlabel="angle of the first row", ylabel="angle of the first column")
        for axis in panel.xaxis, panel.yaxis:
            axis.set_ticks(range(0, 181, 45), [f"{angle}°" for angle in range(0, 181, 45)])
    return figure
