"""The methods of `solve`. Each starts a job that can be watched and stopped in the same way."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

from greenfront._instance import Instance
from greenfront._result import Plan, Status

if TYPE_CHECKING:
    from greenfront._budget import Budget
    from greenfront._options import Options


class Outcome(NamedTuple):
    status: Status
    plans: Sequence[Plan] = ()
    reasons: Sequence[str] = ()
    iterations: int = 0


class Job(Protocol):
    """A method at work in the background."""

    def wait(self, seconds: float) -> bool:
        """Wait without the GIL; true once the job has ended."""

    def stop(self) -> None:
        """Ask the job to end soon, with what it has."""

    def progress(self) -> tuple[int, int, float, float]:
        """Iterations, plans, least CO2 and least cost so far."""

    def outcome(self) -> Outcome:
        """Wait for the end, and say what was found."""


class Method(NamedTuple):
    # Imports what it needs when called, so that `import greenfront` loads no solver.
    start: Callable[[Instance, Options, Budget], Job]
    default_max_plans: int


def _start_tuned(instance: Instance, options: Options, budget: Budget) -> Job:
    from greenfront._core_job import CoreJob

    return CoreJob("tuned", instance, options, budget)


METHODS = {"tuned": Method(_start_tuned, default_max_plans=100)}
