"""Our own answer to a case, as the program was given it, and the verdict on the program's."""

from dataclasses import replace
from math import comb

import numpy as np

from .._complexes.converters import to_sparse
from .._complexes.filtration import Filtration
from .._complexes.matrix import BoundaryMatrix
from .._complexes.record import unwrap, wrap
from .._formats.metric_writers import no_edge_length
from .._geometry.rips import rips
from .._reduction.reduce import reduce
from .._support.arrays import Floats
from .answers import Answer, Diagrams
from .cases import Case
from .compare import same_bars, same_pairs, tolerance_of
from .programs import Program

RIGHT, WRONG, UNCHECKED = "right", "wrong", "unchecked"
# We reduce an uncut Rips complex up to this size, which takes a few seconds.
_UNCUT_SIMPLICES = 10_000_000


def verdict(case: Case, program: Program, answer: Answer) -> tuple[str, str]:
    """Right, wrong or unchecked; and, unless right, why."""
    if isinstance(answer, Diagrams):
        return _verdict_on_diagrams(case, program, answer)
    if answer is None or not program.takes_matrix:
        return UNCHECKED, f"we can check only {program.readable}"
    ours = reduce(case.filtration, dual=True, progress=False).pairs
    if same_pairs(ours, answer, len(case.filtration)):
        return RIGHT, ""
    return WRONG, "its pairs differ from ours"


def _verdict_on_diagrams(case: Case, program: Program, answer: Diagrams) -> tuple[str, str]:
    diagrams, horizon = expected(case, program, top=max(1, len(answer.bars) - 1))
    tolerance = tolerance_of(answer, case.points if program.takes_points else None)
    for dimension, (ours, theirs) in enumerate(zip(diagrams, answer.bars)):
        theirs = np.where(theirs > horizon, np.inf, theirs)[~(theirs[:, 0] > horizon)]
        if not same_bars(ours, theirs, tolerance):
            counts = f" (it has {len(theirs):,}, not {len(ours):,})" * (len(theirs) != len(ours))
            return WRONG, f"its bars of dimension {dimension} differ from ours{counts}"
    if len(answer.bars) < 2:
        return UNCHECKED, "the output has no diagram of dimension 1"
    if np.isfinite(horizon):
        return UNCHECKED, "uncut, the input is too large for us to check beyond its threshold"
    return RIGHT, ""


def expected(case: Case, program: Program, top: int = 1) -> tuple[list[Floats], float]:
    """The diagrams up to dimension `top`, and the value up to which they are complete."""
    K, horizon, filled_at = case.filtration, np.inf, np.inf
    if program.takes_matrix:
        cells = replace(unwrap(K, Filtration), cut=None)
        if program.counts_positions:
            cells = replace(cells, values=np.arange(1.0, len(K) + 1))
        seen: Filtration | BoundaryMatrix = wrap(BoundaryMatrix, cells)
    elif not program.takes_points:
        seen = rips(distances=to_sparse(K), dim=top)
        vertices, edges = np.bincount(K.dimensions, minlength=2)[:2]
        if not program.cuts and edges < comb(vertices, 2):
            filled_at = no_edge_length(program.threshold(case))
    else:
        assert case.points is not None
        radius = case.radius
        if not program.cuts:
            if case.is_realized:
                filled_at = np.sqrt(2)
            elif comb(len(case.points), top + 2) <= _UNCUT_SIMPLICES:
                radius = np.inf
            else:
                horizon = radius
        seen = rips(case.points, dim=top, threshold=radius)

    diagrams = reduce(seen, dual=True, progress=False).diagrams()
    diagrams += [np.empty((0, 2))] * (top + 1 - len(diagrams))
    # Uncut, all the missing edges enter at once, and leave one piece and no holes.
    diagrams = [np.minimum(bars, filled_at) for bars in diagrams[: top + 1]]
    if np.isfinite(filled_at):
        diagrams[0][-1, 1] = np.inf
    return diagrams, horizon
