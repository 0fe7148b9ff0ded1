"""Numbers as text."""

import itertools
from collections.abc import Iterable, Sequence

from greenfront.model.display import PLAIN, SIGNIFICANT_DIGITS, Display, decimals_to_show
from greenfront.model.result import Plan
from greenfront.report.choice import GRAMS_PER_KG

CO2_DECIMALS = 1  # of a kg
COST_DECIMALS = 2
_NEAR_TIE = 1e-3  # as a share of the front's span


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def rounded(value: float, decimals: int = 0) -> str:
    """The value with these decimals, or with more where it is small.

    >>> rounded(1234.56), rounded(0.012345), rounded(0, 2)
    ('1,235', '0.0123', '0.00')
    """
    return f"{value:,.{max(decimals, decimals_to_show(value))}f}"


def with_digits_of(figure: str, value: float) -> str:
    """With as many decimals as that figure."""
    return f"{value:,.{len(figure.partition('.')[2])}f}"


def told_apart(
    values: Sequence[float], decimals: int, significant: int = SIGNIFICANT_DIGITS
) -> list[str]:
    """The values with equally many decimals: these, or as many as keep unequal values unequal.

    >>> told_apart([1200.04, 1200.01, 900], decimals=1)
    ['1,200.04', '1,200.01', '900.00']
    """
    different = len(set(values))
    least = max(decimals, decimals_to_show(max(values, default=0), significant))
    columns = (_column(values, decimals) for decimals in itertools.count(least))
    return next(column for column in columns if len(set(column)) >= different)


def front_figures(plans: Sequence[Plan], display: Display = PLAIN) -> tuple[list[str], list[str]]:
    """Each plan's CO2 in kg, and its cost, with the digits that keep any from looking beaten."""
    co2_kg = told_apart([plan.co2_g / GRAMS_PER_KG for plan in plans], CO2_DECIMALS)
    return co2_kg, told_apart([plan.cost for plan in plans], display.cost_decimals)


def listed_figures(plans: Sequence[Plan], index: int, display: Display) -> tuple[str, str]:
    """The same for one plan, told apart from its neighbours and so from all others."""
    co2_kg, costs = front_figures([plans[index], *plans[max(0, index - 1) : index + 2]], display)
    return co2_kg[0], costs[0]


def plan_figures(plans: Sequence[Plan], index: int, display: Display) -> tuple[str, str]:
    """The same for a plan that stands alone, where a near tie is not worth its digits."""
    co2_kg, costs = front_figures([plans[index], *neighbours(plans, index)], display)
    return co2_kg[0], costs[0]


def neighbours(plans: Sequence[Plan], index: int) -> list[Plan]:
    """The plans that this one could be taken for, but for those that are as good as the same.

    >>> front = [Plan(1000, 90, []), Plan(1000.01, 80, []), Plan(9000, 20, [])]
    >>> plan_figures(front, 1, PLAIN), listed_figures(front, 1, PLAIN)
    (('1.00', '80.00'), ('1.00001', '80.00'))
    """
    own, first, last = plans[index], plans[0], plans[-1]
    return [
        plan
        for plan in plans[max(0, index - 1) : index + 2]
        if abs(plan.co2_g - own.co2_g) > _NEAR_TIE * (last.co2_g - first.co2_g)
        and abs(plan.cost - own.cost) > _NEAR_TIE * (first.cost - last.cost)
    ]


def _column(values: Iterable[float], decimals: int) -> list[str]:
    return [f"{value:,.{decimals}f}" for value in values]
