"""The legs, timetable, CO2 and cost of one route, and the totals of a plan."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from operator import add
from typing import NamedTuple

from greenfront.reference.model import ANY_TIME, IndexedRoute, Model
from greenfront.reference.schedule import (
    Call,
    Rest,
    Schedule,
    TakenRest,
    Visit,
    Window,
    shortest_schedule,
)
from greenfront.util.tolerance import Point


class Leg(NamedTuple):
    """One drive, with the load on board: to a stop, to a reload or to the depot at the end."""

    km: float
    minutes: float
    co2_g: float
    volume_m3: float
    weight_kg: float

    @property
    def has_road(self) -> bool:
        return self.km < math.inf and self.minutes < math.inf


class PricedRoute(NamedTuple):
    """A route's figures. Where a leg has no road, the totals are infinite and nothing is timed."""

    legs: list[Leg]
    visits: list[Visit]  # one for each leg
    km: float
    co2_g: float
    cost: float
    departure: float
    duration: float
    breaks: Sequence[TakenRest] = ()


def price_route(model: Model, route: IndexedRoute) -> PricedRoute:
    """Whether or not the route keeps the rules."""
    vehicle = model.vehicles[route.vehicle]
    legs = legs_of(model, route)
    km = sum(leg.km for leg in legs)
    if math.isinf(km + sum(leg.minutes for leg in legs)):
        return PricedRoute(legs, [], math.inf, math.inf, math.inf, 0.0, math.inf)
    departure, visits, breaks = timetable(model, route, legs)
    duration = visits[-1].end - departure if visits else 0.0
    regular = math.inf if vehicle.regular_minutes is None else vehicle.regular_minutes
    cost = (
        vehicle.fixed_cost
        + vehicle.cost_per_km * km
        + vehicle.cost_per_hour * duration / 60
        + vehicle.cost_per_overtime_hour * max(0.0, duration - regular) / 60
        + sum(model.handling_cost(vehicle, stop) for stop in route.stops)
    )
    co2_g = sum(leg.co2_g for leg in legs)
    return PricedRoute(legs, visits, km, co2_g, cost, departure, duration, breaks)


def price_plan(model: Model, routes: Sequence[IndexedRoute]) -> Point:
    """The two objectives, whether or not the routes keep the rules."""
    return plan_totals(model, routes, [price_route(model, route) for route in routes])


def plan_totals(
    model: Model, routes: Sequence[IndexedRoute], prices: Sequence[PricedRoute]
) -> Point:
    """Of the routes, and of the optional orders that are on none of them."""
    co2_g, cost = totals(prices)
    left_out = [model.unserved_price(customer) for customer in unserved(model, routes)]
    grams, costs = zip((co2_g, cost), *left_out, strict=True)
    return math.fsum(grams), math.fsum(costs)


def totals(routes: Sequence[PricedRoute]) -> Point:
    return math.fsum(route.co2_g for route in routes), math.fsum(route.cost for route in routes)


def unserved(model: Model, routes: Iterable[IndexedRoute]) -> list[int]:
    served = {stop for route in routes for stop in route.stops}
    return [customer for customer in range(len(model.customers)) if customer not in served]


def missed_priority(model: Model, routes: Iterable[IndexedRoute]) -> float:
    """Of the required orders that are on no route. Under `partial` it ranks plans first."""
    return math.fsum(map(model.unserved_priority, unserved(model, routes)))


def legs_of(model: Model, route: IndexedRoute) -> list[Leg]:
    vehicle = model.vehicles[route.vehicle]
    volumes, weights = [], []
    for _, stops in model.trips(route):
        volumes += on_board(model.volume_m3, model.pickup_volume_m3, stops)
        weights += on_board(model.weight_kg, model.pickup_weight_kg, stops)
    legs = []
    # A vehicle that does not return never drives with its last load.
    for (origin, destination), volume, weight in zip(
        pairwise(model.nodes(route)), volumes, weights, strict=False
    ):
        km = model.km(origin, destination, vehicle)
        minutes = model.driving_minutes(vehicle, origin, destination, km)
        co2_g = km * model.co2_g_per_km(vehicle, volume, weight)
        legs.append(Leg(km, minutes, co2_g, volume, weight))
    return legs


def on_board(
    delivered: Sequence[float] | dict[int, float],
    picked_up: Sequence[float] | dict[int, float],
    stops: Sequence[int],
) -> list[float]:
    """On leaving the depot and each stop of a trip: what is yet to deliver, and was picked up."""
    ahead = list(accumulate((delivered[stop] for stop in reversed(stops)), initial=0.0))
    behind = accumulate((picked_up[stop] for stop in stops), initial=0.0)
    return list(map(add, reversed(ahead), behind))


def timetable(
    model: Model, route: IndexedRoute, legs: Sequence[Leg], departure: float | None = None
) -> Schedule:
    """The shortest, or the shortest from this departure, with a visit for each leg."""
    vehicle = model.vehicles[route.vehicle]
    rests = [Rest(*each["window"], each["minutes"]) for each in vehicle.breaks]
    leaving = departure_window(model, route) if departure is None else (departure, departure)
    schedule = shortest_schedule(leaving, list(_calls(model, route, legs)), rests)
    del schedule.visits[len(legs) :]
    return schedule


def departure_window(model: Model, route: IndexedRoute) -> Window:
    opens, closes = model.hours(route)
    return max(opens, model.ready_minutes(model.trips(route)[0].stops)), closes


def _calls(model: Model, route: IndexedRoute, legs: Sequence[Leg]) -> Iterator[Call]:
    vehicle = model.vehicles[route.vehicle]
    drives = (leg.minutes for leg in legs)
    for number, (depot, stops) in enumerate(model.trips(route)):
        if number:
            opens, closes = model.depots[depot].window or ANY_TIME
            loading = max(opens, model.ready_minutes(stops)), closes
            yield Call(next(drives), [loading], vehicle.reload_minutes)
        for stop in stops:
            yield Call(next(drives), model.windows(stop), model.customers[stop].service_minutes)
    if (end := model.end_depot(route)) is None:
        yield Call(0.0, [vehicle.window or ANY_TIME], 0.0, may_rest=not route.stops)
    else:
        yield Call(next(drives), [model.hours(route._replace(depot=end))], 0.0)
