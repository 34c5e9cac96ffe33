"""Running times against size, on logarithmic axes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from .palette import SERIES
from .plot import current_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_growth(
    curves: Mapping[str, Sequence[tuple[int, float]]], start_up: float, ax: Axes | None
) -> Axes:
    """Each curve lists (simplices, seconds less start-up). Times lost in the noise are left out."""
    ax = ax or current_axes()
    floor, ends = max(1e-3, start_up / 10), []
    for (name, runs), (colour, marker) in zip(curves.items(), cycle(SERIES)):
        if shown := [run for run in runs if run[1] > floor]:
            ax.plot(*zip(*shown), marker=marker, color=colour, linewidth=1, label=name)
            ends.append(shown[-1])
    if ends:
        (size, seconds), power = min(ends), 3
        sizes = size * np.array([(floor / seconds) ** (1 / power), 1])
        ax.plot(0.6 * sizes, [floor, seconds], "--", color="0.5", linewidth=1, label="cubic growth")
        ax.set(xscale="log", yscale="log")
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    else:
        ax.text(0.5, 0.5, "no run was long enough to draw", ha="center", transform=ax.transAxes)
    ax.set(xlabel="simplices", ylabel="seconds, less start-up")
    return ax
