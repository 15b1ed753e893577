"""The steps of greedy reduction against the distance of the point."""

import json
import math

import numpy as np
from laboratory import Floats, matpick, panels, sample
from matplotlib.figure import Figure

GROUPS = {"Triangle(2,3,7)": "cocompact", "Hecke(3)": "the modular group, cusped"}
METHODS = {"greedy": ("without jumps", "o-"), "auto": ("with jumps", "x--")}


def steps_per_distance(group: str, method: str, points: list[list[str]]) -> Floats:
    rates = []
    for x, y in points:
        report = json.loads(matpick("reduce", group, f"--point={x}+{y}i", "--method", method))
        distance = math.acosh((1 + float(x) ** 2 + float(y) ** 2) / (2 * float(y)))
        rates.append(report["steps"] / distance)
    return np.array(rates)


def plot(quick: bool) -> Figure:
    radii, count = ([10, 20], 3) if quick else ([10, 20, 40, 80, 160, 320], 80)
    discs = [sample("H2", count, "--radius", r, "--digits", r // 2 + 20, seed=r) for r in radii]
    figure, axes = panels(2)
    for panel, (group, kind) in zip(axes, GROUPS.items(), strict=False):
        for method, (label, style) in METHODS.items():
            rates = [steps_per_distance(group, method, points) for points in discs]
            low, median, high = np.quantile(rates, [0.25, 0.5, 0.75], axis=1)
            panel.plot(radii, median, style, label=label)
            panel.fill_between(radii, low, high, alpha=0.2)
            print(group, label, "median", median.round(2), "largest", np.max(rates, 1).round(1))
        panel.set(title=f"{group}: {kind}", xscale="log", xlabel="radius of the disc")
        panel.set(ylabel="steps / distance: median, quartiles", ylim=(0, 6.5))
        panel.set_xticks(radii, [str(r) for r in radii])
        panel.minorticks_off()
        panel.legend()
    return figure
