"""Earlier plans as the start of a search, fitted to an instance that may have changed since."""

import os
from collections import defaultdict
from typing import NamedTuple

from greenfront.io.reading import read_result
from greenfront.model.arrays import arrays
from greenfront.model.instance import Instance
from greenfront.model.result import Plan, Result
from greenfront.model.split_orders import order_of
from greenfront.model.visits import trips_of
from greenfront.reference.model import IndexedRoute
from greenfront.util.errors import InputError, printable, shown


class Start(NamedTuple):
    result: Result
    name: str  # what a message calls it: the option, and the file if there is one
    also: Plan | None = None  # the baseline, which has the instance's own ids


def start_of(plan: Plan, name: str) -> Start:
    return Start(Result("", "", "feasible", 0.0, [plan]), name)


def checked_start(value: object, option: str) -> Start:
    """A plan, or a result with plans, given as such or as its file."""
    if isinstance(value, Result):
        start = Start(value, option)
    elif isinstance(value, Plan):
        start = start_of(value, option)
    elif isinstance(value, str | os.PathLike):
        try:
            start = Start(read_result(value), f"{option} {printable(os.fspath(value))}")
        except InputError as error:
            raise InputError(f"{option} {error}") from None
    else:
        raise InputError(f"{option} must be a Result, its file or a Plan, not {shown(value)}")
    if not start.result.plans:
        raise InputError(
            f"{start.name}: this result has no plan to start from (its status is "
            f"{start.result.status}); give one with plans, or leave {option} out"
        )
    return start


def start_plans(instance: Instance, start: Start | None) -> list[list[IndexedRoute]]:
    """What the instance still has of each plan. They may miss customers and break any limit."""
    if start is None or not instance.customers:
        return []
    successors = _successors(instance, start.result)
    if not any(successors.values()):
        raise InputError(
            f"{start.name}: its plans serve none of this instance's customers, such as "
            f"{shown(instance.customers[0].id)}; give a result with the same ids, or no start"
        )
    bound = {at for at, order in enumerate(instance.customers) if order.depot or order.needs}
    plans = ((plan, _routes(instance, plan, successors, bound)) for plan in start.result.plans)
    # A plan that never had a route leaves every order out, which may be allowed.
    kept = [routes for plan, routes in plans if routes or (plan.unserved and not plan.routes)]
    return kept + (start_plans(instance, start_of(start.also, "baseline")) if start.also else [])


def _successors(instance: Instance, result: Result) -> dict[str, list[int]]:
    """For each earlier stop, the customers that it is now: itself, its parts, or its order."""
    index = arrays(instance).customer_index
    parts = defaultdict(list)
    if instance.reading.get("split_orders"):
        for id_, customer in index.items():
            parts[order_of(id_)].append(customer)

    def now(stop: str) -> list[int]:
        if stop in index:
            return [index[stop]]
        order = order_of(stop) if result.reading.get("split_orders") else None
        if order is not None and order in index:
            return [index[order]]
        return parts.get(stop, [])

    stops = {stop for plan in result.plans for route in plan.routes for stop in route.stops}
    stops.update(*(plan.unserved for plan in result.plans))
    return {stop: now(stop) for stop in stops}


def _routes(
    instance: Instance, plan: Plan, successors: dict[str, list[int]], bound: set[int]
) -> list[IndexedRoute]:
    """`bound` holds the customers that only some vehicles or depots may serve."""
    data = arrays(instance)
    served: set[int] = set()
    routes = []
    for route in plan.routes:
        row = data.vehicle_index.get(route.vehicle)
        if row is None or not (vehicle := instance.vehicles[row]).count:
            continue
        home = data.depot_index.get(vehicle.depot or route.depot, 0)
        reload_depots = [data.depot_index[id_] for id_ in vehicle.reload_depots or ()] or [home]
        stops: list[int] = []
        reloads: list[tuple[int, int]] = []
        for number, (loaded_at, trip) in enumerate(trips_of(route)):
            may_reload = bool(number and stops) and len(reloads) < vehicle.reloads
            depot = reloads[-1][1] if reloads else home
            if may_reload:
                depot = data.depot_index.get(loaded_at, -1)
                depot = depot if depot in reload_depots else reload_depots[0]
            kept = [
                each
                for each in dict.fromkeys([each for stop in trip for each in successors[stop]])
                if each not in served
                and (each not in bound or _may_carry(instance, row, depot, each))
            ]
            if kept and may_reload:
                reloads.append((len(stops), depot))
            served.update(kept)
            stops += kept
        if stops:
            routes.append(IndexedRoute(row, home, tuple(stops), tuple(reloads)))
    return routes


def _may_carry(instance: Instance, row: int, depot: int, customer: int) -> bool:
    order = instance.customers[customer]
    is_there = order.depot is None or order.depot == instance.depots[depot].id
    return is_there and all(need in instance.vehicles[row].skills for need in order.needs)
