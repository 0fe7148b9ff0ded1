"""What a search returns: plans, their routes, and the legs of those."""

import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeVar, overload

import numpy as np

from greenfront.model import value_checks
from greenfront.util.errors import InputError, shown
from greenfront.util.frozen import Floats, FrozenDict, read_only

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from greenfront.model.instance import Instance

Objective = Literal["both", "co2", "cost"]
Status = Literal["optimal", "feasible", "infeasible", "unknown"]

# The numbers of a Route, in the order of the core's columns.
ROUTE_FIGURES = (
    "km", "co2_g", "cost", "volume_m3", "weight_kg", "departure_minutes", "duration_minutes",
)  # fmt: skip

_STOPS_IN_REPR = 8

_Item = TypeVar("_Item")


class Leg(NamedTuple):
    """One drive, with the load on board during it and the times at its end."""

    km: float
    co2_g: float
    volume_m3: float
    weight_kg: float
    arrival_minutes: float
    service_start_minutes: float
    service_end_minutes: float


class Reload(NamedTuple):
    """A visit to a depot to load again, once `after` stops of the route have been served."""

    after: int
    depot: str


class Break(NamedTuple):
    """A break, taken on the leg of that index or in the wait at its end."""

    leg: int
    start_minutes: float
    end_minutes: float


class Legs(Sequence[Leg]):
    """A route's legs: one for each drive, to a stop, to a reload or to the depot at the end.

    A front can have a million legs, so they stay in an array until one is asked for.
    `numpy.asarray(legs)` is that array, with the fields of `Leg` as columns.
    """

    __slots__ = ("_table",)

    def __init__(self, table: Floats) -> None:
        self._table = read_only(table)

    def __len__(self) -> int:
        return len(self._table)

    @overload
    def __getitem__(self, index: int) -> Leg: ...
    @overload
    def __getitem__(self, index: slice) -> "Legs": ...
    def __getitem__(self, index: int | slice) -> "Leg | Legs":
        if isinstance(index, slice):
            return Legs(self._table[index])
        return Leg._make(self._table[index].tolist())

    def __iter__(self) -> Iterator[Leg]:
        return map(Leg._make, self._table.tolist())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        table = self._table.copy() if copy else self._table
        return np.asarray(table, dtype=dtype)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Legs) and np.array_equal(self._table, other._table)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[type, tuple[Floats]]:
        return Legs, (self._table,)

    def __repr__(self) -> str:
        return f"<{len(self)} legs>"


@dataclass(frozen=True, slots=True, repr=False)
class Route:
    """One vehicle's day, from a depot and by ids.

    `stops` holds customers only. `reloads` cuts them into trips, and may be given as pairs or as
    {"after": 2, "depot": "D2"}. Two routes are equal when vehicle, depot, stops and reloads are.

    Routes from `solve` carry their figures; in one that you make they are None. `volume_m3` and
    `weight_kg` are the most on board at any time. `legs` has one for each drive: to each stop and
    reload, then to the depot at the end unless the vehicle does not return.

    >>> Route("Van", "Mill", ["Bakery", "Café"])
    Route('Van', 'Mill', ['Bakery', 'Café'])
    """

    vehicle: str
    depot: str
    stops: Sequence[str]
    _: KW_ONLY
    reloads: Sequence[Reload] = ()
    km: float | None = field(default=None, compare=False)
    co2_g: float | None = field(default=None, compare=False)
    cost: float | None = field(default=None, compare=False)
    volume_m3: float | None = field(default=None, compare=False)
    weight_kg: float | None = field(default=None, compare=False)
    departure_minutes: float | None = field(default=None, compare=False)
    duration_minutes: float | None = field(default=None, compare=False)
    legs: Sequence[Leg] | None = field(default=None, compare=False)
    breaks: Sequence[Break] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "stops", _as_tuple(self.stops, "stops"))
        if type(self.reloads) is not tuple or self.reloads:
            object.__setattr__(self, "reloads", _checked_reloads(self.reloads, len(self.stops)))
        if type(self.breaks) is not tuple:
            object.__setattr__(self, "breaks", _as_tuple(self.breaks, "breaks"))

    def __repr__(self) -> str:
        stops = [repr(stop) for stop in self.stops[:_STOPS_IN_REPR]]
        if len(self.stops) > _STOPS_IN_REPR:
            stops.append(f"... {len(self.stops) - _STOPS_IN_REPR} more")
        km = "" if self.km is None else f", km={self.km:.1f}"
        reloads = f", reloads={list(map(tuple, self.reloads))}" if self.reloads else ""
        return f"Route({self.vehicle!r}, {self.depot!r}, [{', '.join(stops)}]{reloads}{km})"


