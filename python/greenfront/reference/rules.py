"""The rules of a plan. Each function yields a sentence for each breach, and nothing otherwise."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from greenfront.model.display import Unit, decimals_to_show, quantity
from greenfront.model.made_up import measure_of
from greenfront.reference.model import ANY_TIME, IndexedRoute, Model, Trip
from greenfront.reference.route import PricedRoute, on_board, price_route
from greenfront.util.clock import clock_times
from greenfront.util.tolerance import fits


def is_feasible(model: Model, routes: Sequence[IndexedRoute], partial: bool = False) -> bool:
    prices = [price_route(model, route) for route in routes]
    return not any(broken_rules(model, routes, prices, partial))


def broken_rules(
    model: Model,
    routes: Sequence[IndexedRoute],
    prices: Sequence[PricedRoute],
    partial: bool = False,
) -> Iterator[str]:
    """With `partial`, required orders may be left out too."""
    yield from plan_rules(model, routes, partial)
    for number, (route, priced) in enumerate(zip(routes, prices, strict=True), start=1):
        yield from of_numbered_route(model, number, route, route_rules(model, route, priced))


def plan_rules(model: Model, routes: Sequence[IndexedRoute], partial: bool) -> Iterator[str]:
    yield from each_customer_once(model, routes, partial)
    yield from vehicles_available(model, routes)
    yield from stock_suffices(model, routes)


def of_numbered_route(
    model: Model, number: int, route: IndexedRoute, breaches: Iterable[str]
) -> Iterator[str]:
    name = f"{model.vehicles[route.vehicle].id} from {model.depots[route.depot].id}"
    for breach in breaches:
        yield f"Route {number} ({name}) {breach}."


def each_customer_once(
    model: Model, routes: Sequence[IndexedRoute], partial: bool = False
) -> Iterator[str]:
    visits = Counter(stop for route in routes for stop in route.stops)
    for index, customer in enumerate(model.customers):
        if visits[index] == 0 and model.is_required(index) and not partial:
            yield f"Customer {customer.id} is not served."
        elif visits[index] > 1:
            yield f"Customer {customer.id} is served {visits[index]} times, not once."


def vehicles_available(model: Model, routes: Sequence[IndexedRoute]) -> Iterator[str]:
    for index, driven in Counter(route.vehicle for route in routes).items():
        vehicle = model.vehicles[index]
        if driven > vehicle.count:
            yield (
                f"Vehicle {vehicle.id} drives {driven} routes, "
                f"{driven - vehicle.count} over its count of {vehicle.count}."
            )


def stock_suffices(model: Model, routes: Sequence[IndexedRoute]) -> Iterator[str]:
    taken: defaultdict[tuple[int, str], float] = defaultdict(float)
    for trip in (trip for route in routes for trip in model.trips(route)):
        for stop in trip.stops:
            for product, units in model.customers[stop].demand.items():
                taken[trip.depot, product] += units
    measures = {product.id: measure_of(product) for product in model.instance.products}
    sizes = {"kg": model.display.weight, "m3": model.display.volume}
    for (depot, product), units in taken.items():
        stock, measure = model.stock(depot, product), measures[product]
        if measure in sizes:  # no product, but the orders' own weight or volume
            excesses = _size_excess(units, sizes[measure], "limit", stock)
        else:
            excesses = _excess(units, measure or f"units of {product}", "its stock", stock)
        for excess in excesses:
            yield f"Depot {model.depots[depot].id} sends out {excess}."


def route_rules(model: Model, route: IndexedRoute, priced: PricedRoute) -> Iterator[str]:
    """The rules that concern one route alone, as phrases whose subject is the route."""
    if not route.stops:
        yield "has no stops"
        return
    vehicle = model.vehicles[route.vehicle]
    if model.home(route.vehicle) not in (None, route.depot):
        yield f"does not leave from the vehicle's home, {vehicle.depot}"
    yield from orders_allowed(model, route)
    yield from reloads_allowed(model, route)
    for number, trip in enumerate(model.trips(route), start=1):
        for breach in trip_rules(model, route.vehicle, trip):
            yield f"{breach}, on trip {number}" if route.reloads else breach
    if missing := list(roads_exist(model, route, priced)):
        yield from missing
        return  # Such a route has no length and no timetable to check.
    for excess in _size_excess(priced.km, model.display.distance, "max_km", vehicle.max_km):
        yield f"drives {excess}"
    for excess in _excess(priced.duration, "minutes", "its max_minutes", vehicle.max_minutes):
        yield f"takes {excess}"
    yield from windows_kept(model, route, priced)


def orders_allowed(model: Model, route: IndexedRoute) -> Iterator[str]:
    """The rules that no order of the stops, and no reload, can mend."""
    vehicle = model.vehicles[route.vehicle]
    if vehicle.max_stops is not None and len(route.stops) > vehicle.max_stops:
        over = len(route.stops) - vehicle.max_stops
        yield f"makes {len(route.stops)} stops, {over} over its max_stops of {vehicle.max_stops}"
    for stop in route.stops:
        customer = model.customers[stop]
        for need in customer.needs:
            if need not in vehicle.skills:
                yield f'serves {customer.id}, which needs "{need}", without that skill'


def reloads_allowed(model: Model, route: IndexedRoute) -> Iterator[str]:
    most, count = model.vehicles[route.vehicle].reloads, len(route.reloads)
    if count > most:
        times = "once" if count == 1 else f"{count} times"
        yield f"reloads {times}, {count - most} over its reloads of {most}"
    for depot in dict.fromkeys(depot for _, depot in route.reloads if most):
        if depot not in (allowed := model.reload_depots(route)):
            names = " or ".join(map(model.place_id, allowed))
            yield f"reloads at {model.place_id(depot)}, but may do so only at {names}"


def trip_rules(model: Model, row: int, trip: Trip) -> Iterator[str]:
    """What is loaded where, and whether it fits that row of the vehicles on every leg."""
    if not trip.stops:
        yield "has no stops"
    vehicle, origin = model.vehicles[row], model.depots[trip.depot].id
    orders = {stop: model.customers[stop] for stop in trip.stops}
    for order in orders.values():
        if order.depot not in (None, origin):
            yield f"loads the order of {order.id} at {origin}, not at its depot, {order.depot}"
    for delivered, picked_up, unit, key in (
        (model.volume_m3, model.pickup_volume_m3, model.display.volume, "volume_m3"),
        (model.weight_kg, model.pickup_weight_kg, model.display.weight, "weight_kg"),
    ):
        if (capacity := getattr(vehicle, key)) is not None:
            most = max(on_board(delivered, picked_up, trip.stops))
            for excess in _size_excess(most, unit, key, capacity):
                yield f"carries {excess}"
    for product, limit in vehicle.max_units.items():
        out = {stop: order.demand.get(product, 0.0) for stop, order in orders.items()}
        back = {stop: order.pickup.get(product, 0.0) for stop, order in orders.items()}
        most = max(on_board(out, back, trip.stops))
        for excess in _excess(most, f"units of {product}", "its max_units", limit):
            yield f"carries {excess}"


def roads_exist(model: Model, route: IndexedRoute, priced: PricedRoute) -> Iterator[str]:
    if priced.visits:
        return
    places = list(map(model.place_id, model.nodes(route)))
    for index, leg in enumerate(priced.legs):
        if not leg.has_road:
            yield f"drives from {places[index]} to {places[index + 1]}, where there is no road"


def windows_kept(model: Model, route: IndexedRoute, priced: PricedRoute) -> Iterator[str]:
    vehicle, end = model.vehicles[route.vehicle], model.end_depot(route)

    def late(minute: float, window: tuple[float, float] | None, owner: str) -> Iterator[str]:
        if not fits(minute, latest := (window or ANY_TIME)[1]):
            yield _lateness(minute, latest, owner)

    if end != route.depot:  # on a round trip the return is later still
        for when in late(priced.departure, model.depots[route.depot].window, "the depot's"):
            yield f"leaves {when}"
    visits = iter(priced.visits)
    for number, (depot, stops) in enumerate(model.trips(route)):
        if number:
            for when in late(next(visits).start, model.depots[depot].window, "the depot's"):
                yield f"reloads at {model.depots[depot].id} {when}"
        for stop, visit in zip(stops, visits, strict=False):
            begun = [window for window in model.windows(stop) if fits(window[0], visit.start)]
            for when in late(visit.start, begun[-1], "its"):
                yield f"reaches {model.customers[stop].id} {when}"
    for _, start, rest in priced.breaks:
        for when in late(start, (rest.opens, rest.closes), "its"):
            yield f"starts a break of {figure(rest.minutes)} minutes {when}"
    ends = "is back" if end == route.depot else "ends"
    for owner, window in (
        ("the depot's", None if end is None else model.depots[end].window),
        ("the vehicle's", vehicle.window),
    ):
        for when in late(priced.visits[-1].end, window, owner):
            yield f"{ends} {when}"


def figure(amount: float) -> str:
    """Enough digits to show any breach of a limit, and too few to show rounding errors."""
    return f"{amount:,.8g}" if abs(amount) < 1e7 else f"{amount:,.0f}"


def _excess(amount: float, unit: str, limit_name: str, limit: float | None) -> Iterator[str]:
    if limit is not None and not fits(amount, limit):
        total, over = _rounded(amount, limit)
        yield f"{total} {unit}, {over} over {limit_name} of {figure(limit)}"


def _rounded(amount: float, limit: float) -> tuple[str, str]:
    """The amount and its excess, with just the digits that show it to be over."""
    over = amount - limit
    decimals = max(0, decimals_to_show(over, significant=2))
    return quantity(amount, decimals), quantity(over)


def _size_excess(amount: float, unit: Unit, key: str, limit: float | None) -> Iterator[str]:
    """In the instance's `display_units`. The key is named only beside its own unit."""
    if unit.size == 1:
        yield from _excess(amount, unit.name, f"its {key}", limit)
    elif limit is not None and not fits(amount, limit):
        total, over = _rounded(unit.of(amount), unit.of(limit))
        yield f"{total} {unit.name}, {over} over its limit of {quantity(unit.of(limit), 1)}"


def _lateness(minute: float, latest: float, owner: str) -> str:
    over, (then, limit) = minute - latest, clock_times(minute, latest)
    late = quantity(over if over < 1 else round(over))
    minutes = "minute" if late == "1" else "minutes"
    return f"at {then}, {late} {minutes} after {owner} window ends at {limit}"
