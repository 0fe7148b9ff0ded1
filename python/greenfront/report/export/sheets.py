"""The look of a report's sheets. Text is written as text, so none of it becomes a formula."""

import functools
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from greenfront.io.tables.write.workbook import MOST_ROWS
from greenfront.model.display import Unit, display_of
from greenfront.model.instance import Instance
from greenfront.report.goods import Goods
from greenfront.report.stop_rows import Cell, Column, whole_minutes
from greenfront.util.errors import InputError, shown

Mark = Literal["chosen", "baseline", "unserved"]

_HEADER = {"bold": True, "bottom": 1, "bg_color": "#E2EFDA"}
_MARKS: dict[Mark | None, dict[str, object]] = {
    None: {},
    "chosen": {"bold": True, "bg_color": "#FFF2CC"},
    "baseline": {"italic": True, "bg_color": "#EDEDED"},
    "unserved": {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"},
}
_MONEY = ("cost", "extra_cost", "cost_per_tonne", "unserved_cost")
_PLAIN_CURRENCY = re.compile(r'[^"\\]{1,8}')  # any other could break a number format
_DAY_MINUTES = 1440
_FILTER_BUTTON, _WIDEST, _LATER_DAY = 4, 44, len("00:00 (+1 day)")  # in letters
_ROWS_MEASURED = 500


class Table(NamedTuple):
    name: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    marks: Mapping[int, Mark] = {}  # by the index of the row


def in_display_units(table: Table, instance: Instance) -> Table:
    """With miles, lb and ft3 in the place of km, kg and m3, where the instance asks for those."""
    display = display_of(instance)
    if not display.imperial:
        return table
    units = {"km": display.distance, "kg": display.weight, "m3": display.volume}
    goods = Goods(instance)

    def converted(column: Column) -> tuple[Column, Unit | None]:
        heading, colon, product = column.name.partition(":")
        if colon:
            is_goods = heading in ("delivered", "picked_up", "load")
            if unit := goods.item(product).unit if is_goods else None:
                return column._replace(name=f"{heading}_{unit.name}:{product}", decimals=6), unit
        elif unit := units.get(metric := heading.rpartition("_")[2]):
            return column._replace(name=heading.removesuffix(metric) + unit.name), unit
        return column, None

    # Where each m3 stands for a unit, a column of m3 may become the twin of one before it.
    kept: dict[str, tuple[int, Column, Unit | None]] = {}
    for position, (column, unit) in enumerate(map(converted, table.columns)):
        kept.setdefault(column.name, (position, column, unit))
    rows = [
        [
            unit.of(cell) if isinstance(cell := row[at], float | int) and unit else cell
            for at, _, unit in kept.values()
        ]
        for row in table.rows
    ]
    return table._replace(columns=[column for _, column, _ in kept.values()], rows=rows)


def add_table(book: Any, table: Table, instance: Instance) -> None:
    name, columns, rows, marks = table
    if len(rows) >= MOST_ROWS:
        raise InputError(f"{len(rows):,} {name} do not fit on a sheet; lower --max-plans")
    sheet = book.add_worksheet(name)
    header = book.add_format(_HEADER | {"align": "center"})
    counts_volume = display_of(instance).counts_volume
    sample = rows[:: 1 + len(rows) // _ROWS_MEASURED]
    for position, column in enumerate(columns):
        style = _styles(book, column, instance)
        width = _width(column, [row[position] for row in sample], instance)
        # Programs read pallets from the columns of m3; people have those of units.
        is_hidden = column.name.endswith("_m3") and ":" not in column.name and counts_volume
        sheet.set_column(position, position, width, style(None, 0), {"hidden": is_hidden})
        _write_text(sheet, 0, position, column.name, header)
        for index, row in enumerate(rows):
            cell, day = row[position], 0
            if column.kind == "clock" and isinstance(cell, float | int):
                # A spreadsheet would cut the seconds off, and differ from the CSV file.
                cell = whole_minutes(cell) / _DAY_MINUTES
                day = int(cell) if cell > 1 else 0
            mark = marks.get(index)
            _write(sheet, index + 1, position, cell, style(mark, day) if mark or day else None)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(rows), len(columns) - 1)
    sheet.repeat_rows(0)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def add_notes(book: Any, name: str, notes: Sequence[tuple[str, str]]) -> None:
    sheet = book.add_worksheet(name)
    sheet.set_column(0, 0, 16, book.add_format({"bold": True, "valign": "top"}))
    sheet.set_column(1, 1, 100, book.add_format({"text_wrap": True, "valign": "top"}))
    header = book.add_format(_HEADER)
    for row, cells in enumerate([("about", "note"), *notes]):
        for position, text in enumerate(cells):
            _write_text(sheet, row, position, text, None if row else header)


def _styles(book: Any, column: Column, instance: Instance) -> Callable[[Mark | None, int], object]:
    """A column's formats, by the row's mark and by how many midnights a time lies beyond."""

    @functools.cache
    def style(mark: Mark | None, day: int) -> object:
        number_format = _number_format(column, instance)
        if day:  # The first part lets a program know the cell for hours, and not for a date.
            number_format = f'[<=1]{number_format};hh:mm" (+{day} {"days" if day > 1 else "day"})"'
        side = "left" if column.kind == "text" else "right"
        look = {"num_format": number_format, "align": side, "indent": 1}
        return book.add_format(look | _MARKS[mark])

    return style


def _write(sheet: Any, row: int, position: int, cell: Cell, style: object) -> None:
    if isinstance(cell, str):
        _write_text(sheet, row, position, cell, style)
    elif cell is None:
        sheet.write_blank(row, position, None, style)
    else:
        sheet.write_number(row, position, cell, style)


def _write_text(sheet: Any, row: int, position: int, text: str, style: object) -> None:
    if sheet.write_string(row, position, text, style):
        raise InputError(f"{shown(text)} is too long for a cell; shorten it, or write .csv")


def _number_format(column: Column, instance: Instance) -> str:
    if column.kind != "number":
        return "@" if column.kind == "text" else "[hh]:mm"
    if column.decimals is None:
        return "General"
    digits = f"#,##0.{'0' * column.decimals}".rstrip(".")
    if column.name not in _MONEY or not _PLAIN_CURRENCY.fullmatch(instance.currency or ""):
        return digits
    before, after = display_of(instance).priced("\0").split("\0")
    return f'"{before}"{digits}' if before else f'{digits}"{after}"'


def _width(column: Column, cells: Sequence[Cell], instance: Instance) -> int:
    """Wide enough that no number shows as ####."""
    spec = ".10g" if column.decimals is None else f",.{column.decimals}f"
    currency = len(instance.currency or "") if column.name in _MONEY else 0

    def letters(cell: str | float) -> int:
        if isinstance(cell, str):
            return len(cell)
        if column.kind == "clock":
            return _LATER_DAY if cell > _DAY_MINUTES else 0
        return len(format(cell, spec)) + currency

    longest = max(map(letters, [column.name, *(cell for cell in cells if cell is not None)]))
    return min(_WIDEST, longest + _FILTER_BUTTON)
