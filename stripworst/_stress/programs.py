"""The two kinds of program under test: a command that reads a file, and a Python function."""

import inspect
import json
import shutil
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from .._complexes.cliques import distance_graph
from .._complexes.converters import to_sparse
from .._complexes.filtration import Filtration
from .._complexes.record import unwrap
from .._formats.metric_writers import square_of
from .._formats.writing import FORMATS, MATRIX_FORMATS, write, write_points
from .._support import checks
from . import answers, processes
from .answers import Answer
from .cases import Case

#: Runs the program on a prepared input within a time limit, and gives its seconds and answer.
Trial = Callable[[float], tuple[float, Answer]]


class Program(ABC):
    #: What we can read of its answers.
    readable: str

    def __init__(self, format: str, has_threshold: bool, folder: Path) -> None:
        self.format, self.folder = format, folder
        self.takes_matrix = format in (*MATRIX_FORMATS, "filtration")
        #: These files have no values, so their cells enter at 1, 2, 3, ….
        self.counts_positions = format in ("phat", "phat-binary")
        self.takes_points = format == "point-cloud"
        #: Whether it works on a case's complex alone, and not on every simplex of its points.
        self.cuts = has_threshold or self.takes_matrix or format == "sparse"

    def threshold(self, case: Case) -> float:
        if self.counts_positions:
            return float(len(case.filtration))
        return case.radius if self.takes_points else float(case.filtration.values[-1])

    @abstractmethod
    def prepare(self, case: Case) -> Trial: ...

    @abstractmethod
    def save_input(self, case: Case, folder: Path) -> Path: ...


class Command(Program):
    readable = "Ripser's listing or our JSON on standard output, or PHAT's pairs in {out}"

    def __init__(self, command: Sequence[str], format: str, folder: Path) -> None:
        checks.one_of(format, "format", FORMATS)
        if not any("{}" in word for word in command):
            raise ValueError("the command needs {} in the place of its input file")
        super().__init__(format, any("{threshold}" in word for word in command), folder)
        self._command = command

    def save_input(self, case: Case, folder: Path) -> Path:
        path = folder / f"input.{self.format}"
        if self.takes_points:
            assert case.points is not None
            write_points(case.points, path)
        else:
            # That float32 merges some random distances is no concern of the user's.
            with warnings.catch_warnings(action="ignore"):
                write(case.filtration, path, self.format)
        return path

    def prepare(self, case: Case) -> Trial:
        original = self.save_input(case, self.folder).replace(self.folder / "original")
        path, out = self.folder / f"input.{self.format}", self.folder / processes.OUT
        fillings = {"{threshold}": repr(self.threshold(case)), "{out}": str(out), "{}": str(path)}
        command = list(self._command)
        for mark, filling in fillings.items():
            command = [word.replace(mark, filling) for word in command]

        def trial(limit: float) -> tuple[float, Answer]:
            shutil.copyfile(original, path)  # The last run may have changed or removed it.
            seconds = processes.run_command(command, self.folder, limit)
            pairs = answers.from_pairs_file(out.read_bytes()) if out.is_file() else None
            printed = (self.folder / processes.STDOUT).read_text(errors="replace")
            return seconds, answers.from_text(printed) if pairs is None else pairs

        return trial


class Function(Program):
    readable = "a list with one (k, 2) array of bars for each dimension"

    def __init__(self, function: Callable[..., Any], format: str, folder: Path) -> None:
        if not callable(function):
            raise ValueError(f"expected a function, not {type(function).__name__}")
        checks.one_of(format, "format", ("filtration", "sparse", "distance", "point-cloud"))
        self._function, self._has_threshold = function, False
        with suppress(ValueError):  # Compiled functions may have no signature.
            self._has_threshold = "threshold" in inspect.signature(function).parameters
        super().__init__(format, self._has_threshold, folder)
        self.worker = processes.Worker(folder)

    def _argument(self, case: Case) -> Any:
        if self.format == "sparse":
            return to_sparse(case.filtration)
        if self.format == "distance":
            return square_of(distance_graph(unwrap(case.filtration, Filtration)))[0]
        return case.points if self.takes_points else case.filtration

    def save_input(self, case: Case, folder: Path) -> Path:
        from scipy.sparse import save_npz

        argument = self._argument(case)
        if self.format == "filtration":
            lists = {"simplices": argument.simplices, "values": argument.values.tolist()}
            (path := folder / "input.json").write_text(json.dumps(lists))
        elif self.format == "sparse":
            save_npz(path := folder / "input.npz", argument)
        else:
            np.save(path := folder / "input.npy", argument)
        return path

    def prepare(self, case: Case) -> Trial:
        keywords = {"threshold": self.threshold(case)} if self._has_threshold else {}
        call = partial(_answer_of, self._function, self._argument(case), keywords)
        return partial(self.worker.call, call)


def _answer_of(function: Callable[..., Any], argument: Any, keywords: dict[str, float]) -> Answer:
    """Runs in the worker, since a library's own result may not survive the way back."""
    return answers.from_value(function(argument, **keywords))
