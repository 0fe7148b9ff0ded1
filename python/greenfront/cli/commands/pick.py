"""`greenfront pick`."""

import dataclasses
from argparse import Namespace

from greenfront.cli import streams
from greenfront.cli.choosing import criteria_of, read_subject
from greenfront.cli.destination import Destination
from greenfront.cli.exit_status import ExitStatus
from greenfront.io import encode_result
from greenfront.model.result import Result
from greenfront.report.subject import Subject
from greenfront.report.text.notes import reasons_by_order
from greenfront.report.text.plan_text import plan_text, title


def run(arguments: Namespace) -> ExitStatus:
    criteria = criteria_of(arguments)
    out = None
    if arguments.out is not None:
        spared = {"the result": arguments.result}
        out = Destination(arguments.out, source=arguments.instance, spared=spared)
    subject = read_subject(arguments, criteria, chosen_only=True)
    if out is not None:
        out.write(encode_result(_chosen_alone(subject)))
    if out is not None and out.is_standard_output:
        streams.tell(title(subject))
    else:
        streams.show(*plan_text(subject))
    return ExitStatus.SUCCESS


def _chosen_alone(subject: Subject) -> Result:
    result, instance, plan = subject.result, subject.instance, subject.plan
    # "optimal" stands for the whole front, which one plan of several is not.
    is_proved = result.status == "optimal" and len(result.plans) == 1
    of_orders = reasons_by_order(instance, result)
    served_here = {of_orders[id_] for id_ in of_orders.keys() - set(plan.unserved)}
    reasons = [reason for reason in result.reasons if reason not in served_here]
    return dataclasses.replace(
        result,
        plans=[plan],
        status="unknown" if plan.broken_rules else "optimal" if is_proved else "feasible",
        reasons=plan.broken_rules if result.method == "evaluate" else reasons,
        instance=instance.name,
        reading=instance.reading,
        warnings=instance.warnings,
    )
