"""The cliques of a filtered graph, found a whole dimension at a time."""

from collections.abc import Iterable, Iterator
from itertools import chain, starmap
from typing import NamedTuple

import numpy as np

from .._support import checks
from .._support.arrays import (
    BATCH,
    AnyWidthInts,
    Floats,
    Ints,
    KeyIndex,
    first,
    offsets,
    ranges,
    stack_padded,
)
from .._support.limits import require_memory
from .faces import SimplexIndex, as_tuple, dimensions_of
from .filtration import bytes_to_build
from .record import Cells

_SAMPLE = 500


class Graph(NamedTuple):
    """Vertices 0 to size - 1; each edge once, as a row of `ends`, with its value."""

    size: int
    ends: Ints
    values: Floats


class _Cliques:
    """Extends cliques by one later vertex, so that they come out in lexicographic order.

    A clique's level is the index of its value in `values`: integers sort far faster.
    """

    def __init__(self, graph: Graph) -> None:
        keys = np.minimum(*graph.ends.T) * graph.size + np.maximum(*graph.ends.T)
        order = np.argsort(keys)
        self._size, self._index = graph.size, KeyIndex(keys[order])
        self.edges = np.column_stack(np.divmod(keys[order], graph.size))
        self.values, self.levels = np.unique(graph.values[order], return_inverse=True)
        self._first_edge = offsets(np.bincount(self.edges[:, 0], minlength=graph.size))

    def _edge(self, earlier: Ints, later: Ints) -> Ints:
        return self._index.find(earlier * self._size + later)

    def _candidates(self, cliques: Ints) -> tuple[Ints, Ints]:
        """The first and the number of the edges that may extend each clique. They leave the
        vertex that has fewest, so that a hub's many neighbours are never tried in pairs."""
        last = cliques[:, -1]
        start, tries = self._first_edge[last], self._first_edge[last + 1] - self._first_edge[last]
        for vertex in cliques.T[:-1]:
            after = self._edge(vertex, last) + 1
            left = self._first_edge[vertex + 1] - after
            start, tries = np.where(left < tries, after, start), np.minimum(left, tries)
        return start, tries

    def extend(self, cliques: Ints, levels: Ints) -> Iterator[tuple[Ints, Ints]]:
        start, tries = self._candidates(cliques)
        batch_of = offsets(tries)[:-1] // BATCH
        for batch in np.split(np.arange(len(cliques)), np.flatnonzero(np.diff(batch_of)) + 1):
            parent = np.repeat(batch, tries[batch])
            new, level = self.edges[ranges(start[batch], tries[batch]), 1], levels[parent]
            for vertex in cliques.T:
                edge = self._edge(vertex[parent], new)
                joined = edge >= 0
                parent, new = parent[joined], new[joined]
                level = np.maximum(level[joined], self.levels[edge[joined]])
            yield np.column_stack([cliques.take(parent, axis=0), new]), level

    def up_to(self, top: int) -> Iterator[tuple[Ints, Ints]]:
        """Batches of cliques with their levels, from the edges up to dimension `top`."""
        batches: Iterable[tuple[Ints, Ints]] = [(self.edges, self.levels)]
        for dimension in range(1, top + 1):
            kept = []
            for cliques, levels in batches:
                if len(cliques):
                    yield cliques, levels
                    if dimension < top:
                        kept.append((cliques, levels))
            batches = chain.from_iterable(starmap(self.extend, kept))


def _estimate(graph: Graph, top: int) -> tuple[int, int]:
    """The number of cliques up to dimension `top`, and the dimension reached, by sampling."""
    # With the hubs last, no clique has enough extensions to mislead the sample.
    degrees = np.bincount(graph.ends.ravel(), minlength=graph.size)
    rank = np.argsort(np.argsort(degrees, kind="stable"))
    finder, random = _Cliques(graph._replace(ends=rank[graph.ends])), np.random.default_rng(0)
    cliques, weight, total = finder.edges, 1.0, float(graph.size + len(graph.ends))
    while len(cliques) and cliques.shape[1] <= top and total < 1e100:
        if len(cliques) > _SAMPLE:
            weight *= len(cliques) / _SAMPLE
            cliques = cliques[random.choice(len(cliques), _SAMPLE, replace=False)]
        levels = np.zeros(len(cliques), dtype=np.int64)
        cliques = np.vstack([batch for batch, _ in finder.extend(cliques, levels)])
        total += weight * len(cliques)
    return round(total), cliques.shape[1] - (1 if len(cliques) else 2)


