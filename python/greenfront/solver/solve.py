"""The entry point: from an instance to its front."""

import os
import time
from collections.abc import Callable

from greenfront.infeasibility import left_out_reasons, offering_partial, proved_reasons
from greenfront.model import size_limits
from greenfront.model.instance import Instance
from greenfront.model.result import Objective, Plan, Result
from greenfront.model.rule_sets import ROUND_TRIP_RULES, refuse_other_rules, uses_only
from greenfront.reference.pricing import priced_plan
from greenfront.solver.budget import Budget, budget_for
from greenfront.solver.evaluation import Routes, warning_of_remarks
from greenfront.solver.infeasible_job import ProvedJob
from greenfront.solver.job import Job, Outcome
from greenfront.solver.methods import METHODS
from greenfront.solver.options import (
    DEFAULT_METHOD,
    Formulation,
    Options,
    checked_options,
    with_baseline,
)
from greenfront.solver.progress import Progress
from greenfront.util.errors import InputError, shown

Watcher = Callable[[Progress], object]

_POLL_SECONDS = 0.1  # how soon Ctrl-C is noticed, and how often progress is told

_NOT_STARTED = Outcome("unknown", reasons=("The run was interrupted before the search began.",))


def solve(
    instance: Instance,
    *,
    method: str = DEFAULT_METHOD,
    objective: Objective = "both",
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    max_plans: int | None = None,
    start: Result | Plan | str | os.PathLike[str] | None = None,
    baseline: Routes | None = None,
    partial: bool = False,
    tabu_size: int | None = None,
    patience: int | None = None,
    formulation: Formulation | None = None,
    write_model: str | os.PathLike[str] | None = None,
    on_progress: Watcher | None = None,
) -> Result:
    """Find the plans that no other plan found beats on both CO2 and cost.

    Finding none is a status of the result, not an exception.

    >>> import greenfront as gf
    >>> instance = gf.Instance(
    ...     depots=[gf.Depot("Mill", x=0, y=0)],
    ...     customers=[gf.Customer("Bakery", x=3, y=4)],
    ...     vehicles=[
    ...         gf.Vehicle("diesel", co2_g_per_km=250, fixed_cost=60),
    ...         gf.Vehicle("electric", co2_g_per_km=50, fixed_cost=90),
    ...     ],
    ... )
    >>> [(plan.co2_g, plan.cost) for plan in gf.solve(instance, iterations=1000).plans]
    [(500.0, 90.0), (2500.0, 60.0)]

    Args:
        instance: What to plan.
        method: How to search: "tuned", the paper's tabu search with PAES ("paper"), the
            nearest-neighbour plan that it starts from ("nearest"), or a proof by SCIP ("exact").
        objective: "both" for the front; "co2" or "cost" for one plan, ties broken by the other.
        time_limit: Seconds of wall time for the whole call. With no limit of either kind, "tuned"
            picks one from the number of customers, and the others get two hours at most.
        iterations: Search steps in all. With this and no time limit, a seed gives the same plans
            on any number of threads. For "tuned" and "paper".
        seed: Of the random choices; 1 by default.
        threads: By default, one for each core that the process may use.
        max_plans: The most plans to keep, both ends of the front among them; 100 by default,
            15 for "paper" and all for "exact".
        start: A plan, an earlier result or its file, to begin from. A plan that still keeps the
            rules is lost only if it is beaten or thinned; others are repaired. Not for "nearest".
        baseline: Today's routes, in any form that `evaluate` takes. The search starts from them
            too, and the result keeps them as its `baseline`, to compare with.
        partial: Serve what can be served: required orders may be left out, with the least total
            `priority` possible, and `reasons` says why each is out. For "tuned" and "exact".
        tabu_size: For "paper": iterations for which two customers may not trade places again;
            25 by default.
        patience: For "paper": iterations without improvement that end the search; 110 by default.
        formulation: For "exact": set partitioning over all "routes", the default, or the "paper"'s
            model, which starts from no plan.
        write_model: For "exact": an .lp or .mps file that gets the model before it is solved.
        on_progress: Called on the caller's thread with a `Progress`, about ten times a second and
            at the end. An exception from it stops the search and is passed on.

    Raises:
        InputError: An option cannot be used, or does not apply to the method; or the instance is
            beyond "exact".
        KeyboardInterrupt: On Ctrl-C. Its `result` attribute holds the plans so far.
    """
    started = time.monotonic()
    if not isinstance(instance, Instance):
        raise InputError(
            f"solve needs an Instance, not {shown(instance)}; greenfront.read gets one from a file"
        )
    check_watcher(on_progress)
    options = checked_options(
        method=method,
        objective=objective,
        time_limit=time_limit,
        iterations=iterations,
        seed=seed,
        threads=threads,
        max_plans=max_plans,
        tabu_size=tabu_size,
        patience=patience,
        formulation=formulation,
        write_model=write_model,
        start=start,
        partial=partial,
    )
    if baseline is not None:
        routes = warning_of_remarks(instance, baseline, "baseline").routes
        options = with_baseline(options, priced_plan(instance, routes, partial=options.partial))
    budget = budget_for(len(instance.customers), options, started, will_write=False)
    return solve_within(budget, instance, options, on_progress)


