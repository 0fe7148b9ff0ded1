"""What each part of the search is worth: the fronts' hypervolume with that part switched off.

It takes the arguments of `python -m benchmarks`, and instances that have a best-known front.
"""

import statistics
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.__main__ import parse, runs_of
from benchmarks.runs.command import outcomes_of
from benchmarks.scores import best_known_front, hypervolume_ratio

ROWS = {
    "the whole search": "",
    "no ejection": "ejection_chance=0",
    "no perturbation": "perturbation_chance=0",
    "no repair after it": "repair_steps=1000000000",
    "no crossover": "crossover_chance=0",
    "no capacity prices": "priced_places=0",
    "no savings start": "savings_customers=1000000000",
    "no steering": "steering_gain=0",
    "no 2-opt and 2-opt* across gaps": "reconnection_chance=0",
    "no spreading": "front_convergence_end=1,most_convergence_steps=1e12",
}


def main(arguments: Sequence[str]) -> int:
    options = parse([*arguments, "--no-peer", "--parameters", *ROWS.values()])
    ratios: dict[str, list[float]] = {parameters: [] for parameters in ROWS.values()}
    for run, outcome in outcomes_of(runs_of(options), options).items():
        best = best_known_front(Path(run.instance))
        if outcome.error or not best:
            sys.exit(f"{run.instance}: {outcome.error or 'it has no best-known front'}")
        ratios[run.setup.parameters].append(hypervolume_ratio(outcome.points, best))
    print("| search | mean hypervolume ratio |\n| --- | ---: |")
    for name, parameters in ROWS.items():
        print(f"| {name} | {statistics.mean(ratios[parameters]):.3f} |")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
