"""A search by the compiled core, as a job of `solve`."""

from typing import Literal, cast

import numpy as np

from greenfront import _bridge, _core
from greenfront.infeasibility.attempt import breaches_of
from greenfront.infeasibility.wording import listed
from greenfront.model.arrays import arrays
from greenfront.model.instance import Instance
from greenfront.model.result import Plan
from greenfront.solver import parameters
from greenfront.solver.budget import Budget
from greenfront.solver.job import Outcome
from greenfront.solver.options import Options
from greenfront.solver.warm_start import start_plans

_MOST_NAMES = 20
# A larger `max_plans` mostly means "keep all". If the front does outgrow this, the search is
# stopped in time, and loses only the last of its spreading.
_LARGEST_FRONT_EXPECTED = 100


class CoreJob:
    def __init__(
        self,
        instance: Instance,
        options: Options,
        budget: Budget,
    ) -> None:
        self._method = options.method
        self._instance = instance
        self._budget = budget
        self._stopped_early = False
        self._problem = _bridge.core_problem(instance, partial=options.partial)
        start = [_core.Plan(self._problem, plan) for plan in start_plans(instance, options.start)]
        has_front = options.objective == "both" and not self._problem.objectives_agree
        expected_plans = min(options.max_plans, _LARGEST_FRONT_EXPECTED) if has_front else 1
        self._search = _core.Search(
            self._problem,
            method=cast(Literal["tuned", "paper", "nearest"], options.method),
            objective=options.objective,
            seconds=budget.search_seconds(expected_plans),
            iterations=options.iterations,
            seed=options.seed,
            threads=options.threads,
            max_plans=options.max_plans,
            tabu_size=options.tabu_size,
            patience=options.patience,
            start=start,
            parameters=parameters.in_force(),
        )

    def wait(self, seconds: float) -> bool:
        return self._search.wait(seconds)

    def stop(self) -> None:
        self._stopped_early |= not self._search.wait(0)
        self._search.stop()

    def progress(self) -> tuple[int, int, float, float]:
        return self._search.progress()

    def outcome(self) -> Outcome:
        plans = _bridge.public_plans(self._instance, self._problem, self._search.plans())
        iterations, *_ = self._search.progress()
        if plans:
            return Outcome("feasible", plans=plans, iterations=iterations)
        return Outcome("unknown", reasons=self._reasons(iterations), iterations=iterations)

    def _reasons(self, iterations: int) -> list[str]:
        """What the closest attempt broke, in the checker's words."""
        closest = self._search.closest()
        is_required = np.isnan(arrays(self._instance).unserved_cost)
        is_partial = closest is not None and is_required[closest.unserved].any()
        if closest is None or (is_partial and iterations == 0 and self._may_be_cut_short()):
            return ["The search ended before its first attempt was complete; give it more time."]
        attempt = _bridge.public_plan(self._instance, self._problem, closest)
        if is_partial and self._method == "nearest":
            return [_left_unserved(self._instance, attempt)]
        return breaches_of(self._instance, attempt)

    def _may_be_cut_short(self) -> bool:
        """Nearest neighbour can leave customers out with time to spare; a search never does."""
        limit = self._budget.time_limit
        is_late = limit is not None and self._budget.elapsed() >= limit
        return self._method != "nearest" or self._stopped_early or is_late


def _left_unserved(instance: Instance, attempt: Plan) -> str:
    unserved = attempt.unserved
    names = listed(unserved, _MOST_NAMES)
    return (
        f"Nearest neighbour left {len(unserved):,} of {len(instance.customers):,} customers "
        f"unserved, as no vehicle could take them within its limits and the stock: {names}."
    )
