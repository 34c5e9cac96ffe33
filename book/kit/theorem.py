"""Checks the hypotheses of the strip theorem, and each step of its proof, on
a real filtration and its real reduction."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain, pairwise

import numpy as np

import stripworst as sw


class Strip:
    """A supposed strip in K, given by the labels of each panel's triangles
    and of the vertical edges. Lists count from 0, and hold positions."""

    def __init__(
        self,
        K: sw.Filtration,
        panels: Iterable[Iterable[str]],
        verticals: Iterable[str],
    ) -> None:
        position = {label: j for j, label in enumerate(K.labels)}
        self.K, self.facets = K, list(map(set, K.boundary_matrix()))
        self.cofaces = [set() for _ in range(len(K))]
        for j, facets in enumerate(self.facets):
            for facet in facets:
                self.cofaces[facet].add(j)
        self.panels = [sorted(map(position.get, panel)) for panel in panels]
        self.verticals = [position[label] for label in verticals]
        self.n = len(self.panels)
        self.sides = list(map(self._outline, self.panels))
        self.horizontals = [
            sides.difference(self.verticals) for sides in self.sides
        ]
        self.triangles = set(chain(*self.panels))
        self.edges = set().union(*(self.facets[t] for t in self.triangles))
        self.midlines = self.edges.difference(*self.sides)
        self.positive = set(range(len(K))) - set(sw.reduce(K).pairs[:, 1])

    def _outline(self, triangles: Iterable[int]) -> set[int]:
        counts = Counter(chain(*(self.facets[t] for t in triangles)))
        return {edge for edge, count in counts.items() if count % 2}

    def _shadow(self, column: Iterable[int]) -> list[int]:
        held = set(column)
        return [i for i, p in enumerate(self.panels) if len(held & {*p}) % 2]

    def _flaps(self, i: int) -> set[int]:
        barred = self.midlines.union(self.verticals) - {self.verticals[i]}
        outside = self.cofaces[self.verticals[i]] - self.triangles
        return {t for t in outside if not self.facets[t] & barred}

    def _fin(self, j: int) -> int | None:
        """The last triangle of the fin on a vertical edge, if it has one."""
        edge = self.verticals[j]
        for triangle in self.cofaces[edge] - self.triangles:
            last = max(self.facets[triangle])
            fin = {triangle} if last == edge else self.cofaces[last]
            others = self._outline(fin) - {edge}
            if len(fin) <= 2 and max(others) < self.verticals[self.n - 1]:
                return max(fin)
        return None

    def flaps(self) -> int:
        """The fewest flaps on any of the first n vertical edges."""
        return min(len(self._flaps(i)) for i in range(self.n))

    def has_fins(self) -> bool:
        return all(self._fin(j) is not None for j in range(self.n))

    def broken_conditions(self) -> list[str]:
        v, horizontals = self.verticals, [*chain(*self.horizontals)]
        touching = set().union(*(self.cofaces[edge] for edge in self.edges))
        edges = [max(horizontals), *v[::-1], *sorted(self.midlines)]
        triangles = [*chain(*self.panels), *sorted(touching - self.triangles)]
        return _broken(
            shape=len({*horizontals}) == len(horizontals)
            and all(
                sides & {*v} == {v[max(i - 1, 0)], v[i + 1]}
                for i, sides in enumerate(self.sides)
            ),
            order=edges == sorted(edges) and triangles == sorted(triangles),
            tether=all(self.positive & edges for edges in self.horizontals),
        )

    def broken_primal_steps(self, algorithm: str) -> list[str]:
        trace = sw.trace(self.K, algorithm)
        reduced, added = trace.columns(), _added(trace)
        c = [panel[-1] for panel in self.panels]
        return _broken(
            outlines=all(
                reduced[c[i]][0] == self.verticals[i]
                and all(
                    self.positive.intersection(edges, reduced[c[i]])
                    for edges in self.horizontals[: i + 1]
                )
                for i in range(self.n)
            ),
            walks=all({*c[j:]} <= added[self._fin(j)] for j in range(self.n)),
        )

    def broken_dual_steps(self) -> list[str]:
        trace = sw.trace(self.K, "twist", dual=True)
        reduced, added = trace.columns(), _added(trace)
        columns, tidy = trace.columns(0), True
        for step in trace:
            before = columns[step.target]
            if step.source in self.midlines:
                tidy &= self._shadow(step.column) == self._shadow(before)
            elif step.source is not None and (shadow := self._shadow(before)):
                tidy &= before[0] == self.panels[shadow[0]][-1]
            columns[step.target] = step.column
        v = self.verticals[: self.n]
        return _broken(
            midlines=tidy and not any(added[m] for m in self.midlines),
            verticals=all(
                self._shadow(reduced[v[i]]) == [*range(self.n)][i : i + 2]
                and reduced[v[i]][0] == self.panels[i][-1]
                and all(
                    self._flaps(k) <= {*reduced[v[i]]} for k in range(i + 1)
                )
                for i in range(self.n)
            ),
            walks=all(
                any({*v[j:]} <= added[edge] for edge in self.horizontals[j])
                for j in range(self.n)
            ),
        )


def _broken(**statements: bool) -> list[str]:
    return [name for name, holds in statements.items() if not holds]


def _added(trace: sw.Trace) -> dict[int, set[int]]:
    """For each column, the columns that were added to it."""
    added = {j: set() for j in trace.columns(0)}
    for step in trace:
        if step.operation == "add":
            added[step.target].add(step.source)
    return added


def in_paper(K: sw.Filtration, n: int) -> Strip:
    """The strip in X(n) or Y(n), tethered or not."""
    numbers = range(1, n + 1)
    panels = [{f"[{i}]", f"({i})"}.intersection(K.labels) for i in numbers]
    return Strip(K, panels, [*map(str, numbers), "0'"])


def in_ladder(K: sw.Filtration, n: int) -> Strip:
    """The strip in a Rips filtration of a ladder's points, at any threshold."""
    per_rung = np.sum(K.dimensions == 0) // (n + 1)
    label = {frozenset(s): name for s, name in zip(K.simplices, K.labels)}
    A = per_rung * np.arange(n + 1)
    B = A + 1
    along = [*range(n + 1)[::2]][::-1] + [*range(n + 1)[1::2]]
    panels = [
        [label[frozenset({B[i], A[j], corner})] for corner in (A[i], B[j])]
        for i, j in sorted(pairwise(along), key=sum)
    ]
    return Strip(K, panels, [label[frozenset(rung)] for rung in zip(A, B)])