def check_watcher(on_progress: object) -> None:
    if on_progress is not None and not callable(on_progress):
        raise InputError(f"on_progress must be a function, not {shown(on_progress)}")


def solve_within(
    budget: Budget, instance: Instance, options: Options, on_progress: Watcher | None
) -> Result:
    """`solve`, for a caller whose clock is already running."""
    if (rules := METHODS[options.method].rules) is not None:
        remedy = (
            "leave it out"
            if options.method == DEFAULT_METHOD
            else 'use the default method, "tuned"'
        )
        refuse_other_rules(
            instance, rules, f'the method "{options.method}"', remedy, partial=options.partial
        )
    elif not uses_only(instance, ROUND_TRIP_RULES):
        # On plain round trips a proof that there is no plan comes before any refusal.
        from greenfront.exact.admission import refuse_unknown_rules

        refuse_unknown_rules(instance, options.formulation, partial=options.partial)
    if options.objective == "both" and options.method in ("tuned", "paper"):
        size_limits.check_front(options.max_plans, len(instance.customers))

    def result(outcome: Outcome) -> Result:
        return Result(
            instance=instance.name,
            method=options.method,
            status=outcome.status,
            seconds=round(budget.elapsed(), 3),
            plans=outcome.plans,
            reasons=_reasons(instance, options, outcome),
            reading=instance.reading,
            warnings=instance.warnings,
            seed=options.seed,
            iterations=outcome.iterations,
            objective=options.objective,
            co2_g_bound=outcome.co2_g_bound,
            cost_bound=outcome.cost_bound,
            partial=options.partial,
            baseline=options.baseline,
            currency=instance.currency,
            display_units=instance.display_units,
        )

    job = None
    try:
        try:
            job = _start(instance, options, budget)
            _watch(job, budget, on_progress)
        finally:
            if job is not None:
                job.stop()
        return result(job.outcome())
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["result"] = result(_NOT_STARTED if job is None else job.outcome())
        raise


def _reasons(instance: Instance, options: Options, outcome: Outcome) -> list[str]:
    if options.partial:
        return [*left_out_reasons(instance, outcome.plans).values(), *outcome.reasons]
    takes_partial = options.method in ("tuned", "exact") and options.formulation != "paper"
    if outcome.status == "infeasible" and takes_partial:
        return offering_partial(outcome.reasons)
    return list(outcome.reasons)


def _start(instance: Instance, options: Options, budget: Budget) -> Job:
    # Whoever asks for the model's file wants it most when there is no plan.
    wants_proof = options.write_model is None and not options.partial
    if wants_proof and (reasons := proved_reasons(instance)):
        return ProvedJob(reasons)
    # Imported late, so that `import greenfront` loads no solver.
    if options.method == "exact":
        from greenfront.solver.exact_job import ExactJob

        return ExactJob(instance, options, budget)
    from greenfront.solver.core_job import CoreJob

    return CoreJob(instance, options, budget)


def _watch(job: Job, budget: Budget, on_progress: Watcher | None) -> None:
    ended = False
    while not ended:
        ended = job.wait(_POLL_SECONDS)
        iterations, plans, least_co2_g, least_cost = job.progress()
        if budget.is_spent_with(plans):
            job.stop()
        if on_progress is not None:
            on_progress(
                Progress(
                    seconds=budget.elapsed(),
                    time_limit=budget.time_limit,
                    iterations=iterations,
                    plans=plans,
                    least_co2_g=least_co2_g if plans else None,
                    least_cost=least_cost if plans else None,
                )
            )
