"""Brings a column whose field is known into the form that the parsers of values take."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from greenfront.io.tables.cells.column import (
    Column,
    id_text,
    is_blank,
    report,
)
from greenfront.io.tables.cells.number_text import spelling, tidied
from greenfront.io.tables.cells.time_text import timestamp
from greenfront.io.tables.headers.by_cells import first_numbers, units_in_cells
from greenfront.io.tables.headers.meaning import Meaning, in_unit
from greenfront.io.tables.headers.table import Named, Table, yes_or_no
from greenfront.io.tables.sheet import Cell
from greenfront.io.tables.vocabulary.fields import FIELDS
from greenfront.io.tables.vocabulary.units import (
    HHMM,
    LON_LAT,
    TIMESTAMP,
    UNITS,
    Unit,
    unit_in_a_cell,
)
from greenfront.io.tables.vocabulary.words import cell_words

_MAY_NOT_APPLY = ("time", "co2", "fuel use", "energy use", "gas use")
_PRIORITIES = {"low": 0.5, "normal": 1, "high": 2, "urgent": 4}
_NOT_APPLICABLE = {"N/A", "n/a", "NA", "NULL", "null", "None"}
_BETWEEN_COORDINATES = re.compile(r"\s*[;/]\s*|,\s+|(?<=[NSns]),?\s+")
_NOON, _LATEST_EVENING = 12, 7  # in 9-12, 2-5 the hours that fall back are the afternoon's
_NEEDLESS = {  # words that only repeat the header
    "window_start": re.compile(
        rf"^(?:{cell_words('after')}|{cell_words('from')}) +", re.IGNORECASE
    ),
    "window_end": re.compile(rf"^(?:{cell_words('before')}) +", re.IGNORECASE),
}
_M_FOR_MINUTES = re.compile(r"(?<=\d) ?m$", re.MULTILINE)
_BARE_TIME = re.compile(
    r"(?<![\d:.,h])(?:(\d\d?)(?:[.,]?([0-5]\d))?)(?![\d:h]|[.,]\d| ?[ap]\.? ?m| ?min)",
    re.IGNORECASE,
)


def decoded(table: Table, named: Named) -> Iterator[Named]:
    column, meaning = named.column, named.meaning
    if meaning.field == "coordinates":
        yield from _lat_and_lon(named)
        return
    # Only where none may apply: an amount or a limit of N/A may be unknown, and is a fault.
    may_not_apply = meaning.dimension in _MAY_NOT_APPLY or FIELDS[table.name][named.base].is_rule
    if may_not_apply and meaning.dimension and "n" in column.text.lower():
        column = _mapped(column, lambda cell: "" if str(cell).strip() in _NOT_APPLICABLE else cell)
    if (needless := _NEEDLESS.get(named.base)) and " " in column.text:
        column = _rewritten(column, needless, "")
    elif meaning.dimension == "duration" and _M_FOR_MINUTES.search(column.text):
        column = _rewritten(column, _M_FOR_MINUTES, " min")
    if meaning.field in ("count", "reloads"):
        words = {True: 1 if meaning.field == "count" else "inf", False: 0, None: None}
        column = _mapped(column, lambda cell: _answered(cell, words))
    elif meaning.field == "priority" and not first_numbers(column):
        column = _mapped(column, _as_priority)
    elif meaning.unit == HHMM:
        column = _mapped(column, _as_clock_time)
    elif meaning.unit == TIMESTAMP:
        column = _mapped(column, _as_moment)
    if meaning.unit in (HHMM, TIMESTAMP):
        meaning = replace(meaning, unit=None)
    yield _in_units_of_cells(table, Named(column, meaning))


def _in_units_of_cells(table: Table, named: Named) -> Named:
    """As in 5.5 t. A cell without one is in the header's, which must then name it."""
    column, meaning = named.column, named.meaning
    if meaning.dimension in ("time", "duration") or not (units := units_in_cells(named)):
        return named
    if meaning.unit is None:
        meaning = in_unit(meaning, next(iter(units.values()))[1].name)
        bare = [at for at, it in enumerate(column.cells) if _is_bare(it)]
        problem = "names no unit, unlike others; add it, or put it in brackets in the header"
        report(column, bare, problem, table.remarks)
    own = meaning.unit or Unit("")
    is_fixed = own.inverse or meaning.dimension == "count"  # no factor leads to another unit
    known = (
        [own] if is_fixed else [it for it in UNITS[meaning.dimension].values() if not it.inverse]
    )
    units = {cell: parts for cell, parts in units.items() if parts[1] in known}
    parts = [units.get(cell, (cell, own)) for cell in column.cells]
    cells, factors = [it[0] for it in parts], [it[1].factor for it in parts]
    return Named(replace(column, cells=cells, factors=factors), meaning)


