"""The command line.

It is built on argparse and plain text, because importing a richer library takes longer than
solving a small instance.
"""

import importlib
import time

from greenfront.cli import streams
from greenfront.cli.exit_status import ExitStatus
from greenfront.cli.signals import Signals
from greenfront.cli.start_up import quick_imports
from greenfront.util.errors import InputError, NoPlanError


def main() -> int:
    """Run the command in `sys.argv`, and return its exit status."""
    called, computed = time.monotonic(), time.thread_time()
    signals = Signals()
    streams.escape_what_cannot_be_encoded()
    try:
        # An import that is interrupted may fail with an ImportError instead.
        with signals.deferred(), quick_imports() as owns_process:
            from greenfront.cli.arguments import build_parser

            arguments = build_parser().parse_args()
            command = importlib.import_module(f"greenfront.cli.commands.{arguments.command}")
        # The time limit covers Python's start-up, but not the earlier work of a calling program.
        arguments.started = called - computed if owns_process else called
        arguments.owns_process = owns_process
        arguments.signals = signals
        status: ExitStatus = command.run(arguments)
    except NoPlanError as error:
        return _refuse(str(error), ExitStatus.NO_VALID_PLAN)
    except InputError as error:
        return _refuse(str(error))
    except MemoryError:
        return _refuse("out of memory; try fewer --threads, fewer --max-plans or a smaller file")
    except BrokenPipeError:
        return ExitStatus.BROKEN_PIPE
    except KeyboardInterrupt:
        streams.tell("Interrupted.")
        status = ExitStatus.INTERRUPTED
    return signals.exit_status or status


def _refuse(message: str, status: ExitStatus = ExitStatus.BAD_INPUT) -> ExitStatus:
    streams.tell(*f"greenfront: {message}".split("\n"))  # tables have a line for each fault
    return status
