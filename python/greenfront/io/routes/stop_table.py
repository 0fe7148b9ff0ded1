"""A table with a row for each stop, as routes."""

import math
import os
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

from greenfront.io.routes.columns import (
    find_columns,
    ids_by_name,
    known_ids,
    lists_stops,
    plain_label,
)
from greenfront.io.routes.objects import GivenRoutes
from greenfront.io.routes.shorthand import ranking, warn_of_falling_times, with_blocks_filled
from greenfront.io.tables.cells.column import Column, id_text, keeping
from greenfront.io.tables.cells.numbers import read_numbers
from greenfront.io.tables.headers.extent import mentions_totals
from greenfront.io.tables.remarks import Remarks, some
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.sources.folder import file_sheets
from greenfront.io.tables.sources.frames import frame_sheet
from greenfront.io.tables.suffixes import WORKBOOK_SUFFIXES
from greenfront.io.text import naming_file
from greenfront.model.arrays import arrays
from greenfront.model.instance import Instance, Vehicle
from greenfront.model.result import Reload, Route
from greenfront.model.split_orders import order_of
from greenfront.util.errors import InputError, shown

_UNSERVED = "unserved"  # in the column "status" of our export


class _Stop(NamedTuple):
    """One row. A blank cell is "", or NaN."""

    position: int  # in the columns
    place: str  # a customer, or a depot at which the vehicle calls
    vehicle: str
    depot: str
    route: str
    trip: str
    status: str
    number: float


def routes_in_table(
    instance: Instance, source: object, name: str, remarks: Remarks, plan: int | None
) -> GivenRoutes:
    if not isinstance(source, str | os.PathLike):
        return _StopTable(instance, frame_sheet(name, source), remarks, plan).routes()
    path = Path(source)
    if path.suffix.lower() not in WORKBOOK_SUFFIXES:  # its sheet bears the file's name
        (sheet,) = file_sheets([path], remarks)
        remarks.raise_faults()
        return _StopTable(instance, sheet, remarks, plan).routes()
    with naming_file(source):
        return _StopTable(instance, _sheet_of_stops(path, remarks), remarks, plan).routes()


def _sheet_of_stops(path: Path, remarks: Remarks) -> Sheet:
    """By its headers, so that it may lie in one workbook with the instance's tables."""
    from greenfront.io.tables.sources.workbook import workbook_sheets

    sheets = [sheet for sheet in workbook_sheets(path, remarks, lambda _: True) if sheet.rows]
    if not sheets:
        raise InputError("the workbook is empty; save or export it again")
    fitting = list(filter(lists_stops, sheets))
    by_name = {sheet.name.casefold(): sheet for sheet in fitting or sheets}
    if named := by_name.get("stops") or by_name.get("routes"):
        return named
    first, *others = fitting or sheets
    if fitting and others:
        remarks.warnings.append(f"only {first.place} is read, not {others[0].place}")
    return first


