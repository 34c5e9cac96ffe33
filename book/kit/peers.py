"""Runs GUDHI and ripser.py in a second process, so that a time limit can stop them."""

import multiprocessing
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Any

import numpy as np

import stripworst as sw

#: Seconds spent in the persistence computation alone, and the H₁ diagram.
Timed = tuple[float, list[list[float]]]


def gudhi(K: sw.Filtration) -> Timed:
    tree = sw.to_gudhi(K)
    start = perf_counter()
    tree.compute_persistence(homology_coeff_field=2)
    return perf_counter() - start, sorted(
        tree.persistence_intervals_in_dimension(1).tolist()
    )


def ripser(K: sw.Filtration | np.ndarray) -> Timed:
    """Takes a flag filtration, or a matrix of distances."""
    from ripser import ripser as run

    distances = sw.to_sparse(K) if isinstance(K, sw.Filtration) else K
    start = perf_counter()
    diagrams = run(distances, distance_matrix=True)["dgms"]
    return perf_counter() - start, sorted(diagrams[1].tolist())


@contextmanager
def time_limit(seconds: float) -> Iterator[Callable[..., Any]]:
    """Yields ``call(function, *arguments)``, which returns None if the time runs out."""
    new_pool = multiprocessing.get_context("spawn").Pool
    pool = new_pool(1)

    def call(function: Callable[..., Any], *arguments: Any) -> Any:
        nonlocal pool
        try:
            return pool.apply_async(function, arguments).get(seconds)
        except multiprocessing.TimeoutError:
            pool.terminate()
            pool = new_pool(1)
            return None

    try:
        yield call
    finally:
        pool.terminate()
