"""A line on the terminal that follows the search."""

import os
import sys
from typing import Self

from greenfront._progress import Progress
from greenfront.cli import streams
from greenfront.report.figures import counted, rounded

_BAR_WIDTH = 16
_USUAL_COLUMNS = 80
_ERASE_REST = "\x1b[K"


class ProgressBar:
    """Draws only on a terminal, and leaves nothing behind."""

    def __init__(self, iteration_limit: int | None, *, ends_by_itself: bool) -> None:
        self._ends_by_itself = ends_by_itself
        self._iteration_limit = iteration_limit
        self._live = (
            sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self._replace_line("")

    def draw(self, progress: Progress) -> None:
        if self._ends_by_itself:  # its limits say nothing about how far it has come
            done = counted(progress.iterations, "iteration")
        else:
            done = ("#" * round(_BAR_WIDTH * self._share_done(progress))).ljust(_BAR_WIDTH, ".")
        self._replace_line(f"[{done}] {progress.seconds:.1f} s  {_found(progress)}")

    def _share_done(self, progress: Progress) -> float:
        by_time = progress.seconds / progress.time_limit if progress.time_limit else 0
        by_steps = progress.iterations / self._iteration_limit if self._iteration_limit else 0
        return min(max(by_time, by_steps), 1)

    def _replace_line(self, text: str) -> None:
        if self._live:
            # A line that wraps could not be drawn over.
            streams.tell_raw(f"\r{text[: _columns() - 1]}{_ERASE_REST}")


def _found(progress: Progress) -> str:
    if progress.least_co2_g is None or progress.least_cost is None:
        return "no plan yet"
    return (
        f"{counted(progress.plans, 'plan')}  least CO2 {rounded(progress.least_co2_g / 1000)} kg"
        f"  least cost {rounded(progress.least_cost)}"
    )


def _columns() -> int:
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS
    except OSError:  # the terminal was closed
        return _USUAL_COLUMNS
