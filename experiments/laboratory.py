"""What the experiments share: calls of the command, and the look of a plot."""

import json
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
Floats = NDArray[np.float64]

matplotlib.rcParams.update(
    {
        "font.size": 9,
        "axes.titlesize": 10,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "legend.frameon": False,
        "lines.markersize": 4,
        "svg.fonttype": "none",
        "svg.hashsalt": "matpick",
    }
)


@cache
def command() -> str:
    found = shutil.which("matpick") or shutil.which(str(ROOT / "build" / "matpick"))
    if not found:
        sys.exit("matpick is neither on the PATH nor in build/; `./run sets` builds it")
    return found


def matpick(*arguments: object) -> str:
    done = subprocess.run([command(), *map(str, arguments)], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr.strip() or f"matpick ended with status {done.returncode}")
    return done.stdout


def sample(name: str, count: int, *options: object, seed: int = 1) -> list[Any]:
    """Samples as nested lists, with decimals as text so that they keep their digits."""
    lines = matpick("sample", name, "-n", count, "--seed", seed, "--format", "jsonl", *options)
    return [json.loads(line, parse_float=str) for line in lines.splitlines()]


def panels(count: int) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(9, 3), layout="constrained")
    return figure, [figure.add_subplot(1, count, k + 1) for k in range(count)]


def save(figure: Figure, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
