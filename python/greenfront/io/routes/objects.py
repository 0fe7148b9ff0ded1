"""Routes that are given as objects."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from greenfront.model.arrays import arrays
from greenfront.model.instance import Instance
from greenfront.model.result import Plan, Route
from greenfront.model.split_orders import split_remedy
from greenfront.util.errors import InputError, shown, suggestion


class GivenRoutes(NamedTuple):
    routes: Sequence[Route]  # the instance has their ids, and no customer comes twice
    partial: bool = False  # whether their source says that it leaves out required orders


def checked_routes(instance: Instance, routes: Sequence[Route], name: str) -> Sequence[Route]:
    """Those that have stops. Refuses an id that the instance lacks, and a repeated customer."""
    data = arrays(instance)
    first_in: dict[str, int] = {}
    for index, route in enumerate(routes):
        place = f"{name}[{index}]"
        depots = [route.depot, *(reload.depot for reload in route.reloads)]
        _refuse_unknown([route.vehicle], data.vehicle_index, "vehicle", place)
        _refuse_unknown(depots, data.depot_index, "depot", place)
        _refuse_unknown(route.stops, data.customer_index, "customer", place)
        for stop in route.stops:
            if stop in first_in:
                raise InputError(
                    f"{place}: customer {shown(stop)} is already a stop of "
                    f"{name}[{first_in[stop]}]; an order is served once, so remove one of the two"
                )
            first_in[stop] = index
    return [route for route in routes if route.stops]


def _refuse_unknown(ids: Iterable[object], known: Mapping[str, int], kind: str, place: str) -> None:
    for id_ in ids:
        if not isinstance(id_, str) or id_ not in known:
            remedy = suggestion(id_, known) if isinstance(id_, str) else "ids are text"
            if kind == "customer" and isinstance(id_, str):
                remedy = split_remedy(id_, known) or remedy
            raise InputError(f"{place}: the instance has no {kind} {shown(id_)}; {remedy}")


def as_routes(source: object, name: str) -> Sequence[Route] | None:
    """None for what may be a table."""
    if isinstance(source, Plan):
        return source.routes
    if isinstance(source, Route):
        return [source]
    if isinstance(source, Mapping) or hasattr(source, "columns"):
        return None
    if isinstance(source, Iterable) and not isinstance(source, bytes):
        items = list(source)
        if all(isinstance(item, Route) for item in items):
            return items
        if isinstance(source, Sequence) and all(isinstance(item, Mapping) for item in items):
            return None
    raise InputError(
        f"{name} must be greenfront.Routes, a Plan, a Result, a table of stops or the name of a "
        f"file, not {shown(source)}"
    )
