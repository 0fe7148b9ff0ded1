"""Where a table lies in its sheet: its header row, and its rows without totals and notes."""

import itertools
import math
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import TypeAlias

from greenfront.io.tables.cells.column import Column, is_blank, is_empty
from greenfront.io.tables.cells.number_text import is_nothing, spelling, tidied
from greenfront.io.tables.headers.meaning import Meaning, is_unit
from greenfront.io.tables.remarks import Remarks, some
from greenfront.io.tables.sheet import Cell, Sheet
from greenfront.io.tables.vocabulary.units import AMOUNT_DIMENSIONS
from greenfront.io.tables.vocabulary.words import phrases, says, words
from greenfront.util.errors import shown

_MeaningOf: TypeAlias = Callable[[str], Meaning | None]

_ROWS_SEARCHED = 30
_CELLS_JUDGED = 60
_EXACT_HEADER = re.compile(r"(?:[a-z_]+:)?'|demand:|stock:")
_LETTER = re.compile(r"[^\W\d]")

_MAY_BE_TOTALS = re.compile(r"total|sum|gesamt|som")
_LABELS = frozenset(phrases("{TOTALS}"))
_LEAST_COLUMNS_GROUPED = 4
_MOST_SUMS_TRIED = 20  # each may pass over the whole table


def header_row(sheet: Sheet, meaning: Callable[[str], object]) -> int | None:
    """The first of the top rows with the most meanings; None for an empty sheet."""
    best, most = None, (-1, False)
    for row in itertools.islice(filled_rows(sheet), _ROWS_SEARCHED):
        filled = _filled(sheet.rows[row])[:_CELLS_JUDGED]
        texts = [cell.strip() for cell in filled if isinstance(cell, str) and _LETTER.search(cell)]
        is_wide = len(filled) > 1  # a title such as "Customers" has a meaning too, but stands alone
        if (len(texts), is_wide) > most and (
            fit := (len({*map(meaning, texts)} - {None}), is_wide)
        ) > most:
            best, most = row, fit
    return best + 1 if best is not None and _heads_groups(sheet, best, meaning) else best


def _heads_groups(sheet: Sheet, row: int, meaning: Callable[[str], object]) -> bool:
    """Whether the next row has the headers under its labels, and leaves the others to it."""
    upper, lower = sheet.rows[row], sheet.rows[min(row + 1, len(sheet.rows) - 1)]
    first = next(at for at, cell in enumerate(upper) if not is_blank(cell))
    texts = [str(cell) for cell in _filled(lower)[:_CELLS_JUDGED]]
    if not is_blank(lower[first]) or any(not _LETTER.match(it) for it in texts):
        return False
    gaps = [str(it) for above, it in zip(upper, lower, strict=True) if is_blank(above) and it]
    return any(meaning(it) and not is_unit(it) for it in gaps[:_CELLS_JUDGED])


def filled_rows(sheet: Sheet) -> Iterator[int]:
    return (index for index, row in enumerate(sheet.rows) if not all(map(is_blank, row)))


def columns_under(sheet: Sheet, top: int, meaning: _MeaningOf = lambda _: None) -> list[Column]:
    """Every column that has a header or a cell, without empty rows and repeats of the header."""
    headers = [_header_text(cell) for cell in sheet.rows[top]]
    rows = _body(sheet, top)
    if top and len(_filled(above := sheet.rows[top - 1])) > 1:  # a header of two rows
        headers = list(_under_groups(headers, list(map(_header_text, above)), meaning))
    if rows and _holds_units(headers, sheet.rows[rows[0]]):
        units = [str(cell).strip().strip("()[]-\u2013") for cell in sheet.rows[rows[0]]]
        rows = rows[1:]
        pairs = zip(headers, units, strict=True)
        headers = [_with_unit(header, unit) for header, unit in pairs]
    cells = list(itertools.chain.from_iterable(map(sheet.rows.__getitem__, rows)))
    columns = (
        Column(sheet, index, header, rows, cells[index :: len(headers)])
        for index, header in enumerate(headers)
    )
    return [column for column in columns if column.header or not is_empty(column)]


def _under_groups(
    headers: Sequence[str], above: Sequence[str], meaning: _MeaningOf
) -> Iterator[str]:
    """A label over some columns is part of their headers if it changes them: Returns over kg."""
    group = ""
    for own, upper in zip(headers, above, strict=True):
        group = upper or group
        whole, alone = meaning(f"{group} {own}") if group and own else None, meaning(own)
        group = group if whole or (upper and own) else ""
        is_changed = whole and whole.dimension and (not alone or alone.field != whole.field)
        yield f"{group} {own}" if is_changed else own or upper


