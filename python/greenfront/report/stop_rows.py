"""A plan's stops as a table: the columns of the CSV file, the workbook and the page's download."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from greenfront.io.tables.write.tables import digits
from greenfront.model.arrays import arrays
from greenfront.model.display import display_of
from greenfront.model.instance import Instance
from greenfront.model.made_up import measure_of
from greenfront.model.result import Leg, Plan, Result, Route
from greenfront.model.rule_sets import rules_of
from greenfront.model.visits import end_depot_of, trips_of
from greenfront.report.allocation import Allocation
from greenfront.report.text.notes import co2_basis, why_left_out
from greenfront.util.clock import clock_time

Cell: TypeAlias = str | float | None  # None is a blank; a clock's cell holds minutes
# What a cell depends on: nothing, the customer alone, the drive to the stop, or the whole route.
Scope: TypeAlias = Literal["file", "customer", "leg", "route"]

# With more products than this, one column lists each order.
MOST_PRODUCT_COLUMNS = 50

OF_LEG = {  # column: field of Leg
    "arrival": "arrival_minutes",
    "service_start": "service_start_minutes",
    "service_end": "service_end_minutes",
    "on_board_m3": "volume_m3",  # on arrival
    "on_board_units": "volume_m3",  # where each m3 stands for a pallet or a box
    "on_board_kg": "weight_kg",
    "leg_km": "km",
    "leg_co2_g": "co2_g",
}
_OF_RETURN = {"return_km": "km", "return_co2_g": "co2_g"}


class Column(NamedTuple):
    """A number is rounded to `decimals` where it is written as text; with None it has them all."""

    name: str
    kind: Literal["text", "number", "clock"]
    decimals: int | None = None
    scope: Scope = "route"


class GoodsColumns:
    """Units by product, under a heading such as "delivered". A made-up product is never named."""

    def __init__(self, instance: Instance, heading: str, scope: Scope = "route") -> None:
        self._heading = heading
        data = arrays(instance)
        is_used = np.asarray(data.pickup.any(axis=0))
        if heading != "picked_up":  # all but what is only ever collected
            is_used = data.demand.any(axis=0) | ~is_used
        measures = {each.id: measure_of(each) for each in compress(instance.products, is_used)}
        real = [id_ for id_, measure in measures.items() if measure is None]
        self._listed = set(real if len(real) > MOST_PRODUCT_COLUMNS else ())
        self._names = {id_: f"{heading}:{id_}" for id_ in real if id_ not in self._listed}
        self._names |= {id_: f"{heading}_units" for id_ in measures if measures[id_] == "units"}
        self.columns = [Column(heading, "text", scope=scope)] if self._listed else []
        self.columns += [
            Column(name, "number", scope=scope) for name in dict.fromkeys(self._names.values())
        ]

    def cells(self, goods: Mapping[str, float]) -> dict[str, Cell]:
        totals: dict[str, float] = {}
        for product, units in goods.items():
            if units and (name := self._names.get(product)):
                totals[name] = totals.get(name, 0) + units
        if not self._listed:
            return {**totals}
        listed = (f"{id_}: {digits(n)}" for id_, n in goods.items() if n and id_ in self._listed)
        return {**totals, self._heading: "; ".join(listed)}


class StopTable:
    """A row for each order. It has the columns that the result's plans have something to put in."""

    def __init__(self, instance: Instance, result: Result) -> None:
        self._instance, self._data = instance, arrays(instance)
        self._allocation = Allocation(instance)
        self._delivered = GoodsColumns(instance, "delivered", "customer")
        self._picked_up = GoodsColumns(instance, "picked_up", "customer")
        self.constants: dict[str, Cell] = {
            "allocation_distance": self._allocation.distance,
            "co2_basis": co2_basis(result),
        }
        self.reasons = why_left_out(instance, result)
        self.columns = list(self._columns(features_of(instance, result)))

    def rows(self, plan: Plan, number: int) -> Iterator[list[Cell]]:
        """Of a plan that has its figures: its stops, then the orders that it leaves out."""
        names, index = [column.name for column in self.columns], self._data.customer_index
        same = {"plan": number, **self.constants}
        for route_number, route in enumerate(plan.routes, start=1):
            for stop, cells in zip(route.stops, self.route_cells(route), strict=True):
                cells |= {**same, "route": route_number, **self.order_cells(index[stop])}
                yield list(map(cells.get, names))
        for stop in plan.unserved:
            cells = {**same, **self.order_cells(index[stop])}
            cells |= {"status": "unserved", "reason": self.reasons[stop]}
            yield list(map(cells.get, names))

    def order_cells(self, index: int) -> dict[str, Cell]:
        """Those of the scope "customer". A blank one may be missing."""
        customer, data = self._instance.customers[index], self._data
        cells: dict[str, Cell] = {
            "customer": customer.id,
            "delivered_m3": data.volume_m3.item(index),
            "delivered_kg": data.weight_kg.item(index),
            "picked_up_m3": data.pickup_volume_m3.item(index),
            "picked_up_kg": data.pickup_weight_kg.item(index),
            "lat": customer.lat,
            "lon": customer.lon,
            "x": customer.x,
            "y": customer.y,
            **self._delivered.cells(customer.demand),
            **self._picked_up.cells(customer.pickup),
            **{f"info:{label}": text for label, text in customer.info.items()},
        }
        cells["window_start"], cells["window_end"] = customer.window or (None, None)
        cells["windows"] = _periods(customer.windows)
        return cells

    def route_cells(self, route: Route) -> list[dict[str, Cell]]:
        """For each stop, those of the scopes "leg" and "route", but for `plan` and `route`."""
        columns = self.route_columns(route)
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def route_columns(self, route: Route) -> dict[str, Sequence[Cell]]:
        """The same by column."""
        legs = dict(zip(Leg._fields, np.asarray(route.legs).T.tolist(), strict=True))
        legs["breaks"] = [None] * len(legs["km"])
        for leg in {each.leg for each in route.breaks}:
            legs["breaks"][leg] = _periods(each[1:] for each in route.breaks if each.leg == leg)
        count = len(route.stops)
        columns: dict[str, list[Cell]] = {}
        for trip in trips_with_legs(self._instance, route):
            size, back = len(trip.stops), trip.back
            own = slice(trip.first_leg, trip.first_leg + size)
            cells = {
                name: legs[key][own] for name, key in (OF_LEG | {"leg_breaks": "breaks"}).items()
            }
            cells |= {
                "depot": [trip.depot] * size,
                "trip": [trip.number] * size,
                "depot_departure": [trip.departure] * size,
                "depot_return": [None if back is None else legs["arrival_minutes"][back]] * size,
                "return_depot": [*[None] * (size - 1), trip.end],
            }
            # On the last stop alone, so that the columns add up to the routes' km and CO2.
            for name, key in (_OF_RETURN | {"return_breaks": "breaks"}).items():
                cells[name] = [*[None] * (size - 1), None if back is None else legs[key][back]]
            for name, values in cells.items():
                columns.setdefault(name, []).extend(values)
        return {
            **columns,
            "vehicle": [route.vehicle] * count,
            "stop": range(1, count + 1),
            "status": ["served"] * count,
            "reason": [None] * count,
            "allocated_co2_g": self._allocation.shares(route).tolist(),
        }

    def _columns(self, features: set[str]) -> Iterator[Column]:
        """A column that any instance can have was added at the end, so as to move no other."""
        customers, data = self._instance.customers, self._data

        def only(feature: str, *columns: Column) -> Sequence[Column]:
            return columns if feature in features else ()

        yield from (Column("plan", "number"), Column("route", "number"))
        yield from (Column("vehicle", "text"), Column("depot", "text"))
        yield from only("reloads", Column("trip", "number"))
        yield from (Column("stop", "number"), Column("customer", "text", scope="customer"))
        yield from only("unserved", Column("status", "text"))
        for name in ("arrival", "service_start", "service_end"):
            yield Column(name, "clock", scope="leg")
        if any(customer.window for customer in customers):
            yield from (
                Column(f"window_{end}", "clock", scope="customer") for end in ("start", "end")
            )
        yield from only("several_windows", Column("windows", "text", scope="customer"))
        yield from self._delivered.columns
        yield from only("pickups", *self._picked_up.columns)
        for unit, out, back in (
            ("m3", data.volume_m3, data.pickup_volume_m3),
            ("kg", data.weight_kg, data.pickup_weight_kg),
        ):
            if out.any() or back.any():
                yield Column(f"delivered_{unit}", "number", 6, "customer")
                yield from only("pickups", Column(f"picked_up_{unit}", "number", 6, "customer"))
                yield Column(f"on_board_{unit}", "number", 6, "leg")
        if display_of(self._instance).counts_volume:
            yield Column("on_board_units", "number", 6, "leg")
        yield from (Column(name, "number", 3, "leg") for name in ("leg_km", "leg_co2_g"))
        yield from only("breaks", Column("leg_breaks", "text"))
        yield from (Column(name, "number", 3) for name in _OF_RETURN)
        yield from only("breaks", Column("return_breaks", "text"))
        yield from only("other_ends", Column("return_depot", "text"))
        yield from (Column(name, "clock") for name in ("depot_departure", "depot_return"))
        for pair in (("lat", "lon"), ("x", "y")):
            if any(getattr(customer, pair[0]) is not None for customer in customers):
                yield from (Column(name, "number", scope="customer") for name in pair)
        yield Column("allocated_co2_g", "number", 3)
        yield from (Column(name, "text", scope="file") for name in self.constants)
        for label in dict.fromkeys(chain.from_iterable(customer.info for customer in customers)):
            yield Column(f"info:{label}", "text", scope="customer")
        yield from only("unserved", Column("reason", "text"))


