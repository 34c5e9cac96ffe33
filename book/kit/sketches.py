"""The pictures of a tethered strip, and of the words for its parts."""

import numpy as np
from matplotlib.axes import Axes

import stripworst as sw

from .complexes import sketch
from .draw import AMBER, BLUE, GREY, RED, subplots

_STEEP = np.array([[1, 0], [0, 0.75], [0, 1.35]])


def tethered(T: sw.Filtration) -> None:
    """A tethered X(n), with the tether faint and the strip's parts named."""
    ax, places = subplots(height=4), T.coordinates @ _STEEP
    tether = [j for j, label in enumerate(T.labels) if label[0] == "t"]
    strip = [j for j in range(len(T)) if j not in tether]
    sketch(ax, T, places, tether)
    for line in ax.lines:
        if len(line.get_xdata()) == 2:
            line.set(alpha=0.25, zorder=0)
    named = [j for j in strip if T.labels[j][0] not in "fv-"]
    sketch(ax, T, places, strip, named)
    # A fin's name goes near its tip, clear of the base behind it.
    for j, text in zip(named, ax.texts):
        if T.labels[j].startswith("(-"):
            corners = places[list(T.simplices[j])]
            text.set_position(np.average(corners, 0, [3, 1, 1]))
    ax.margins(0.03)


def parts() -> None:
    """A panel of two halves, and a strip of three with a fin and a flap."""
    one, strip = subplots(rows=2, height=3.7, height_ratios=[2, 3])
    _panel(one, [(0, 0), (4, 0), (4, 2), (0, 2)], BLUE)
    _write(one, half=[(0.8, 1.4), (3.2, 0.6)], midline=[(2, 1)])
    _write(one, side=[(2, 0), (4, 1), (2, 2), (0, 1)])
    one.set_title("a panel")

    def place(along: float, back: float) -> tuple[float, float]:
        return 2.4 * along + 0.8 * back, 1.6 * back

    for k, i in enumerate((2, 1, 3)):
        corners = [(k, 0), (k + 1, 0), (k + 1, 1), (k, 1)]
        _panel(strip, [place(*corner) for corner in corners], BLUE)
        _write(strip, **{f"$p_{i}$": [place(k + 0.62, 0.28)]})
    fin = [(-0.8, 0), (0, 0), (0, 1), (-0.8, 1)]
    _panel(strip, [place(*corner) for corner in fin], RED)
    flap = np.array([place(2, 0), place(2, 1), (4.7, 3.4)])
    strip.fill(*flap.T, fc=(AMBER, 0.6), ec=AMBER, zorder=2)
    for k, i in enumerate("3124"):
        strip.plot(*zip(place(k, 0), place(k, 1)), color=GREY, lw=3)
        _write(strip, **{i: [place(k, 0.5)]})
    _write(strip, fin=[place(-0.55, 0.72)], flap=[(5, 2)])
    _write(strip, horizontal=[place(1.5, -0.18), place(0.5, 1.18)])
    strip.set_title("a strip; its vertical edges are bold")
    for ax in (one, strip):
        ax.set_aspect("equal")
        ax.margins(0.02, 0.12)
        ax.axis("off")


def _panel(ax: Axes, corners: list[tuple[float, float]], colour: str) -> None:
    x, y = np.transpose(corners)
    ax.fill(x, y, fc=(colour, 0.2), ec=colour)
    ax.plot(x[::2], y[::2], "--", color=colour, lw=1.2, zorder=1)


def _write(ax: Axes, **words: list[tuple[float, float]]) -> None:
    box = {"boxstyle": "round,pad=0.12", "fc": "white", "lw": 0}
    for word, places in words.items():
        size = 13 if "_" in word else 10
        for place in places:
            ax.text(
                *place, word, size=size, ha="center", va="center", bbox=box
            )
