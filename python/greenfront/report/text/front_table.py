"""The front as a table of text, from which to choose a plan."""

from collections.abc import Sequence

import numpy as np

from greenfront.model.display import PLAIN, Display
from greenfront.model.instance import Instance
from greenfront.model.result import Plan, Result
from greenfront.report.baseline import against_baseline, baseline_sentences
from greenfront.report.choice import GRAMS_PER_KG
from greenfront.report.comparison import cost_per_tonne_saved, percentages
from greenfront.report.figures import counted, front_figures, rounded, with_digits_of
from greenfront.report.text.columns import aligned
from greenfront.report.text.notes import first_of, reasons_by_order

MOST_ROWS = 15

_NO_VALUE = "-"
MOST_SENTENCES = 10


def front_table(
    plans: Sequence[Plan], display: Display = PLAIN, baseline: Plan | None = None
) -> list[str]:
    """The lines of the table, for one or more plans by rising CO2."""
    columns, notes = front_columns(plans, display, baseline)
    lines = [*aligned(columns), *(["", *notes] if notes else [])]
    return lines if baseline is None else [*lines, "", *baseline_lines(plans, baseline, display)]


def front_columns(
    plans: Sequence[Plan], display: Display = PLAIN, baseline: Plan | None = None
) -> tuple[dict[str, list[str]], list[str]]:
    """The cells under each heading, and the sentences that explain them."""
    indices = well_spread(plans, MOST_ROWS)
    if baseline is not None:
        named = against_baseline(plans, baseline)[:2]
        indices = sorted({*indices, *(index for index in named if index is not None)})
    shown = [plans[index] for index in indices]
    names, (co2_kg, costs) = [str(index + 1) for index in indices], front_figures(shown, display)
    rows = list(shown)
    if baseline is not None:
        rows.append(baseline)
        names.append("baseline")
        co2_kg.append(with_digits_of(co2_kg[0], baseline.co2_g / GRAMS_PER_KG))
        costs.append(with_digits_of(costs[0], baseline.cost))
    distance = display.distance
    columns = {"plan": names, "CO2 kg": co2_kg, display.heading("cost"): costs}
    columns["vehicles"] = [f"{len(plan.routes):,}" for plan in rows]
    if any(plan.unserved for plan in rows):
        columns["unserved"] = [f"{len(plan.unserved):,}" for plan in rows]
    columns[distance.name] = [
        _NO_VALUE if (km := plan.km) is None else distance.figure(km) for plan in rows
    ]
    if len(plans) == 1:
        return columns, []
    *dearer, cheapest = shown
    comparisons = {
        "CO2 saved": _shares([cheapest.co2_g - plan.co2_g for plan in dearer], cheapest.co2_g),
        "extra cost": _shares([plan.cost - cheapest.cost for plan in dearer], cheapest.cost),
        "cost/tonne": [rounded(cost_per_tonne_saved(plan, cheapest)) for plan in dearer],
    }
    blanks = [_NO_VALUE] * (len(rows) - len(dearer))
    columns |= {heading: cells + blanks for heading, cells in comparisons.items()}
    notes = [
        f"The last three columns compare with plan {len(plans)}, the cheapest.",
        "cost/tonne is the extra cost of each tonne of CO2 saved.",
    ]
    if len(shown) < len(plans):
        notes.insert(0, f"Showing {len(shown)} of {len(plans):,} plans, spread along the front.")
    return columns, notes


def baseline_lines(plans: Sequence[Plan], baseline: Plan, display: Display) -> list[str]:
    rules = first_of(baseline.broken_rules, MOST_SENTENCES, "which evaluate lists")
    return [*baseline_sentences(plans, baseline, display), *rules]


def left_out_lines(instance: Instance, result: Result) -> list[str]:
    """What goes above the table, where the plans leave out required orders."""
    reasons = reasons_by_order(instance, result)
    if not reasons:
        return []
    orders = counted(len(reasons), "required order")
    is_same = all(reasons.keys() <= set(plan.unserved) for plan in result.plans)
    heading = f"Not served: {orders}." if is_same else f"Not served in some or all plans: {orders}."
    return [heading, *first_of(list(reasons.values()), MOST_SENTENCES, "which pick lists")]


def well_spread(plans: Sequence[Plan], count: int) -> list[int]:
    """The indices of both ends, then again and again of the plan farthest from those chosen."""
    if len(plans) <= count:
        return list(range(len(plans)))
    points = np.array([(plan.co2_g, plan.cost) for plan in plans])
    # Each objective counts by its share of its own range, so that units do not matter.
    along = ((points - points[0]) / (points[-1] - points[0])).sum(axis=1)
    chosen = [0, len(plans) - 1]
    while len(chosen) < count:
        gaps = np.abs(along[:, np.newaxis] - along[chosen]).min(axis=1)
        chosen.append(int(gaps.argmax()))
    return sorted(chosen)


def _shares(parts: Sequence[float], whole: float) -> list[str]:
    return percentages(parts, whole) or [_NO_VALUE] * len(parts)
