"""The Markdown tables: a row for each instance, a column for each set-up, means over the seeds."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import fmean

from benchmarks import scores
from benchmarks.records import Objective, Outcome, Run, Setup

Score = tuple[float, ...]
Cell = Score | str  # text where there is nothing to average

TITLES: dict[Objective, str] = {
    "both": "Hypervolume ratio (gap of the least CO2, gap of the least cost):",
    "cost": "Gap to the best-known cost:",
}
FORMATS: dict[Objective, str] = {"both": "{:.3f} ({:+z.2f}%, {:+z.2f}%)", "cost": "{:z.2f}%"}


def report(outcomes: Mapping[Run, Outcome]) -> str:
    sections = []
    for objective in TITLES:
        grid: dict[Path, dict[Setup, list[Outcome]]] = {}
        for run, outcome in outcomes.items():
            if run.objective == objective:
                grid.setdefault(Path(run.instance), {}).setdefault(run.setup, []).append(outcome)
        if grid:
            sections += [*_quality(objective, grid), *_resources(grid)]
    versions = {f"{run.setup.solver} {o.version}" for run, o in outcomes.items() if o.version}
    seeds = ", ".join(map(str, sorted({run.seed for run in outcomes})))
    sections.append("; ".join([*sorted(versions, key=str.lower), f"seeds: {seeds}."]))
    return "\n\n".join(sections)


def _quality(objective: Objective, grid: Mapping[Path, Mapping[Setup, list[Outcome]]]) -> list[str]:
    rows: list[tuple[str, list[Cell]]] = []
    notes = []
    for instance, by_setup in grid.items():
        name, front = instance.stem, scores.best_known_front(instance)
        if objective == "both" and not front:
            name += " †"
            notes = ["† Against the best of these runs, as no front lies beside the instance."]
            front = [point for runs in by_setup.values() for run in runs for point in run.points]
        best = scores.best_known_cost(instance) if objective == "cost" else None
        rows.append((name, [_cell(runs, front, best) for runs in by_setup.values()]))

    complete = [cells for _, cells in rows if not any(isinstance(cell, str) for cell in cells)]
    means = [("mean", [cells for _, cells in rows])]
    if 0 < len(complete) < len(rows):
        means.append((f"mean of the {len(complete)} in every column", complete))
    for name, part in means:
        rows.append((f"**{name}**", [_mean(column) for column in zip(*part, strict=True)]))

    def shown(cell: Cell) -> str:
        return cell if isinstance(cell, str) else FORMATS[objective].format(*cell)

    body = [[name, *map(shown, cells)] for name, cells in rows]
    return [TITLES[objective], _markdown(next(iter(grid.values())), body), *notes]


def _cell(runs: Sequence[Outcome], front: Sequence[scores.Point], best_cost: float | None) -> Cell:
    if any(run.error for run in runs):
        return "FAILED"
    if runs[0].refusal:
        return runs[0].refusal.partition(":")[0]
    if without_plan := sum(not run.points for run in runs):
        return f"no plan in {without_plan} of {len(runs)}"
    if best_cost is not None:
        return _mean([(scores.gap_percent(run.points[-1][1], best_cost),) for run in runs])
    return _mean(
        [
            (
                scores.hypervolume_ratio(run.points, front),
                *scores.end_gaps_percent(run.points, front),
            )
            for run in runs
        ]
    )


def _mean(cells: Sequence[Cell]) -> Cell:
    """No mean where a value is missing: it would flatter the solver that failed."""
    numbers = [cell for cell in cells if not isinstance(cell, str)]
    return tuple(map(fmean, zip(*numbers, strict=True))) if len(numbers) == len(cells) else "-"


def _resources(grid: Mapping[Path, Mapping[Setup, list[Outcome]]]) -> list[str]:
    def most(runs: Sequence[Outcome]) -> str:
        seconds, mb = max(run.wall_seconds for run in runs), max(run.peak_mb for run in runs)
        return f"{seconds:.1f} s, {mb:,.0f} MB" if mb else "-"

    body = [[instance.stem, *map(most, by_setup.values())] for instance, by_setup in grid.items()]
    title = "Wall time and peak memory, the most of any seed:"
    return [title, _markdown(next(iter(grid.values())), body)]


def _markdown(setups: Iterable[Setup], body: list[list[str]]) -> str:
    head = ["instance", *map(str, setups)]
    rule = ["---", *["---:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *body])
