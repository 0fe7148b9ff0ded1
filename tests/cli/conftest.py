import json
import signal
import subprocess
import sys
from typing import NamedTuple

import pytest

from greenfront.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd, monkeypatch, tmp_path):
    """Run a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["greenfront", *map(str, arguments)])
        try:
            status = main()
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capfd.readouterr())

    yield run
    for number, handler in handlers.items():
        signal.signal(number, handler)


@pytest.fixture
def spawn(tmp_path):
    """Start a command as a process of its own, which does not outlive the test."""
    processes = []

    def start(*arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
        command = [sys.executable, "-m", "greenfront", *map(str, arguments)]
        processes.append(subprocess.Popen(command, cwd=tmp_path, **options))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def town(tmp_path):
    """Write an instance with these keys changed. As it stands, its front has three plans."""

    def write(file="town.json", **changes):
        instance = {
            "format": "greenfront-instance",
            "version": 1,
            "name": "town",
            "products": [{"id": "flour", "weight_kg": 25}],
            "depots": [{"id": "Mill", "x": 0, "y": 0}],
            "customers": [
                {"id": "Bakery", "x": 30, "y": 40, "demand": {"flour": 30}},
                {"id": "Cafe", "x": -10.4, "y": 0, "demand": {"flour": 30}},
            ],
            "vehicles": [
                {"id": id_, "count": 2, "weight_kg": 1000, "co2_g_per_km": co2, "fixed_cost": cost}
                for id_, co2, cost in [("diesel", 250, 60), ("electric", 50, 90)]
            ],
        }
        path = tmp_path / file
        path.write_text(json.dumps(instance | changes))
        return path

    return write
