"""The inputs of a stress test: tiny traps, the growing families, and ordinary data."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count
from math import isqrt

import numpy as np

from .._complexes.cliques import flag_graph
from .._complexes.filtration import Filtration
from .._complexes.record import unwrap
from .._families import ladder as ladders
from .._families.double_strip import double_strip
from .._families.flag_strip import flag_strip
from .._families.strip import strip
from .._families.tangle import tangle
from .._families.tether import tether
from .._formats.metric_writers import survives_float32
from .._geometry.realize import realize_graph
from .._geometry.rips import rips
from .._support.arrays import Floats


@dataclass(frozen=True)
class Case:
    name: str
    filtration: Filtration
    #: If given, the filtration is the Rips filtration of these points, cut at `radius`.
    points: Floats | None = None
    radius: float = np.inf
    #: Whether `realize` made the points, so that all those with no edge are √2 apart.
    is_realized: bool = False


class TooFine(ValueError):
    """The points would not survive float32, and we could not blame a program that uses it."""


def _cloud(name: str, points: Floats | list[list[float]], radius: float) -> Case:
    return Case(name, rips(points, threshold=radius), np.array(points, dtype=float), radius)


def tiny_cases(as_points: bool) -> list[Case]:
    """The kinds of input that libraries get wrong, smallest first."""
    square: list[list[float]] = [[0, 0], [3, 0], [3, 4], [0, 4]]
    grid: list[list[float]] = [[x, y] for x in range(3) for y in range(3)]
    far_square = [[x + 10, y] for x, y in square]
    cases = [
        _cloud("two edges", square[:3], 4.5),
        _cloud("one loop", square, 6),
        _cloud("duplicate points", [*square, square[1], square[1]], 4.5),
        _cloud("infinite bars", [*square, [7, 9], *far_square], 4.5),
        _cloud("ties", grid, 1.5),
    ]
    if not as_points:  # No points have these distances: the ends of the 0 differ in their others.
        distances = [[0, 1, 5, 3], [1, 0, 2, 4], [5, 2, 0, 0], [3, 4, 0, 0]]
        cases.append(Case("zero distances", rips(distances=distances)))
    return sorted(cases, key=lambda case: len(case.filtration))


@dataclass(frozen=True)
class Family:
    name: str
    build: Callable[[int], Filtration]
    #: About how many simplices it has for each n, or for each n² if it is `squared`.
    simplices_per_step: int
    is_flag: bool = True
    squared: bool = False
    #: For a ladder, whether it is the planar one.
    planar: bool | None = None

    def n_for(self, simplices: int) -> int:
        steps = simplices // self.simplices_per_step
        return max(2, isqrt(steps) if self.squared else steps)

    def case(self, n: int, as_points: bool) -> Case:
        name, K = f"{self.name}, n = {n}", self.build(n)
        if not as_points:
            return Case(name, K)
        if self.planar is not None:
            if n > ladders.FLOAT32_POINTS:
                raise TooFine
            points = ladders.ladder_points(n, self.planar)
            return Case(name, K, points, ladders.ladder_threshold(self.planar))
        cloud = realize_graph(graph := flag_graph(unwrap(K, Filtration)))
        if not survives_float32(cloud, graph):
            raise TooFine
        return Case(name, K, cloud.points.astype(float), float(cloud.radii[-1]), is_realized=True)


FAMILIES = {
    family.name: family
    for family in [
        Family("strip", strip, 8, is_flag=False),
        Family("tethered-strip", lambda n: tether(strip(n)), 14, is_flag=False),
        Family("flag-strip", flag_strip, 16),
        Family("tethered-flag-strip", lambda n: tether(flag_strip(n)), 28),
        Family("double-strip", double_strip, 60),
        Family("tangle", tangle, 10, squared=True),
        Family("ladder", ladders.ladder, 25, planar=False),
        Family("planar-ladder", partial(ladders.ladder, planar=True), 45, planar=True),
    ]
}


def ordinary_like(case: Case, is_cut: bool) -> Case:
    """As many points as the case has vertices, at random in a square or a cube. If the program
    cuts its input, they are cut where they have as many simplices too."""
    K, name = case.filtration, f"random points, as many as in {case.name}"
    size = int(np.sum(K.dimensions == 0))
    columns = 3 if case.points is None else case.points.shape[1]
    points = np.random.default_rng(0).random((size, min(columns, 3)))
    # Zeros bring the coordinates up to the case's, which cost time to read and to subtract.
    padded = np.pad(points, [(0, 0), (0, columns - points.shape[1])])
    if not is_cut:
        # Its edges are all that a file of distances needs; one of points needs none.
        return Case(name, rips(points, dim=0, threshold=None if case.points is None else 0), padded)
    for step in count():
        reach = 0.7 * (1.2**step / size) ** (1 / points.shape[1])
        if len(R := rips(points, threshold=reach)) >= len(K) or reach > 2:
            break
    radius = float(R.values[min(len(K), len(R)) - 1])
    return Case(name, rips(points, threshold=radius), padded, radius)
