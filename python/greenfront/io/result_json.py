"""The result file."""

import os
import re
import sys
from collections.abc import Iterator
from itertools import accumulate
from typing import Annotated, Any

import msgspec
import numpy as np

from greenfront.io.json_text import RESULT_FORMAT, VERSION, parse_document
from greenfront.io.output import write_atomically
from greenfront.model.result import (
    Break,
    Leg,
    Legs,
    Plan,
    Result,
    Route,
    Status,
    UnrecordedWarnings,
)
from greenfront.util.errors import InputError, printable
from greenfront.util.frozen import Floats

# Legs are most of the file and nothing is computed from them: a metre and a gram are enough.
_LEG_DECIMALS = 3
# With more stops over all its plans, a file would take seconds to write and to read with its legs.
MOST_STOPS_WITH_LEGS = 200_000

_Finite = Annotated[float, msgspec.Meta(ge=-sys.float_info.max, le=sys.float_info.max)]


class _LegColumns(msgspec.Struct):
    km: list[_Finite]
    co2_g: list[_Finite]
    volume_m3: list[_Finite]
    weight_kg: list[_Finite]
    arrival_minutes: list[_Finite]
    service_start_minutes: list[_Finite]
    service_end_minutes: list[_Finite]


class _ReloadEntry(msgspec.Struct):
    after: int | float
    depot: str


class _BreakEntry(msgspec.Struct):
    leg: int
    start_minutes: _Finite
    end_minutes: _Finite


class _RouteEntry(msgspec.Struct, omit_defaults=True):
    vehicle: str
    depot: str
    stops: tuple[str, ...]
    reloads: list[_ReloadEntry] = []
    km: _Finite | None = None
    co2_g: _Finite | None = None
    cost: _Finite | None = None
    volume_m3: _Finite | None = None
    weight_kg: _Finite | None = None
    departure_minutes: _Finite | None = None
    duration_minutes: _Finite | None = None
    returns: bool = True  # whether the legs end with a drive to a depot
    legs: _LegColumns | None = None
    breaks: list[_BreakEntry] = []

    def __post_init__(self) -> None:
        # Stops that were edited by hand leave the legs stale. The plan can still be checked.
        if self.legs is None:
            return
        drives = len(self.stops) + len(self.reloads) + self.returns
        if any(len(column) != drives for column in msgspec.structs.astuple(self.legs)):
            self.legs, self.breaks = None, []


class _PlanEntry(msgspec.Struct):
    co2_g: _Finite
    cost: _Finite
    routes: list[_RouteEntry]
    unserved: tuple[str, ...] = ()
    broken_rules: tuple[str, ...] = ()


class _ResultEntry(msgspec.Struct):
    status: Status
    plans: list[_PlanEntry]
    instance: str = ""
    method: str = ""
    seconds: _Finite = 0.0
    objective: str = "both"
    partial: bool = False
    seed: int | None = None
    iterations: int | None = None
    co2_g_bound: _Finite | None = None
    cost_bound: _Finite | None = None
    reading: dict[str, Any] = {}
    reasons: list[str] = []
    currency: str | None = None
    display_units: str = "metric"
    baseline: _PlanEntry | None = None
    warnings: list[str] = []


_HEADER = [key for key in _ResultEntry.__struct_fields__ if key not in ("plans", "baseline")]
_OTHER_FORM = ("reloads", "returns", "legs", "breaks")  # in the file than in a Route
_ROUTE_KEYS = [key for key in _RouteEntry.__struct_fields__ if key not in _OTHER_FORM]


def parse_result(text: str) -> Result:
    """Keys that this version does not know are passed over."""
    return _result(parse_document(text, RESULT_FORMAT))


def parse_routes_only(text: str) -> Result:
    """For routes that are priced afresh: the status and the totals may be missing."""
    document = parse_document(text, RESULT_FORMAT)
    plans = document.get("plans")
    for plan in plans if isinstance(plans, list) else ():
        if isinstance(plan, dict):
            plan.update({"co2_g": 0, "cost": 0} | plan)
    return _result({"status": "unknown"} | document)


def _result(document: dict[str, Any]) -> Result:
    for key in ("seed", "iterations"):  # some tools write every number with a point
        if isinstance(value := document.get(key), float) and value.is_integer():
            document[key] = int(value)
    try:
        entry = msgspec.convert(document, _ResultEntry)
    except msgspec.ValidationError as error:
        raise InputError(_reworded(error)) from None
    header = {key: getattr(entry, key) for key in _HEADER}
    plans = [_plan(plan, f"plans[{index}]") for index, plan in enumerate(entry.plans)]
    baseline = None if entry.baseline is None else _plan(entry.baseline, "baseline")
    if "warnings" not in document:
        header["warnings"] = UnrecordedWarnings()
    return Result(**header, plans=plans, baseline=baseline)


def entry_schema() -> dict[str, Any]:
    """What `parse_result` takes below the header, as JSON Schema."""
    return msgspec.json.schema(_ResultEntry)