def continued(columns: Sequence[Column], meanings: Sequence[Meaning | None]) -> list[Column]:
    """Lines of an order may leave blank all that its first line says: who, where, what status."""
    pairs = list(zip(columns, meanings, strict=True))
    products = [column for column, it in pairs if it and it.field == "product"]
    marks = [column for column, it in pairs if it and it.field in ("id", "lat", "x", "coordinates")]
    if not products or not any("" in column.cells for column in marks):
        return list(columns)
    above, lead, is_lead = [], 0, list[bool]()
    for at, product in enumerate(products[-1].cells):
        cells = [(column.cells[at], column.cells[lead]) for column in marks]
        is_rest = all(ours in ("", theirs) for ours, theirs in cells)
        is_lead.append(is_blank(product) or not is_rest or all(a == b for a, b in cells))
        lead = at if is_lead[-1] else lead
        above.append(lead)
    if all(is_lead):
        return list(columns)
    in_use = [at for at, it in enumerate(products[-1].cells) if not is_blank(it)]

    def filled(column: Column, meaning: Meaning | None) -> Column:
        is_amount = meaning is not None and meaning.dimension in AMOUNT_DIMENSIONS
        if is_amount or any(is_blank(column.cells[at]) == is_lead[at] for at in in_use):
            return column
        return replace(column, cells=[column.cells[at] for at in above])

    return list(itertools.starmap(filled, pairs))


def merged_once(columns: Sequence[Column], meanings: Sequence[Meaning | None]) -> list[Column]:
    """An amount that is merged over the lines of one customer is their total."""
    sheet, pairs = columns[0].sheet, list(zip(columns, meanings, strict=True))
    ids = [column.index for column, it in pairs if it and it.field in ("id", "info:name")]
    has_products = any(it and it.field == "product" for it in meanings)
    repeats = {
        (row, index)
        for (row, index), top in sheet.merged.items()
        if any("" != sheet.rows[row][at] == sheet.rows[top][at] for at in ids)
    }

    def once(column: Column, meaning: Meaning | None) -> Column:
        if not (repeats and meaning and meaning.dimension in AMOUNT_DIMENSIONS):
            return column
        is_quantity = has_products and meaning.dimension == "count" and not meaning.unit
        if is_quantity or meaning.field.startswith("unit_"):  # each line has its own
            return column
        rows = zip(column.rows, column.cells, strict=True)
        return replace(
            column, cells=["" if (at, column.index) in repeats else it for at, it in rows]
        )

    return list(itertools.starmap(once, pairs))


def _body(sheet: Sheet, top: int) -> Sequence[int]:
    header = sheet.rows[top]
    first = next(at for at, cell in enumerate(header) if not is_blank(cell))
    doubtful = {"", str(header[first]).strip()}  # one cell clears nearly every row
    below = sheet.rows[top + 1 :]
    if doubtful.isdisjoint(map(str.strip, map(str, map(itemgetter(first), below)))):
        return range(top + 1, len(sheet.rows))
    return [
        index
        for index, row in enumerate(below, top + 1)
        if str(row[first]).strip() not in doubtful
        or (row != header and not all(map(is_blank, row)))
    ]


def _with_unit(header: str, unit: str) -> str:
    is_said = not unit or words(header)[-len(words(unit)) :] == words(unit)
    return header if is_said else f"{header} ({unit})"


def _filled(row: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in row if not is_blank(cell)]


def _header_text(cell: Cell) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell) if _EXACT_HEADER.match(str(cell)) else str(cell).strip()


def _holds_units(headers: Sequence[str], row: Sequence[Cell]) -> bool:
    """Whether the row only gives the headers' units. The first column, of ids, has none."""
    first = next((cell for header, cell in zip(headers, row, strict=True) if header), "")
    cells = [cell for cell in _filled(row) if not is_nothing(tidied(str(cell)))]
    texts = [cell for cell in cells if isinstance(cell, str)]
    units = sum(map(is_unit, texts))
    has_numbers = len(texts) < len(cells) or any(text.strip()[0].isdigit() for text in texts)
    return is_nothing(tidied(str(first))) and 2 * units >= len(cells) and not has_numbers


def mentions_totals(cell: str) -> bool:
    """Whether the cell may be the label of totals. A leading apostrophe makes it an id."""
    if cell.startswith("'") or not _MAY_BE_TOTALS.search(cell.lower()):
        return False
    return says(cell, "TOTALS") or not _LABELS.isdisjoint((words(cell)[:1], words(cell)[-1:]))


