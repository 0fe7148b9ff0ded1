"""Which runs the tables and figures need."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import greenfront as gf
from benchmarks.paper.runs import Log, Measurement
from benchmarks.scores import Point, end_gaps_percent

ENDS = (0, 1)  # of a front: the least CO2 and the least cost
SWEEPS = {"patience": (10, 30, 70, 110, 200), "tabu_size": (1, 10, 25, 50, 100)}
SWEPT_INSTANCES = 10

Curves = dict[str, dict[int, Point]]  # by parameter and value, the mean gaps of the two ends


@dataclass(frozen=True)
class Row:
    """Every method on one instance."""

    instance: gf.Instance
    nearest: Measurement
    paper: Measurement
    milp: tuple[Measurement, ...]  # a run for each end
    tuned: Measurement


def compare(
    log: Log, instances: Sequence[gf.Instance], milp_seconds: float, tuned_seconds: float | None
) -> list[Row]:
    milp = {"method": "exact", "formulation": "paper", "time_limit": milp_seconds}
    nearest = [log.run(each, {"method": "nearest"}) for each in instances]
    paper = [log.run(each, {"method": "paper"}) for each in instances]
    ends = [
        tuple(log.run(each, milp | {"objective": objective}) for objective in ("co2", "cost"))
        for each in instances
    ]
    tuned = [log.run(each, {"method": "tuned", "time_limit": tuned_seconds}) for each in instances]
    return [Row(*runs) for runs in zip(instances, nearest, paper, ends, tuned, strict=True)]


def sweep(log: Log, rows: Sequence[Row]) -> Curves:
    """Figures 4 and 5, on the smallest instances.

    The gaps are to the best ends of the tables' runs, as the MILP alone often has no plan.
    """
    smallest = sorted(rows, key=lambda row: len(row.instance.customers))[:SWEPT_INSTANCES]

    def gaps(row: Row, parameter: str, value: int) -> Point:
        found = log.run(row.instance, {"method": "paper", parameter: value})
        best = [point for run in (row.paper, row.tuned, *row.milp) for point in run.points]
        return end_gaps_percent(found.points, best)

    def mean_gaps(parameter: str, value: int) -> Point:
        co2, cost = zip(*(gaps(row, parameter, value) for row in smallest), strict=True)
        return fmean(co2), fmean(cost)

    return {
        parameter: {value: mean_gaps(parameter, value) for value in values}
        for parameter, values in SWEEPS.items()
    }
