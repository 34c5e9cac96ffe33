"""Runs a loop of the kernel over one block, and looks after its memory between the calls."""

from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from ..._complexes.record import Cells
from ..._support.arrays import Ints, index_type
from ..._support.limits import allowed_bytes, require_memory
from .bits import empty_bits
from .operations import COUNTS, RUNS, SIZE, STATE, Block, compact, unpack
from .runs import MOST_PER_WORD

# Words read in one call: some hundredths of a second, after which Ctrl-C gets through.
_BUDGET = 30_000_000
_SPARE_WORDS = 2**15


class Reducer:
    """Takes the given columns of a matrix, with only the given rows and in their given order."""

    def __init__(self, matrix: Cells, columns: Ints, rows: Ints) -> None:
        # Numbering the rows from 0 packs them as tightly as can be.
        row_of = np.full(len(matrix), -1, dtype=index_type(len(rows)))
        row_of[rows] = np.arange(len(rows), dtype=row_of.dtype)
        work, owners = empty_bits(len(rows)), min(len(rows), len(columns))
        self._rows, self._state = rows, np.zeros(1, dtype=STATE)[0]
        self._state["used"] = 1  # Place 0 means no owner.
        self._block = Block(
            # Any other kind of array would make numba compile again.
            starts=np.require(matrix.starts, np.int64, ["C", "A", "W"]),
            entries=np.require(matrix.entries, np.int64, ["C", "A", "W"]),
            columns=columns,
            lows=np.full(len(columns), -1),
            row_of=row_of,
            place=np.zeros(len(rows), dtype=np.int64),
            pool=np.empty(0, dtype=np.int64),
            reserve=RUNS + MOST_PER_WORD * len(work.words),
            work=work,
            owned=np.zeros_like(work.words),
            found=np.empty(owners, dtype=np.int64),
            queue=np.empty(owners, dtype=np.int64),
            state=self._state,
        )

    def run(self, loop: Callable[[Block], None], other_bytes: int) -> Iterator[int]:
        """Reduce, and yield the number of finished columns at each pause."""
        while self._state["next"] < len(self._block.columns):
            self._make_room(other_bytes)
            self._state["budget"] = _BUDGET
            loop(self._block)
            yield int(self._state["next"])

    def counts(self) -> Counter[str]:
        return Counter({name: int(self._state[name]) for name in COUNTS})

    def pairs(self) -> Ints:
        paired = self._block.lows >= 0
        return np.column_stack([self._rows[self._block.lows[paired]], self._block.columns[paired]])

    def __getitem__(self, low: int) -> Ints:
        """The reduced column with this low."""
        R = self._block
        at = R.place[R.row_of[low]]
        if not at:
            raise KeyError(low)
        if at < 0:
            return R.entries[R.starts[~at] : R.starts[~at + 1]]
        rows = np.empty(R.pool[at + SIZE], dtype=np.int64)
        unpack(R.pool, at, np.full_like(R.owned, -1), rows)
        return self._rows[rows]

    def _make_room(self, other_bytes: int) -> None:
        R, state = self._block, self._state
        if state["used"] + R.reserve <= len(R.pool):
            return
        if 4 * state["wasted"] > state["used"]:
            state["used"], state["wasted"] = compact(R.pool, R.place, state["used"]), 0
        needed = int(state["used"]) + R.reserve
        require_memory(
            other_bytes + 8 * needed,
            "the fill-in of this reduction so far",
            "use a smaller complex",
        )
        generous = int(min(2 * needed + _SPARE_WORDS, (allowed_bytes() - other_bytes) / 8))
        R.pool.resize(max(needed, generous, len(R.pool)), refcheck=False)
