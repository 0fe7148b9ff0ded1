"""A result as columns for a data frame, named as in the result file."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from greenfront.model import value_checks
from greenfront.model.result import ROUTE_FIGURES, Leg, Result, Route
from greenfront.model.visits import trips_of
from greenfront.util.collector import collector_paused

_Columns = dict[str, list[Any]]


@collector_paused()
def columns_of(result: Result, rows: object) -> _Columns:
    """Where the file has a list of routes, stops or orders, a column has how many there are."""
    return _TABLES[value_checks.choice(rows, "rows", _TABLES)](result)


def _plans(result: Result) -> _Columns:
    plans = result.plans
    return {
        "plan": list(range(1, len(plans) + 1)),
        **{key: [getattr(plan, key) for plan in plans] for key in ("co2_g", "cost", "km")},
        **{key: [len(getattr(plan, key)) for plan in plans] for key in ("routes", "unserved")},
    }


def _routes(result: Result) -> _Columns:
    numbered = list(_numbered(result))
    routes = [route for _, _, route in numbered]
    return {
        "plan": [plan for plan, _, _ in numbered],
        "route": [number for _, number, _ in numbered],
        **{key: [getattr(route, key) for route in routes] for key in ("vehicle", "depot")},
        **{key: [len(getattr(route, key)) for route in routes] for key in ("stops", "reloads")},
        **{key: [getattr(route, key) for route in routes] for key in ROUTE_FIGURES},
    }


def _stops(result: Result) -> _Columns:
    """The figures are those of the drive to each stop, and the depot is that of its trip."""
    names = ("plan", "route", "vehicle", "depot", "trip", "stop", "customer", *Leg._fields)
    columns: _Columns = {name: [] for name in names}
    for plan, number, route in _numbered(result):
        first = 0
        for trip, (depot, stops) in enumerate(trips_of(route)):
            count = len(stops)
            same = (plan, number, route.vehicle, depot, trip + 1)
            cells: list[Iterable[object]] = [
                *([cell] * count for cell in same),
                range(first + 1, first + count + 1),
                stops,
            ]
            if route.legs is None:
                cells += [[None] * count] * len(Leg._fields)
            else:
                cells += np.asarray(route.legs)[first + trip : first + trip + count].T.tolist()
            for column, own in zip(columns.values(), cells, strict=True):
                column.extend(own)
            first += count
    return columns


def _unserved(result: Result) -> _Columns:
    pairs = [(number, id_) for number, plan in enumerate(result.plans, 1) for id_ in plan.unserved]
    return {"plan": [number for number, _ in pairs], "customer": [id_ for _, id_ in pairs]}


def _numbered(result: Result) -> Iterator[tuple[int, int, Route]]:
    for plan_number, plan in enumerate(result.plans, start=1):
        for number, route in enumerate(plan.routes, start=1):
            yield plan_number, number, route


_TABLES = {"plans": _plans, "routes": _routes, "stops": _stops, "unserved": _unserved}
