"""One search. It takes and gives bytes, so that whatever carries them need not know greenfront."""

import importlib
import pickle
import time

from greenfront.solver.budget import budget_for
from greenfront.solver.solve import Watcher, solve_within
from greenfront.util.errors import InputError


def packed(value: object) -> bytes:
    return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)


def run_job(packed_instance: bytes, packed_options: bytes, watch: Watcher | None = None) -> bytes:
    """The packed result, or the packed sentence that says why there is none."""
    # Before the clock starts: a worker's start-up is not its first job's.
    importlib.import_module("greenfront.solver.core_job")
    started = time.monotonic()
    try:
        instance, options = pickle.loads(packed_instance), pickle.loads(packed_options)
        budget = budget_for(len(instance.customers), options, started, will_write=False)
        return packed(solve_within(budget, instance, options, watch))
    except (InputError, MemoryError) as error:
        return packed(described(error))


def described(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory; try fewer workers, fewer plans or a smaller instance"
    return f"unexpected {type(error).__name__}: {error}"
