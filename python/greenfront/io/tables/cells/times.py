"""Windows and lengths of time, in minutes."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from greenfront.io.tables.cells.column import Column, report, warn
from greenfront.io.tables.cells.number_text import is_nothing, tidied
from greenfront.io.tables.cells.time_columns import (
    SECONDS,
    TimeColumn,
    bare_minutes,
    guess_unit,
    read_time_column,
)
from greenfront.io.tables.cells.time_text import DAY, time_in
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Cell
from greenfront.io.tables.vocabulary.words import cell_words, mentions
from greenfront.model.value_checks import LARGEST
from greenfront.util.errors import shown
from greenfront.util.frozen import Floats

Window = tuple[float, float]

# A window needs a finite end. No route lasts two years, and sums with this stay precise.
OPEN_END = 1e6
_LONGEST_LIKELY_STOP = 240.0
_NOON = DAY / 2
_TO, _FROM = f"-| (?:{cell_words('to')}) ", f"(?:{cell_words('from')}) "
_RANGE = re.compile(
    rf"(?:{_FROM})?[\[(]?(?P<start>.{{1,40}}?)"
    rf"(?:{_TO}|;|, |(?<=:\d\d),)(?P<end>[^-;]{{1,40}}?)[\])]?",
    re.IGNORECASE,
)
_TIME = rf"\d{{1,4}}(?:[:.h]\d\d){{0,2}}(?: ?(?:[ap]\.? ?m\.?|m\.|{cell_words('oclock')}))?"
PERIOD = re.compile(rf"(?:{_FROM})?{_TIME} ?(?:{_TO}|\u2013) ?{_TIME}", re.IGNORECASE)
_BETWEEN_PERIODS = re.compile(rf"(?:[\s,;/&|+()\[\]]|{cell_words('and')})*+", re.IGNORECASE)
_ONE_END = re.compile(
    rf"(?:(?P<before>{cell_words('before')}|<=?)|{cell_words('after')}|{cell_words('from')}|>=?) *"
    rf"(?P<time>{_TIME})|{cell_words('any_time')}",
    re.IGNORECASE,
)
_NAMED_SLOT = re.compile(
    rf"(?P<name>[^\W\d]{{1,20}}) ?\((?P<period>{PERIOD.pattern})\)", re.IGNORECASE
)
_HALF_DAYS = {
    re.compile(cell_words("morning"), re.IGNORECASE): ("", "12:00"),
    re.compile(cell_words("afternoon"), re.IGNORECASE): ("12:00", ""),
}
_SMALL_HOUR = re.compile(r"[1-5](?:[:.][0-5][0-9])?")  # unlike 02:00, it may be the afternoon
_HOUR_OF_A_HALF_DAY = re.compile(r"(0?[1-9]|1[0-2])([:.][0-5][0-9])?")


def read_windows(
    start: Column | None,
    end: Column | None,
    mark: str | None,
    remarks: Remarks,
    *,
    minutes_per_unit: float | None = None,
) -> list[Window | None]:
    """The window of each row; None where it is blank or has been reported.

    `minutes_per_unit` is for bare numbers. Without it they are minutes, unless they look wrong.
    """
    given = start or end
    if given is None:
        return []
    absent = replace(given, cells=[""] * len(given.cells))
    opens = read_time_column(start or absent, mark, remarks, unlimited=False)
    closes = read_time_column(end or absent, mark, remarks, unlimited=True)
    opens, closes = bare_minutes((opens, closes), minutes_per_unit, remarks)
    first, last = opens.minutes(1), closes.minutes(1)
    first_day, last_day = days_from_the_first((opens, closes), remarks)
    # A time without a date is on the date of the other end of its window.
    first += DAY * np.nan_to_num(np.where(np.isnan(first_day), last_day, first_day))
    last += DAY * np.nan_to_num(np.where(np.isnan(last_day), first_day, last_day))
    _run_past_midnight(opens, closes, first, last, remarks)
    for side, minutes in ((opens, first), (closes, last)):
        negative = np.flatnonzero(minutes < 0).tolist()
        report(side.column, negative, "is negative; count from midnight", remarks)
    too_late = np.flatnonzero(first > LARGEST).tolist()
    report(opens.column, too_late, "is too late; count from midnight", remarks)
    first[too_late] = np.nan
    backwards = np.flatnonzero((last < first) & (last >= 0)).tolist()
    problem = (
        "ends the window before it starts; swap the two, or for an end past midnight "
        "write clock times such as 22:00 and 2:00"
    )
    report(closes.column, backwards, problem, remarks)
    is_none = (np.isnan(first) & ~np.isfinite(last)) | (last < first) | (first < 0) | (last < 0)
    first = np.nan_to_num(first)
    last = np.where(np.isfinite(last), last, np.where(first < OPEN_END / 2, OPEN_END, LARGEST))
    windows: list[Window | None] = list(zip(first.tolist(), last.tolist(), strict=True))
    for position in np.flatnonzero(is_none).tolist():
        windows[position] = None
    return windows


def looks_like_seconds(columns: Sequence[Column]) -> bool:
    read = [read_time_column(column, None, Remarks(), unlimited=True) for column in columns]
    return guess_unit(np.concatenate([each.numbers for each in read])) == SECONDS


def read_window_ranges(
    column: Column, mark: str | None, remarks: Remarks, *, minutes_per_unit: float | None = None
) -> list[Window | None]:
    """The windows of one column that holds both ends, as in 8:00-11:00."""
    ends = {cell: _ends_of_range(cell) for cell in set(column.cells)}
    problem = "is not one window; write its start and end, such as 8:00-11:00"
    faulty = (at for at, cell in enumerate(column.cells) if ends[cell] is None)
    report(column, faulty, problem, remarks)
    pairs = [ends[cell] or ("", "") for cell in column.cells]
    start, end = (replace(column, cells=[pair[side] for pair in pairs]) for side in (0, 1))
    windows = read_windows(start, end, mark, remarks, minutes_per_unit=minutes_per_unit)
    for at, (window, (opens, closes)) in enumerate(zip(windows, pairs, strict=True)):
        if window and _SMALL_HOUR.fullmatch(opens or closes) and window[0 if opens else 1] >= 60:
            doubt = "was read as the early morning; for the afternoon, add PM"
            warn(column, at, doubt, remarks)
            break
    return windows


def is_window(text: str) -> bool:
    """Whether the text is one or more periods, or gives one end, and says nothing else."""
    rest, periods = PERIOD.subn("", text)
    return bool(_ONE_END.fullmatch(text) or (periods and _BETWEEN_PERIODS.fullmatch(rest)))


def each_period(column: Column) -> list[Column]:
    """The first period of each cell, the second, and so on, as in 9:00-13:00, 15:00-19:00."""
    several: dict[Cell, Sequence[Cell]] = {
        cell: periods
        for cell in set(column.cells)
        if isinstance(cell, str)
        and len(periods := PERIOD.findall(cell)) > 1
        and _BETWEEN_PERIODS.fullmatch(PERIOD.sub("", cell))
    }
    if not several:
        return [column]
    rows = [several.get(cell, [cell]) for cell in column.cells]
    return [replace(column, cells=cells) for cells in zip_longest(*rows, fillvalue="")]


def read_moments(
    column: Column, mark: str | None, remarks: Remarks, *, minutes_per_unit: float
) -> Floats:
    """Times of day, or NaN for a blank or reported cell."""
    windows = read_windows(column, None, mark, remarks, minutes_per_unit=minutes_per_unit)
    return np.array([window[0] if window else np.nan for window in windows])


def read_durations(
    column: Column,
    mark: str | None,
    remarks: Remarks,
    *,
    minutes_per_unit: float = 1.0,
    unlimited: bool = False,
) -> Floats:
    """Minutes, or NaN for a blank or reported cell. 0:15 is a quarter of an hour in any column."""
    read = read_time_column(column, mark, remarks, unlimited=unlimited)
    minutes = read.minutes(minutes_per_unit)
    if moments := {cell for cell, time in read.times.items() if time.days or time.has_zone}:
        faulty = [at for at, cell in enumerate(column.cells) if cell in moments]
        problem = "is a date, not a length of time; write minutes, or a time such as 0:15"
        report(column, faulty, problem, remarks)
        minutes[faulty] = np.nan
    # A limit or a drive may well take hours, but a stop of 15:00 is minutes and seconds.
    long = {
        cell
        for cell, time in read.times.items()
        if time.is_clock and time.minutes >= _LONGEST_LIKELY_STOP and cell not in moments
    }
    if long and not unlimited:
        at = next(at for at, cell in enumerate(column.cells) if cell in long)
        doubt = f"was read as {shown(minutes[at] / 60)} hours; write 15 minutes as 0:15 or 15"
        warn(column, at, doubt, remarks)
    return minutes


def _run_past_midnight(
    opens: TimeColumn, closes: TimeColumn, first: Floats, last: Floats, remarks: Remarks
) -> None:
    """Move to the next day each clock time in `last` that comes before its start."""
    doubtful = []
    for at in np.flatnonzero(last < first).tolist():
        start = opens.times.get(opens.column.cells[at])
        end = closes.times.get(closes.column.cells[at])
        if start is None or end is None or not (start.is_clock and end.is_clock):
            continue
        if start.days and end.days and start.days != end.days:
            continue
        last[at] += DAY
        if start.minutes <= _NOON and end.minutes >= 60 and not end.has_half:
            doubtful.append(at)
    for at in doubtful[:1]:
        warn(closes.column, at, "was read as the next morning; for the afternoon, add PM", remarks)


def _ends_of_range(cell: Cell) -> Sequence[str] | None:
    if not isinstance(cell, str):
        return None
    text = tidied(cell)
    if is_nothing(text):
        return "", ""
    if (slot := _NAMED_SLOT.fullmatch(text)) and not mentions(slot["name"], "NO_WINDOW"):
        text = slot["period"]
    if half := next((ends for name, ends in _HALF_DAYS.items() if name.fullmatch(text)), None):
        return half
    if one := _ONE_END.fullmatch(text):
        time = one["time"] or ""
        time += ":00" if time.isdecimal() and len(time) <= 2 else ""
        return ("", time) if one["before"] else (time, "")
    parts = _RANGE.fullmatch(text)
    if parts is None or mentions(parts["start"], "WEEKDAYS"):
        return None
    start, end = parts["start"].strip(), parts["end"].strip()
    closing = time_in(end)
    if closing is not None and closing.has_half and _HOUR_OF_A_HALF_DAY.fullmatch(start):
        # In 2:00-5:00 PM and 9-5 PM, the start is the last such time before the end.
        halves = {half: time.minutes for half in ("am", "pm") if (time := time_in(start + half))}
        start += min(halves, key=lambda half: (closing.minutes - halves[half]) % DAY)
    elif closing is not None and closing.is_clock and start.isdecimal() and len(start) <= 2:
        start += ":00"  # 8-11h
    return start, end


def days_from_the_first(sides: Sequence[TimeColumn], remarks: Remarks) -> list[Floats]:
    """For the starts and the ends, each cell's days after the first date; NaN if it has none."""
    _warn_of_zones(sides, remarks)
    dated = {cell: time.days for side in sides for cell, time in side.times.items() if time.days}
    undated = [np.full(len(side.numbers), np.nan) for side in sides]
    if not dated:
        return undated
    orders = [
        {cell: day for cell, days in dated.items() if (day := days[order]) is not None}
        for order in (0, 1)
    ]
    possible = [days for days in orders if len(days) == len(dated)]
    side = next(side for side in sides if not dated.keys().isdisjoint(side.times))
    if not possible:
        problem = "is among dates with the day first and the month first; write them as 2026-03-16"
        at = next(at for at, cell in enumerate(side.column.cells) if cell in dated)
        report(side.column, [at], problem, remarks)
        return undated
    # 3/4 and 4/4 are a day apart rather than a month.
    days = min(possible, key=lambda days: max(days.values()) - min(days.values()))
    first = min(days.values())
    later: dict[Cell, float] = {cell: day - first for cell, day in days.items()}
    for at, cell in enumerate(side.column.cells):
        if later.get(cell):
            doubt = (
                f"is on a later day, so times count from {datetime.date.fromordinal(first)} 0:00 "
                "in this table; for one day's plan, keep only that day's rows"
            )
            warn(side.column, at, doubt, remarks)
            break
    return [side.spread(later) for side in sides]


def _warn_of_zones(sides: Sequence[TimeColumn], remarks: Remarks) -> None:
    for side in sides:
        if zoned := {cell for cell, time in side.times.items() if time.has_zone}:
            at = next(at for at, cell in enumerate(side.column.cells) if cell in zoned)
            doubt = "was read without its time zone; give all times in the same zone"
            warn(side.column, at, doubt, remarks)
            return
