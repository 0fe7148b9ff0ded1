"""`greenfront convert`."""

from argparse import Namespace
from pathlib import Path

from greenfront._errors import InputError
from greenfront.cli import streams
from greenfront.cli.destination import Destination
from greenfront.cli.exit_status import ExitStatus
from greenfront.cli.instance_file import read_instance
from greenfront.io.instance_json import encode_instance
from greenfront.report.summary import outline


def run(arguments: Namespace) -> ExitStatus:
    out = Destination(arguments.out, source=arguments.instance)
    if not out.is_standard_output and Path(out.path).suffix.lower() != ".json":
        raise InputError(f"{out.path}: convert writes JSON; give --out a name that ends in .json")
    instance = read_instance(arguments)
    streams.tell(*outline(instance))
    out.write(encode_instance(instance))
    return ExitStatus.SUCCESS
