"""Between the public types, which know ids, and the compiled core, which knows indices."""

from collections import deque
from collections.abc import Iterable, Mapping
from itertools import pairwise

import numpy as np

from greenfront import _core
from greenfront.model.arrays import ANY_TIME, Indices, arrays, field_array
from greenfront.model.consistency import fills_by_weight
from greenfront.model.instance import Instance, Vehicle
from greenfront.model.result import ROUTE_FIGURES, Break, Legs, Plan, Reload, Route
from greenfront.reference.model import IndexedRoute
from greenfront.util.collector import collector_paused
from greenfront.util.errors import InputError, shown
from greenfront.util.frozen import Floats

_Spans = Iterable[tuple[int, int]]
_Reloads = tuple[tuple[int, int], ...]  # the stops before each, and its depot

_NO_DEPOT = -1


def core_problem(instance: Instance, *, partial: bool = False) -> _core.Problem:
    data = arrays(instance)
    orders = {
        "pickup": data.pickup,
        "pickup_volume_m3": data.pickup_volume_m3,
        "pickup_weight_kg": data.pickup_weight_kg,
        "ready_minutes": data.ready_minutes,
        "order_depot": data.order_depot,
        "needs": data.needs_index,
        "unserved_co2_g": data.unserved_co2_g,
        "unserved_cost": data.unserved_cost,
        "window_counts": np.diff(data.window_offsets),
        "all_windows": data.all_windows,
    }
    if partial:
        orders["priority"] = data.priority
    max_units = field_array(instance, "vehicles", "max_units")
    return _core.Problem(
        vehicles=[
            _core_vehicle(instance, row, max_units[row]) for row in range(len(instance.vehicles))
        ],
        stock=data.stock,
        demand=data.demand,
        volume_m3=data.volume_m3,
        weight_kg=data.weight_kg,
        service_minutes=data.service_minutes,
        windows=data.windows,
        metric=instance.metric,
        places=data.places,
        detour_factor=instance.detour_factor,
        distances_km=instance.distances_km,
        durations_minutes=instance.durations_minutes,
        profiles=[
            (tables["distances_km"], tables["durations_minutes"])
            for tables in instance.profiles.values()
        ],
        orders=orders,
    )


def core_plan(instance: Instance, problem: _core.Problem, plan: Plan) -> _core.Plan:
    """The plan priced afresh by the core. Raises InputError for an id that the instance lacks."""
    data = arrays(instance)

    def depot_of(id_: str) -> int:
        return indices_of("depot", [id_], data.depot_index)[0]

    routes = [
        (
            indices_of("vehicle", [route.vehicle], data.vehicle_index)[0],
            depot_of(route.depot),
            indices_of("customer", route.stops, data.customer_index),
            [(after, depot_of(depot)) for after, depot in route.reloads],
        )
        for route in plan.routes
    ]
    return _core.Plan(problem, routes)


def routes_in(plan: _core.Plan) -> list[IndexedRoute]:
    stops, spans, reloads = _stops_and_reloads(plan)
    indices = tuple(stops.tolist())
    own_stops = (indices[first:end] for first, end in spans)
    return list(map(IndexedRoute, plan.vehicles.tolist(), plan.depots.tolist(), own_stops, reloads))


def public_plan(instance: Instance, problem: _core.Problem, plan: _core.Plan) -> Plan:
    """The plan by ids, with the figures of each route and leg."""
    return public_plans(instance, problem, [plan])[0]


def public_plans(
    instance: Instance, problem: _core.Problem, plans: Iterable[_core.Plan]
) -> list[Plan]:
    """A whole front. Its plans have most routes in common, and share one object for each."""
    plans = tuple(plans)
    customer_ids = arrays(instance).customer_ids
    made: list[Route] = []
    public = []
    with collector_paused():
        for plan, (new, numbers) in zip(plans, _core.distinct_routes(problem, plans), strict=True):
            made += _public_routes(instance, problem, new)
            routes = tuple(map(made.__getitem__, numbers.tolist()))
            unserved = tuple(customer_ids[plan.unserved].tolist())
            public.append(Plan(plan.co2_g, plan.cost, routes, unserved=unserved))
    return public


