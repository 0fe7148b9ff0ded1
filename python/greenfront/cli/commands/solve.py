"""`greenfront solve`."""

from argparse import Namespace
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from greenfront.cli import streams
from greenfront.cli.arguments import option_name
from greenfront.cli.destination import Destination
from greenfront.cli.exit_status import ExitStatus
from greenfront.cli.instance_file import read_instance
from greenfront.cli.progress_bar import ProgressBar
from greenfront.cli.routes_file import telling_remarks
from greenfront.infeasibility import PARTIAL_OFFER
from greenfront.io import encode_result
from greenfront.io.routes.reading import read_routes
from greenfront.model.display import display_of
from greenfront.model.instance import Instance
from greenfront.model.result import Result
from greenfront.reference.pricing import priced_plan
from greenfront.report.figures import counted
from greenfront.report.text.front_table import MOST_SENTENCES, front_table, left_out_lines
from greenfront.report.text.notes import first_of, reasons_by_order
from greenfront.report.text.proof import what_is_proved
from greenfront.report.text.single_plan import why_one_plan
from greenfront.report.text.summary import assumptions, outline
from greenfront.solver.budget import budget_for
from greenfront.solver.methods import METHODS
from greenfront.solver.options import DEFAULT_METHOD, Options, checked_options, with_baseline
from greenfront.solver.progress import Progress
from greenfront.solver.solve import solve_within
from greenfront.util.errors import InputError

if TYPE_CHECKING:
    from greenfront.cli.report_file import ReportFile

_FEW_ENOUGH_TO_PROVE = 15  # customers


def run(arguments: Namespace) -> ExitStatus:
    options = search_options(arguments)
    spared = {"the routes of --baseline": arguments.baseline}
    out = None
    if arguments.out is not None:
        out = Destination(arguments.out, source=arguments.instance, spared=spared)
    report = report_file(
        arguments, arguments.instance, spared | {"the result of --out": arguments.out}
    )
    instance = read_instance(arguments)
    if arguments.baseline is not None:
        with telling_remarks() as remarks:
            routes = read_routes(instance, arguments.baseline, "--baseline", remarks).routes
        options = with_baseline(options, priced_plan(instance, routes, partial=options.partial))
    return solve_and_show(instance, options, arguments, out, report)


def report_file(
    arguments: Namespace, source: str, spared: dict[str, str | None]
) -> "ReportFile | None":
    if arguments.report is None:
        if arguments.tiles is not None:
            raise InputError("--tiles is for a page; add --report FILE.html, or leave it out")
        return None
    from greenfront.cli.report_file import ReportFile

    spared = spared | {"the result of --start": arguments.start}
    return ReportFile(
        arguments.report, "--report", source=source, spared=spared, tiles=arguments.tiles
    )


def search_options(arguments: Namespace) -> Options:
    return checked_options(
        method=arguments.method,
        objective=arguments.objective,
        time_limit=arguments.time_limit,
        iterations=arguments.iterations,
        seed=arguments.seed,
        threads=arguments.threads,
        max_plans=arguments.max_plans,
        tabu_size=arguments.tabu_size,
        patience=arguments.patience,
        formulation=arguments.formulation,
        write_model=arguments.write_model,
        start=arguments.start,
        partial=arguments.partial,
        spell=option_name,
    )


def solve_and_show(
    instance: Instance,
    options: Options,
    arguments: Namespace,
    out: Destination | None,
    report: "ReportFile | None",
) -> ExitStatus:
    if report is not None:
        report.check_suits(instance)
    arguments.signals.hold()
    streams.tell(*outline(instance), *assumptions(instance))
    result = _search(instance, options, arguments, will_write=out is not None)
    interrupted = arguments.signals.exit_status is not None
    streams.tell(*_verdict(instance, result, interrupted=interrupted))
    deliveries: list[Callable[[], None]] = []
    if out is not None:
        deliveries.append(lambda: out.write(encode_result(result)))
    if result.plans and not (out is not None and out.is_standard_output):
        deliveries.append(lambda: _show_table(instance, result))
    else:
        streams.tell(*left_out_lines(instance, result))
    if report is not None:
        deliveries.append(lambda: report.write_knee(instance, result))
    if out is not None and not interrupted and "roads" in instance.reading:
        from greenfront.roads.streets import keep_streets

        deliveries.append(lambda: keep_streets(instance, result))
    _try_each(deliveries)
    return ExitStatus.SUCCESS if result.plans else ExitStatus.NO_VALID_PLAN


def _show_table(instance: Instance, result: Result) -> None:
    streams.tell("")
    if left_out := left_out_lines(instance, result):
        streams.show(*left_out, "")
    streams.show(*front_table(result.plans, display_of(instance), result.baseline))


def _try_each(deliveries: Iterable[Callable[[], None]]) -> None:
    """One that fails does not take the others with it."""
    failures: list[Exception] = []
    for deliver in deliveries:
        try:
            deliver()
        except Exception as failure:
            failures.append(failure)
    if refusals := [str(failure) for failure in failures if isinstance(failure, InputError)]:
        raise InputError("\n".join(refusals))
    if failures:
        raise failures[-1]


def _search(
    instance: Instance, options: Options, arguments: Namespace, *, will_write: bool
) -> Result:
    budget = budget_for(len(instance.customers), options, arguments.started, will_write=will_write)
    ends_by_itself = METHODS[options.method].default_time_limit is not None
    if budget.time_limit != options.time_limit and not ends_by_itself:
        streams.tell(
            f"Searching for {budget.time_limit:g} s, picked from the size; --time-limit changes it."
        )
    with ProgressBar(options.iterations, ends_by_itself=ends_by_itself) as bar:

        def watch(progress: Progress) -> None:
            arguments.signals.raise_if_received()
            bar.draw(progress)

        try:
            return solve_within(budget, instance, options, watch)
        except KeyboardInterrupt as interrupt:
            so_far: Result | None = getattr(interrupt, "result", None)
            if so_far is None:  # a second signal, which does not wait for the plans
                raise
            return so_far


def _verdict(instance: Instance, result: Result, *, interrupted: bool) -> list[str]:
    found = counted(len(result.plans), "plan") if result.plans else "no plan"
    effort = f"{result.seconds:.2f} s"
    if result.method != "exact":
        effort += f", {counted(result.iterations or 0, 'iteration')}"
    lines = [f"{'Interrupted; found' if interrupted else 'Found'} {found} ({effort})."]
    if result.method == "exact":
        of_orders = set(reasons_by_order(instance, result).values())
        lines.extend(what_is_proved(result, display_of(instance), of_orders))
    if not result.plans:
        lines.append(f"Status: {result.status}")
        lines.extend(f"  {reason}" for reason in result.reasons)
        if result.baseline is not None and (broken := result.baseline.broken_rules):
            lines.append(f"The baseline breaks {counted(len(broken), 'rule')}:")
            lines.extend(first_of(broken, MOST_SENTENCES, "which evaluate lists"))
        if result.status == "unknown":
            remedy = "a longer search" if result.method == DEFAULT_METHOD else "the default method"
            lines.append(f"A plan may still exist: try {remedy}, or easier limits.")
            if result.method == DEFAULT_METHOD:
                if len(instance.customers) <= _FEW_ENOUGH_TO_PROVE:
                    lines.append("With so few customers, --method exact can settle it.")
                if not result.partial:
                    lines.append(PARTIAL_OFFER)
    elif len(result.plans) == 1 and (result.method != "exact" or result.status == "optimal"):
        why = METHODS[result.method].why_one_plan or why_one_plan(instance, result.objective)
        lines.extend(why.splitlines())
    return lines