@dataclass(frozen=True, slots=True, repr=False)
class Plan:
    """Routes that serve every customer but the `unserved`, with CO2 in grams and cost.

    Both totals include what leaving out an optional order adds. Only a plan from `evaluate`, or a
    baseline, can have `broken_rules`: a sentence for each.
    """

    co2_g: float
    cost: float
    routes: Sequence[Route]
    _: KW_ONLY
    unserved: Sequence[str] = ()
    broken_rules: Sequence[str] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "routes", _as_tuple(self.routes, "routes"))
        object.__setattr__(self, "unserved", _as_tuple(self.unserved, "unserved"))
        object.__setattr__(self, "broken_rules", _as_tuple(self.broken_rules, "broken_rules"))

    @property
    def km(self) -> float | None:
        """The distance driven in all, or None if a route does not carry its own."""
        known = [route.km for route in self.routes if route.km is not None]
        return math.fsum(known) if len(known) == len(self.routes) else None

    def co2_by_order(self, instance: "Instance") -> dict[str, float]:
        """The grams of CO2 that fall to each customer who is served; they add up to the routes'.

        A route's CO2 is shared by each order's weight (else volume, else equally) times its direct
        distance from where it is loaded. A pickup counts likewise, to where it is unloaded.
        """
        from greenfront.report.allocation import co2_by_order

        return co2_by_order(instance, self)

    def plot(self, instance: "Instance", ax: "Axes | None" = None) -> "Axes":
        """Draw the routes as a map, on these matplotlib axes or on new ones."""
        from greenfront.report.plots import plot_plan

        return plot_plan(self, instance, ax)

    def _repr_html_(self) -> str:
        from greenfront.report.text.notebook import plan_html

        return plan_html(self)

    def __repr__(self) -> str:
        routes = _counted(len(self.routes), "route")
        unserved = f", {len(self.unserved)} unserved" if self.unserved else ""
        broken = f", {_counted(len(self.broken_rules), 'broken rule')}" if self.broken_rules else ""
        return f"<Plan: co2_g={self.co2_g:.1f}, cost={self.cost:.2f}, {routes}{unserved}{broken}>"


class UnrecordedWarnings(tuple[str, ...]):
    """The warnings of a file that has no such key. It was made with the core vocabulary."""

    __slots__ = ()


