"""Pictures of simplicial complexes, drawn from their simplices and coordinates."""

from collections.abc import Collection, Iterable

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

import stripworst as sw
from stripworst._display.palette import PALE_BLUE

from .draw import AMBER, BLUE, GREEN, GREY, RED, WIDTH, subplots

FROM_ABOVE = np.array([[1, 0], [0, 0.62], [0, 0]])
FROM_THE_FRONT = np.array([[1, 0], [0, 0.25], [0, 0.85]])
OBLIQUE = np.array([[1, 0], [0, 0.6], [-0.15, 1.1]])


def _colour(label: str) -> str:
    if label.startswith("t"):
        return GREEN
    if "-" in label or label.startswith(("f", "g", "ef")):
        return RED
    return BLUE if "'" in label else GREY


def sketch(
    ax: Axes,
    K: sw.Filtration,
    places: np.ndarray | None = None,
    shown: Iterable[int] | None = None,
    named: Collection[int] = (),
    bold: Collection[int] = (),
    title: str = "",
) -> None:
    """Draw the simplices `shown` with their vertices at `places`; label some, stress some."""
    places = (
        K.coordinates @ OBLIQUE
        if places is None
        else np.asarray(places, dtype=float)
    )
    at = dict(
        zip(
            (simplex[0] for simplex in K.simplices if len(simplex) == 1),
            places,
        )
    )
    weight = 1.0 if len(at) < 40 else 0.5
    for j in range(len(K)) if shown is None else shown:
        corners, label = (
            np.array([at[v] for v in K.simplices[j]]),
            K.labels[j],
        )
        colour = AMBER if j in bold else _colour(label)
        if len(corners) == 3:
            ax.fill(
                *corners.T,
                color=colour,
                alpha=0.4 if j in bold else 0.1,
                linewidth=0,
            )
        elif len(corners) == 2:
            ax.plot(
                *corners.T,
                color=colour,
                linewidth=3.5 if j in bold else weight,
            )
        else:
            ax.plot(
                *corners.T, "o", color=colour, markersize=3 * weight, zorder=3
            )
        if j in named:
            # Halfway up, a halved fin has no room beside its boxed label.
            crowded = label.endswith("*") and "g1" in K.labels
            place = np.average(corners, 0, [2, 1] if crowded else None)
            # Amber text is faint, so only a vertex, hidden by its label, has it.
            ink = colour if len(corners) == 1 else _colour(label)
            _label(ax, label, place, len(corners), ink)
    ax.set(aspect="equal", title=title)
    ax.margins(0.06, 0.12)
    ax.axis("off")


def _label(
    ax: Axes, label: str, place: np.ndarray, vertices: int, colour: str
) -> None:
    box = {"boxstyle": "round,pad=0.12", "facecolor": "white", "linewidth": 0}
    if vertices == 3 and "," not in label:
        shape = "circle,pad=0.15" if label[0] == "(" else "square,pad=0.2"
        box, label = (
            box | {"boxstyle": shape, "linewidth": 0.7, "edgecolor": colour},
            label[1:-1],
        )
    elif label[0] in "vwfgt" and label[1:].isdigit():
        label = f"${label[0]}_{{{label[1:]}}}$"
    elif label[:2] in ("eb", "ef"):
        label = f"$e^{label[1]}_{{{label[2:]}}}$"
    ax.text(
        *place,
        label.replace("-", "−"),
        ha="center",
        va="center",
        color=colour,
        # A subscript is set smaller, and it is the part that one reads.
        fontsize=13 if "_" in label else 10,
        bbox=box,
        zorder=4,
    )


def at_scale(ax: Axes, points: np.ndarray, scale: float) -> None:
    """The Rips complex of points in the plane, up to triangles."""
    simplices = sw.rips(points, threshold=scale).simplices
    for size, style in (
        (3, {"facecolor": PALE_BLUE, "linewidth": 0}),
        (2, {"edgecolor": BLUE, "linewidth": 0.5}),
    ):
        corners = [points[list(s)] for s in simplices if len(s) == size]
        ax.add_collection(PolyCollection(corners, **style))
    ax.plot(*points.T, "o", color=GREY, markersize=3)
    ax.set(aspect="equal", title=f"scale {scale:g}")
    ax.axis("off")


def base(K: sw.Filtration) -> list[int]:
    """The positions of a strip's simplices that belong to no fin alone."""
    return [j for j, label in enumerate(K.labels) if _colour(label) != RED]


def labelled(K: sw.Filtration, height: float) -> None:
    """A strip with every label: the fins from the front, then the base from above."""
    flat = base(K)
    fin = set(range(len(K))) - set(flat)
    front, above = subplots(rows=2, height=height, height_ratios=[7, 4])
    sketch(
        front,
        K,
        K.coordinates @ FROM_THE_FRONT,
        named=fin,
        title="the fins, from the front",
    )
    sketch(
        above,
        K,
        K.coordinates @ FROM_ABOVE,
        flat,
        flat,
        title="the base, from above",
    )
    for ax in (front, above):
        ax.set_aspect("auto")


def in_space(K: sw.Filtration) -> None:
    ax = plt.figure(figsize=(WIDTH, 2.2), dpi=150, layout="none").add_axes(
        (-0.04, 0, 1, 1), projection="3d"
    )
    ax.computed_zorder = False
    for colour, face, alpha in ((GREY, BLUE, 0.35), (RED, AMBER, 0.6)):
        triangles = [
            K.coordinates[list(simplex)]
            for simplex, label in zip(K.simplices, K.labels)
            if len(simplex) == 3 and _colour(label) == colour
        ]
        mesh = Poly3DCollection(
            triangles,
            facecolor=face,
            edgecolor=GREY,
            alpha=alpha,
            linewidth=0.8,
        )
        ax.add_collection3d(mesh).set_clip_on(False)
    low, high = K.coordinates.min(axis=0), K.coordinates.max(axis=0)
    ax.set(
        xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(low[2], high[2])
    )
    ax.set_box_aspect(high - low, zoom=2.3)
    ax.view_init(elev=28, azim=-78)
    ax.axis("off")
    plt.gcf().add_artist(
        plt.Rectangle((0, 0), 1, 1, facecolor="white", zorder=-1)
    )
