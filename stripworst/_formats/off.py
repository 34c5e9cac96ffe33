"""The vertices of an OFF file, as Geomview defines it and GUDHI uses it for point clouds."""

import re

from .._support.warn import warn
from .tables.choice import Choice
from .tables.parsing import parse
from .tables.splitting import without_comments
from .tables.table import Table

# The prefixes announce numbers after the coordinates (texture, colour, normal), one coordinate
# more, and a dimension. Then come the counts of vertices, faces and edges.
_HEADER = re.compile(
    r"\s*(?P<extras>(?:ST)?C?N?)(?P<four>4)?(?P<n>n)?(?i:OFF)\s*(?(n)(?P<dimension>\d+)\s+)"
    r"(?P<counts>\d+(?:[ \t]+\d+){1,3})[ \t]*$",
    re.MULTILINE,
)


def is_off(text: str) -> bool:
    return bool(_HEADER.match(without_comments(text[: 2**16])))


def vertices(text: str) -> Table:
    if not (header := _HEADER.match(without_comments(text[: 2**16]))):
        raise ValueError(
            "an OFF file begins with OFF, then its counts of vertices, faces and edges"
        )
    line = header[0].count("\n") + 1
    dimension = int(header["dimension"] or 3) + bool(header["four"])
    count, faces, *others = map(int, header["counts"].split())
    table = parse(text, Choice(skip_rows=line))
    if not 0 < count <= len(table.widths):
        raise ValueError(f"line {line} counts {count:,} vertices, but {len(table.widths):,} follow")
    if not faces <= (rest := len(table.widths) - count) <= faces + sum(others):
        warn(
            f"line {line} counts {count:,} vertices and {faces:,} faces, "
            f"but {rest:,} lines follow the vertices; they were left out"
        )
    table = table.rows(0, count)
    width = table.points().shape[1]
    if not 0 < dimension <= width:
        raise ValueError(f"{table.place(0)}found {width} numbers; the header calls for {dimension}")
    if width > dimension and not header["extras"]:
        warn(
            f"{table.place(0)}the header calls for {dimension} coordinates, so the numbers from "
            f"column {dimension + 1} on were left out; nOFF declares another dimension"
        )
    return table.without_columns(range(dimension, width))
