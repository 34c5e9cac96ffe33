"""Drops Thebe's scripts. The book has no live kernel, and Jupyter Book 1 adds
them to each page twice, which is a JavaScript error."""

from typing import Any

from sphinx.application import Sphinx


def drop_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any
) -> None:
    scripts = context.get("script_files", [])
    scripts[:] = [
        s
        for s in scripts
        if "thebe" not in f"{s.filename} {s.attributes}".lower()
    ]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("html-page-context", drop_scripts, priority=900)
    return {"parallel_read_safe": True}
