"""Leaves a failing input, with both answers, where the user will find it."""

import json
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

import numpy as np

from .._reduction.reduce import reduce
from .._support.diagrams import as_lists
from .answers import Answer, Diagrams
from .cases import Case
from .judge import expected
from .programs import Program


class Failure(NamedTuple):
    case: Case
    reason: str
    answer: Answer


def save_failure(failure: Failure, program: Program) -> str:
    """Returns the line that tells the user what failed, and where the files are."""
    case, reason, answer = failure
    try:
        folder = Path(mkdtemp(prefix="stress-failure-", dir=Path.cwd()))
    except OSError:
        folder = Path(mkdtemp(prefix="stress-failure-"))
    program.save_input(case, folder)
    diagrams, horizon = expected(case, program)
    is_cut = program.cuts or np.isfinite(horizon)
    ours = {
        "input": case.name,
        "threshold": program.threshold(case) if is_cut else None,
        "diagrams": as_lists(diagrams),
    }
    if program.takes_matrix:
        ours["pairs"] = reduce(case.filtration, dual=True, progress=False).pairs.tolist()
    (folder / "expected.json").write_text(json.dumps(ours) + "\n")
    if isinstance(answer, Diagrams):
        in_order = [bars[np.lexsort(bars.T[::-1])] for bars in answer.bars]
        (folder / "found.json").write_text(json.dumps({"diagrams": as_lists(in_order)}) + "\n")
    elif answer is not None:
        (folder / "found.json").write_text(json.dumps({"pairs": sorted(answer.tolist())}) + "\n")
    return f"{case.name}: {reason}; the input and our diagram are in {folder}"
