"""The check of every library on the book's scoreboard, and the lines that confirm each finding."""

import json
import shutil
import subprocess
import sys
from contextlib import chdir
from functools import partial
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import adapters
import stripworst as sw
from findings import FINDINGS, Finding
from libraries import is_installed

# The library, the module to look for, the function, its format, and the options of the check.
FUNCTIONS = [
    ("ripser.py", "ripser", adapters.ripser_py, "point-cloud", {}),
    (
        "ripser.py",
        "ripser",
        partial(adapters.ripser_py, is_matrix=True),
        "distance",
        {"births": True},
    ),
    ("ripser.py", "ripser", adapters.ripser_py, "sparse", {"births": True}),
    ("giotto-ph", "gph", adapters.giotto, "point-cloud", {}),
    ("giotto-ph", "gph", adapters.giotto, "sparse", {"births": True}),
    ("GUDHI simplex tree", "gudhi", adapters.gudhi_tree, "filtration", {}),
    ("GUDHI RipsPersistence", "gudhi", adapters.gudhi_rips, "point-cloud", {}),
    ("GUDHI RipsPersistence", "gudhi", adapters.gudhi_rips, "sparse", {}),
    ("GUDHI CubicalComplex", "gudhi", adapters.gudhi_cubical, "image", {}),
    ("RedZeD", "redzed_tda", adapters.redzed, "distance", {}),
    ("Oineus", "oineus", adapters.oineus_dual, "filtration", {}),
    ("Oineus", "oineus", adapters.oineus_cubical, "image", {}),
    ("cripser", "cripser", adapters.cripser, "image", {}),
]


def of_command(format: str, *command: str) -> list[dict[str, Any]]:
    check = [sys.executable, "-m", "stripworst", "check", "--json", "--format", format, "--"]
    return json.loads(subprocess.run([*check, *command], stdout=subprocess.PIPE).stdout)["checks"]


def of_function(*arguments: Any, **options: Any) -> list[dict[str, Any]]:
    return sw.check(*arguments, on_fail=None, **options).checks


def printed_by(finding: Finding) -> str:
    """Its output or, if it fails, its last error."""
    program = sys.executable if finding.language == "python" else "bash"
    done = subprocess.run([program, "-c", finding.lines], capture_output=True, text=True)
    errors = [line for line in done.stderr.splitlines() if "Error" in line or "Assertion" in line]
    return errors[-1] if done.returncode and errors else done.stdout.strip()


def checked(phat: str | None, quick: bool) -> dict[str, Any]:
    runs = [
        (library, format, partial(of_function, function, format, **options))
        for library, module, function, format, options in FUNCTIONS[-1 if quick else 0 :]
        if is_installed(library, module)
    ]
    for format in ("point-cloud", "sparse") if shutil.which("ripser") and not quick else ():
        command = f"ripser --format {format} --threshold {{threshold}} {{}}".split()
        runs.append(("Ripser", format, partial(of_command, format, *command)))
    if phat and not quick:
        runs.append(("PHAT", "phat", partial(of_command, "phat", phat, "--ascii", "{}", "{out}")))
    rows = []
    with TemporaryDirectory() as folder, chdir(folder):
        for library, format, run in runs:
            start, results = perf_counter(), run()
            failed = [result["name"] for result in results if result["outcome"] != "passed"]
            row = {"library": library, "format": format, "checks": len(results), "failed": failed}
            rows.append(row | {"seconds": perf_counter() - start})
            print(rows[-1], flush=True)
    failures = {(row["library"], row["format"], name) for row in rows for name in row["failed"]}
    findings = [
        finding._asdict() | {"printed": printed_by(finding)}
        for finding in FINDINGS
        if any(
            (finding.library, format, names[0]) in failures
            for format, names in finding.checks.items()
        )
    ]
    return {"runs": rows, "findings": findings}
