"""Where `--out` leads."""

import os
from collections.abc import Iterable

from greenfront._errors import InputError
from greenfront.cli import streams
from greenfront.io.output import check_writable, write_atomically

_STANDARD_OUTPUT = 1


class Destination:
    """A file or standard output, refused when it is made if it cannot be written."""

    def __init__(self, path: str, *, source: str) -> None:
        self.path = path
        if path != "-" and _same_file(path, source):
            raise InputError(f"{path}: --out would overwrite the instance; choose another path")
        self.is_standard_output = path == "-" or _same_file(path, _STANDARD_OUTPUT)
        if not self.is_standard_output:
            check_writable(path)

    def write(self, pieces: Iterable[bytes]) -> None:
        if self.is_standard_output:
            streams.show_bytes(pieces)
        else:
            write_atomically(self.path, pieces)
            streams.tell(f"Wrote {self.path}")


def _same_file(path: str, other: str | int) -> bool:
    try:
        return os.path.samefile(path, other)  # noqa: PTH121 (Path takes no descriptor)
    except (OSError, ValueError):
        return False
