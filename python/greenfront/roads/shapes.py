"""The streets along which legs run."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from greenfront.model.instance import Instance
from greenfront.roads.blocks import BlockAsker
from greenfront.roads.network import Network, Session
from greenfront.roads.points import Points, points_at
from greenfront.roads.progress import log
from greenfront.roads.snapping import points_of, snapped
from greenfront.roads.sources import DEFAULT_MAX_SNAP_KM
from greenfront.util.errors import InputError

Pair: TypeAlias = tuple[int, int]

_MOST_WAYPOINTS = 100
# The annotations tell where each leg ends. Turning round at a stop is allowed, as in a table.
_OPTIONS = {
    "overview": "full",
    "geometries": "geojson",
    "annotations": "distance",
    "continue_straight": "false",
}


def leg_shapes(instance: Instance, network: Network, legs: Collection[Pair]) -> dict[Pair, Points]:
    """By their two nodes. Legs that cannot be had are left out, with a warning.

    A plan is worth more than its drawing, so nothing here stops a report.
    """
    shapes: dict[Pair, Points] = {}
    ends: dict[Pair, Pair] = {}
    max_snap_km = instance.reading.get("max_snap_km", DEFAULT_MAX_SNAP_KM)
    try:
        with network.session() as session:
            places = points_of(instance)
            asker = BlockAsker(session, places)
            points = snapped(instance, asker, places, max_snap_km).tolist()
            ends = {(a, b): (points[a], points[b]) for a, b in legs}
            shapes = {pair: np.empty(0, np.int64) for pair in ends.values() if pair[0] == pair[1]}
            shapes |= session.answers.shapes(set(ends.values()) - shapes.keys())
            if missing := sorted(set(ends.values()) - shapes.keys()):
                asker.confirm()
                for found in _fetched(session, missing):
                    session.answers.add_shapes(found)
                    shapes |= found
    except InputError as error:
        remedy = "" if network.source.is_named else f"; give --roads {network.source.address}"
        log.warning("legs are drawn as straight lines: %s%s", error, remedy)
    return {leg: shapes[pair] for leg, pair in ends.items() if pair in shapes}


def _fetched(session: Session, legs: list[Pair]) -> Iterator[dict[Pair, Points]]:
    from greenfront.roads.client import RefusalError

    client, wanted = session.client(), set(legs)
    radii = session.radii(np.unique(legs))

    def ask(tour: list[int]) -> dict[Pair, Points]:
        if wanted.isdisjoint(pairwise(tour)):
            return {}
        points = np.array(tour)
        try:
            reply = client.ask("route", points, _OPTIONS | session.radius_option(points, radii))
            shapes = _cut_into_legs(reply, len(tour) - 1)
        except RefusalError as refusal:
            if refusal.code not in ("TooBig", "NoRoute"):
                raise
            if len(tour) == 2:  # as in today's routes, which may break any rule
                return {}
            shapes = None
        if shapes is not None:
            pairs = zip(pairwise(tour), shapes, strict=True)
            return {leg: shape for leg, shape in pairs if leg in wanted}
        if len(tour) == 2:
            raise client.fault("sent no shape for a route")
        middle = len(tour) // 2
        return ask(tour[: middle + 1]) | ask(tour[middle:])

    walk = _walk_through(legs)
    firsts = range(0, len(walk) - 1, _MOST_WAYPOINTS - 1)
    return client.each(ask, [walk[at : at + _MOST_WAYPOINTS] for at in firsts], "streets of routes")


def _walk_through(legs: list[Pair]) -> list[int]:
    """Points in an order that has each leg, and few others.

    >>> _walk_through([(1, 2), (1, 3), (2, 1), (4, 5)])
    [1, 3, 1, 2, 1, 4, 5]
    """
    onward = defaultdict(list)
    for origin, destination in legs:
        onward[origin].append(destination)
    walk = []
    for start in list(onward):
        while onward[start]:
            walk.append(start)
            while onward[walk[-1]]:
                walk.append(onward[walk[-1]].pop())
    return walk


def _cut_into_legs(reply: dict[str, Any], count: int) -> list[Points] | None:
    try:
        route = reply["routes"][0]
        lons, lats = np.array(route["geometry"]["coordinates"], np.float64).T
        steps = [len(lons) - 1]
        if count > 1:
            steps = [len(leg["annotation"]["distance"]) for leg in route["legs"]]
    except (LookupError, TypeError, ValueError, OverflowError):
        return None
    is_on_earth = (np.abs(lats) <= 90).all() and (np.abs(lons) <= 360).all()
    if not is_on_earth or len(steps) != count or sum(steps) != len(lons) - 1:
        return None
    line = points_at(lats, lons)
    legs = (line[first : last + 1] for first, last in pairwise(np.cumsum([0, *steps])))
    return [leg[np.diff(leg, prepend=-1) != 0] for leg in legs]