def require_room(simplices: int, dimension: int, qualifier: str) -> None:
    require_memory(
        bytes_to_build(simplices, dimension),
        f"a complex of {qualifier} {simplices:,} simplices",
        "lower threshold= or dim=",
    )


def clique_table(
    graph: Graph, vertex_values: Floats, dim: int | None
) -> tuple[AnyWidthInts, Floats]:
    """The cliques that homology up to `dim` needs, with their values; ordered by value,
    then dimension, then vertices."""
    top = checks.MAX_DIMENSION if dim is None else dim + 1
    if top > 1 and (edges := len(graph.ends)):
        # Goodman's bound on triangles turns a dense graph away before we spend time sorting it.
        require_room(edges * (4 * edges - graph.size**2) // (3 * graph.size), 2, "at least")
    require_room(*_estimate(graph, top), "about")
    finder = _Cliques(graph)
    values, level_of = np.unique(np.append(finder.values, vertex_values), return_inverse=True)
    # These fill most of the memory, so they are kept in the narrowest types.
    vertex, level = np.min_scalar_type(~graph.size), np.min_scalar_type(~len(values))
    blocks = [np.arange(graph.size, dtype=vertex)[:, None]]
    levels, total = [level_of[len(finder.values) :].astype(level)], graph.size
    for cliques, edge_levels in finder.up_to(top):
        total += len(cliques)
        require_room(total, cliques.shape[1] - 1, "at least")  # A sample can miss a dense corner.
        blocks.append(cliques.astype(vertex))
        levels.append(level_of[edge_levels].astype(level))
    # Sorting each level with its index in the low bits is several times faster than an argsort.
    keys, bits = np.concatenate(levels, dtype=np.int64), total.bit_length()
    keys <<= bits
    keys |= np.arange(total)
    keys.sort()
    table = stack_padded(blocks, vertex).take(keys & (1 << bits) - 1, axis=0)
    keys >>= bits
    return table, values[keys]


def clique_cells(graph: Graph, dim: int | None, births: Floats | None = None) -> Cells:
    """The flag filtration of a graph, whose vertices enter at 0 unless they have `births`."""
    table, values = clique_table(graph, np.zeros(graph.size) if births is None else births, dim)
    dimensions = dimensions_of(table)
    faces = SimplexIndex(table, dimensions, facets_only=True)
    return Cells(faces.starts, faces.facets, dimensions, values, table, cut=dim)


def flag_graph(K: Cells, advice: str = "") -> Graph:
    """The graph of K, its vertices numbered in K's order. Refuses a K that is not flag."""
    vertices = K.of_dimension(0)[0].ravel()
    ends, values = K.of_dimension(1)
    graph = Graph(len(vertices), KeyIndex(vertices).find(ends), values)
    finder, index = _Cliques(graph), SimplexIndex(K.vertex_rows, K.dimensions)
    entered = np.append(K.values, np.inf)
    top = checks.MAX_DIMENSION if K.cut is None else K.cut + 1
    for cliques, levels in finder.up_to(top):
        simplices, complete = np.sort(vertices[cliques], axis=1), finder.values[levels]
        actual = entered[index.locate(simplices)]
        if (bad := first(actual != complete)) is not None:
            fate = "never enters" if np.isinf(actual[bad]) else f"enters at {actual[bad]:.15g}"
            raise ValueError(
                f"not a flag filtration: the clique {as_tuple(simplices[bad])} has all its "
                f"edges at {complete[bad]:.15g}, but {fate}{advice}"
            )
    return graph


def distance_graph(K: Cells, advice: str = "") -> Graph:
    """The graph of a flag filtration whose edge values can serve as distances."""
    graph = flag_graph(K, advice)
    if (bad := first(graph.values < 0)) is not None:
        raise ValueError(
            f"the edge {tuple(K.of_dimension(1)[0][bad].tolist())} is negative "
            f"({graph.values[bad]}); a distance is 0 or more"
        )
    return graph
