"""The paper's chapters load only the paper's half of the package, and laziness hides no name."""

import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import stripworst as sw

BOOK = Path(__file__).parents[1] / "book"
CHAPTERS = ["walkthrough", "formula", "table", "flag", "realization"]
NOT_FOR_THE_PAPER = {"_formats", "_stress", "_cli", "compiled", "cubical", "voxel_strip"}
REPORT = "import sys; print(*(name for name in sys.modules if name.startswith('stripworst')))"


def parts_loaded(scripts):
    script = "".join(f"exec({script!r}, {{}})\n" for script in scripts) + REPORT
    command = [sys.executable, "-c", "import matplotlib; matplotlib.use('template')\n" + script]
    output = subprocess.check_output(command, cwd=BOOK, encoding="utf-8")
    return set(output.splitlines()[-1].replace(".", " ").split())


def test_the_five_chapters_load_no_tool():
    notebooks = [nbformat.read(BOOK / f"{name}.ipynb", 4) for name in CHAPTERS]
    loaded = parts_loaded(
        "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
        for notebook in notebooks
    )
    assert {"flag_strip", "realize"} <= loaded and not loaded & NOT_FOR_THE_PAPER


def test_a_tool_would_be_noticed():
    assert parts_loaded(["import stripworst as sw; sw.write"]) & NOT_FOR_THE_PAPER == {"_formats"}


def test_names_are_listed_before_they_are_loaded():
    script = "import stripworst as sw; assert {*sw.__all__, '__version__', '__doc__'} <= {*dir(sw)}"
    assert parts_loaded([script]) == {"stripworst"}


def test_star_gives_the_public_names_and_no_others():
    names = {}
    exec("from stripworst import *", names)
    assert names.keys() - {"__builtins__"} == {*sw.__all__} == {n for n in dir(sw) if n[0] != "_"}
    with pytest.raises(AttributeError, match="strips"):
        _ = sw.strips
