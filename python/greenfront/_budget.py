"""How the wall time of a run is shared between set-up, search and handing over the plans."""

import time
from dataclasses import dataclass

import numpy as np

from greenfront._options import Options

# Customers and seconds, joined by straight lines on log scales; level beyond both ends.
_DEFAULT_SECONDS = {4: 0.05, 10: 0.5, 100: 3.0, 1_000: 10.0, 10_000: 60.0}

# Searching this long is better than answering "no plan" because set-up used up a short limit.
_SHORTEST_SEARCH_SECONDS = 0.05

# What one stop of one plan costs after the search.
_BUILDING_SECONDS_PER_STOP = 0.5e-6
_WRITING_SECONDS_PER_STOP = 1.5e-6

# The search paces itself by the time it is given, so room for this many plans is set aside at the
# start. A front that outgrows them ends the search a little early.
_PLANS_EXPECTED = 100
_LARGEST_SHARE_SET_ASIDE = 0.5


def default_seconds(customers: int) -> float:
    """The time limit for a search that was given no limit.

    >>> [default_seconds(customers) for customers in (0, 10, 50, 100, 1_000, 30_000)]
    [0.05, 0.5, 1.7, 3.0, 10.0, 60.0]
    """
    sizes, seconds = np.log(list(_DEFAULT_SECONDS.items())).T
    return float(f"{np.exp(np.interp(np.log(max(customers, 1)), sizes, seconds)):.2g}")


@dataclass(frozen=True, slots=True)
class Budget:
    started: float  # by time.monotonic
    time_limit: float | None
    seconds_per_plan: float
    plans_expected: int

    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def search_seconds(self) -> float | None:
        """How long a search that starts now may take."""
        if self.time_limit is None:
            return None
        left = self.time_limit - self.elapsed() - self._set_aside(self.plans_expected)
        return max(left, min(self.time_limit, _SHORTEST_SEARCH_SECONDS))

    def is_outgrown_by(self, plans: int) -> bool:
        """True once the time left is needed to hand over a front larger than expected."""
        if self.time_limit is None or plans <= self.plans_expected:
            return False
        return self.elapsed() + self._set_aside(plans) >= self.time_limit

    def _set_aside(self, plans: int) -> float:
        return min(plans * self.seconds_per_plan, (self.time_limit or 0) * _LARGEST_SHARE_SET_ASIDE)


def budget_for(customers: int, options: Options, started: float, *, will_write: bool) -> Budget:
    time_limit = options.time_limit
    if time_limit is None and options.iterations is None:
        # A limit that we pick is what the search needs, so earlier work is not taken out of it.
        time_limit, started = default_seconds(customers), time.monotonic()
    per_stop = _BUILDING_SECONDS_PER_STOP + (_WRITING_SECONDS_PER_STOP if will_write else 0)
    plans = min(options.max_plans, _PLANS_EXPECTED) if options.objective == "both" else 1
    return Budget(started, time_limit, customers * per_stop, plans)
