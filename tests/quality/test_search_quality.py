"""A search that gets worse fails here: a fixed number of steps, against the best results known."""

import statistics

import pytest

from greenfront.solver.parameters import overridden
from quality.quality_cases import CASES, points, shortfall_percent

ITERATIONS = 60_000
SEEDS = (1, 2, 3, 4)

# Of the mean over the seeds, in percent. Each lies about three standard deviations above the
# usual value, so that another random stream passes too. tests/long/best_known.py prints both.
LIMITS = {
    "mixed-fleet-front": 4.6,
    "stock-front": 4.7,
    "windows-front": 4.9,
    "load-co2-front": 2.8,
    "capacity-cost": 1.4,
    "windows-cost": 2.4,
    "mixed-fleet-cost": 1.0,
    "long-routes-cost": 3.2,
    "real-day-front": 3.9,
    "load-co2": 2.8,
}

SPOILT = {
    "ruin": (
        {"mean_removed": 1, "small_removed": 1, "longest_string": 1},
        ["stock-front", "windows-cost", "load-co2"],
    ),
    "recreate": ({"blink_chance": 0.7}, ["mixed-fleet-front", "capacity-cost"]),
    "ejection": ({"ejection_chance": 0}, ["capacity-cost", "stock-front"]),
    "perturbation": ({"perturbation_chance": 0}, ["windows-front", "load-co2-front"]),
    "trips": ({"new_trip_chance": 0, "trip_weight": 0, "cut_chance": 0}, ["real-day-front"]),
}


def mean_shortfall(name, seeds=SEEDS):
    found = (points(name, ITERATIONS, seed) for seed in seeds)
    return statistics.mean(shortfall_percent(name, each) for each in found)


@pytest.mark.parametrize("name", CASES)
def test_the_search_comes_close_to_the_best_known(name):
    # Far below 0, the instance is no longer the one that the results belong to.
    assert -1 < mean_shortfall(name) <= LIMITS[name]


@pytest.mark.parametrize(
    ("part", "name"), [(part, name) for part, (_, names) in SPOILT.items() for name in names]
)
def test_a_spoilt_search_breaks_the_limit(part, name):
    with overridden(**SPOILT[part][0]):
        assert mean_shortfall(name, SEEDS[:2]) > LIMITS[name]
