"""Distances and driving times from a response of OSRM's table service."""

import math
import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from greenfront.io.json_text import parse_json
from greenfront.io.tables.remarks import some
from greenfront.io.text import naming_file, read_text, without_stray_bytes
from greenfront.model.distances import EARTH_RADIUS_KM
from greenfront.model.instance import Instance
from greenfront.model.number_tables import square_table
from greenfront.model.rows import Customer, Depot, label
from greenfront.model.value_checks import is_list, number
from greenfront.roads.replies import MOST_BELOW_ZERO
from greenfront.roads.sources import DEFAULT_MAX_SNAP_KM
from greenfront.util.errors import InputError, InputWarning, shown

_Node: TypeAlias = Depot | Customer

# Room for a request that named the gate of a site and not its middle.
_SAME_PLACE_KM = 1.0
# OSRM measures a move on the ellipsoid, and we on the sphere.
_ERROR_OF_A_MOVE = 0.01
_ORDER = "list the depots first, then the customers, each as longitude,latitude"


def with_osrm_table(
    instance: Instance, response: Mapping[str, Any] | str | os.PathLike[str]
) -> Instance:
    doubts: list[str] = []
    if isinstance(response, Mapping):
        filled = _filled(instance, response, doubts)
    elif isinstance(response, str | os.PathLike):
        with naming_file(response):
            filled = _filled(instance, _parsed(read_text(response)), doubts)
    else:
        raise InputError(f"response must be a dict or the name of a file, not {shown(response)}")
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=3)
    return filled


def _parsed(text: str) -> Mapping[str, Any]:
    # Only street names can be in a legacy code page, and they are not used.
    response = parse_json(without_stray_bytes(text)) if text.lstrip().startswith("{") else None
    if not isinstance(response, dict):
        raise InputError("this is not a JSON object; save OSRM's response as it comes")
    return response


def _filled(instance: Instance, response: Mapping[str, Any], doubts: list[str]) -> Instance:
    nodes = instance.depots + instance.customers
    _refuse_failure(response, len(nodes))
    metres = square_table(_not_below_zero(response["distances"]), "distances", nodes)
    seconds = square_table(_not_below_zero(response["durations"]), "durations", nodes)
    moves: dict[str, float] = {}
    for key in ("sources", "destinations"):
        if isinstance(waypoints := response.get(key), list):
            for index, (waypoint, node) in enumerate(zip(waypoints, nodes, strict=False)):
                moves[label(node)] = _km_moved(waypoint, node, f"{key}[{index}]")
    if not metres.any():
        _refuse_places_apart(nodes)
    doubts += _far_moves(moves)
    if is_list(invented := response.get("fallback_speed_cells")) and len(invented):
        doubts.append(
            f"OSRM found no road for {len(invented):,} of the legs, and gave straight lines; "
            "ask without fallback_speed to have them left out"
        )
    no_road = np.isinf(metres) | np.isinf(seconds)
    return replace(
        instance,
        distances_km=np.where(no_road, np.inf, metres / 1000),
        durations_minutes=np.where(no_road, np.inf, seconds / 60),
    )


def _refuse_failure(response: Mapping[str, Any], places: int) -> None:
    if (code := response.get("code", "Ok")) != "Ok":
        message = f" ({shown(response['message'])})" if response.get("message") else ""
        remedy = "correct the request"
        if code == "TooBig":
            remedy = (
                f"start osrm-routed with --max-table-size {places} (it is 100 by default), or use "
                "instance.with_roads(URL), which asks in blocks"
            )
        raise InputError(f"OSRM answered {shown(code)}{message}; {remedy}")
    for key in ("distances", "durations"):
        if response.get(key) is None:
            raise InputError(
                f'the response has no "{key}"; ask the table service with '
                "annotations=duration,distance"
            )


def _not_below_zero(table: object) -> object:
    """Turns the sign of cells a little below zero, and leaves all else to the table's checks."""
    if isinstance(table, np.ndarray) and table.dtype.kind in "if":
        return np.where((table < 0) & (table >= -MOST_BELOW_ZERO), -table, table)
    if isinstance(table, list | tuple):
        return [
            [-c if type(c) in (float, int) and -MOST_BELOW_ZERO <= c < 0 else c for c in row]
            if isinstance(row, list | tuple)
            else row
            for row in table
        ]
    return table


def _km_moved(waypoint: object, node: _Node, name: str) -> float:
    """A table in the wrong order looks as good as any, so hold its points against the places."""
    match waypoint:
        case {
            "location": [int() | float() as lon, int() | float() as lat],
            "distance": int() | float() as metres,
        } if node.lat is not None and node.lon is not None:
            lon, lat = (number(each, f"{name}.location", -360, 360) for each in (lon, lat))
            moved = number(metres, f"{name}.distance") / 1000
        case _:
            return 0.0
    km = _km_between(node.lat, node.lon, lat, lon)
    room = _SAME_PLACE_KM + _ERROR_OF_A_MOVE * moved
    # Over thousands of km OSRM's measure is rough, so halves are compared.
    if km + room < moved / 2 and _km_between(node.lon, node.lat, lat, lon) > moved / 2:
        raise InputError(
            f"OSRM moved {name} by {moved:,.0f} km, and {label(node)} is only {km:,.1f} km from "
            f"there: latitude and longitude are swapped in the request; {_ORDER}"
        )
    if km > moved + room:
        raise InputError(f"{name} is {km:,.1f} km from {label(node)}; {_ORDER}")
    return moved


def _refuse_places_apart(nodes: Sequence[_Node]) -> None:
    placed = [(n.lat, n.lon) for n in nodes if n.lat is not None and n.lon is not None]
    km = max((_km_between(*placed[0], *other) for other in placed), default=0.0)
    if km > 2 * _SAME_PLACE_KM:
        raise InputError(
            f"every distance is 0, though places are {km:,.1f} km apart; check that the map covers "
            "them, and that latitude and longitude are not swapped"
        )


def _far_moves(moves: Mapping[str, float]) -> list[str]:
    far = [f"{name} by {km:,.1f} km" for name, km in moves.items() if km > DEFAULT_MAX_SNAP_KM]
    if not far:
        return []
    return [
        f"to reach a road, OSRM moved {some(far, str)}; "
        "check the coordinates, and that the map covers them"
    ]


def _km_between(lat: float, lon: float, other_lat: float, other_lon: float) -> float:
    down, across = math.radians(other_lat - lat), math.radians(other_lon - lon)
    widths = math.cos(math.radians(lat)) * math.cos(math.radians(other_lat))
    haversine = math.sin(down / 2) ** 2 + widths * math.sin(across / 2) ** 2
    return 2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(1.0, abs(haversine))))
