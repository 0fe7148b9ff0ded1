"""What is imported when. Each test needs a fresh process."""

import os
import subprocess
import sys

import pytest

import greenfront as gf


def python(code, *arguments):
    env = {name: value for name, value in os.environ.items() if name != "OPENBLAS_NUM_THREADS"}
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=env, check=False)


def test_the_public_names_are_listed_before_numpy_loads():
    run = python("import greenfront.cli, sys; print(*dir(greenfront), *sys.modules)")
    assert set(gf.__all__) <= set(run.stdout.split())
    assert "numpy" not in run.stdout.split()


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="sovle"):
        _ = gf.sovle


def test_the_library_leaves_openblas_alone():
    run = python("from greenfront import *; import os; print(os.getenv('OPENBLAS_NUM_THREADS'))")
    assert run.stdout == "None\n"


def test_a_plain_solve_loads_only_what_it_needs(town):
    code = """
import gc, os, sys
from greenfront.cli import main
print(main(), os.environ["OPENBLAS_NUM_THREADS"], gc.isenabled(), *sys.modules)
"""
    run = python(code, "solve", town(handling_costs={"diesel": [1, 2]}))
    status, threads, collecting, *loaded = run.stdout.splitlines()[-1].split()
    assert (status, threads, collecting) == ("0", "1", "True")
    assert {"numpy.ma", "greenfront.io.vrplib", "greenfront.exact"}.isdisjoint(loaded)


def test_ctrl_c_during_the_imports_is_quiet(town):
    code = """
import signal, sys
def interrupt(event, details):
    if event == "import" and details[0] == "numpy":
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
from greenfront.cli import main
sys.exit(main())
"""
    run = python(code, "solve", town())
    assert (run.returncode, run.stdout, run.stderr) == (130, "", "Interrupted.\n")
