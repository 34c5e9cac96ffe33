"""The fourteen variants: seven algorithms, each primal and dual."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import product

import numpy as np
from IPython.display import HTML

import stripworst as sw

from .show import table

Variant = tuple[str, bool]
VARIANTS: list[Variant] = list(product(sw.algorithms.__all__, (False, True)))


def costs(inputs: Sequence[sw.Filtration]) -> dict[Variant, np.ndarray]:
    """For each variant, one row for each input: field additions, bitflips."""

    def count(variant: Variant) -> np.ndarray:
        results = (sw.reduce(K, *variant) for K in inputs)
        return np.array([(r.field_additions, r.bitflips) for r in results])

    # The compiled engine releases the interpreter's lock.
    with ThreadPoolExecutor(2) as pool:
        return dict(zip(VARIANTS, pool.map(count, VARIANTS)))


def cubic_terms(
    family: Callable[[int], sw.Filtration], sizes: range
) -> dict[Variant, list[Fraction]]:
    """The coefficient of n³ at each price. Fails unless the counts lie on one
    polynomial of degree at most 3, for which it takes five sizes or more."""
    assert len(sizes) >= 5
    terms = {}
    for variant, counts in costs([family(n) for n in sizes]).items():
        first, *others = np.diff(counts, 3, axis=0).tolist()
        assert all(other == first for other in others), variant
        terms[variant] = [Fraction(d, 6 * sizes.step**3) for d in first]
    return terms


def by_variant(figures: dict[Variant, Sequence], style: str = "{}") -> HTML:
    """A table of one figure for each variant and price."""
    prices = ["field additions", "bitflips"]
    return table(
        ["", *prices, *(f"dual, {price}" for price in prices)],
        [
            [
                name,
                *map(
                    style.format,
                    [*figures[name, False], *figures[name, True]],
                ),
            ]
            for name in sw.algorithms.__all__
        ],
    )