def features_of(instance: Instance, result: Result) -> set[str]:
    """The rules in use, with "unserved" and "other_ends" where plans may have those."""
    features = set(rules_of(instance))
    # Only evaluated routes can do what the instance does not allow.
    broken = [plan for plan in (*result.plans, result.baseline) if plan and plan.broken_rules]
    if any(route.reloads for plan in broken for route in plan.routes):
        features.add("reloads")
    if result.partial or "optional_orders" in features or any(plan.unserved for plan in broken):
        features.add("unserved")
    if features & {"reloads", "end_depot", "open_routes"}:
        features.add("other_ends")
    return features


class Trip(NamedTuple):
    """From one loading to the next. Legs are indices into the route's."""

    number: int  # from 1
    depot: str
    stops: tuple[str, ...]
    departure: float
    first_leg: int
    end: str | None  # the depot that it drives to; None if the vehicle does not return

    @property
    def back(self) -> int | None:
        """The leg to `end`."""
        return None if self.end is None else self.first_leg + len(self.stops)


def trips_with_legs(instance: Instance, route: Route) -> Iterator[Trip]:
    """Of a route that carries its figures."""
    assert route.legs is not None and route.departure_minutes is not None
    ends = [*(reload.depot for reload in route.reloads), end_depot_of(instance, route)]
    first = 0
    for number, ((depot, stops), end) in enumerate(zip(trips_of(route), ends, strict=True), 1):
        leaves = route.legs[first - 1].service_end_minutes if first else route.departure_minutes
        yield Trip(number, depot, stops, leaves, first, end)
        first += len(stops) + 1


def plain(cell: Cell, column: Column) -> Cell:
    """The cell as a file of text holds it: a clock time spelled out, a number rounded."""
    if cell is None or isinstance(cell, str):
        return cell
    if column.kind == "clock":
        return clock(cell)
    return cell if column.decimals is None else round(cell, column.decimals)


def whole_minutes(minutes: float) -> int:
    return int(minutes + 0.5)


def clock(minutes: float) -> str:
    """To the nearest minute. The hours run on past midnight, as a spreadsheet reads them.

    >>> clock(485.5), clock(1530)
    ('08:06', '25:30')
    """
    hours, rest = divmod(whole_minutes(minutes), 60)
    return f"{hours:02}:{rest:02}"


def _periods(periods: Iterable[Sequence[float]]) -> str | None:
    return "; ".join("-".join(map(clock_time, period)) for period in periods) or None