@dataclass(frozen=True, slots=True, repr=False)
class Result:
    """The plans found for the instance of that name, by rising CO2 and falling cost.

    Without plans, `status` is "infeasible" or "unknown" and `reasons` says why. `reading` holds the
    options with which the instance was read, and `warnings` what that assumed or left out. It is
    proved that no plan has less CO2 than `co2_g_bound` or costs less than `cost_bound`; each is
    None without such a proof. With `partial`, plans may leave out required orders, and `reasons`
    says why each is out. `baseline` holds the routes that `solve` was given to compare with, priced
    as by `evaluate`. `currency` and `display_units` are the instance's, for what is shown without
    it.
    """

    instance: str
    method: str
    status: Status
    seconds: float
    plans: Sequence[Plan] = ()
    _: KW_ONLY
    reasons: Sequence[str] = ()
    reading: Mapping[str, Any] = field(default_factory=FrozenDict)
    seed: int | None = None
    iterations: int | None = None
    objective: str = "both"
    co2_g_bound: float | None = None
    cost_bound: float | None = None
    partial: bool = False
    baseline: Plan | None = None
    currency: str | None = None
    display_units: str = "metric"
    warnings: Sequence[str] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.warnings, UnrecordedWarnings):
            object.__setattr__(self, "warnings", _as_tuple(self.warnings, "warnings"))
        object.__setattr__(self, "plans", _as_tuple(self.plans, "plans"))
        object.__setattr__(self, "reasons", _as_tuple(self.reasons, "reasons"))
        object.__setattr__(self, "reading", FrozenDict(self.reading))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the result as JSON, replacing the file in one step."""
        from greenfront.io.result_json import write_result

        write_result(self, path)

    def to_dict(
        self, rows: Literal["plans", "routes", "stops", "unserved"] = "plans"
    ) -> dict[str, list[Any]]:
        """Columns for pandas or polars, named as in the result file. Numbers count from 1.

        >>> plans = [Plan(900, 60, [Route("Van", "Mill", ["Bakery", "Café"])])]
        >>> columns = Result("town", "tuned", "feasible", 1.0, plans).to_dict("stops")
        >>> columns["stop"], columns["customer"]
        ([1, 2], ['Bakery', 'Café'])
        """
        from greenfront.report.export.frames import columns_of

        return columns_of(self, rows)

    def pick(
        self,
        *,
        plan: int | None = None,
        max_co2_kg: float | None = None,
        max_cost: float | None = None,
        carbon_price: float | None = None,
    ) -> Plan:
        """Choose one plan; with no keyword, the knee of the front, or without one its better end.

        >>> plans = [Plan(1e6, 900, []), Plan(2e6, 700, []), Plan(5e6, 650, [])]
        >>> Result("town", "tuned", "feasible", 1.0, plans).pick(carbon_price=120)
        <Plan: co2_g=2000000.0, cost=700.00, 0 routes>

        Args:
            plan: Its number, from 1 as in the printed table. Goes with no other keyword.
            max_co2_kg: The cheapest plan within this cap.
            max_cost: The plan of least CO2 within this budget. With a cap too, the cheapest
                within both.
            carbon_price: The plan of least cost once each tonne of CO2 costs this much, among
                those within the cap and the budget.

        Raises:
            InputError: No plan is within the limits, and the message names the nearest; or the
                result has no plan; or a keyword cannot be used.
        """
        from greenfront.report.choice import checked_criteria, choose_from

        criteria = checked_criteria(plan, max_co2_kg, max_cost, carbon_price)
        return self.plans[choose_from(self, criteria).index]

    def report(
        self,
        instance: "Instance",
        path: str | os.PathLike[str],
        *,
        plan: Plan | int | None = None,
        max_co2_kg: float | None = None,
        max_cost: float | None = None,
        carbon_price: float | None = None,
        compare: "Result | None" = None,
        tiles: str | None = None,
    ) -> None:
        """Write an .html, .png, .svg, .csv, .xlsx or .geojson file, as the path says.

        The keywords choose its plan, as for `pick`; `plan` may also be one of its plans. A result
        that does not belong to the instance raises InputError. A page or picture also draws the
        front of `compare`, which may be a result of another instance. `tiles` is the URL of a
        page's street map, with {z}, {x} and {y}.
        """
        from greenfront.report.choice import checked_criteria, number_of
        from greenfront.report.formats import write_report

        criteria = checked_criteria(number_of(plan, self), max_co2_kg, max_cost, carbon_price)
        write_report(instance, self, path, criteria, compare, tiles)

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        chosen: Plan | int | None = None,
        compare: "Result | None" = None,
    ) -> "Axes":
        """Draw the front and the baseline, on these matplotlib axes or on new ones.

        `chosen` marks one of its plans, given as such or by its number from 1. `compare` is another
        result, whose front is drawn too.
        """
        from greenfront.report.other_front import other_front
        from greenfront.report.plots import plot_front

        other = None if compare is None else other_front(self, compare)
        return plot_front(self, ax, chosen=chosen, other=other)

    def _repr_html_(self) -> str:
        from greenfront.report.text.notebook import result_html

        return result_html(self)

    def __repr__(self) -> str:
        plans = _counted(len(self.plans), "plan")
        name = f" of {self.instance!r}" if self.instance else ""
        return f"<Result{name}: {self.status}, {plans}, {self.method}, {self.seconds:.1f} s>"


def _as_tuple(items: Iterable[_Item], name: str) -> tuple[_Item, ...]:
    if type(items) is tuple:
        return items
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"{name} must be a list, not {shown(items)}")
    return tuple(items)


def _checked_reloads(given: Iterable[object], stops: int) -> tuple[Reload, ...]:
    reloads: list[Reload] = []
    for index, each in enumerate(_as_tuple(given, "reloads")):
        name = f"reloads[{index}]"
        if not value_checks.is_list(each) or len(each) != 2:
            keys = value_checks.keyed(each, name, Reload._fields, '{"after": 2, "depot": "D1"}')
            each = (keys["after"], keys["depot"])
        after = value_checks.whole_number(each[0], f"{name}.after")
        if not (reloads[-1].after if reloads else 0) < after < stops:
            raise InputError(
                f"{name} comes after {after:,} of {_counted(stops, 'stop')}, which leaves a trip "
                "empty; list the reloads in order, each between two stops, or remove this one"
            )
        reloads.append(Reload(after, value_checks.text(each[1], f"{name}.depot")))
    return tuple(reloads)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
