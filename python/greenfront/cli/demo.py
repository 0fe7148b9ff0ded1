"""`greenfront demo`."""

from argparse import Namespace
from pathlib import Path

from greenfront._errors import InputError
from greenfront.cli import streams
from greenfront.cli.exit_status import ExitStatus
from greenfront.cli.solve import search_options, solve_and_show
from greenfront.io import read, write_atomically

# In the source tree a link to instances/demo.json; a wheel holds the file itself.
_DEMO = Path(__file__).with_name("demo.json")


def run(arguments: Namespace) -> ExitStatus:
    options = search_options(arguments)
    if arguments.out is not None:
        _write_copy(Path(arguments.out))
    return solve_and_show(read(_DEMO), options, arguments)


def _write_copy(folder: Path) -> None:
    copy, content = folder / _DEMO.name, _DEMO.read_bytes()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        edited = copy.is_file() and copy.read_bytes() != content
    except FileExistsError:
        raise InputError(f"{folder}: that is a file; give --out a folder") from None
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(f"{folder}: cannot write there: {cause}; choose another folder") from None
    if edited:
        raise InputError(
            f"{copy}: it differs from the demo, and your changes would be lost; "
            "remove it, or choose another folder"
        )
    write_atomically(copy, content)
    streams.tell(f"Wrote {copy}; edit it and give it to 'greenfront solve'.")
