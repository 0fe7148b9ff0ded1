"""The windows and breaks of a table's rows, from columns of starts and ends or of whole periods."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from greenfront.io.tables.cells.column import warn
from greenfront.io.tables.cells.time_text import DAY, time_in
from greenfront.io.tables.cells.times import (
    OPEN_END,
    Window,
    each_period,
    read_window_ranges,
    read_windows,
)
from greenfront.io.tables.headers.table import Named, Table
from greenfront.io.tables.remarks import option
from greenfront.io.tables.vocabulary.fields import BREAK, WINDOW
from greenfront.io.tables.vocabulary.units import CLOCK
from greenfront.util.errors import shown

Windows: TypeAlias = Window | list[Window] | None  # a list for the key `windows`

_LENGTH_OF_A_BREAK = re.compile(r"(\d+) ?min[a-z]*\.?[ ,:]*", re.IGNORECASE)


def windows_of(table: Table) -> Sequence[Windows]:
    """One entry for each row; none at all without such columns."""
    parts = {
        key: _without_zeros(table, table.fields[key.split(" ")[0]], found)
        for suffix in _suffixes(table, WINDOW)
        for key, found in _periods(table, [it + suffix for it in WINDOW])
    }
    closed = [found for _, found in _periods(table, ["", "", "closed"])]
    if len(parts) < 2 and not closed and not any(":1 " in key for key in parts):
        return next(iter(parts.values()), [])
    rows: list[Windows] = []
    is_of_customers = table.name in ("customers", "orders")
    for at in range(len(table.rows)):
        given = sorted((window, key) for key, part in parts.items() if (window := part[at]))
        windows = [window for window, _ in given]
        for start, end in filter(None, (part[at] for part in closed)):
            whole = windows or [(0.0, OPEN_END)]
            halves = (it for a, b in whole for it in ((a, min(b, start)), (max(a, end), b)))
            windows = [(a, b) for a, b in halves if a < b] or windows
        if any(ours[1] > theirs[0] for ours, theirs in pairwise(windows)):
            table.report(given[-1][1].split(" ")[0], [at], "overlaps another window; join the two")
        elif windows[1:] and not is_of_customers:
            problem = "is one of several windows, which only a customer may have; keep one"
            table.report(given[-1][1].split(" ")[0], [at], problem)
        is_list = is_of_customers and (windows[1:] or (given and ":1 " in given[0][1]))
        rows.append(windows if is_list else next(iter(windows), None))
    return rows


def _without_zeros(table: Table, named: Named, windows: list[Window | None]) -> list[Window | None]:
    """Systems that cannot leave a time blank write 0:00 to 0:00. A vehicle may be off duty so."""
    if (0, 0) not in windows or named.header.startswith("window_"):
        return windows
    is_shift = table.name == "vehicles"
    doubt = "closes as it opens; for all day, write 24:00" if is_shift else "is read as no window"
    warn(named.column, windows.index((0, 0)), f"is in 0:00-0:00, which {doubt}", table.remarks)
    return windows if is_shift else [None if each == (0, 0) else each for each in windows]


def breaks_of(table: Table) -> list[list[dict[str, Any]]]:
    """A break without a length of its own fills its period."""
    rows: list[list[dict[str, Any]]] = [[] for _ in table.rows]
    for suffix in _suffixes(table, BREAK):
        *keys, length = (key + suffix for key in BREAK)
        minutes = table.numbers(length)
        if (whole := table.fields.get(keys[2])) is not None:  # as in 30 min 12:00-14:00
            found = [_LENGTH_OF_A_BREAK.findall(str(cell)) for cell in whole.column.cells]
            if any(found):
                minutes = np.array([float(it[0]) if len(it) == 1 else np.nan for it in found])
            cells = [
                _LENGTH_OF_A_BREAK.sub("", str(it), 1).strip(" ,") for it in whole.column.cells
            ]
            table.fields[keys[2]] = replace(whole, column=replace(whole.column, cells=cells))
        parts = [part for _, part in _periods(table, keys)]
        for at, row in enumerate(rows):
            windows = list(filter(None, (part[at] for part in parts)))
            for start, end in windows:
                if minutes[at] >= 0:
                    latest = end if end < OPEN_END else start
                    row.append({"minutes": minutes[at], "window": (start, latest)})
                elif end < OPEN_END:
                    row.append({"minutes": end - start, "window": (start, start)})
                else:
                    problem = "starts a break of no known length; give break_minutes"
                    table.report(keys[0] if keys[0] in table.fields else keys[2], [at], problem)
            if minutes[at] > 0 and not windows:
                remedy = option("--set", f"vehicles.break_window{suffix}=11:30-13:30")
                problem = f"is a break at no time; say when it starts, as in {remedy}"
                table.report(length if length in table.fields else keys[2], [at], problem)
    return rows


def into_the_night(periods: Sequence[Window | None], window: Window) -> Window:
    """A window that no shift reaches, but one does after midnight, is on the next day."""
    later = window[0] + DAY, window[1] + DAY
    meets = [
        any(it is None or (it[0] <= b and a <= it[1]) for it in periods) for a, b in (window, later)
    ]
    return later if meets == [False, True] else window


def works_nights(table: Table, periods: Sequence[Window | None]) -> bool:
    """Whether clock times, which do not tell the day, give a period that passes midnight."""
    column = table.column("window_end") or table.column("window")
    is_clock = column is not None and any(time_in(it) or ":" in str(it) for it in column.cells)
    return is_clock and any(it and DAY < it[1] < OPEN_END for it in periods)


def _suffixes(table: Table, keys: Sequence[str]) -> list[str]:
    numbers = {int(each.qualifier or 0) for each in table.named(*keys)}
    return [f":{number}" if number else "" for number in sorted(numbers)]


def _periods(table: Table, keys: Sequence[str]) -> Iterator[tuple[str, list[Window | None]]]:
    """From the columns of a start, an end and both. Each comes under a key and a number."""
    start, end, both = map(table.column, keys)
    named = [table.fields[key] for key in keys if key in table.fields]
    units = {each.factor for each in named if each.unit not in (None, CLOCK)}
    headers = " and ".join(shown(each.header) for each in named[:2])
    mark, remarks, factor = table.mark, table.remarks, next(iter(units), None)
    if both and (start or end):
        table.refuse_column(both, f"{headers} both give the window; remove one")
    elif len(units) > 1:
        table.refuse_column(named[0].column, f"{headers} are in different units; use one for both")
    elif both:
        for at, column in enumerate(each_period(both)):
            windows = read_window_ranges(column, mark, remarks, minutes_per_unit=factor)
            yield f"{keys[2]} {at}", windows
    elif named:
        yield f"{named[0].key} 0", read_windows(start, end, mark, remarks, minutes_per_unit=factor)
