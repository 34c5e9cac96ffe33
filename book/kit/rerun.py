"""Reruns the given notebooks in place, without the time stamps that would
change every cell of a diff."""

import sys
from pathlib import Path

import nbformat
from nbclient import execute

if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        notebook = nbformat.read(path, as_version=4)
        execute(
            notebook,
            cwd=str(path.parent),
            record_timing=False,
            coalesce_streams=True,
        )
        nbformat.write(notebook, path)
