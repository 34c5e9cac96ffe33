"""Packs a trace, with its script and style, into HTML that needs no kernel and no network."""

import json
from collections.abc import Mapping, Sequence
from html import escape
from importlib.resources import files
from math import dist
from statistics import median
from typing import Any

from .._support.arrays import Floats
from .palette import AMBER, BLUE, PALE_BLUE, PALE_YELLOW, RED

Simplices = Sequence[tuple[int, ...]]
_MAX_SIDE, _MAX_STEPS = 120, 3000
_SHORT_EDGE, _LONG_EDGE = 1.5, 4


def fits_player(rows: int, columns: int, steps: int) -> bool:
    return rows <= _MAX_SIDE and 0 < columns <= _MAX_SIDE and steps <= _MAX_STEPS


def player_html(
    labels: Sequence[str],
    rows: Sequence[int],
    columns: Mapping[int, Sequence[int]],
    steps: Sequence[tuple[Any, ...]],
    drawing: tuple[Simplices, Floats] | None,
) -> str:
    """`columns` are as before the first step; `drawing` has a place for each vertex."""
    data = {
        "labels": labels,
        "rows": rows,
        "columns": list(columns.items()),
        # The script replays each step, so only a drop needs its outcome.
        "steps": [step if step[0] == "drop" else step[:4] for step in steps],
        "colours": [BLUE, AMBER, RED, PALE_BLUE, PALE_YELLOW],
        "drawing": drawing and _flattened(*drawing),
    }
    style, script = (
        files(__package__).joinpath(f"player.{kind}").read_text("utf-8") for kind in ("css", "js")
    )
    payload = escape(json.dumps(data, separators=(",", ":")), quote=False).replace("'", "&#39;")
    return (
        f"<style>{style}</style>"
        f"<div class='sw-player tex2jax_ignore mathjax_ignore' data-trace='{payload}'>"
        "The reduction player needs JavaScript. In a notebook, trust it or run this cell again."
        f"</div><script>{script}</script>"
    )


def _flattened(simplices: Simplices, places: Floats) -> dict[str, Any]:
    row = {simplex[0]: k for k, simplex in enumerate(s for s in simplices if len(s) == 1)}
    lengths = [dist(places[row[s[0]]], places[row[s[1]]]) for s in simplices if len(s) == 2]
    # Labels and strokes have a fixed size, which suits edges as short as a strip's.
    typical = median(lengths or [0])
    scale = _SHORT_EDGE / typical if typical > _LONG_EDGE else 1
    # From this angle no vertex of X(2), X(4) or Y(2) seems to lie on another edge.
    flat = (scale * places @ [[60, 0], [0, -42], [24, -86]]).round().astype(int).tolist()
    return {"points": dict(zip(row, flat)), "simplices": simplices}
