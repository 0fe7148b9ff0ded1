"""A search by the compiled core, as a job of `solve`."""

from typing import Literal

from greenfront import _bridge, _core
from greenfront._budget import Budget
from greenfront._instance import Instance
from greenfront._methods import Outcome
from greenfront._options import Options
from greenfront.reference.checker import check

_MOST_REASONS = 5


class CoreJob:
    def __init__(
        self, method: Literal["tuned"], instance: Instance, options: Options, budget: Budget
    ) -> None:
        self._instance = instance
        self._problem = _bridge.core_problem(instance)
        self._search = _core.Search(
            self._problem,
            method=method,
            objective=options.objective,
            seconds=budget.search_seconds(),
            iterations=options.iterations,
            seed=options.seed,
            threads=options.threads,
            max_plans=options.max_plans,
        )

    def wait(self, seconds: float) -> bool:
        return self._search.wait(seconds)

    def stop(self) -> None:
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
        customers = len(self._instance.customers)
        if closest is None or (iterations == 0 and len(closest.stops) < customers):
            return ["The search ended before its first attempt was complete; give it more time."]
        broken = check(self._instance, _bridge.public_plan(self._instance, self._problem, closest))
        reasons = [f"In the closest attempt: {rule}" for rule in broken[:_MOST_REASONS]]
        if len(broken) > _MOST_REASONS:
            reasons.append(f"The closest attempt broke {len(broken):,} rules in all.")
        return reasons or ["The closest attempt missed a limit by no more than a rounding error."]
