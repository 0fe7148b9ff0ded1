"""What the process returns."""

from enum import IntEnum


class ExitStatus(IntEnum):
    SUCCESS = 0
    NO_VALID_PLAN = 1
    BAD_INPUT = 2
    # As shells report a death by signal: 128 plus its number.
    INTERRUPTED = 130
    BROKEN_PIPE = 141
    TERMINATED = 143
