"""The manual's commands run as printed, and its reference is complete."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat

import stripworst as sw

ROOT = Path(__file__).parents[1]


def test_how_to_commands_run(program, tmp_path):
    program("phat"), program("ripser")
    text = "\n".join(cell.source for cell in nbformat.read(ROOT / "book/how-to.ipynb", 4).cells)
    script = "".join(re.findall(r"```bash\n(.*?)```", text, re.DOTALL))
    script = script.replace("pip install .\n", "")
    # The check may find something in this Ripser, and the first stress test takes a minute.
    script = re.sub("stripworst check.*", r"\g<0> || [ $? = 1 ]", script)
    script = script.replace(
        "stress --format sparse", "stress --format sparse --family tangle --seconds 0.01"
    )
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(
        ["bash", "-ec", script], cwd=tmp_path, env=os.environ | {"PATH": path}, check=True
    )
    for name in ("report.json", "curves.png", "bars.txt", "expected.json", "hard.npy", "bars.png"):
        assert (tmp_path / name).stat().st_size > 500


def test_reference_lists_every_public_name():
    listed = re.findall(r":: stripworst\.(\w+)", (ROOT / "book/api.md").read_text())
    assert sorted(listed) == sorted(sw.__all__)