def _public_routes(instance: Instance, problem: _core.Problem, plan: _core.Plan) -> list[Route]:
    """Made field by field, past the checks of Route: that is several times as fast."""
    figures, legs, break_rows = _core.timetables(problem, plan)
    vehicles = [instance.vehicles[row] for row in plan.vehicles.tolist()]
    leg_counts = np.diff(plan.offsets) + [vehicle.returns for vehicle in vehicles]
    stops, spans, reloads = _stops_and_reloads(plan)
    ids = tuple(arrays(instance).customer_ids[stops].tolist())
    depot_ids = [depot.id for depot in instance.depots]
    breaks: list[tuple[Break, ...]] = [()] * len(vehicles)
    for index, leg, start, end in break_rows.tolist():
        breaks[int(index)] += (Break(int(leg), start, end),)
    columns = dict(
        zip(ROUTE_FIGURES, figures.T.tolist(), strict=True),
        vehicle=[vehicle.id for vehicle in vehicles],
        depot=[depot_ids[depot] for depot in plan.depots.tolist()],
        stops=[ids[first:end] for first, end in spans],
        reloads=[
            tuple(Reload(after, depot_ids[at]) for after, at in own) if own else ()
            for own in reloads
        ],
        # Copies, so that whoever keeps one route does not keep the legs of all.
        legs=[Legs(legs[first:end].copy()) for first, end in _spans(leg_counts)],
        breaks=breaks,
    )
    routes = list(map(object.__new__, [Route] * len(vehicles)))
    for name in Route.__slots__:
        deque(map(getattr(Route, name).__set__, routes, columns[name]), maxlen=0)
    return routes


def _stops_and_reloads(plan: _core.Plan) -> tuple[Indices, _Spans, list[_Reloads]]:
    """All customers in order, where each route's lie among them, and each route's reloads."""
    visits, offsets, customers = plan.visits, plan.offsets, plan.customer_count
    at_depots = np.flatnonzero(visits >= customers)
    stop_offsets = offsets - np.searchsorted(at_depots, offsets)
    owners = np.searchsorted(offsets, at_depots, side="right") - 1
    afters = at_depots - np.arange(len(at_depots)) - stop_offsets[owners]
    depots = visits[at_depots] - customers
    reloads: list[_Reloads] = [()] * (len(offsets) - 1)
    for owner, after, depot in np.column_stack([owners, afters, depots]).tolist():
        reloads[owner] += ((after, depot),)
    return visits[visits < customers].astype(np.intp), pairwise(stop_offsets.tolist()), reloads


def _spans(lengths: Indices) -> _Spans:
    return pairwise([0, *np.cumsum(lengths).tolist()])


def _core_vehicle(instance: Instance, row: int, max_units: Floats) -> _core.Vehicle:
    vehicle = instance.vehicles[row]
    data = arrays(instance)

    def depot_of(id_: str | None) -> int:
        return _NO_DEPOT if id_ is None else data.depot_index[id_]

    return _core.Vehicle(
        # No plan has more routes than customers, however many vehicles there are.
        count=min(vehicle.count, len(instance.customers) + 1),
        depot=depot_of(vehicle.depot),
        handling_costs=instance.handling_costs.get(vehicle.id),
        numbers=_numbers(instance, vehicle),
        profile=[None, *instance.profiles].index(vehicle.profile),
        end_depot=depot_of(vehicle.end_depot),
        returns=vehicle.returns,
        reload_depots=list(map(depot_of, vehicle.reload_depots or ())),
        breaks=[(each["minutes"], *each["window"]) for each in vehicle.breaks],
        skills=data.has_skills[row].tolist(),
        max_units=max_units.tolist() if vehicle.max_units else (),
    )


def _numbers(instance: Instance, vehicle: Vehicle) -> dict[str, float]:
    """The fields that the core knows by name, and those that it takes in another form."""
    numbers = {
        name: value
        for name in _core.vehicle_numbers()
        if (value := getattr(vehicle, name, None)) is not None
    }
    numbers["earliest"], numbers["latest"] = vehicle.window or ANY_TIME
    numbers["minutes_per_km"] = 60 / vehicle.speed_kmh * vehicle.duration_factor
    numbers["cost_per_minute"] = vehicle.cost_per_hour / 60
    numbers["cost_per_overtime_minute"] = vehicle.cost_per_overtime_hour / 60
    if vehicle.co2_g_per_km_full is not None:
        extra_when_full = vehicle.co2_g_per_km_full - vehicle.co2_g_per_km
        if fills_by_weight(vehicle, instance.products):
            numbers["co2_g_per_kg_km"] = extra_when_full / numbers["weight_kg"]
        else:
            numbers["co2_g_per_m3_km"] = extra_when_full / numbers["volume_m3"]
    return numbers


def indices_of(kind: str, ids: Iterable[str], index: Mapping[str, int]) -> list[int]:
    try:
        return list(map(index.__getitem__, ids))
    except KeyError as unknown:
        id_ = shown(unknown.args[0])
        raise InputError(f"the plan has a {kind} {id_}, and the instance has not") from None
