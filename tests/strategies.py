"""Random filtrations for the property tests."""

from itertools import combinations

import numpy as np
from hypothesis import strategies as st

import stripworst as sw


def facets(simplex):
    return list(combinations(simplex, len(simplex) - 1)) if len(simplex) > 1 else []


@st.composite
def filtrations(draw):
    """Up to dimension 3, with ties, gaps in the vertex numbers and interleaved dimensions."""
    vertices = st.sampled_from([0, 1, 2, 3, 5, 8, 1000])
    tops = draw(st.lists(st.sets(vertices, min_size=1, max_size=4), min_size=1, max_size=12))
    closure = {c for top in tops for k in range(1, 5) for c in combinations(sorted(top), k)}
    value = {}
    for simplex in sorted(closure, key=lambda simplex: (len(simplex), simplex)):
        earliest = max((value[face] for face in facets(simplex)), default=0)
        value[simplex] = earliest + draw(st.integers(0, 4)) / 2
    order = sorted(draw(st.permutations(list(value))), key=lambda s: (value[s], len(s)))
    return sw.Filtration(order, [value[simplex] for simplex in order])


@st.composite
def distance_matrices(draw):
    """Small and symmetric, with ties, zeros and missing edges."""
    size = draw(st.integers(2, 7))
    entries = st.sampled_from([0, 1, 2, 3, np.inf]) | st.floats(0.001, 10)
    count = size * (size - 1) // 2
    lower = np.zeros((size, size))
    lower[np.tril_indices(size, -1)] = draw(st.lists(entries, min_size=count, max_size=count))
    return lower + lower.T
