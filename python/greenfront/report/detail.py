"""Plans priced afresh from their instance, so that what is handed out is true of it."""

import dataclasses
from collections.abc import Collection, Sequence

from greenfront import _bridge, _core
from greenfront.io.routes.objects import checked_routes
from greenfront.model.arrays import arrays
from greenfront.model.instance import Instance
from greenfront.model.result import ROUTE_FIGURES, Plan
from greenfront.reference.checker import check, is_as_claimed
from greenfront.reference.pricing import priced_plan
from greenfront.reference.rules import figure
from greenfront.util.collector import collector_paused
from greenfront.util.errors import InputError, printable
from greenfront.util.tolerance import no_worse

# A changed order or place need not change a plan's CO2 or cost, but it shows in these.
_TELLING_COLUMNS = {key: ROUTE_FIGURES.index(key) for key in ("volume_m3", "weight_kg", "km")}
# Another program may have rounded its figures: to whole grams, and else to cents or the like.
_CO2_ROUNDINGS, _ROUNDINGS = range(7), range(2, 7)
_OVER_A_HALF = 0.501


def with_figures(
    instance: Instance,
    plans: Sequence[Plan],
    only: Collection[int] | None = None,
    *,
    partial: bool = False,
) -> list[Plan]:
    """The plans with every figure and leg of their routes; those that they share are one object.

    Raises InputError for the first plan that breaks a rule, or states a figure that is not true.
    A CO2 or cost that is only rounded is replaced by the true one.
    With `only`, the plans at other indices are checked too, but get no figures, which is quicker.
    """
    problem = _bridge.core_problem(instance, partial=partial)
    wanted = range(len(plans)) if only is None else only
    with collector_paused():
        valid = [_valid(instance, problem, plan, at, partial) for at, plan in enumerate(plans)]
        priced = _bridge.public_plans(instance, problem, (valid[index] for index in wanted))
    detailed = list(map(_unrounded, plans, valid))
    for index, fresh in zip(wanted, priced, strict=True):
        detailed[index] = dataclasses.replace(detailed[index], routes=fresh.routes)
    return detailed


def as_evaluated(instance: Instance, plan: Plan, *, partial: bool) -> Plan:
    """A result's one plan, which says itself that it breaks rules. Its totals must be true."""
    routes = checked_routes(instance, plan.routes, "plans[0].routes")
    fresh = priced_plan(instance, routes, partial=partial)
    for key in ("co2_g", "cost"):
        if not is_as_claimed(stated := getattr(plan, key), actual := getattr(fresh, key)):
            raise _mismatch(
                0, f"It gives its {key} as {figure(stated)}, but comes to {figure(actual)}."
            )
    return fresh


def _valid(
    instance: Instance, problem: _core.Problem, plan: Plan, index: int, partial: bool
) -> _core.Plan:
    """The core passes a plan quickly. Where it does not, the reference decides and says why."""
    try:
        priced = _bridge.core_plan(instance, problem, plan)
    except ValueError:  # an unknown id, or a customer who is served twice
        raise _mismatch(index, check(instance, plan, partial=partial)[0]) from None
    plan = _unrounded(plan, priced)
    passes = (
        priced.feasible
        and all(route.stops for route in plan.routes)
        and _lists_the_rest(instance, plan, partial)
        and is_as_claimed(plan.co2_g, priced.co2_g)
        and is_as_claimed(plan.cost, priced.cost)
    )
    if not passes and (faults := check(instance, plan, partial=partial)):
        raise _mismatch(index, faults[0])
    if fault := _false_route_figure(plan, _core.route_figures(problem, priced).tolist()):
        raise _mismatch(index, fault)
    return priced


def _lists_the_rest(instance: Instance, plan: Plan, partial: bool) -> bool:
    """Whether `unserved` holds just the orders that are on no route, and each may be left out."""
    index, left_out = arrays(instance).customer_index, set(plan.unserved)
    served = sum(len(route.stops) for route in plan.routes)
    if not len(left_out) == len(plan.unserved) == len(index) - served:
        return False
    return not left_out or (
        left_out <= index.keys()
        and all(left_out.isdisjoint(route.stops) for route in plan.routes)
        and (
            partial
            or all(instance.customers[index[id_]].unserved_cost is not None for id_ in left_out)
        )
    )


def _unrounded(plan: Plan, priced: _core.Plan) -> Plan:
    co2_g = _total(plan.co2_g, priced.co2_g, _CO2_ROUNDINGS)
    return Plan(
        co2_g, _total(plan.cost, priced.cost, _ROUNDINGS), plan.routes, unserved=plan.unserved
    )


def _total(stated: float, actual: float, roundings: range) -> float:
    # An equal total stays: pricing again must not tip a tie, and with it a choice.
    is_equal = no_worse(stated, actual) and no_worse(actual, stated)
    return actual if not is_equal and _is_rounded(stated, actual, roundings) else stated


def _is_rounded(stated: float, actual: float, roundings: range) -> bool:
    """A half may have gone either way."""
    return any(
        stated == round(stated, decimals) and abs(stated - actual) * 10**decimals < _OVER_A_HALF
        for decimals in roundings
    )


def _false_route_figure(stated: Plan, figures: list[list[float]]) -> str | None:
    for number, (route, row) in enumerate(zip(stated.routes, figures, strict=True), start=1):
        for key, column in _TELLING_COLUMNS.items():
            claimed, actual = getattr(route, key), row[column]
            if claimed is None or claimed == actual or is_as_claimed(claimed, actual):
                continue
            if not _is_rounded(claimed, actual, _ROUNDINGS):
                return (
                    f"Route {number} ({route.vehicle} from {route.depot}) gives its {key} as "
                    f"{figure(claimed)}, but its stops come to {figure(actual)}."
                )
    return None


def _mismatch(index: int, fault: str) -> InputError:
    return InputError(
        f"plan {index + 1} does not fit the instance: {printable(fault)} "
        "Give the instance as it was when it was solved, or solve it again; "
        "'greenfront evaluate' prices routes as they stand"
    )
