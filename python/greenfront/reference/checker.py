"""The check of a public plan against its instance."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from operator import add

import numpy as np

from greenfront.model import value_checks
from greenfront.model.arrays import arrays
from greenfront.model.instance import Instance
from greenfront.model.result import Break, Legs, Plan, Reload, Result, Route
from greenfront.reference.model import IndexedRoute, Model
from greenfront.reference.route import PricedRoute, on_board, plan_totals, price_route, unserved
from greenfront.reference.rules import figure, of_numbered_route, plan_rules, route_rules
from greenfront.reference.screen import Screened, screened
from greenfront.util.errors import InputError, shown
from greenfront.util.tolerance import OBJECTIVE_TOLERANCE, Point, covers

# Looser than the equality of objectives: another program may have rounded the figures it wrote.
CLAIM_TOLERANCE = 1e-6
# Below this size NumPy gains nothing.
_FEWEST_CUSTOMERS_SCREENED = 50


def check(instance: Instance, plan: Plan | Result, *, partial: bool = False) -> list[str]:
    """The rules that a plan breaks, or those of a result do, as sentences; empty if all is valid.

    The routes are priced again with no code of the search, and a CO2 or cost that is not theirs is
    reported too. If a plan names ids that the instance does not have, only those are reported. The
    time is linear in the size of the instance and of the plan.

    With `partial`, a plan may list required orders as unserved. A result that was solved so says it
    itself. Its sentences start with the number of the plan, and it must be a front, in order.
    """
    if not isinstance(instance, Instance) or not isinstance(plan, Plan | Result):
        raise InputError(
            f"check needs an Instance and a Plan or a Result, not {shown(instance)} and "
            f"{shown(plan)}; greenfront.read and greenfront.read_result get them from files"
        )
    partial = value_checks.flag(partial, "partial")
    if isinstance(plan, Plan):
        return next(check_each(instance, [plan], partial=partial))
    faults = check_front(instance, plan.plans, partial=partial or plan.partial)
    return [f"Plan {number}: {fault}" for number, found in enumerate(faults, 1) for fault in found]


def check_front(instance: Instance, plans: Sequence[Plan], *, partial: bool) -> list[list[str]]:
    """For each plan its own faults, after those of its place among the others."""
    faults = list(check_each(instance, plans, partial=partial))
    misfits = [*faults_of_order(plans), *(_faults_of_priority(instance, plans) if partial else ())]
    for index, fault in misfits:
        faults[index].insert(0, fault)
    return faults


def check_each(
    instance: Instance, plans: Iterable[Plan], *, partial: bool = False
) -> Iterator[list[str]]:
    """`check` for a front, whose plans have many routes in common."""

    @cache
    def judged(route: IndexedRoute) -> tuple[PricedRoute, list[str]]:
        priced = price_route(model_of(instance), route)
        breaches = list(route_rules(model_of(instance), route, priced))
        return priced._replace(legs=[], visits=[]), breaches  # the legs of a front fill the memory

    for plan in plans:
        seen = Screened(range(len(plan.routes)))
        if len(instance.customers) >= _FEWEST_CUSTOMERS_SCREENED:
            seen = screened(instance, plan)
        if seen.is_whole and not seen.doubtful and not plan.unserved:
            yield list(_false_claims(plan, seen.totals))
            continue
        model = model_of(instance)
        if unknown := list(_unknown_ids(model, plan)):
            yield unknown
            continue
        routes = routes_of(model, plan)
        faults = [] if seen.is_whole else list(plan_rules(model, routes, partial))
        prices = []
        for index in seen.doubtful:
            priced, breaches = judged(routes[index])
            prices.append(priced)
            faults += of_numbered_route(model, index + 1, routes[index], breaches)
        co2_g, cost = map(add, plan_totals(model, routes, prices), seen.totals)
        yield [
            *faults,
            *_false_list(model, plan, routes, partial),
            *_false_claims(plan, (co2_g, cost)),
        ]


def model_of(instance: Instance) -> Model:
    """Built on first use, and then kept with the instance."""
    kept: Model | None = vars(instance).get("_model")
    if kept is None:
        kept = vars(instance)["_model"] = Model(instance)
    return kept


def faults_of_order(plans: Sequence[Plan]) -> Iterator[tuple[int, str]]:
    """Plans must rise in CO2 and fall in cost. If neighbours do, no plan beats any other."""
    points = [(plan.co2_g, plan.cost) for plan in plans]
    for earlier, later in pairwise(range(len(plans))):
        if covers(points[earlier], points[later]):
            yield later, f"Plan {earlier + 1} is at least as good on both CO2 and cost."
        elif covers(points[later], points[earlier]):
            yield earlier, f"Plan {later + 1} is at least as good on both CO2 and cost."
        elif plans[later].co2_g < plans[earlier].co2_g:
            yield later, f"It is out of order: it has less CO2 than plan {earlier + 1}."


def priority_left_out(instance: Instance, plan: Plan) -> float:
    """Of the required orders that the plan lists as unserved."""
    index = arrays(instance).customer_index
    orders = (instance.customers[index[id_]] for id_ in set(plan.unserved) if id_ in index)
    return math.fsum(order.priority for order in orders if order.unserved_cost is None)


def _faults_of_priority(instance: Instance, plans: Sequence[Plan]) -> Iterator[tuple[int, str]]:
    """A front holds only the plans that leave out the least."""
    missed = [priority_left_out(instance, plan) for plan in plans]
    least = min(missed, default=0.0)
    for index, total in enumerate(missed):
        if not math.isclose(total, least, rel_tol=OBJECTIVE_TOLERANCE):
            yield (
                index,
                f"It leaves out required orders with a priority of {figure(total)} in all, and "
                f"plan {missed.index(least) + 1} only {figure(least)}.",
            )


def is_as_claimed(claimed: float, actual: float) -> bool:
    return math.isclose(claimed, actual, rel_tol=CLAIM_TOLERANCE, abs_tol=CLAIM_TOLERANCE)


def routes_of(model: Model, plan: Plan) -> list[IndexedRoute]:
    return [indexed_route(model, route) for route in plan.routes]


def indexed_route(model: Model, route: Route) -> IndexedRoute:
    return IndexedRoute(
        model.vehicle_index[route.vehicle],
        model.depot_index[route.depot],
        tuple(map(model.customer_index.__getitem__, route.stops)),
        tuple((after, model.depot_index[depot]) for after, depot in route.reloads),
    )


def plan_of(model: Model, routes: Sequence[IndexedRoute]) -> Plan:
    """The reverse of `routes_of`, with every figure as it is priced here."""
    prices = [price_route(model, route) for route in routes]
    return Plan(
        *plan_totals(model, routes, prices),
        [_public_route(model, *pair) for pair in zip(routes, prices, strict=True)],
        unserved=[model.customers[customer].id for customer in unserved(model, routes)],
    )


def _public_route(model: Model, route: IndexedRoute, priced: PricedRoute) -> Route:
    """Without figures if it drives where there is no road."""
    named = Route(
        model.vehicles[route.vehicle].id,
        model.depots[route.depot].id,
        tuple(model.customers[stop].id for stop in route.stops),
        reloads=[Reload(after, model.depots[depot].id) for after, depot in route.reloads],
    )
    if not priced.visits:
        return named
    pairs = zip(priced.legs, priced.visits, strict=True)
    legs = [(leg.km, leg.co2_g, leg.volume_m3, leg.weight_kg, *visit) for leg, visit in pairs]
    return replace(
        named,
        km=priced.km,
        co2_g=priced.co2_g,
        cost=priced.cost,
        volume_m3=_most_on_board(model, route, model.volume_m3, model.pickup_volume_m3),
        weight_kg=_most_on_board(model, route, model.weight_kg, model.pickup_weight_kg),
        departure_minutes=priced.departure,
        duration_minutes=priced.duration,
        legs=Legs(np.array(legs)),
        breaks=[Break(leg, start, start + rest.minutes) for leg, start, rest in priced.breaks],
    )


def _most_on_board(
    model: Model, route: IndexedRoute, delivered: Sequence[float], picked_up: Sequence[float]
) -> float:
    """Not from the legs: a vehicle that does not return may be fullest after its last stop."""
    return max(max(on_board(delivered, picked_up, trip.stops)) for trip in model.trips(route))


def _unknown_ids(model: Model, plan: Plan) -> Iterator[str]:
    for number, route in enumerate(plan.routes, start=1):
        for kind, names, known in (
            ("vehicle", [route.vehicle], model.vehicle_index),
            (
                "depot",
                [route.depot, *(reload.depot for reload in route.reloads)],
                model.depot_index,
            ),
            ("customer", route.stops, model.customer_index),
        ):
            for name in names:
                if name not in known:
                    yield f"Route {number} names {kind} {name}, which the instance does not have."
    for name in plan.unserved:
        if name not in model.customer_index:
            yield f"The plan lists customer {name} as unserved, which the instance does not have."


def _false_list(
    model: Model, plan: Plan, routes: Sequence[IndexedRoute], partial: bool
) -> Iterator[str]:
    """`unserved` names each order that is left out, once, and no other."""
    listed = Counter(plan.unserved)
    for customer in unserved(model, routes):
        id_ = model.customers[customer].id
        times = listed.pop(id_, 0)
        if times > 1:
            yield f"Customer {id_} is listed as unserved {times} times, not once."
        elif not times and (partial or not model.is_required(customer)):
            yield f"Customer {id_} is neither served nor listed as unserved."
    for id_ in listed:
        yield f"Customer {id_} is served, but also listed as unserved."


def _false_claims(plan: Plan, priced: Point) -> Iterator[str]:
    for key, claimed, actual in zip(
        ("co2_g", "cost"), (plan.co2_g, plan.cost), priced, strict=True
    ):
        if math.isinf(actual):
            continue  # A missing road, which is reported as such.
        if not is_as_claimed(claimed, actual):
            yield (
                f"The plan gives its {key} as {figure(claimed)}, but its routes come to "
                f"{figure(actual)}, a difference of {figure(abs(claimed - actual))}."
            )
