"""The stress test of every library on the book's scoreboard."""

import json
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from time import perf_counter
from typing import Any

import numpy as np

import adapters
import stripworst as sw

SECONDS = 2.0


def uncut(function: Callable[..., Any], **options: Any) -> Callable[[Any], Any]:
    """The same with no parameter named threshold, so that it is given none."""
    return lambda data: function(data, **options)


# The module to look for; the function, and what it takes; and one for bare points, if any.
LIBRARIES: dict[str, tuple[str, Callable[..., Any], str, Callable[..., Any] | None]] = {
    "GUDHI simplex tree": ("gudhi", adapters.gudhi_tree, "filtration", None),
    "GUDHI RipsPersistence": ("gudhi", rips := uncut(adapters.gudhi_rips), "sparse", rips),
    "ripser.py": ("ripser", ripser := uncut(adapters.ripser_py), "sparse", ripser),
    "giotto-ph": ("gph", plain := uncut(adapters.giotto), "sparse", plain),
    "giotto-ph, collapse": (
        "gph",
        shrunk := uncut(adapters.giotto, collapse=True),
        "sparse",
        shrunk,
    ),
    "RedZeD": ("redzed_tda", adapters.redzed, "distance", adapters.redzed_on_points),
    "Oineus, dual": ("oineus", adapters.oineus_dual, "filtration", None),
}
FOR_IMAGES = {
    "cripser": ("cripser", adapters.cripser),
    "GUDHI": ("gudhi", adapters.gudhi_cubical),
    "Oineus, dual": ("oineus", adapters.oineus_cubical),
}


def is_installed(name: str, module: str) -> bool:
    if not (found := find_spec(module)):
        print(f"\n{name} is skipped, since {module} is not installed")
    return bool(found)


def stressed(
    name: str, function: Callable[..., Any], format: str, **options: Any
) -> list[dict[str, Any]]:
    report = sw.stress(function, format, **options)
    print(f"\n{name}\n{report}", flush=True)
    if report.failure:
        sys.exit(f"{name} and stripworst disagree")
    return report.families


def scoreboard(phat: str | None, quick: bool) -> dict[str, Any]:
    seconds, families = (0.02, ["ladder"]) if quick else (SECONDS, None)
    stress = partial(stressed, seconds=seconds)
    board: dict[str, list[dict[str, Any]]] = {}
    for name, (module, function, format, on_points) in LIBRARIES.items():
        if is_installed(name, module):
            board[name] = stress(name, function, format, families=families)
            if on_points and not quick:
                (row,) = stress(
                    f"{name}, uncut", on_points, "point-cloud", families="planar-ladder"
                )
                board[name].append(row | {"family": "planar-ladder, uncut"})

    options = ["--format", "phat-binary", "--json", "--seconds", str(seconds)]
    options += [f"--family={family}" for family in families or []]
    for name, flags in {"PHAT twist": [], "PHAT dual twist": ["--dualize"]}.items() if phat else []:
        command = [sys.executable, "-m", "stripworst", "stress", *options, "--", phat, *flags]
        board[name] = json.loads(subprocess.check_output([*command, "{}", "{out}"]))["families"]
        print(
            f"\n{name}", *(f"{row['family']}: {row['exponent']}" for row in board[name]), sep="\n"
        )
    images = {
        name: stress(name, function, "image", families="voxel-strip" if quick else None)
        for name, (module, function) in FOR_IMAGES.items()
        if is_installed(name, module)
    }
    return {"seconds": seconds, "libraries": board, "images": images, "alpha": alpha(quick)}


def alpha(quick: bool) -> list[dict[str, Any]]:
    """GUDHI's persistence on the ladder's alpha complex, and on that of as many random points."""
    import gudhi

    def seconds(points: np.ndarray) -> float:
        tree = gudhi.AlphaComplex(points=points).create_simplex_tree()
        start = perf_counter()
        tree.compute_persistence(homology_coeff_field=2)
        return perf_counter() - start

    rows = []
    for n in (15, 31) if quick else (255, 511):
        points = sw.ladder_points(n)
        ordinary = seconds(np.random.default_rng(0).random(points.shape))
        rows.append({"n": n, "points": len(points), "seconds": seconds(points), "random": ordinary})
        print(f"\nalpha complex: {rows[-1]}", flush=True)
    return rows