class _StopTable:
    def __init__(
        self, instance: Instance, sheet: Sheet, remarks: Remarks, plan: int | None
    ) -> None:
        self._instance, self._data = instance, arrays(instance)
        self._sheet, self._remarks = sheet, remarks
        self._parts = _parts_by_order(instance)
        self._ids = {
            "customer": self._data.customer_index,
            "vehicle": self._data.vehicle_index,
            "depot": self._data.depot_index,
        }
        self._names = {
            "customer": ids_by_name(instance.customers),
            "vehicle": ids_by_name(instance.vehicles),
            "depot": ids_by_name(instance.depots),
        }
        self._columns, self._unread = find_columns(sheet, self._ids, remarks)
        for column in self._unread:
            if column.header == "status" and _UNSERVED in column.cells:
                self._columns["status"] = column
        self._unread = [each for each in self._unread if each is not self._columns.get("status")]
        self._keep(self._rows_of_plan(plan))
        if not self._is_export():
            self._columns = with_blocks_filled(self._columns, remarks)
        self._keep(self._rows_of_stops())

    def routes(self) -> GivenRoutes:
        stops = self._stops()
        self._refuse_repeats(stops)
        self._remarks.raise_faults()
        by_route = self._by_route(stops)
        if "stop" not in self._columns:
            by_route = self._numbered(by_route)
        routes = [self._route(self._in_turn(own)) for own in by_route]
        self._remarks.raise_faults()
        self._name_unread()
        return GivenRoutes([route for route in routes if route.stops], self._is_partial(stops))

    def _is_partial(self, stops: Sequence[_Stop]) -> bool:
        """Whether required orders are left out, each in a row that says so."""
        served, marked = set[str](), set[str]()
        for stop in stops:
            if stop.vehicle or stop.route:
                served.update(self._customers(stop))
            if stop.status == _UNSERVED:
                marked.update(self._customers(stop))
                if stop.vehicle or stop.route:
                    self._warn(
                        f"{shown(stop.place)} is on a route, so it is served despite its status; "
                        "to leave it out, clear its vehicle and route",
                        stop.position,
                    )
        required = {row.id for row in self._instance.customers if row.unserved_cost is None}
        return bool(missing := required - served) and missing <= marked

    def _keep(self, is_kept: Sequence[bool]) -> None:
        self._columns = {field: keeping(each, is_kept) for field, each in self._columns.items()}
        self._unread = [keeping(each, is_kept) for each in self._unread]

    def _texts(self, field: str) -> list[str]:
        if field not in self._columns:
            return [""] * len(self._columns["customer"].cells)
        return list(map(id_text, self._columns[field].cells))

    def _rows_of_plan(self, plan: int | None) -> list[bool]:
        """Our workbook lists several plans. A row that was added goes with the one above it."""
        labels = _filled_down(list(map(plain_label, self._texts("plan"))))
        plans = list(dict.fromkeys(labels))
        if plan is None:
            if len(plans) > 1:
                self._warn(f"it holds {len(plans):,} plans; the first, plan {plans[0]}, is taken")
            return [label == plans[0] for label in labels]
        if str(plan) not in (label or "1" for label in plans):
            held = ", ".join(label or "1" for label in plans)
            raise InputError(f"{self._sheet.place}: there is no plan {plan}; it holds plan {held}")
        return [(label or "1") == str(plan) for label in labels]

    def _rows_of_stops(self) -> list[bool]:
        vehicles = self._texts("vehicle")
        kept = []
        for position, (id_, vehicle) in enumerate(
            zip(self._texts("customer"), vehicles, strict=True)
        ):
            is_totals = id_ not in self._ids["customer"] and any(
                mentions_totals(text) and vehicle not in self._ids["vehicle"]
                for text in (id_, vehicle)
            )
            kept.append(bool(id_) and not is_totals)
            if not id_ and not is_totals and vehicle in self._ids["vehicle"]:
                self._warn("there is no customer, so the row is passed over", position)
        if not any(kept) and self._instance.customers and not self._is_export():
            raise InputError(f"{self._sheet.place}: there are no stops below the headers")
        return kept

    def _stops(self) -> list[_Stop]:
        columns, remarks = self._columns, self._remarks
        also = [*self._ids["depot"], *self._parts]

        def ids(kind: str, also: Sequence[str] = ()) -> list[str]:
            return known_ids(columns[kind], kind, self._ids[kind], self._names[kind], remarks, also)

        places = ids("customer", also)
        vehicles, depots = (
            ids(kind) if kind in columns else [absent] * len(places)
            for kind, absent in (("vehicle", self._instance.vehicles[0].id), ("depot", ""))
        )
        numbers = [math.nan] * len(places)
        if "stop" in columns:
            numbers = read_numbers(columns["stop"], None, remarks).tolist()
        labels = (map(plain_label, self._texts(field)) for field in ("route", "trip", "status"))
        return list(map(_Stop, range(len(places)), places, vehicles, depots, *labels, numbers))

    def _customers(self, stop: _Stop) -> Sequence[str]:
        """None at a depot, and all the parts of an order that was split."""
        if stop.place in self._ids["customer"]:
            return [stop.place]
        return self._parts.get(stop.place, ())

    def _refuse_repeats(self, stops: Sequence[_Stop]) -> None:
        first_in: dict[str, int] = {}
        for stop in stops:
            earlier = [first_in.setdefault(id_, stop.position) for id_ in self._customers(stop)]
            if earlier and min(earlier) != stop.position:
                self._fault(
                    f"customer {shown(stop.place)} is already in row {self._row(min(earlier))}; "
                    "an order is served once, so delete one of the two rows",
                    stop,
                    "customer",
                )

    def _by_route(self, stops: Sequence[_Stop]) -> list[list[_Stop]]:
        """A route is a vehicle's rows with one label. A row that has neither is not served."""
        drivers: defaultdict[str, dict[str, None]] = defaultdict(dict)
        labels: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for stop in stops:
            if stop.vehicle and stop.route:
                drivers[stop.route][stop.vehicle] = labels[stop.vehicle][stop.route] = None
        routes: defaultdict[tuple[str, str], list[_Stop]] = defaultdict(list)
        idle = []
        for stop in stops:
            if not (stop.vehicle or stop.route):
                idle.append(stop)
                continue
            vehicles = [stop.vehicle] if stop.vehicle else list(drivers[stop.route])
            names = [stop.route] if stop.route else list(labels[stop.vehicle]) or [""]
            if len(vehicles) == len(names) == 1:
                routes[names[0], vehicles[0]].append(stop._replace(vehicle=vehicles[0]))
            else:
                field = "route" if stop.vehicle else "vehicle"
                self._fault(
                    f"the {field} is blank, and no other row settles it; fill it in", stop, field
                )
        self._warn_of_grouping(drivers, routes, idle)
        keys = list(routes)
        if all(label.isdecimal() and len(drivers[label]) == 1 for label, _ in keys):
            keys.sort(key=lambda key: float(key[0]))
        return [routes[key] for key in keys]

    def _warn_of_grouping(
        self,
        drivers: Mapping[str, Mapping[str, None]],
        routes: Mapping[tuple[str, str], Sequence[_Stop]],
        idle: Sequence[_Stop],
    ) -> None:
        idle = [stop for stop in idle if stop.status != _UNSERVED]
        if idle and not self._is_export():
            self._warn(
                f"there is no vehicle, so {shown(idle[0].place)} counts as not served, as do all "
                f"such rows ({len(idle):,}); else name the vehicle in every row",
                idle[0].position,
            )
        if shared := next((label for label, own in drivers.items() if len(own) > 1), None):
            first, second, *_ = map(shown, drivers[shared])
            self._warn(f"route {shown(shared)} has {first} and {second}; each drives its own rows")
        for (label, vehicle), own in routes.items():
            if not label and len(own) > 1 and (count := self._vehicle(own[0]).count) > 1:
                self._warn(
                    f"the rows of {shown(vehicle)} are read as one route, though there are "
                    f'{count:,} such vehicles; a column "route" would tell them apart'
                )
                break

    def _numbered(self, routes: list[list[_Stop]]) -> list[list[_Stop]]:
        """Without a column of stop numbers, another may give the order, or cast doubt on it."""
        rows = [[stop.position for stop in own] for own in routes]
        if (column := ranking(self._unread, rows)) is None:
            warn_of_falling_times(self._unread, rows, self._remarks)
            return routes
        self._columns["stop"] = column
        self._unread = [each for each in self._unread if each is not column]
        numbered = [
            [stop._replace(number=int(id_text(column.cells[stop.position]))) for stop in own]
            for own in routes
        ]
        if any(a.number > b.number for own in numbered for a, b in pairwise(own)):
            self._warn(f"the stops are taken in the order of {shown(column.header)}")
        return numbered

    def _in_turn(self, stops: Sequence[_Stop]) -> list[_Stop]:
        """By trip and stop number. Where the rows agree with those that are given, by row."""
        trips = _filled_down([stop.trip for stop in stops])
        stops = [stop._replace(trip=trip) for stop, trip in zip(stops, trips, strict=True)]
        names = list(dict.fromkeys(trips))
        if all(map(str.isdecimal, names)):
            names.sort(key=float)
        rank = {name: index for index, name in enumerate(names)}
        stops.sort(key=lambda stop: rank[stop.trip])
        return [
            stop
            for _, trip in groupby(stops, key=lambda stop: stop.trip)
            for stop in self._by_number(list(trip))
        ]

    def _by_number(self, trip: list[_Stop]) -> list[_Stop]:
        numbers = [stop.number for stop in trip if not math.isnan(stop.number)]
        is_one_route = bool(trip[0].route) or self._vehicle(trip[0]).count <= 1
        if all(a < b or (a == b and is_one_route) for a, b in pairwise(numbers)):
            return trip
        first_with: dict[float, _Stop] = {}
        for stop in trip:
            if math.isnan(stop.number):
                self._fault(
                    "the stop has no number, and the others are not in order; number it",
                    stop,
                    "stop",
                )
            elif (first := first_with.setdefault(stop.number, stop)) is not stop:
                absent = [f'"{name}"' for name in ("route", "trip") if name not in self._columns]
                hint = f", or tell them apart by a column {' or '.join(absent)}" if absent else ""
                self._fault(
                    f"row {self._row(first.position)} is also stop {stop.number:g} of this route; "
                    f"number them apart ({stop.number + 0.5:g} will do){hint}",
                    stop,
                    "stop",
                )
                break
        rows = [stop.position for stop in trip]
        if rows[-1] - rows[0] == len(rows) - 1 and self._is_export():  # perhaps moved by hand
            self._warn("the stops are taken by their numbers, not in the rows' order", rows[0])
        return sorted(trip, key=lambda stop: stop.number)

    def _route(self, stops: Sequence[_Stop]) -> Route:
        vehicle = self._vehicle(stops[0])
        first_depot, served, reloads = "", list[str](), []
        for called_at, trip in self._trips(stops):
            depot = self._depot(vehicle, called_at, trip, first_depot)
            if served:
                reloads.append(Reload(len(served), depot))
            first_depot = first_depot or depot
            served += [id_ for stop in trip for id_ in self._customers(stop)]
        end = (vehicle.end_depot or first_depot) if vehicle.returns else None
        if served and not self._customers(last := stops[-1]) and last.place != end:
            ends = "at its last stop" if end is None else f"at {shown(end)}"
            message = f"{shown(vehicle.id)} ends {ends}, so {shown(last.place)} is passed over"
            self._warn(message, last.position)
        return Route(vehicle.id, first_depot, served, reloads=reloads)

    def _trips(self, stops: Sequence[_Stop]) -> Iterator[tuple[_Stop | None, list[_Stop]]]:
        """A trip starts at a new label, or after a row that names a depot, which comes with it."""
        called_at, trip = None, list[_Stop]()
        for stop in stops:
            is_depot = not self._customers(stop)
            if trip and (is_depot or stop.trip != trip[-1].trip):
                yield called_at, trip
                called_at, trip = None, []
            if is_depot:
                called_at = stop
            else:
                trip.append(stop)
        if trip:
            yield called_at, trip

    def _depot(
        self, vehicle: Vehicle, called_at: _Stop | None, trip: Sequence[_Stop], first_depot: str
    ) -> str:
        """Where the trip is loaded: as the rows say, or the one depot that the rules leave."""
        if called_at is not None:
            return called_at.place
        if named := [stop for stop in trip if stop.depot]:
            if other := next((stop for stop in named if stop.depot != named[0].depot), None):
                self._fault(
                    f"the depot is {shown(other.depot)}, but {shown(named[0].depot)} in row "
                    f"{self._row(named[0].position)} of the same trip; make them agree, or give "
                    'the two rows another "route" or "trip"',
                    other,
                    "depot",
                )
            return named[0].depot
        if first_depot:
            allowed = list(vehicle.reload_depots or [first_depot])
        else:
            allowed = [vehicle.depot] if vehicle.depot else list(self._ids["depot"])
        if len(allowed) > 1:
            indices = (self._ids["customer"][id_] for s in trip for id_ in self._customers(s))
            bound = {self._instance.customers[index].depot for index in indices}
            allowed = [depot for depot in allowed if depot in bound] or allowed
        if len(allowed) > 1:
            self._fault(
                f"{shown(vehicle.id)} may load at {shown(allowed[0])} or {shown(allowed[1])}; say "
                'where in a column "depot"',
                trip[0],
                "depot",
            )
        return allowed[0]

    def _name_unread(self) -> None:
        if self._unread and not self._is_export():
            headers = some([column.header for column in self._unread])
            turn = "" if "stop" in self._columns else "; the stops are taken in the rows' order"
            self._remarks.notes.append(f"{self._sheet.place}: not read: {headers}{turn}")

    def _is_export(self) -> bool:
        """Its other columns follow from the routes, and its unserved rows are meant so."""
        return any(column.header == "leg_co2_g" for column in self._unread)

    def _vehicle(self, stop: _Stop) -> Vehicle:
        return self._instance.vehicles[self._ids["vehicle"][stop.vehicle]]

    def _row(self, position: int) -> int:
        return self._columns["customer"].rows[position] + 1

    def _fault(self, message: str, stop: _Stop, field: str) -> None:
        column: Column | None = self._columns.get(field)
        index = None if column is None else column.index
        self._remarks.fault(self._sheet, message, self._row(stop.position) - 1, index)

    def _warn(self, message: str, position: int | None = None) -> None:
        row = "" if position is None else f", row {self._row(position)}"
        self._remarks.warnings.append(f"{self._sheet.place}{row}: {message}")


def _parts_by_order(instance: Instance) -> dict[str, list[str]]:
    parts: dict[str, list[str]] = {}
    if instance.reading.get("split_orders"):
        for customer in instance.customers:
            if (order := order_of(customer.id)) is not None:
                parts.setdefault(order, []).append(customer.id)
    return parts


def _filled_down(labels: Sequence[str]) -> list[str]:
    """Each blank takes the label above it, or at the top the first one."""
    last = next(filter(None, labels), "")
    return [last := label or last for label in labels]
