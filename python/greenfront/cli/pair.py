"""An instance and a result of it, read together."""

from argparse import Namespace
from typing import Any

from greenfront.cli.instance_file import read_instance
from greenfront.io.reading import read_result
from greenfront.io.reading_options import checked_reading
from greenfront.io.text import naming_file
from greenfront.model.instance import Instance
from greenfront.model.mismatch import refuse_other_ids
from greenfront.model.result import Result, UnrecordedWarnings


def read_pair(arguments: Namespace) -> tuple[Instance, Result]:
    """The instance is read as it was for the result, unless the command line says otherwise."""
    result = read_result(arguments.result)  # only once, since it may be a pipe
    instance = read_instance(arguments, recorded_reading(result, arguments.result))
    with naming_file(arguments.result):
        refuse_other_ids(result, instance)
    return instance, result


def recorded_reading(result: Result, path: str) -> dict[str, Any]:
    """The options with which the instance of the result in this file was read."""
    with naming_file(path):
        recorded = checked_reading(result.reading, prefix="reading.")
    if _predates_the_rules(result):
        recorded.setdefault("vocabulary", "core")
    return recorded


def _predates_the_rules(result: Result) -> bool:
    """Whether it was solved when columns of skills, pickups and the like were not read.

    Plans that someone else wrote down have no seed, and are held to every rule.
    """
    is_old = isinstance(result.warnings, UnrecordedWarnings) and result.seed is not None
    if not is_old or result.partial:
        return False
    return not any(plan.unserved or any(it.reloads for it in plan.routes) for plan in result.plans)
