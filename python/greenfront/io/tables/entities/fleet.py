"""The rows of vehicles."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from greenfront.io.tables.cells.column import is_blank
from greenfront.io.tables.entities.demand import Amount, Goods, Units
from greenfront.io.tables.entities.fuel import co2_rate, fuel_in
from greenfront.io.tables.entities.periods import (
    breaks_of,
    into_the_night,
    windows_of,
    works_nights,
)
from greenfront.io.tables.entities.records import Records, records_of
from greenfront.io.tables.entities.rules import depots_of, info_of, words_of
from greenfront.io.tables.headers.table import Table
from greenfront.io.tables.vocabulary.fields import BREAK
from greenfront.io.tables.vocabulary.words import says
from greenfront.model import value_checks
from greenfront.model.consistency import check_full_load
from greenfront.model.rows import Product, Vehicle
from greenfront.util.errors import InputError, shown, suggestion
from greenfront.util.frozen import Floats

_LIMITS = ("volume_m3", "weight_kg", "max_km", "max_minutes", "regular_minutes")
_COSTS = ("fixed_cost", "cost_per_km", "cost_per_hour", "cost_per_m3", "cost_per_stop")
_RATES = ("cost_per_overtime_hour", "co2_g_per_km", "co2_g_per_km_full")
_FACTORS = ("speed_kmh", "duration_factor")
_GIVEN_BY = {"breaks": BREAK, "cost_per_overtime_hour": ("cost_per_overtime_hour", "overtime_rate")}
_FUEL_USE = ("litres_per_100km", "kwh_per_100km", "kg_per_100km")


@dataclass(frozen=True, slots=True)
class Fleet:
    records: Records
    keywords: list[dict[str, Any]]  # of each row of the table

    def vehicles(self, products: Sequence[Product]) -> list[Vehicle]:
        found = []
        table, records = self.records.table, self.records
        infos = info_of(records)
        for id_, position, info in zip(records.ids, records.positions, infos, strict=True):
            try:
                found.append(Vehicle(id_, info=info, **self.keywords[position]))
                check_full_load(found[-1], products)
            except InputError as error:
                # The first field that the message names is the one at fault.
                names = re.findall(r"\w+", str(error))
                named = (table.named(*_GIVEN_BY.get(name, [name])) for name in names)
                key = next((each[0].key for each in named if each), None)
                table.refuse_row(position, str(error), key)
        return found


def read_fleet(
    table: Table, depot_ids: Sequence[str], customers: int, goods: Goods, options: Mapping[str, Any]
) -> Fleet:
    records = records_of(table, _ids(table))
    if not table.rows:
        table.refuse("there are no vehicles below the headers; give at least one")
    keywords: list[dict[str, Any]] = [{} for _ in table.rows]
    for key, values in _numbers(table, max(customers, 1)).items():
        for position in np.flatnonzero(np.isfinite(values)).tolist():
            keywords[position][key] = float(values[position])
    is_open = zip(table.answers("returns"), table.answers("open_route"), strict=True)
    others: dict[str, Sequence[Any]] = {
        "window": windows_of(table),
        "depot": depots_of(table, "depot", depot_ids),
        "end_depot": depots_of(table, "end_depot", depot_ids),
        "reload_depots": _reload_depots(table, depot_ids),
        "skills": words_of(table, "skills"),
        "breaks": breaks_of(table),
        "max_units": _max_units(table, goods),
        "profile": table.texts("profile"),
    }
    for key, column in others.items():
        for row, value in zip(keywords, column, strict=False):
            row.update({key: value} if value else {})
    for row, (returns, is_one_way) in zip(keywords, is_open, strict=True):
        row["returns"] = returns is not False and not is_one_way
        for key in () if row.get("reloads") else ("reload_depots", "reload_minutes"):
            row.pop(key, None)  # a column may be filled for the whole fleet
        if works_nights(table, shift := [row.get("window")]):
            breaks = [
                it | {"window": into_the_night(shift, it["window"])} for it in row.get("breaks", ())
            ]
            row["breaks"] = sorted(breaks, key=lambda each: each["window"])
    _add_rates(table, keywords, options)
    return Fleet(records, keywords)


def _numbers(table: Table, customers: int) -> dict[str, Floats]:
    counts = ("count", "max_stops", "reloads", "max_trips")
    columns = {key: table.numbers(key, unlimited=True) for key in (*_LIMITS, *counts)}
    columns |= {key: table.numbers(key) for key in (*_COSTS, *_RATES, "reload_minutes")}
    columns |= {key: table.numbers(key, least=value_checks.SMALLEST_DIVISOR) for key in _FACTORS}
    for key in counts:
        if key != "max_stops":
            columns[key][columns[key] == math.inf] = customers  # no plan can use more
        fractions = np.flatnonzero(np.nan_to_num(columns[key]) % 1).tolist()
        table.report(key, fractions, "is not a whole number")
    if (column := table.column("count")) is not None:
        dashes = [at for at, cell in enumerate(column.cells) if str(cell).strip() == "-"]
        table.report("count", dashes, "may mean none, or one as a blank does; write the number")
    if (column := table.column("max_stops")) is not None and column.header != "max_stops":
        zeros = np.flatnonzero(columns["max_stops"] == 0).tolist()
        table.report("max_stops", zeros, "may mean no limit; for that, leave the cell blank")
    columns["reloads"] = np.fmax(columns["reloads"], (columns.pop("max_trips") - 1).clip(0))
    if (column := table.column("reload_minutes")) and not table.named("reloads", "max_trips"):
        columns["reloads"][~np.isnan(columns["reload_minutes"])] = customers
        table.warn(
            f"by {shown(column.header)}, vehicles may reload any number of times; to limit that, "
            "add e.g. --set vehicles.reloads=1"
        )
    kerb, hourly = table.numbers("kerb_weight_kg"), np.nan_to_num(columns["cost_per_hour"])
    for key, whole, part, problem in (
        ("weight_kg", "gross_weight_kg", kerb, "the kerb weight"),
        ("cost_per_overtime_hour", "overtime_rate", hourly, "cost_per_hour"),
    ):
        if whole in table.fields and key not in table.fields:
            columns[key] = (given := table.numbers(whole)) - part
            faulty = np.flatnonzero((given > 0) & ~(columns[key] >= 0)).tolist()
            table.report(whole, faulty, f"is not above {problem}; correct it, or give {key}")
            columns[key][columns[key] < 0] = 0
            table.warn(f"{key} is {shown(table.fields[whole].header)} less {problem}")
    return columns


def _reload_depots(table: Table, depot_ids: Sequence[str]) -> list[Sequence[str]]:
    spelled = {id_.casefold(): id_ for id_ in depot_ids} | {id_: id_ for id_ in depot_ids}
    rows: list[Sequence[str]] = []
    for at, names in enumerate(words_of(table, "reload_depots")):
        found = [spelled.get(name) or spelled.get(name.casefold(), "") for name in names]
        if not all(found) and len(names) == 1 and says(names[0], "ANY_DEPOT"):
            found = list(depot_ids)
        elif not all(found):
            problem = f"is not among the depots; {suggestion(names[found.index('')], depot_ids)}"
            table.report(table.named("reload_depots")[0].key, [at], problem)
        rows.append(found)
    return rows


def _max_units(table: Table, goods: Goods) -> list[Units]:
    rows: list[Units] = [{} for _ in table.rows]
    for named in (each for each in table.named("max_units") if each.product):
        values = table.numbers(named.key, unlimited=True)
        owners = np.flatnonzero(np.isfinite(values))
        measure = named.meaning.dimension, named.unit
        amount = Amount(table, named, named.product, *measure, owners.tolist(), values[owners])
        goods.add(amount, named.product or "", rows)
    return rows


def _ids(table: Table) -> list[str]:
    """A row without an id goes by its type where that tells it apart, else by its number."""
    ids, types = table.texts("id"), table.texts("type")
    taken = set(ids)
    are_distinct = len(set(types)) == len(types)
    for position, (id_, type_) in enumerate(zip(ids, types, strict=True)):
        if not id_.strip():
            own = type_ if are_distinct and type_.strip() else f"{type_} {position + 1}".strip()
            while own in taken:
                own += "'"
            taken.add(own)
            ids[position] = own
    return ids


def _add_rates(
    table: Table, keywords: Sequence[dict[str, Any]], options: Mapping[str, Any]
) -> None:
    """From the fuel, for the rows that give no CO2 rate."""
    rates = table.column("co2_g_per_km")
    lacking = [at for at, row in enumerate(keywords) if "co2_g_per_km" not in row]
    if not lacking:
        return
    if rates is None and table.fields.keys().isdisjoint(_FUEL_USE):
        table.refuse(
            "no column gives the CO2 rate; add co2_g_per_km, or fuel with litres_per_100km or "
            "kwh_per_100km, or give all vehicles one rate with --set vehicles.co2_g_per_km=G"
        )
        return
    faults = table.remarks.faults
    unreadable = len(faults)
    use = {key: table.numbers(key).tolist() for key in _FUEL_USE}
    if len(faults) > unreadable:
        return
    fuels = table.texts("fuel")
    fuel, litres = table.column("fuel"), table.fields.get("litres_per_100km")
    in_gallons = litres and litres.unit and "gallon" in litres.unit.name
    if fuel is None and litres:  # Diesel (l/100 km)
        fuels = [fuel_in(litres.header)] * len(fuels)
    for at in lacking:
        burns = any(use[key][at] > 0 for key in _FUEL_USE[::2])
        if (fuel is None or fuel.sheet is not table.sheet) and not burns:
            fuels[at] = ""  # one fuel for the fleet is none of a vehicle that burns nothing
        elif in_gallons and fuels[at].casefold() == "gas":
            fuels[at] = "petrol"
        if rates is None or is_blank(rates.cells[at]) or not unreadable:
            amounts = {key: values[at] for key, values in use.items()}
            keywords[at]["co2_g_per_km"] = co2_rate(
                table.sheet, table.rows[at], options, table.remarks, fuel=fuels[at], **amounts
            )
