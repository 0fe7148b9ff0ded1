"""The page of tables, in Markdown."""

from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean

from benchmarks.paper.experiments import ENDS, SWEPT_INSTANCES, Curves, Row
from benchmarks.paper.runs import Measurement
from benchmarks.scores import gap_percent

# A column's heading, the format of its numbers, and for each row a number or why there is none.
Column = tuple[str, str, Sequence[float | str]]

END_NAMES = ("CO2", "cost")
AMOUNT, PERCENT, SECONDS = "{:,.0f}", "{:+z.2f}%", "{:.3f}"
TIE_PERCENT = 1e-7  # the model's own tolerance for equal objectives


def page(
    small: Sequence[Row], large: Sequence[Row], curves: Curves, milp_limit: float, limit: float
) -> str:
    sections = [
        "# The paper's experiments: tables",
        "`python -m benchmarks.paper` writes this page; `docs/benchmarks/paper.md` explains it.\n"
        "CO2 is in grams. Each figure is an end of a front, from one run on one thread.\n"
        f"The MILP is the paper's formulation, started cold, with {milp_limit:g} s for each end;\n"
        "`*` marks a proved optimum. `tuned` is the default method. A negative percentage is\n"
        "better than the MILP or nearest neighbour. A mean is over the rows that have a number.",
        "## Table 5: small instances against the MILP",
        "`tuned` picks its own time limit.",
        _markdown(small, _against_milp(small)),
        *_verdict(small),
        "## Table 6: large instances against the MILP",
        f"`tuned` has {limit:g} s.",
        _markdown(large, _against_milp(large)),
        *_verdict(large),
        "## Table 7: large instances against nearest neighbour",
        _markdown(large, _against_nearest(large)),
        "## Figures 4 and 5: the parameters of `paper`",
        f"Mean gap to the best ends in Table 6, on its {SWEPT_INSTANCES} smallest instances.",
        _grid(
            ["parameter", "value", "gap CO2", "gap cost"],
            [
                [f"`{parameter}`", str(value), *map(PERCENT.format, gaps)]
                for parameter, curve in curves.items()
                for value, gaps in curve.items()
            ],
        ),
    ]
    return "\n\n".join(sections) + "\n"


def misses(rows: Iterable[Row]) -> Iterator[str]:
    """Each end at which the default method is behind `paper` or the MILP."""
    for row in rows:
        for end in ENDS:
            ours = row.tuned.least(end)
            for rival, run in (("`paper`", row.paper), ("the MILP", row.milp[end])):
                theirs = run.least(end)
                if theirs is not None and (ours is None or gap_percent(ours, theirs) > TIE_PERCENT):
                    found = "no plan" if ours is None else f"{ours:,.2f}"
                    yield (
                        f"{row.instance.name}, least {END_NAMES[end]}: "
                        f"`tuned` has {found} and {rival} {theirs:,.2f}"
                    )


def _verdict(rows: Sequence[Row]) -> list[str]:
    behind = [f"- {miss}" for miss in misses(rows)]
    times = [
        f"{method} {max(run.seconds for run in runs):.3f} s "
        f"({max(run.cpu_seconds for run in runs):.3f} s)"
        for method, runs in _heuristics(rows)
    ]
    milp_seconds = max(run.seconds for row in rows for run in row.milp)
    longest = f"Most wall time (and CPU time): {', '.join(times)}, the MILP {milp_seconds:.3f} s."
    if behind:
        return [longest, "`tuned` is behind here:", "\n".join(behind)]
    return [longest, "`tuned` is at least as good as `paper` and the MILP at every end."]


def _against_milp(rows: Sequence[Row]) -> Iterator[Column]:
    for end, name in enumerate(END_NAMES):
        yield f"MILP {name}", AMOUNT, [_milp_cell(row.milp[end], end) for row in rows]
    for method, runs in _heuristics(rows):
        for end, name in enumerate(END_NAMES):
            yield f"{method} {name}", AMOUNT, [_least(run, end) for run in runs]
        for end, name in enumerate(END_NAMES):
            gaps = [_gap(run, row.milp[end], end) for run, row in zip(runs, rows, strict=True)]
            yield f"gap {name}", PERCENT, gaps
        yield "s", SECONDS, [run.seconds for run in runs]


def _against_nearest(rows: Sequence[Row]) -> Iterator[Column]:
    for end, name in enumerate(END_NAMES):
        yield f"`nearest` {name}", AMOUNT, [_least(row.nearest, end) for row in rows]
    for method, runs in _heuristics(rows):
        for end, name in enumerate(END_NAMES):
            gaps = [_gap(run, row.nearest, end) for run, row in zip(runs, rows, strict=True)]
            yield f"{method} {name}", PERCENT, gaps
        yield "plans", "{:.0f}", [len(run.points) for run in runs]


def _heuristics(rows: Sequence[Row]) -> list[tuple[str, list[Measurement]]]:
    return [("`paper`", [row.paper for row in rows]), ("`tuned`", [row.tuned for row in rows])]


def _least(run: Measurement, end: int) -> float | str:
    least = run.least(end)
    if least is None:
        return "refused" if run.status == "refused" else "no plan"
    return least


def _milp_cell(run: Measurement, end: int) -> float | str:
    return f"{AMOUNT.format(run.least(end))}\\*" if run.status == "optimal" else _least(run, end)


def _gap(run: Measurement, reference: Measurement, end: int) -> float | str:
    ours, theirs = run.least(end), reference.least(end)
    return "-" if ours is None or theirs is None else gap_percent(ours, theirs)


def _markdown(rows: Sequence[Row], columns: Iterable[Column]) -> str:
    head = ["instance", "customers"]
    body = [[row.instance.name, str(len(row.instance.customers))] for row in rows]
    body.append(["**mean**", ""])
    for heading, style, cells in columns:
        head.append(heading)
        numbers = [cell for cell in cells if not isinstance(cell, str)]
        mean = fmean(numbers) if numbers and style != AMOUNT else ""
        for line, cell in zip(body, [*cells, mean], strict=True):
            line.append(cell if isinstance(cell, str) else style.format(cell))
    return _grid(head, body)


def _grid(head: list[str], body: list[list[str]]) -> str:
    rule = ["---", *["---:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(line)} |" for line in [head, rule, *body])
