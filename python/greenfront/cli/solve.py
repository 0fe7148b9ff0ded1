"""`greenfront solve`."""

from argparse import Namespace

from greenfront._budget import budget_for
from greenfront._instance import Instance
from greenfront._methods import METHODS
from greenfront._options import DEFAULT_METHOD, Options, checked_options
from greenfront._progress import Progress
from greenfront._result import Result
from greenfront._solve import solve_within
from greenfront.cli import streams
from greenfront.cli.destination import Destination
from greenfront.cli.exit_status import ExitStatus
from greenfront.cli.instance_file import read_instance
from greenfront.cli.progress_bar import ProgressBar
from greenfront.io import encode_result
from greenfront.report.figures import counted
from greenfront.report.front_table import front_table
from greenfront.report.proof import what_is_proved
from greenfront.report.single_plan import why_one_plan
from greenfront.report.summary import outline


def run(arguments: Namespace) -> ExitStatus:
    options = search_options(arguments)
    out = None if arguments.out is None else Destination(arguments.out, source=arguments.instance)
    instance = read_instance(arguments)
    return solve_and_show(instance, options, arguments, out)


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
        spell=lambda keyword: "--" + keyword.replace("_", "-"),
    )


def solve_and_show(
    instance: Instance, options: Options, arguments: Namespace, out: Destination | None = None
) -> ExitStatus:
    arguments.signals.hold()
    streams.tell(*outline(instance))
    result = _search(instance, options, arguments, will_write=out is not None)
    interrupted = arguments.signals.exit_status is not None
    streams.tell(*_verdict(instance, result, interrupted=interrupted))
    # The file comes first and the table in any case, so that neither is lost with the other.
    try:
        if out is not None:
            out.write(encode_result(result))
    finally:
        if result.plans and not (out is not None and out.is_standard_output):
            streams.tell("")
            streams.show(*front_table(result.plans))
    return ExitStatus.SUCCESS if result.plans else ExitStatus.NO_VALID_PLAN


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
        lines.extend(what_is_proved(result))
    if not result.plans:
        lines.append(f"Status: {result.status}")
        lines.extend(f"  {reason}" for reason in result.reasons)
        if result.status == "unknown":
            remedy = "a longer search" if result.method == DEFAULT_METHOD else "the default method"
            lines.append(f"A plan may still exist: try {remedy}, or easier limits.")
    elif len(result.plans) == 1 and (result.method != "exact" or result.status == "optimal"):
        why = METHODS[result.method].why_one_plan or why_one_plan(instance, result.objective)
        lines.extend(why.splitlines())
    return lines
