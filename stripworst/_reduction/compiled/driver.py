"""The seven algorithms, each as a loop of the kernel and a choice of its columns and rows.

Columns of different dimensions never meet, so taking one dimension at a time changes no count.
"""

from collections import Counter

import numpy as np

from ..._complexes.record import Cells
from ..._support.arrays import Ints
from ..._support.limits import require_memory
from ..._support.progress import Report
from ..outcome import Outcome
from .loops import cancel_downwards, cancel_lows, cancel_upwards
from .operations import COUNTS
from .reducer import Reducer

_LOOPS = {
    "standard": lambda R: cancel_lows(R, swapping=False, in_order=True),
    "twist": lambda R: cancel_lows(R, swapping=False, in_order=True),
    "swap": lambda R: cancel_lows(R, swapping=True, in_order=True),
    "lookahead": lambda R: cancel_lows(R, swapping=False, in_order=False),
    "compression": lambda R: cancel_lows(R, swapping=False, in_order=False),
    "exhaustive": cancel_downwards,
    "retrospective": cancel_upwards,
}
_CLEARING = {"twist", "swap"}
_DROPPING = {"compression", "exhaustive", "retrospective"}
_BYTES_PER_CELL = 80


def run_compiled(algorithm: str, matrix: Cells, report: Report) -> Outcome:
    fixed_bytes = _BYTES_PER_CELL * len(matrix) + matrix.entries.nbytes
    require_memory(fixed_bytes, f"reducing {len(matrix):,} columns", "use a smaller complex")
    if algorithm == "lookahead":
        foreseen = run_compiled("retrospective", matrix, lambda *_: report(0, 0)).pairs
    pending = matrix.starts[1:] > matrix.starts[:-1]
    negative = np.zeros(len(matrix), dtype=np.bool_)
    pairs, counts = [np.empty((0, 2), dtype=np.int64)], Counter[str]()
    reducer, total = None, matrix.width
    for dimension in sorted(range(1, matrix.top + 1), reverse=algorithm in _CLEARING):
        columns = np.flatnonzero(pending & (matrix.dimensions == dimension))
        if not len(columns):
            continue
        reducer = None  # Let the last one go before the next is made.
        rows = np.flatnonzero((matrix.dimensions == dimension - 1) & ~negative)
        if algorithm == "lookahead":
            rows = _by_owner(rows, foreseen[matrix.dimensions[foreseen[:, 1]] == dimension, 0])
        reducer, done = Reducer(matrix, columns, rows), total - int(np.count_nonzero(pending))
        for finished in reducer.run(_LOOPS[algorithm], fixed_bytes):
            report(done + finished, (counts + reducer.counts())["field_additions"])
        counts += reducer.counts()
        pairs.append(reducer.pairs())
        pending[columns] = False
        if algorithm in _CLEARING:
            pending[pairs[-1][:, 0]] = False
        if algorithm in _DROPPING:
            negative[pairs[-1][:, 1]] = True
    totals = {name: counts[name] for name in COUNTS}
    return Outcome(np.concatenate(pairs), engine="compiled", reduced=reducer or {}, **totals)


def _by_owner(rows: Ints, lows: Ints) -> Ints:
    """The order of the rows in which the standard loop makes look-ahead's additions.

    Look-ahead adds each column to all later ones that hold its low. Seen from the receiver, that
    is to cancel, again and again, the row whose owner is furthest left. So that row must be its
    low: `lows`, known beforehand and listed by owner, go last and in reverse.
    """
    return np.concatenate([rows[np.isin(rows, lows, invert=True)], lows[::-1]])
