"""Tells titles, headers and row names from data, and never takes a bad number for a name."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from .cells import Row, is_number

_TITLES_OF_NAMES = {"id", "index", "name", "label", "point", "sample", "no", "no.", "unnamed: 0"}
_ROWS_TO_JUDGE_BY = 50


def without_headings(rows: Iterator[Row]) -> Iterator[Row]:
    head = list(islice(rows, _ROWS_TO_JUDGE_BY))
    named = bool(head) and _is_name(head[-1].cells[0])
    header = None
    while len(head) > 1 and _is_heading(head[0], head[1], named):
        header = head.pop(0)
    numbered = not named and _has_row_numbers(header, head)
    if named and is_number(head[0].cells[0]):
        named = False  # Then the word at the end is a stray, and is reported as one.
    for row in chain(head, rows):
        if named and is_number(row.cells[0]):
            raise ValueError(f"line {row.line}: the rows above begin with a name, but not this one")
        if not (named or numbered):
            yield row
        elif len(row.cells) > 1:
            yield row._replace(cells=row.cells[1:])


def _is_name(cell: str) -> bool:
    return cell[:1].isalpha() and not is_number(cell)


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(start + k) for k in range(len(cells))] for start in (0, 1))


def _is_heading(row: Row, below: Row, named: bool) -> bool:
    words = sum(not is_number(cell) for cell in row.cells)
    if words == len(row.cells) and any(re.search(r"[^\W\deE]|^[eE]", cell) for cell in row.cells):
        return True
    if row.indent > below.indent and _counts_up(row.cells):  # An empty corner, then numbers.
        return named or below.cells[0] in ("0", "1")
    if not _is_name(row.cells[0]):
        return False
    if row.cells[0].lower() in _TITLES_OF_NAMES and _counts_up(row.cells[1:]) and not named:
        return True
    # A title may hold a year or a count, but more than that is data with a stray word in it.
    if 2 * words < len(row.cells) or any(re.search(r"\d[.,]\d", cell) for cell in row.cells):
        return False
    signs_of_a_title = (words > 1) + (len(row.cells) != len(below.cells))
    return signs_of_a_title > named


def _has_row_numbers(header: Row | None, head: list[Row]) -> bool:
    if len(head) < 2 and header is None:
        return False
    top = head[0]
    if header is None:
        decimals = all(re.search("[.,]", cell) for row in head[1:] for cell in row.cells)
        if decimals and len(top.cells) == len(head[1].cells) > 1 and _counts_up(top.cells):
            raise ValueError(
                f"line {top.line}: this may be data or column numbers; "
                "delete it, or write its numbers with a decimal point"
            )
        return False
    if header.indent > top.indent:
        return len(top.cells) <= len(header.cells) + 1
    if header.cells[0].lower() in _TITLES_OF_NAMES and len(header.cells) == len(top.cells) > 1:
        return True
    one_short = len(top.cells) - 1 == len(header.cells) > 1
    if one_short and len(head) > 2 and _counts_up([row.cells[0] for row in head]):
        raise ValueError(
            f"line {header.line}: this header is one cell short, so the first column may be data "
            "or row numbers; delete the header, or begin it with 'id'"
        )
    return False