def rows_without_data(
    ids: Column | None,
    place: Sequence[Column],
    columns: Sequence[Column],
    known_ids: Collection[str],
    remarks: Remarks,
) -> set[int]:
    """Their positions in the columns. `place` holds the columns that only a real row fills."""
    labels = columns if ids and "" in ids.cells else [columns[0], ids]
    found = _notes(columns, remarks)
    last = len(columns[0].cells) - len(found) - 1
    labelled = {
        position: cell
        for column in filter(None, labels)
        if _MAY_BE_TOTALS.search(column.text.lower())
        for position, cell in enumerate(column.cells[: last + 1])
        if isinstance(cell, str) and mentions_totals(cell)
    }
    if ids is not None and last > 1 and is_blank(ids.cells[last]):
        labelled.setdefault(last, "")
    for tried, (position, label) in enumerate(sorted(labelled.items())):
        own_id = "" if ids is None else str(ids.cells[position]).strip()
        has_place = any(not is_blank(column.cells[position]) for column in place)
        if own_id in known_ids or (own_id and own_id != label.strip()):
            continue
        is_bare = says(label, "TOTALS")
        if has_place:  # TOTAL is also a chain of petrol stations
            may_be_sums = is_bare or not label
            is_totals = (
                may_be_sums and tried < _MOST_SUMS_TRIED and _adds_up(place, position, found)
            )
        else:
            is_totals = is_bare or (bool(label) and bool(place or known_ids or not own_id))
            if not is_totals and tried < _MOST_SUMS_TRIED:
                is_totals = _adds_up(columns, position, found)
        if is_totals:
            found.add(position)
            where = f"{columns[0].sheet.place}, row {columns[0].rows[position] + 1}"
            named = f" ({shown(label)})" if label else ""
            if is_bare and (position == last or place):
                remarks.mapping.append(f"{where}: ignored, as a row of totals")
            else:
                remarks.warnings.append(f"{where}{named} is ignored, as a row of totals")
    if place and not known_ids:
        found |= _headings(columns, found, remarks)
    return found | _zeros(ids, columns) if ids and "" in ids.cells else found


def _notes(columns: Sequence[Column], remarks: Remarks) -> set[int]:
    """The last rows, where each holds one cell and an empty row parts them from the table."""
    rows, sheet = columns[0].rows, columns[0].sheet
    first = len(rows)
    while first and sum(not is_blank(column.cells[first - 1]) for column in columns) == 1:
        first -= 1
    for position in range(max(first, 1), len(rows)):
        if first and rows[position] > rows[position - 1] + 1:
            remarks.warn(
                sheet,
                f"from row {rows[position] + 1} on, the text is ignored, as a note below the table",
            )
            return set(range(position, len(rows)))
    return set()


def _headings(columns: Sequence[Column], others: set[int], remarks: Remarks) -> set[int]:
    """Where the first row holds one text and no more, such rows part the table into groups."""

    def heading(position: int) -> str:
        cells = _filled([column.cells[position] for column in columns])
        return cells[0] if len(cells) == 1 and isinstance(cells[0], str) else ""

    size = len(columns[0].cells)
    if len(columns) < _LEAST_COLUMNS_GROUPED or size < 2 or not heading(0) or heading(1):
        return set()
    found = [at for at in range(size - 1) if at not in others and heading(at)]
    remarks.warn(
        columns[0].sheet,
        f"the headings {some(list(map(heading, found)))} are ignored, and all the rows under them "
        "are planned together; to plan only some, delete the others",
    )
    return set(found)


def _zeros(ids: Column, columns: Sequence[Column]) -> set[int]:
    """The rows without an id in which formulas, waiting for data, show only zeros."""
    return {
        position
        for position, cell in enumerate(ids.cells)
        if cell == ""
        and all(
            is_blank(each.cells[position]) or _number(each.cells[position], 0) == 0
            for each in columns
        )
    }


def _adds_up(columns: Sequence[Column], position: int, totals: set[int]) -> bool:
    """Whether each number is the sum of two or more rows, from the top or from the last total."""
    for start in {0, max((at + 1 for at in totals if at < position), default=0)}:
        above = [at for at in range(start, position) if at not in totals]
        for mark in (0, 1) if len(above) > 1 else ():
            given = [
                (each, total) for each in columns if (total := _number(each.cells[position], mark))
            ]
            if given and all(
                math.isclose(sum(_number(each.cells[at], mark) or 0 for at in above), total)
                for each, total in given
            ):
                return True
    return False


def _number(cell: Cell, mark: int) -> float | None:
    """With a point as the decimal mark for 0, and with a comma for 1."""
    if isinstance(cell, str):
        number = spelling(tidied(cell))
        return None if number is None else (number.with_point, number.with_comma)[mark]
    return cell if isinstance(cell, int | float) else None
