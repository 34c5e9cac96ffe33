"""Runs the notebooks side by side, where Jupyter Book would run them one by one.

As a script, it reruns the given notebooks in place.
"""

import os
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from traitlets.config import Config

# It goes first, so that the others need not wait for it at the end.
SLOWEST = "scoreboard"
# Each core has a notebook already, and idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
_pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
_runs: dict[str, Future[NotebookNode]] = {}


def executed(path: Path, timeout: int | None = None) -> NotebookNode:
    return NotebookClient(
        nbformat.read(path, as_version=4),
        config=Config(KernelManager={"transport_encryption": "auto"}),
        resources={"metadata": {"path": path.parent}},
        timeout=timeout,
        record_timing=False,  # Time stamps would change every cell of a diff.
        coalesce_streams=True,
    ).execute()


def start(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    if app.config.nb_execution_mode != "force":
        return
    contents = [SLOWEST, *app.config.external_site_map]
    pages.sort(key=contents.index)
    for page in pages:
        if (path := Path(env.doc2path(page))).suffix == ".ipynb":
            timeout = app.config.nb_execution_timeout
            _runs[page] = _pool.submit(executed, path, timeout)


def take_result(app: Sphinx, page: str, source: list[str]) -> None:
    if page in _runs:
        notebook = _runs.pop(page).result()
        notebook.metadata["mystnb"] = {"execution_mode": "off"}  # Not twice.
        source[0] = nbformat.writes(notebook)


def cancel(*_: object) -> None:
    """After a failure, nobody is waiting for the rest."""
    for run in _runs.values():
        run.cancel()


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", start)
    app.connect("source-read", take_result, priority=100)
    app.connect("build-finished", cancel)


if __name__ == "__main__":
    paths = list(map(Path, sys.argv[1:]))
    for path, notebook in zip(paths, _pool.map(executed, paths)):
        nbformat.write(notebook, path)
