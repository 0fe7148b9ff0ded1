"""The sheets of a workbook."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

import python_calamine as calamine

from greenfront.io.tables.headers.finding import has_places, table_by_columns, table_named
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Sheet, column_letters
from greenfront.io.tables.sources.workbook_survey import Survey, survey
from greenfront.io.text import read_bytes
from greenfront.util.errors import InputError, shown

_ROWS_JUDGED = 200
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_PROTECTED = "the workbook is protected by a password; save a copy without one"
_UNREADABLE = (
    "this is not a workbook that can be read: it may be damaged, or be another kind of file "
    "under this name; open it in a spreadsheet program and save it as .xlsx"
)


def one_sheet(path: Path, remarks: Remarks, is_preferred: Callable[[str], bool]) -> Sheet:
    """The first sheet with such a name, or else the first that is filled."""
    sheets = [it for it in workbook_sheets(path, remarks, lambda _: True) if it.rows]
    if not sheets:
        raise InputError("the workbook is empty; save or export it again")
    return next((sheet for sheet in sheets if is_preferred(sheet.name)), sheets[0])


def workbook_sheets(
    path: Path, remarks: Remarks, is_wanted: Callable[[str], bool] = lambda _: False
) -> list[Sheet]:
    """A sheet that is not wanted, and is no table by its name or first rows, comes without rows."""
    raw = bytes(read_bytes(path))
    if not raw.startswith(b"PK") and _ENCRYPTED in raw:
        raise InputError(_PROTECTED)
    try:
        surveys = survey(raw)
        with calamine.CalamineWorkbook.from_filelike(io.BytesIO(raw)) as book:
            names = _names_in_use(book, remarks)
            is_alone = sum(surveys[name].rows > 0 for name in names) == 1
            return [
                _sheet(book, it, surveys[it], is_alone or is_wanted(it), remarks) for it in names
            ]
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except calamine.PasswordError:
        raise InputError(_PROTECTED) from None
    except BaseException as error:  # a damaged file can raise anything, even a Rust panic
        raise InputError(_PROTECTED if "encrypted" in str(error) else _UNREADABLE) from error


def _names_in_use(book: calamine.CalamineWorkbook, remarks: Remarks) -> list[str]:
    """A hidden sheet counts only where no visible one holds the same table."""
    sheets = [each for each in book.sheets_metadata if each.typ == calamine.SheetTypeEnum.WorkSheet]
    names = [each.name for each in sheets if each.visible == calamine.SheetVisibleEnum.Visible]
    visible_tables = set(map(table_named, names))
    for name in [each.name for each in sheets if each.name not in names]:
        if table_named(name) is None:
            continue
        if table_named(name) in visible_tables:
            remarks.mapping.append(f"sheet {shown(name)}: ignored, since it is hidden")
        else:
            remarks.warnings.append(f"sheet {shown(name)} is hidden, but is read")
            names.append(name)
    return names


def _sheet(
    book: calamine.CalamineWorkbook, name: str, found: Survey, is_wanted: bool, remarks: Remarks
) -> Sheet:
    place = f"sheet {shown(name)}"
    is_named = is_wanted or table_named(name) is not None
    try:
        found.check_range(place)
    except InputError as error:
        if is_named:
            raise
        remarks.notes.append(f"a sheet is not read, since {error}")
        return Sheet(name, place, [])
    source = book.get_sheet_by_name(name)
    try:
        start = () if is_named else source.to_python(skip_empty_area=False, nrows=_ROWS_JUDGED)
        top = Sheet(name, place, start)
        if not (is_named or table_by_columns(top) or has_places(top)):
            return Sheet(name, place, [])
        rows: list[list[Any]] = source.to_python(skip_empty_area=False)
    except OverflowError:
        if not is_named:
            return Sheet(name, place, [])
        raise InputError(
            f"{place}: a time cell is out of range, as a phone number is in a column that is "
            "formatted as times; format that column as text or as numbers"
        ) from None
    if found.errors:
        width = max(found.columns, len(rows[0]) if rows else 0)
        rows.extend([] for _ in range(found.rows - len(rows)))
        for cells in rows:
            cells.extend([""] * (width - len(cells)))
        for (row, column), text in found.errors.items():
            rows[row][column] = text
    if found.has_hidden_rows:
        remarks.warnings.append(f"{place}: hidden and filtered rows are read like the others")
    if merged := _fill_merged(rows, source.merged_cell_ranges or []):
        (_, column), row = next(iter(merged.items()))
        remarks.warnings.append(
            f"{place}: a cell merged over several rows, such as {column_letters(column)}{row + 1}, "
            "counts in each of them"
        )
    return Sheet(name, place, rows, merged=merged)


def _fill_merged(
    rows: list[list[Any]], ranges: list[tuple[tuple[int, int], tuple[int, int]]]
) -> dict[tuple[int, int], int]:
    """Repeat a value in the rows that show it."""
    merged = {}
    for (top, left), (bottom, right) in sorted(ranges):
        if left != right or top >= len(rows) or left >= len(rows[top]) or rows[top][left] == "":
            continue  # across columns it is a title
        for at, cells in enumerate(rows[top + 1 : bottom + 1], top + 1):
            if any(cell != "" for cell in cells):
                cells[left], merged[at, left] = rows[top][left], top
    return merged
