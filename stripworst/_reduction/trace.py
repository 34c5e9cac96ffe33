"""A reduction recorded step by step."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .._complexes.columns import Tally
from .._complexes.filtration import Filtration
from .._complexes.matrix import BoundaryMatrix
from .._complexes.record import unwrap, wrap
from .._display.player import fits_player, player_html
from .._support.progress import Report, progress_bar
from .readable import Algorithm, run_readable
from .reduce import as_function
from .result import Reduction

_STEPS_IN_TEXT = 40


class Step(NamedTuple):
    """One change to the matrix. Positions refer to the filtration, also when dual."""

    #: ``"add"``, ``"clear"``, ``"drop"`` or ``"swap"``.
    operation: str
    #: The column added to, or swapped with, the target; otherwise None.
    source: int | None
    #: The column that changed.
    target: int
    #: The field additions spent.
    cost: int
    #: The target's entries afterwards, its low first.
    column: tuple[int, ...]


class Trace:
    """What :func:`trace` returns: it prints as text, and shows as a player in a notebook.

    ``len``, indexing and iteration go over its steps.
    """

    #: Every change, in order.
    steps: tuple[Step, ...]
    #: The matrix that was given.
    matrix: BoundaryMatrix
    #: The pairs and totals, as :func:`reduce` would give them.
    reduction: Reduction

    def __init__(self, K: Filtration | BoundaryMatrix, algorithm: Algorithm, dual: bool) -> None:
        matrix = unwrap(K, Filtration, BoundaryMatrix)
        work = matrix.dual() if dual else matrix
        with progress_bar(len(work.columns), None) as report:
            recorder = _Recorder(report, len(work), dual)
            self.reduction = Reduction(matrix, run_readable(algorithm, work, recorder), dual)
        given = wrap(BoundaryMatrix, work)
        self._initial = {
            recorder.position(j): recorder.low_first(given[j]) for j in work.columns.tolist()
        }
        self.steps, self.matrix = tuple(recorder.steps), wrap(BoundaryMatrix, matrix)
        self._cells, self._dual = matrix, dual

    def __len__(self) -> int:
        return len(self.steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __getitem__(self, index: int) -> Step:
        return self.steps[index]

    def columns(self, after: int | None = None) -> dict[int, tuple[int, ...]]:
        """Each column's entries, low first, after so many steps; by default after all."""
        columns = dict(self._initial)
        for step in self.steps[:after]:
            if step.operation == "swap" and step.source is not None:
                columns[step.source] = columns[step.target]
            columns[step.target] = step.column
        return columns

    def __repr__(self) -> str:
        names, result = self.matrix.labels, self.reduction
        lines = []
        for operation, source, target, cost, column in self.steps[:_STEPS_IN_TEXT]:
            other = "" if source is None else names[source]
            action = {"add": f"add {other} to", "swap": f"swap {other} with", "drop": "compress"}
            lines.append(
                f"{action.get(operation, operation)} {names[target]}: "
                f"({', '.join(names[i] for i in column)})" + (f", cost {cost}" if cost else "")
            )
        if len(self) > _STEPS_IN_TEXT:
            lines.append(f"... and {len(self) - _STEPS_IN_TEXT} more steps")
        lines.append(
            f"column additions: {result.column_additions}, "
            f"field additions: {result.field_additions}"
        )
        return "\n".join(lines)

    def _repr_html_(self) -> str | None:
        cells = self._cells
        rows = cells.columns[::-1] if self._dual else cells.rows
        if not fits_player(len(rows), len(self._initial), len(self)):
            return None
        places = cells.coordinates
        drawing = None if places is None else (cells.simplices, places)
        return player_html(cells.labels, rows.tolist(), self._initial, self.steps, drawing)


def trace(
    K: Filtration | BoundaryMatrix, algorithm: str | Algorithm = "standard", dual: bool = False
) -> Trace:
    """Reduce in the readable engine, and keep every step. Arguments are as for :func:`reduce`.

    The player appears for up to 120 rows and columns and 3,000 steps; past that, text does.

    >>> sw.trace(sw.strip(1).boundary_matrix(2), "standard")
    add (1) to (-1): (-1, -1*, 0', 1'), cost 6
    column additions: 1, field additions: 6
    """
    return Trace(K, as_function(algorithm), dual)


class _Recorder(Tally):
    """Keeps each step, with a dual matrix's positions turned back into the filtration's."""

    def __init__(self, report: Report, size: int, dual: bool) -> None:
        super().__init__(report)
        self._size, self._dual = size, dual
        self.steps: list[Step] = []

    def position(self, j: int) -> int:
        j = int(j) % self._size  # An algorithm may use numpy's integers, or count from the end.
        return self._size - 1 - j if self._dual else j

    def low_first(self, column: Iterable[int]) -> tuple[int, ...]:
        rows, last = sorted(column, reverse=True), self._size - 1
        return tuple([last - i for i in rows] if self._dual else rows)

    def record(
        self, operation: str, source: int | None, target: int, cost: int, column: frozenset[int]
    ) -> None:
        source = None if source is None else self.position(source)
        step = Step(operation, source, self.position(target), cost, self.low_first(column))
        self.steps.append(step)
        self.record_bytes += 200 + (40 if self._dual else 8) * len(column)
