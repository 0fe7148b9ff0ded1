"""`greenfront evaluate`."""

import time
from argparse import Namespace

from greenfront.cli import streams
from greenfront.cli.arguments import option_name
from greenfront.cli.destination import Destination
from greenfront.cli.exit_status import ExitStatus
from greenfront.cli.instance_file import read_instance
from greenfront.cli.pair import recorded_reading
from greenfront.cli.routes_file import telling_remarks
from greenfront.io import encode_result
from greenfront.io.routes.reading import read_routes, result_in, routes_of_result
from greenfront.model.result import Result
from greenfront.reference.pricing import priced_plan
from greenfront.report.choice import checked_criteria
from greenfront.report.text.notes import required_left_out
from greenfront.report.text.plan_text import evaluation_text
from greenfront.report.text.summary import outline
from greenfront.roads.streets import keep_streets


def run(arguments: Namespace) -> ExitStatus:
    path = arguments.routes
    number = checked_criteria(arguments.plan, spell=option_name).plan
    out = None
    if arguments.out is not None:
        out = Destination(arguments.out, source=arguments.instance, spared={"the routes": path})
    earlier = result_in(path)  # only once, since it may be a pipe
    instance = read_instance(arguments, recorded_reading(earlier, path) if earlier else None)
    with telling_remarks() as remarks:
        if earlier is None:
            given = read_routes(instance, path, path, remarks, number)
        else:
            given = routes_of_result(instance, earlier, path, remarks, number)
    partial = arguments.partial or given.partial
    plan = priced_plan(instance, given.routes, partial=partial)
    result = Result(
        instance.name,
        "evaluate",
        "unknown" if plan.broken_rules else "feasible",
        round(time.monotonic() - arguments.started, 3),
        [plan],
        reasons=plan.broken_rules,
        reading=instance.reading,
        warnings=[*instance.warnings, *remarks.warnings],
        partial=partial,
        currency=instance.currency,
        display_units=instance.display_units,
    )
    streams.tell(*outline(instance))
    if out is not None:
        out.write(encode_result(result))
    if out is not None and out.is_standard_output:
        streams.tell(*plan.broken_rules)
    else:
        streams.tell("")
        streams.show(*evaluation_text(instance, result))
    if not partial and required_left_out(instance, plan):
        streams.tell("If the orders that are not served were left out on purpose, add --partial.")
    if out is not None:
        keep_streets(instance, result)
    return ExitStatus.NO_VALID_PLAN if plan.broken_rules else ExitStatus.SUCCESS
