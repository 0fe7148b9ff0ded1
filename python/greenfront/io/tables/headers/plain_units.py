"""The units that a header does not name, but its figures or the other columns make plain."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from greenfront.io.tables.cells.column import key_of
from greenfront.io.tables.cells.time_columns import HHMM as LOOKS_LIKE_HHMM
from greenfront.io.tables.cells.time_columns import guess_unit
from greenfront.io.tables.cells.time_text import DAY, time_in, timestamp
from greenfront.io.tables.cells.times import looks_like_seconds
from greenfront.io.tables.headers.by_cells import first_numbers, sample, units_in_cells
from greenfront.io.tables.headers.meaning import AS_PICKUP, split_brackets, unit_in
from greenfront.io.tables.headers.table import Named
from greenfront.io.tables.remarks import option
from greenfront.io.tables.vocabulary.units import (
    CLOCK,
    HHMM,
    SELF_EVIDENT,
    TIMESTAMP,
    UNITS,
    Unit,
    model_unit,
)
from greenfront.io.tables.vocabulary.words import says, words
from greenfront.util.errors import shown

_ENDS = ("window_start", "window_end")
_SECONDS = UNITS["duration"]["s"]
_LEAST_IN_SECONDS = {"service_minutes": 120, "max_minutes": 3600}  # and too long in minutes
_KG_PER_KM = UNITS["co2"]["kgkm"]
_MOST_KG_PER_KM = 3  # above the heaviest lorry, and in grams below any van
_IMPERIAL = {"length": "mi", "speed": "mph", "per length": "permi", "weight": "lb", "volume": "ft3"}
_MAY_MEAN_OTHERWISE = {
    "priority": "a weight, so that 2 counts more than 1",
    "unserved_cost": "the cost of leaving an order out, which makes it optional",
}
_MAY_BE_A_COUNT = ("vehicles", "id", ("number",))
_SCOPES = {"order": "that of the whole order, repeated on its lines", "unit": "that of one unit"}
_MOST_TONNES = 45  # of a payload
_EARLIEST_HHMM = 400  # a window that opens at a smaller number may well be in minutes
_HHMMSS = re.compile(r"[12]?\d(?:[0-5][05]00|5959|5900)")
_WITH_A_POINT = re.compile(r"(?:0?[1-9]|1\d|2[0-4])[.,](?:[0-4]0|[0134]5|59)")  # not 8.25, 8.50
_BARE_NUMBER = re.compile(r"(?<![\d:.h])\d+(?:\.\d+)?(?![\d:h]|\.\d| ?[A-Za-z.]*[mMr]\b| ?[Mm]in)")


def with_plain_units(claims: list[Named]) -> list[Named]:
    """By the figures of one table."""
    return _co2_in_kg(_in_seconds(claims))


def with_units_of_the_others(
    table: str, claims: list[Named], everywhere: Sequence[Named]
) -> list[Named]:
    """By the other columns of the table, and by those of all tables."""
    found = _on_the_clock(claims, everywhere)
    return [
        _like_the_demand(_like_the_others(table, each, claims, everywhere), claims)
        for each in found
    ]


def assumptions(table: str, claims: Sequence[Named]) -> list[str]:
    """What is read in a way that its header does not say."""
    found, told = [], {each.key.removesuffix("_unit") for each in claims} | SELF_EVIDENT
    for each in (it for it in claims if not it.meaning.unknown_unit):
        unit, dimension = each.unit, each.meaning.dimension
        if each.is_guess and each.product:
            read_as = f"the product {shown(each.product)}"
        elif each.is_guess and not unit and not each.is_amount:  # by its cells
            read_as = "lat, lon" if each.key == "coordinates" else each.key
        elif each.is_guess and (scope := _SCOPES.get(each.key.partition("_")[0])):
            read_as = scope
        elif each.key == "priority" and not first_numbers(each.column):
            continue  # in words
        elif each.key == "count" and says(each.header, "ALSO_A_CLASS"):
            read_as = "the number of such vehicles"
        elif (table, each.key, words(each.header)) == _MAY_BE_A_COUNT and each.column.index:
            other = option("--column", f"vehicles.count={key_of(each.column)}")
            read_as = f"the ids (if it says how many there are, add {other})"
        elif each.key in _MAY_MEAN_OTHERWISE and each.header != each.key:
            read_as = _MAY_MEAN_OTHERWISE[each.key]
        elif unit == UNITS["fuel use"]["mpg"]:
            other = f"vehicles.{each.key}={split_brackets(each.header)[0]} (UK mpg)"
            read_as = f"{unit.name} (for UK gallons, add {option('--column', other)})"
        elif unit and (unit.guess or each.is_guess):
            read_as = "timestamps (Unix ones in UTC)" if unit == TIMESTAMP else unit.name
        elif dimension == "duration" and all(map(time_in, sample(each.column).cells)):
            continue  # as in 9h30
        elif not unit and dimension not in told and each.key not in ("x", "y"):
            if dimension != "duration" and units_in_cells(each):
                continue
            read_as = model_unit(dimension).name
            if _may_be_seconds(each):
                other = f"{table}.{each.key}={key_of(each.column)} (s)"
                read_as += f" (for seconds, add {option('--column', other)})"
        else:
            continue
        found.append(f"{shown(each.header)} as {read_as}")
    return found


def _with_unit(claim: Named, unit: Unit) -> Named:
    return replace(claim.but(unit=unit), is_guess=True)


def _on_the_clock(claims: list[Named], everywhere: Sequence[Named]) -> list[Named]:
    """Times in bare numbers that are timestamps, or hours and minutes without a colon."""

    def is_open(claim: Named) -> bool:
        return claim.meaning.dimension == "time" and claim.unit in (None, CLOCK)

    def numbers(claim: Named) -> list[float]:
        text = "\n".join(
            str(it) for it in sample(claim.column).cells if isinstance(it, str | int | float)
        )
        return [float(number) for number in _BARE_NUMBER.findall(text)]

    times = [each for each in everywhere if is_open(each)]
    pooled = np.array([number for each in times for number in numbers(each)])
    guess = guess_unit(pooled)
    is_hhmm = guess is not None and guess.looks_like == LOOKS_LIKE_HHMM.looks_like
    is_hhmm = is_hhmm and (guess == LOOKS_LIKE_HHMM or pooled.min() >= _EARLIEST_HHMM)
    ends = [it for it in claims if it.key in _ENDS and (it.is_guess or _names_no_unit(it))]
    stamps = {number for each in ends for number in numbers(each)} - {0}
    is_unix_or_fraction = any(number > 1e9 or number % 1 for number in stamps)
    are_stamps = is_unix_or_fraction and len(stamps) > 1 and all(map(timestamp, stamps))
    are_hhmmss = len(stamps) > 1 and max(stamps) > DAY * 60
    are_hhmmss = are_hhmmss and all(_HHMMSS.fullmatch(f"{number:g}") for number in stamps)

    texts = [str(cell).strip() for each in ends for cell in sample(each.column).cells]
    are_pointed = all(map(_WITH_A_POINT.fullmatch, texts)) and all(map(is_open, ends))

    def settled(claim: Named) -> Named:
        own = numbers(claim) if claim.meaning.dimension == "time" else []
        if own and claim in ends and (are_stamps or are_hhmmss or are_pointed):
            return _with_unit(claim, TIMESTAMP if are_stamps else HHMM)
        are_hours = own and max(own) <= DAY / 60 and not first_numbers(claim.column)  # 9-13
        return (
            _with_unit(claim, HHMM) if own and is_open(claim) and (is_hhmm or are_hours) else claim
        )

    return list(map(settled, claims))


def _like_the_others(
    table: str, claim: Named, claims: Sequence[Named], everywhere: Sequence[Named]
) -> Named:
    """Miles, pounds and tonnes beside their like, and the UK gallon beside its currency."""
    unit, dimension = claim.unit, claim.meaning.dimension
    if unit == UNITS["fuel use"]["mpg"] and "us" not in words(claim.header):
        texts = (it.header + sample(it.column).text for it in everywhere)
        is_british = any("£" in text or "GBP" in text for text in texts)
        return _with_unit(claim, UNITS["fuel use"]["ukmpg"]) if is_british else claim
    if unit is not None or claim.key in ("x", "y") or dimension not in _IMPERIAL:
        return claim
    if any(each.key == f"{dimension}_unit" for each in claims):
        return claim
    is_load = dimension in ("weight", "volume")
    names = " ".join(it.unit.name for it in (everywhere if is_load else claims) if it.unit)
    is_payload = claim.key == "weight_kg" and table == "vehicles" and "tonnes" in names
    if is_payload and max(first_numbers(claim.column) or [math.inf]) < _MOST_TONNES:
        return _with_unit(claim, UNITS["weight"]["t"])
    imperial, metric = {
        "weight": ("pounds", "kg(?!/)|tonnes"),
        "volume": ("ft³", "m³|litres"),
        # The CO2 of a vehicle is given for a km even where its driver counts miles.
    }.get(dimension, ("mile|mph|pounds", "(?<!g/)km"))
    is_imperial = re.search(imperial, names) and not re.search(metric, names)
    return _with_unit(claim, UNITS[dimension][_IMPERIAL[dimension]]) if is_imperial else claim


def _like_the_demand(claim: Named, claims: Sequence[Named]) -> Named:
    """A pickup that names no unit, beside a demand in just one."""
    demand = [each for each in claims if each.key in AS_PICKUP]
    if claim.key != "pickup" or claim.unit or len(demand) != 1:
        return claim
    like = demand[0].meaning
    own = claim.but(field=AS_PICKUP[like.field], unit=like.unit, dimension=like.dimension)
    return replace(own, is_guess=like.unit is not None)


def _in_seconds(claims: list[Named]) -> list[Named]:
    """Windows that are plainly in seconds, and the long stops and shifts beside them."""
    ends = [each for each in claims if each.key in _ENDS]
    if all(each.factor != _SECONDS.factor for each in ends) and not _seem_seconds(ends):
        return claims

    def is_seconds(claim: Named) -> bool:
        return _may_be_seconds(claim) or (claim.key in _ENDS and _names_no_unit(claim))

    return [_with_unit(each, _SECONDS) if is_seconds(each) else each for each in claims]


def _may_be_seconds(claim: Named) -> bool:
    if claim.key not in _LEAST_IN_SECONDS or claim.unit:
        return False
    lengths = sorted(filter(None, first_numbers(claim.column)))
    return bool(lengths) and lengths[len(lengths) // 2] >= _LEAST_IN_SECONDS[claim.key]


def _seem_seconds(ends: Sequence[Named]) -> bool:
    if not ends or not all(map(_names_no_unit, ends)):
        return False
    if any(each.unit is not None and _is_on_the_first_day(each) for each in ends):
        return False  # the name of the field says minutes, and they may be so
    return looks_like_seconds([sample(each.column) for each in ends])


def _is_on_the_first_day(end: Named) -> bool:
    """As minutes. In seconds, a few windows may open by 0:24, but none closes by then."""
    times = sorted(filter(None, first_numbers(end.column)))
    return bool(times) and times[len(times) // 2 if end.key == "window_start" else 0] <= DAY


def _names_no_unit(end: Named) -> bool:
    return end.factor == 1 and unit_in(end.header, "time") is None


def _co2_in_kg(claims: list[Named]) -> list[Named]:
    """Rates without a unit that are all too small for grams."""
    rates = [each for each in claims if each.meaning.dimension == "co2" and not each.unit]
    figures = [rate for each in rates for rate in first_numbers(each.column)]
    if not any(rate % 1 for rate in figures) or max(figures) >= _MOST_KG_PER_KM:
        return claims
    keys = {each.key for each in rates}
    return [_with_unit(each, _KG_PER_KM) if each.key in keys else each for each in claims]
