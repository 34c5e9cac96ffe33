"""Each library as a function that `sw.stress` and `sw.check` can call."""

from typing import Any

import numpy as np

import stripworst as sw


def gudhi_tree(K: sw.Filtration) -> Any:
    tree = sw.to_gudhi(K)
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=K.dimensions.max() < 2)
    return [tree.persistence_intervals_in_dimension(dimension) for dimension in (0, 1)]


def gudhi_rips(data: Any, threshold: float = np.inf) -> Any:
    """It documents that a sparse matrix holds each edge once, and no diagonal."""
    from gudhi.sklearn import RipsPersistence
    from scipy.sparse import issparse, tril, triu

    kind = "distance coo_matrix" if issparse(data) else "point cloud"
    if issparse(data):
        data = max(tril(data, -1, "coo"), triu(data, 1, "coo"), key=lambda half: half.nnz)
    options = {"input_type": kind, "num_collapses": 0, "homology_coeff_field": 2}
    engine = RipsPersistence([0, 1], threshold, **options)
    return engine.fit_transform([data])[0]


def gudhi_cubical(image: np.ndarray) -> Any:
    from gudhi import CubicalComplex

    return CubicalComplex(vertices=image).persistence(homology_coeff_field=2)


def ripser_py(data: Any, threshold: float = np.inf, is_matrix: bool = False) -> Any:
    from ripser import ripser

    is_matrix = is_matrix or not isinstance(data, np.ndarray)
    return ripser(data, thresh=threshold, distance_matrix=is_matrix)


def giotto(data: Any, threshold: float = np.inf, collapse: bool = False) -> Any:
    from gph import ripser_parallel

    metric = "euclidean" if isinstance(data, np.ndarray) else "precomputed"
    return ripser_parallel(data, thresh=threshold, metric=metric, collapse_edges=collapse)


def redzed(distances: np.ndarray, threshold: float) -> Any:
    import redzed_tda

    return redzed_tda.rips(distances, threshold=threshold)


def redzed_on_points(points: np.ndarray) -> Any:
    from scipy.spatial.distance import pdist

    return redzed(pdist(points), np.inf)


def oineus_dual(K: sw.Filtration) -> Any:
    import oineus

    cells = [oineus.Simplex(list(s), float(v)) for s, v in zip(K.simplices, K.values)]
    return _oineus_diagrams(oineus.Filtration(cells))


def oineus_cubical(image: np.ndarray) -> Any:
    import oineus

    return _oineus_diagrams(oineus.cube_filtration(image, values_on="vertices"))


def _oineus_diagrams(filtration: Any) -> Any:
    import oineus

    decomposition = oineus.Decomposition(filtration, True)
    decomposition.reduce(oineus.ReductionParams(n_threads=1))
    return list(decomposition.diagram(filtration))[:2]


def cripser(image: np.ndarray) -> Any:
    from cripser import computePH

    return computePH(image)