def _is_bare(cell: Cell) -> bool:
    number = spelling(tidied(str(cell)))
    return number is not None and not number.unit and any(number[:2])


def _as_priority(cell: Cell) -> Cell:
    text = str(cell).strip().lower()
    return next(
        (it for key, it in _PRIORITIES.items() if re.fullmatch(cell_words(key), text)), cell
    )


def apply_units_of_rows(table: Table) -> None:
    for units in table.named("weight_unit", "volume_unit"):
        dimension, texts = units.base.removesuffix("_unit"), table.texts(units.key)
        known = {text: unit_in_a_cell(text, dimension) for text in set(texts)}
        factors = [unit.factor if (unit := known[text]) else 0 for text in texts]
        for key, each in table.fields.items():
            if each.meaning.dimension == dimension and each.unit is None:
                cells = enumerate(each.column.cells)
                odd = [at for at, cell in cells if not (factors[at] or is_blank(cell))]
                table.report(
                    units.key, odd, f"is no unit of {dimension}; {one_of_the_units(dimension)}"
                )
                table.fields[key] = replace(each, column=replace(each.column, factors=factors))


def one_of_the_units(dimension: str) -> str:
    names = dict.fromkeys(unit.name for unit in UNITS.get(dimension, {}).values())
    return f"use one of {', '.join(names)}" if names else "use none"


def _mapped(column: Column, convert: Callable[[Cell], Cell]) -> Column:
    return replace(column, cells=list(map(convert, column.cells)))


def _rewritten(column: Column, old: re.Pattern[str], new: str) -> Column:
    return _mapped(column, lambda cell: old.sub(new, cell) if isinstance(cell, str) else cell)


def _answered(cell: Cell, words: dict[bool | None, str | int | None]) -> Cell:
    text = str(cell).strip()
    word = None if text.isdecimal() else words[yes_or_no(text)]
    return cell if word is None else word


def _as_clock_time(cell: Cell) -> Cell:
    """
    >>> [_as_clock_time(cell) for cell in (900, "30", "9-12.30", "0800-1200", "9-5")]
    ['9:00', '0:30', '9:00-12:30', '08:00-12:00', '9:00-17:00']
    """
    if not isinstance(cell, str | int | float):
        return cell
    text = id_text(cell)
    text = text[:-2] if text.isdecimal() and len(text) > 4 else text  # with seconds
    hours = [0]  # so far, as they are written

    def on_the_clock(time: re.Match[str]) -> str:
        hours.append(hour := int(time[1]))
        is_spoken = time[1][0] != "0" and not (time[2] and time[0].isdecimal())  # unlike 0200
        is_later = hour < max(hours) <= _NOON and (hour <= _LATEST_EVENING or len(hours) % 2)
        return f"{hour + _NOON if is_spoken and is_later else time[1]}:{time[2] or '00'}"

    return _BARE_TIME.sub(on_the_clock, text.zfill(3 * text.isdecimal()))


def _as_moment(cell: Cell) -> Cell:
    number = spelling(tidied(str(cell)))
    moment = timestamp((number.with_point or number.with_comma or 0) if number else 0)
    return moment.isoformat(" ", "seconds") if moment else cell


def _lat_and_lon(named: Named) -> Iterator[Named]:
    pairs = []
    for cell in named.column.cells:
        text = str(cell).strip().removeprefix("POINT").strip("()[] ")
        parts = _BETWEEN_COORDINATES.split(text)
        parts = parts if len(parts) == 2 else text.split() if " " in text else text.split(",")
        parts = parts[::-1] if "POINT" in str(cell) and named.unit != LON_LAT else parts  # in WKT
        pairs.append(parts if len(parts) == 2 else [text and f"{text}?", ""])
    for side, key in enumerate(("lon", "lat") if named.unit == LON_LAT else ("lat", "lon")):
        column = replace(named.column, cells=[pair[side] for pair in pairs])
        yield Named(column, Meaning(key, None, "degrees"))
