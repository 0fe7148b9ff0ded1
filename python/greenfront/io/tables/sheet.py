"""The cells of one file, sheet or frame, before anything is known of their meaning."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

# Text files give only text. Workbooks and frames keep their types; an empty cell is "".
Cell: TypeAlias = (
    str
    | float
    | int
    | bool
    | datetime.time
    | datetime.date
    | datetime.datetime
    | datetime.timedelta
)


@dataclass(frozen=True, slots=True)
class Sheet:
    """`rows[i]` is row i + 1 as a spreadsheet shows it, titles and empty rows included.

    All rows are equally long. A frame's first row holds its column names.
    """

    name: str  # the file's stem, the sheet's name or the keyword: it tells which table this is
    place: str  # how a message names it: customers.csv, or sheet "Clientes"
    rows: Sequence[Sequence[Cell]]
    separator: str | None = None  # of a text file; a hint at its decimal mark
    # By row and column, the row whose cell a merged one repeats.
    merged: Mapping[tuple[int, int], int] = field(default_factory=dict)


def column_letters(index: int) -> str:
    """A column as a spreadsheet names it.

    >>> [column_letters(index) for index in (0, 25, 26)]
    ['A', 'Z', 'AA']
    """
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)
