"""The rows that --where keeps, and the few values by which a column sorts its rows."""

import re
from collections import Counter
from collections.abc import Sequence

from greenfront.io.tables.cells.column import Column, id_text
from greenfront.io.tables.headers.overrides import Overrides, headed, listed, no_such_column
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.vocabulary.words import unaccented
from greenfront.util.errors import shown, suggestion

_DATE_AND_TIME = re.compile(r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4})[T, ]+\d\d?:.*")
_MOST_VALUES_LISTED = 12


def values_of(column: Column) -> list[str]:
    """The cells as a filter sees them: as text, and a moment as its day."""
    texts = {cell: " ".join(id_text(cell).split()) for cell in set(column.cells)}
    for cell, text in texts.items():
        texts[cell] = dated[1] if (dated := _DATE_AND_TIME.fullmatch(text)) else text
    return list(map(texts.__getitem__, column.cells))


def counted(values: Sequence[str], ids: Sequence[str] = ()) -> str:
    """
    >>> print(counted(["open", "", "open"], "ABC"))
    "open" (2), blank (1: "B")
    """
    counts = Counter(values)
    parts = []
    for value, count in counts.most_common(_MOST_VALUES_LISTED):
        owner = f": {shown(ids[values.index(value)])}" if ids and count == 1 else ""
        parts.append(f"{shown(value) if value else 'blank'} ({count:,}{owner})")
    return ", ".join(parts) + (", ..." if len(counts) > len(parts) else "")


def kept_rows(given: Overrides, columns: Sequence[Column], remarks: Remarks) -> list[bool] | None:
    """None without a filter."""
    layout, is_kept = given.layout, [True] * len(columns[0].cells)
    for is_wanted, filters in ((True, layout.where), (False, layout.where_not)):
        for header, entry in filters.items():
            if not (matches := headed(columns, header)):
                given.refuse("--where", header, no_such_column(columns, header), remarks)
                continue
            values = values_of(matches[0])
            folded = {value: _folded(value) for value in set(values)}
            present = set(folded.values())
            chosen = {
                _folded(part): part
                for text in (entry if isinstance(entry, list) else [entry])
                for part in listed(id_text(text), lambda part: _folded(part) in present)  # noqa: B023
            }
            fits = [(folded[value] in chosen) == is_wanted for value in values]
            if any(is_kept) and not any(is_kept := list(map(min, is_kept, fits))):
                problem = f"no row is left; the column has {counted(values)}"
                given.refuse("--where", header, problem, remarks)
                return None
            for absent in sorted(chosen.keys() - present - {"", "0"}):
                remedy = suggestion(chosen[absent], folded)
                if is_wanted or remedy.startswith("did you"):
                    doubt = f"no row has {shown(chosen[absent])} under {shown(header)}; {remedy}"
                    remarks.warn(columns[0].sheet, doubt)
    return is_kept if layout.where or layout.where_not else None


def _folded(value: str) -> str:
    return " ".join(unaccented(value).casefold().split())
