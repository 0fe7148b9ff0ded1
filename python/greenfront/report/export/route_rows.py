"""A plan's routes, their trips, and the orders that it leaves out, as tables."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from greenfront.model.arrays import arrays
from greenfront.model.display import display_of
from greenfront.model.instance import Instance
from greenfront.model.result import Plan, Result, Route
from greenfront.model.visits import end_depot_of
from greenfront.report.goods import Goods
from greenfront.report.stop_rows import Cell, Column, GoodsColumns, features_of, trips_with_legs
from greenfront.report.text.notes import why_left_out

_NAMES = (
    Column("plan", "number"),
    Column("route", "number"),
    Column("vehicle", "text"),
    Column("depot", "text"),
)
_DEPARTURE, _RETURN = Column("depot_departure", "clock"), Column("depot_return", "clock")
_BY_FEATURE = {
    "reloads": [Column("trips", "number")],
    "other_ends": [Column("end_depot", "text")],
    "breaks": [Column("break_minutes", "number")],
    "overtime": [Column("overtime_minutes", "number", 3)],
}


class RouteTable:
    def __init__(self, instance: Instance, result: Result) -> None:
        self._instance = instance
        features = features_of(instance, result)
        self.columns = [
            *_NAMES,
            Column("stops", "number"),
            Column("km", "number", 3),
            Column("co2_g", "number", 3),
            Column("cost", "number", 6),
            *_loads(instance),
            _DEPARTURE,
            Column("route_end", "clock") if "open_routes" in features else _RETURN,
            Column("duration_minutes", "number", 3),
            *(
                each
                for name, columns in _BY_FEATURE.items()
                if name in features
                for each in columns
            ),
        ]

    def rows(self, plan: Plan, number: int) -> Iterator[list[Cell]]:
        """Of a plan that has its figures."""
        for route_number, route in enumerate(plan.routes, start=1):
            yield _row(self.columns, {"plan": number, "route": route_number, **self._cells(route)})

    def _cells(self, route: Route) -> dict[str, Cell]:
        assert route.legs is not None and route.duration_minutes is not None
        vehicle = self._instance.vehicles[arrays(self._instance).vehicle_index[route.vehicle]]
        end, last, regular = (
            end_depot_of(self._instance, route),
            route.legs[-1],
            vehicle.regular_minutes,
        )
        return {
            "vehicle": route.vehicle,
            "depot": route.depot,
            "stops": len(route.stops),
            "km": route.km,
            "co2_g": route.co2_g,
            "cost": route.cost,
            "load_m3": route.volume_m3,
            "load_units": route.volume_m3,
            "load_kg": route.weight_kg,
            "depot_departure": route.departure_minutes,
            "depot_return": last.arrival_minutes,
            "duration_minutes": route.duration_minutes,
            "trips": len(route.reloads) + 1,
            "end_depot": end,
            "route_end": last.service_end_minutes,
            "break_minutes": sum(each.end_minutes - each.start_minutes for each in route.breaks),
            "overtime_minutes": None
            if regular is None
            else max(0, route.duration_minutes - regular),
        }


class TripTable:
    """What to load for each trip, where and when."""

    def __init__(self, instance: Instance) -> None:
        self._instance, self._goods = instance, Goods(instance)
        self._load = GoodsColumns(instance, "load")
        self.columns = [
            *_NAMES,
            Column("trip", "number"),
            Column("stops", "number"),
            Column("reload_start", "clock"),
            _DEPARTURE,
            _RETURN,
            *self._load.columns,
            *(each for each in _loads(instance) if each.name != "load_units"),  # among the goods
        ]

    def rows(self, plan: Plan, number: int) -> Iterator[list[Cell]]:
        for route_number, route in enumerate(plan.routes, start=1):
            assert route.legs is not None
            for trip in trips_with_legs(self._instance, route):
                out, before = route.legs[trip.first_leg], route.legs[trip.first_leg - 1]
                cells: dict[str, Cell] = {
                    "plan": number,
                    "route": route_number,
                    "vehicle": route.vehicle,
                    "depot": trip.depot,
                    "trip": trip.number,
                    "stops": len(trip.stops),
                    **self._load.cells(self._goods.total(trip.stops)),
                    "load_m3": out.volume_m3,
                    "load_kg": out.weight_kg,
                    "reload_start": before.service_start_minutes if trip.first_leg else None,
                    "depot_departure": trip.departure,
                    "depot_return": trip.back and route.legs[trip.back].arrival_minutes,
                }
                yield _row(self.columns, cells)


class UnservedTable:
    """What leaving each order out adds to the plan, or why it could not be served."""

    def __init__(self, instance: Instance, result: Result) -> None:
        self._instance, self._reasons = instance, why_left_out(instance, result)
        self.columns = [
            Column("plan", "number"),
            Column("customer", "text"),
            Column("order", "text"),
            Column("priority", "number"),
            Column("unserved_co2_g", "number", 3),
            Column("unserved_cost", "number", 6),
            Column("reason", "text"),
        ]

    def rows(self, plan: Plan, number: int) -> Iterator[list[Cell]]:
        data = arrays(self._instance)
        for id_ in plan.unserved:
            at = data.customer_index[id_]
            cells: dict[str, Cell] = {"plan": number, "customer": id_}
            if np.isnan(data.unserved_cost[at]):
                cells |= {"order": "required", "priority": data.priority.item(at)}
                cells["reason"] = self._reasons[id_]
            else:
                cells |= {"order": "optional", "unserved_cost": data.unserved_cost.item(at)}
                cells["unserved_co2_g"] = data.unserved_co2_g.item(at)
            yield _row(self.columns, cells)


def _loads(instance: Instance) -> list[Column]:
    counted = ["load_units"] if display_of(instance).counts_volume else []
    return [Column(name, "number", 6) for name in ("load_m3", "load_kg", *counted)]


def _row(columns: Sequence[Column], cells: Mapping[str, Cell]) -> list[Cell]:
    return [cells.get(column.name) for column in columns]
