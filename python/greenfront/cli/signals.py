"""Ctrl-C and SIGTERM."""

import contextlib
import signal
import time
from collections.abc import Iterator

from greenfront.cli.exit_status import ExitStatus

_STATUS = {signal.SIGINT: ExitStatus.INTERRUPTED, signal.SIGTERM: ExitStatus.TERMINATED}

# `timeout` and `make` pass a signal on to a process that has had it already. A repeat this soon
# is such an echo, not a user who has lost patience.
_ECHO_SECONDS = 1.0


class Signals:
    """Turns both signals into KeyboardInterrupt: at once, or at a safe point after `hold`."""

    def __init__(self) -> None:
        self.exit_status: ExitStatus | None = None
        self._first_heard = 0.0
        self._holding = False
        for number in _STATUS:
            signal.signal(number, self._receive)

    def hold(self) -> None:
        """From now on there are plans to lose, so a first signal waits for `raise_if_received`."""
        self._holding = True

    @contextlib.contextmanager
    def deferred(self) -> Iterator[None]:
        """A first signal waits for the end of the block."""
        self._holding = True
        try:
            yield
        finally:
            self._holding = False
        self.raise_if_received()

    def raise_if_received(self) -> None:
        if self.exit_status is not None:
            raise KeyboardInterrupt

    def _receive(self, number: int, _frame: object) -> None:
        if self.exit_status is None:
            self.exit_status = _STATUS[signal.Signals(number)]
            self._first_heard = time.monotonic()
            if not self._holding:
                raise KeyboardInterrupt
        elif time.monotonic() - self._first_heard > _ECHO_SECONDS:
            raise KeyboardInterrupt
