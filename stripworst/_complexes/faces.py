"""Finding simplices and their facets in a list, a whole dimension at a time."""

import numpy as np

from .._support.arrays import BATCH, AnyWidthInts, Ints, KeyIndex, first, offsets


def as_tuple(padded: AnyWidthInts) -> tuple[int, ...]:
    return tuple(padded[padded >= 0].tolist())


def dimensions_of(table: AnyWidthInts) -> Ints:
    dimensions = np.full(len(table), -1)
    for column in table.T:  # Far quicker than summing each short row.
        dimensions += column >= 0
    return dimensions


class SimplexIndex:
    """Locates simplices in a table of sorted vertex rows, padded on the right with -1.

    A simplex is keyed by the index of its prefix and that of its last vertex, so keys stay
    small in any dimension. Building the index checks that the table is a filtration.
    With `facets_only` the top dimension, which is most of a large table, gets no keys: it cannot
    be located, and is trusted to have no repeats.
    """

    def __init__(self, table: AnyWidthInts, dimensions: Ints, facets_only: bool = False) -> None:
        # Each ends in -1, the position of a simplex that is not found.
        self._positions: list[Ints] = []
        self._keys: list[KeyIndex] = []
        self.starts = offsets(np.where(dimensions > 0, dimensions + 1, 0))
        self.facets = np.empty(self.starts[-1], dtype=np.int64)
        for dimension in range(table.shape[1]):
            positions = np.flatnonzero(dimensions == dimension)
            is_keyed = not facets_only or dimension < table.shape[1] - 1
            keys = np.empty_like(positions)
            for start in range(0, len(positions), BATCH):
                batch = positions[start : start + BATCH]
                simplices = table.take(batch, axis=0)[:, : dimension + 1].astype(np.int64)
                if dimension:
                    slots = self.starts[batch, None] + np.arange(dimension + 1)
                    self.facets[slots] = self._facets(simplices, batch)
                if is_keyed:
                    keys[start : start + BATCH] = self._key(simplices)
            if is_keyed:
                _refuse_repeats(keys, positions, table)
                self._keys.append(KeyIndex(keys))
                self._positions.append(np.append(positions, -1))

    def locate(self, simplices: Ints) -> Ints:
        """The position of each row of `simplices`, or -1."""
        dimension = simplices.shape[1] - 1
        if dimension >= len(self._keys):
            return np.full(len(simplices), -1)
        found = self._keys[dimension].find(self._key(simplices))
        return np.asarray(self._positions[dimension][found])

    def _key(self, simplices: Ints) -> Ints:
        key = simplices[:, 0]
        for column in range(1, simplices.shape[1]):
            prefix = self._keys[column - 1].find(key)
            last = self._keys[0].find(simplices[:, column])
            key = np.where((prefix < 0) | (last < 0), -1, prefix * len(self._positions[0]) + last)
        return key

    def _facets(self, simplices: Ints, positions: Ints) -> Ints:
        facets = np.empty_like(simplices)
        for omitted in range(simplices.shape[1]):
            faces = np.delete(simplices, omitted, axis=1)
            found = facets[:, omitted] = self.locate(faces)
            if (bad := first((found < 0) | (found > positions))) is not None:
                fault = "is missing" if found[bad] < 0 else f"comes after it, at {found[bad]}"
                raise ValueError(
                    f"simplex {as_tuple(simplices[bad])} at position {positions[bad]}: "
                    f"its face {as_tuple(faces[bad])} {fault}"
                )
        facets.sort(axis=1)
        return facets


def _refuse_repeats(keys: Ints, positions: Ints, table: AnyWidthInts) -> None:
    ordered = np.sort(keys)
    if (ordered[1:] == ordered[:-1]).any():
        earliest = positions[KeyIndex(keys).find(keys)]
        bad = (earliest != positions).argmax()
        raise ValueError(
            f"simplex {as_tuple(table[positions[bad]])} is repeated, "
            f"at positions {earliest[bad]} and {positions[bad]}"
        )
