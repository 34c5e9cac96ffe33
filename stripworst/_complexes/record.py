"""The one record that the stages pass to each other, and that the public classes wrap."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from .._support import checks
from .._support.arrays import AnyWidthInts, Floats, Ints, frozen, index_type, offsets
from .._support.limits import require_memory


@dataclass(frozen=True, eq=False)
class Cells:
    """A filtered cell complex, known to be valid. Cell j has the sorted facets
    ``entries[starts[j]:starts[j + 1]]``."""

    starts: Ints
    entries: Ints
    dimensions: Ints
    values: Floats
    #: If the cells are simplices: their sorted vertices, padded on the right with -1.
    table: AnyWidthInts | None = None
    #: The top homology dimension, if higher cells were left out on purpose.
    cut: int | None = None
    #: For one block: the dimension of its columns, and the complex that it was taken from.
    block_dimension: int | None = None
    whole: Cells | None = None
    # Names and drawings are made on demand: a million labels cost more than the complex.
    make_labels: Callable[[], Iterable[str]] | None = None
    make_coordinates: Callable[[], Floats] | None = None

    def __post_init__(self) -> None:
        frozen(self.dimensions), frozen(self.values)  # The public classes hand these out.

    def __len__(self) -> int:
        return len(self.dimensions)

    @cached_property
    def top(self) -> int:
        return int(self.dimensions.max(initial=0))

    @property
    def rows(self) -> Ints:
        return self._positions(-1)

    @property
    def columns(self) -> Ints:
        return self._positions(0)

    @property
    def width(self) -> int:
        """The number of columns."""
        return len(self) if self.block_dimension is None else len(self.columns)

    def _positions(self, shift: int) -> Ints:
        if self.block_dimension is None:
            return np.arange(len(self))
        return np.flatnonzero(self.dimensions == self.block_dimension + shift)

    @property
    def vertex_rows(self) -> Ints:
        """The table of cells that are known to be simplices."""
        return self._vertex_rows(slice(None))

    def _vertex_rows(self, index: Any) -> Ints:
        assert self.table is not None
        return np.asarray(self.table[index], dtype=np.int64)

    def of_dimension(self, dimension: int) -> tuple[Ints, Floats]:
        """The vertex rows and the values of one dimension's simplices."""
        chosen = self.dimensions == dimension
        rows = self._vertex_rows(np.s_[chosen, : dimension + 1])
        return rows.reshape(-1, dimension + 1), self.values[chosen]

    @cached_property
    def simplices(self) -> tuple[tuple[int, ...], ...]:
        sizes = (self.dimensions + 1).tolist()
        return tuple(tuple(row[:size]) for row, size in zip(self.vertex_rows.tolist(), sizes))

    @cached_property
    def labels(self) -> tuple[str, ...]:
        if self.whole is not None:
            return self.whole.labels
        if self.make_labels:
            return tuple(self.make_labels())
        if self.table is None:
            return tuple(map(str, range(len(self))))
        return tuple(f"[{','.join(map(str, simplex))}]" for simplex in self.simplices)

    @cached_property
    def coordinates(self) -> Floats | None:
        return frozen(self.make_coordinates()) if self.make_coordinates else None

    def block(self, dimension: int) -> Cells:
        """The same cells, with the columns of every other dimension emptied."""
        whole = self if self.whole is None else self.whole
        sizes, kept = np.diff(whole.starts), whole.dimensions == dimension
        return replace(
            whole,
            starts=offsets(sizes * kept),
            entries=whole.entries[np.repeat(kept, sizes)],
            block_dimension=dimension,
            whole=whole,
        )

    def dual(self) -> Cells:
        """The anti-transpose: cell j becomes cell N-1-j, and dimensions count down from the top."""
        from scipy.sparse import csc_array

        size, count, block = len(self), len(self.entries), self.block_dimension
        work = f"the dual of {size:,} columns"
        require_memory(32 * size + 16 * count, work, "use a smaller complex")
        index = index_type(max(size, count))
        by_row = csc_array(
            (np.ones(count, dtype=np.bool_), self.entries.astype(index), self.starts.astype(index)),
            shape=(size, size),
        ).tocsr()
        return Cells(
            np.subtract(count, by_row.indptr[::-1], dtype=np.int64),
            np.subtract(size - 1, by_row.indices[::-1], dtype=np.int64),
            self.top - self.dimensions[::-1],
            np.broadcast_to(0.0, size),  # Only the order matters to a reduction.
            block_dimension=None if block is None else self.top - block + 1,
        )


class Wrapper:
    """A public face for a record. Only `wrap` and `unwrap` go between the two."""

    def __init__(self, cells: Cells) -> None:
        self._cells = cells

    def __len__(self) -> int:
        return len(self._cells)


_Public = TypeVar("_Public", bound=Wrapper)


def wrap(kind: type[_Public], cells: Cells) -> _Public:
    """Skips the public constructor, whose job is to check a user's lists."""
    public = kind.__new__(kind)
    Wrapper.__init__(public, cells)
    return public


def unwrap(public: Any, *kinds: type[Wrapper]) -> Cells:
    """The record inside an argument, which must be of one of the given kinds."""
    checks.instance(public, *kinds)
    cells: Cells = public._cells  # noqa: SLF001
    return cells
