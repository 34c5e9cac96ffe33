"""Turns the chapters' plain Markdown into Jupyter Book's own markup, as each page is read.

The notebooks hold no role or directive, so that they read well in Jupyter and on GitHub.

======================================  ======================================================
In a notebook                           In the book
======================================  ======================================================
a cell ``**Fig. 1.2.** Caption``        the caption of the figure that the cell above it draws
``Fig. 1.2`` elsewhere                  a link to that figure
``### Exercise 1.2``                    an exercise
``#### Solution``, to the next heading  its folded solution
``[text](notation.md "term")``          a link into the glossary
``[text](api.md "stripworst.name")``    a link into the reference
``[text](references.bib "key")``        a citation; in brackets, if the text is
======================================  ======================================================
"""

import re

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from sphinx.application import Sphinx

CAPTION = re.compile(r"\*\*Fig\. ([\d.]+)\.\*\* (.*)", re.DOTALL)
EXERCISE = re.compile(r"### Exercise ([\d.]+)\n\n(.*)", re.DOTALL)
LOOK_UP = re.compile(r'\[([^\[\]]+)\]\(([\w.]+) "([^"]+)"\)')


def label(kind: str, number: str) -> str:
    return f"{kind}-{number.replace('.', '-')}"


def role(link: re.Match[str]) -> str:
    text, page, key = link.groups()
    if page == "references.bib":
        return f"{{cite:{'p' if text[0] == '(' else 't'}}}`{key}`"
    kind = {"notation.md": "term", "api.md": "py:obj"}[page]
    return f"{{{kind}}}`{text.strip('`')} <{key}>`"


def with_roles(text: str) -> str:
    text = re.sub(
        r"Fig\.\s(\d+(?:\.\d+)?)",
        lambda figure: f"{{numref}}`{label('fig', figure[1])}`",
        LOOK_UP.sub(role, text),
    )
    # Jupyter keeps the capitals in a heading's anchor, and MyST does not.
    return re.sub(r"\.ipynb#[\w-]+", lambda link: link[0].lower(), text)


def with_captions(cells: list[NotebookNode]) -> list[NotebookNode]:
    kept = []
    for cell in cells:
        if caption := CAPTION.fullmatch(cell.source):
            kept[-1].metadata["mystnb"]["figure"] = {
                "name": label("fig", caption[1]),
                "caption": with_roles(caption[2]),
            }
        else:
            kept.append(cell)
    return kept


def with_exercises(cells: list[NotebookNode]) -> list[NotebookNode]:
    kept, closing = [], []
    for cell in cells:
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            kept, closing = kept + closing, []
        if exercise := EXERCISE.fullmatch(cell.source):
            name, text = label("ex", exercise[1]), exercise[2]
            cell.source = f"```{{exercise}}\n:label: {name}\n\n{text}\n```"
        elif cell.source == "#### Solution":
            cell.source = (
                f"```{{solution-start}} {name}\n:class: dropdown\n```"
            )
            closing = [new_markdown_cell("```{solution-end}\n```")]
        kept.append(cell)
    return kept + closing


def rewrite(app: Sphinx, docname: str, source: list[str]) -> None:
    if not str(app.env.doc2path(docname)).endswith(".ipynb"):
        source[0] = with_roles(source[0])
        return
    notebook = nbformat.reads(source[0], as_version=4)
    notebook.cells = with_exercises(with_captions(notebook.cells))
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = with_roles(cell.source)
    source[0] = nbformat.writes(notebook)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", rewrite)
    return {"parallel_read_safe": True}
