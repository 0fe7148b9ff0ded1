"""Keeps the imports short: on a small instance they take longer than the search."""

import contextlib
import gc
import os
import sys
from collections.abc import Iterator


@contextlib.contextmanager
def quick_imports() -> Iterator[None]:
    if "numpy" in sys.modules:  # `main` was called by another program, whose settings these are
        yield
        return
    # OpenBLAS starts a spinning thread for each core as it loads, and the search uses none.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules live to the end, so the collector need not walk them now, later or at exit.
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
