"""An instance and a result of it, read together."""

from argparse import Namespace

from greenfront import _values
from greenfront._consistency import METRICS
from greenfront._errors import InputError, shown
from greenfront._instance import Instance
from greenfront._result import Result
from greenfront.io.reading import _first_mismatch, read, read_result
from greenfront.io.text import naming_file


def read_pair(arguments: Namespace) -> tuple[Instance, Result]:
    """The instance is read as it was for the result, unless the command line says otherwise."""
    result = read_result(arguments.result)  # only once, since it may be a pipe
    with naming_file(arguments.result):
        metric = arguments.metric or _recorded_metric(result)
        split_orders = arguments.split_orders or _recorded_split(result)
    instance = read(arguments.instance, metric=metric, split_orders=split_orders)
    with naming_file(arguments.result):
        if mismatch := _first_mismatch(result, instance):
            made_for = f", {shown(result.instance)}" if result.instance else ""
            raise InputError(
                f"{mismatch}; give the instance that this result was made for{made_for}"
            )
    return instance, result


def _recorded_split(result: Result) -> bool:
    split = result.reading.get("split_orders", False)
    if not isinstance(split, bool):
        raise InputError(f"reading.split_orders is {shown(split)}; it must be true or false")
    return split


def _recorded_metric(result: Result) -> str | None:
    metric = result.reading.get("metric")
    return None if metric is None else _values.choice(metric, "reading.metric", METRICS)