def write_result(result: Result, path: str | os.PathLike[str]) -> None:
    write_atomically(path, encode_result(result))


def encode_result(result: Result) -> Iterator[bytes]:
    """The file in pieces, with a route to a line."""
    encode = msgspec.json.Encoder(enc_hook=_plain_scalar).encode
    header = {"format": RESULT_FORMAT, "version": VERSION}
    header |= {key: value for key in _HEADER if (value := getattr(result, key)) is not None}
    if not result.partial:
        del header["partial"]
    if result.display_units == "metric":
        del header["display_units"]
    if isinstance(result.warnings, UnrecordedWarnings):
        del header["warnings"]
    members = (b' "%s": %s,\n' % (key.encode(), encode(value)) for key, value in header.items())
    yield b'{\n%s "plans": [' % b"".join(members)
    stops_so_far = accumulate(len(route.stops) for plan in result.plans for route in plan.routes)
    with_legs = all(stops <= MOST_STOPS_WITH_LEGS for stops in stops_so_far)
    lines: dict[int, bytes] = {}  # by identity, since the plans of a front share most routes

    def line_of(route: Route) -> bytes:
        line = lines[id(route)] = b"\n   " + encode(_entry(route, with_legs))
        return line

    def encoded(plan: Plan, *, is_evaluated: bool) -> tuple[bytes, ...]:
        routes = [lines.get(id(route)) or line_of(route) for route in plan.routes]
        totals = b'"co2_g": %s, "cost": %s' % (encode(plan.co2_g), encode(plan.cost))
        if plan.unserved:
            totals += b', "unserved": %s' % encode(plan.unserved)
        if plan.broken_rules or is_evaluated:
            totals += b', "broken_rules": %s' % encode(plan.broken_rules)
        return b'\n  {%s, "routes": [' % totals, b",".join(routes), b"\n  ]}"

    for index, plan in enumerate(result.plans):
        yield b"," if index else b""
        yield from encoded(plan, is_evaluated=result.method == "evaluate")
    yield b"\n ]"
    if result.baseline is not None:
        yield b',\n "baseline":'
        yield from encoded(result.baseline, is_evaluated=True)
    yield b"\n}\n"


def _entry(route: Route, with_legs: bool) -> _RouteEntry:
    entry = _RouteEntry(
        route.vehicle,
        route.depot,
        tuple(route.stops),
        km=route.km,
        co2_g=route.co2_g,
        cost=route.cost,
        volume_m3=route.volume_m3,
        weight_kg=route.weight_kg,
        departure_minutes=route.departure_minutes,
        duration_minutes=route.duration_minutes,
    )
    if route.reloads or route.breaks:
        entry.reloads = [_ReloadEntry(*reload) for reload in route.reloads]
        entry.breaks = [_BreakEntry(*each) for each in route.breaks]
    if with_legs and route.legs is not None:
        entry.legs = _LegColumns(*_rounded(np.asarray(route.legs)).T.tolist())
        entry.returns = len(route.legs) != len(route.stops) + len(route.reloads)
    return entry


def _rounded(legs: Floats) -> Floats:
    """NumPy scales a number to round it, which overflows for the largest. Those are whole."""
    try:
        with np.errstate(over="raise"):
            return legs.round(_LEG_DECIMALS)
    except FloatingPointError:
        return np.array([[round(cell, _LEG_DECIMALS) for cell in leg] for leg in legs.tolist()])


def _plan(entry: _PlanEntry, place: str) -> Plan:
    routes: list[Route] = []
    try:
        for route in entry.routes:
            routes.append(_route(route))
    except InputError as error:
        raise InputError(f"{place}.routes[{len(routes)}]: {error}") from None
    return Plan(
        entry.co2_g, entry.cost, routes, unserved=entry.unserved, broken_rules=entry.broken_rules
    )


def _route(entry: _RouteEntry) -> Route:
    legs = None
    if entry.legs is not None:
        legs = Legs(np.array([getattr(entry.legs, column) for column in Leg._fields]).T)
    return Route(
        **{key: getattr(entry, key) for key in _ROUTE_KEYS},
        reloads=tuple(map(msgspec.structs.astuple, entry.reloads)),  # type: ignore[arg-type]
        legs=legs,
        breaks=tuple(Break(*msgspec.structs.astuple(each)) for each in entry.breaks),
    )


def _plain_scalar(value: object) -> object:
    if isinstance(value, np.generic):
        return value.item()
    raise NotImplementedError(f"a result cannot hold a {type(value).__name__}")


def _reworded(error: msgspec.ValidationError) -> str:
    fault, _, path = str(error).rpartition(" - at `$.")
    fault, place = (fault, path.removesuffix("`")) if fault else (path, "the top level")
    fault = re.sub(r"`float` [<>]= \S+", "a finite number", fault).replace("`", '"')
    return printable(f"{place}: {fault[0].lower()}{fault[1:200]}; correct it, or solve again")
