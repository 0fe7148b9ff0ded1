"""What only a real process shows: signals, terminals, pipes and encodings."""

import contextlib
import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import greenfront as gf

QUICK = ("--iterations", 2000)
PATIENCE_SECONDS = 60  # only so that a failing test ends


def read_until(terminal, wanted):
    """What the terminal shows up to the wanted text, or up to its closing."""
    seen = b""
    with contextlib.suppress(OSError):
        while wanted not in seen and (more := os.read(terminal, 4096)):
            seen += more
    return seen


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_a_signal_ends_the_live_bar_and_delivers_the_plans(spawn, town, tmp_path, number, status):
    terminal, its_end = pty.openpty()
    process = spawn(
        *("solve", town(), "--time-limit", 2 * PATIENCE_SECONDS, "--out", "result.json"),
        stderr=its_end,
        env=os.environ | {"TERM": "xterm"},
    )
    os.close(its_end)
    assert b"\r[" in read_until(terminal, b"3 plans  least CO2")
    process.send_signal(number)
    process.send_signal(number)  # as `timeout` does
    out, _ = process.communicate(timeout=PATIENCE_SECONDS)
    assert b"\r\x1b[KInterrupted; found 3 plans" in read_until(terminal, b"Wrote")
    os.close(terminal)
    assert process.returncode == status
    assert "cost/tonne" in out
    assert len(gf.read_result(tmp_path / "result.json").plans) == 3


def test_a_signal_while_reading_ends_the_run_quietly(spawn, tmp_path):
    os.mkfifo(tmp_path / "slow.json")
    process = spawn("solve", "slow.json")
    with (tmp_path / "slow.json").open("w"):  # opens once the command is reading
        process.terminate()
    assert process.communicate(timeout=PATIENCE_SECONDS) == ("", "Interrupted.\n")
    assert process.returncode == 143


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def test_a_closed_output_is_quiet_and_the_file_is_written(spawn, town, tmp_path, closed_pipe):
    process = spawn("solve", town(), *QUICK, "--out", "result.json", stdout=closed_pipe)
    assert process.communicate()[1].strip().endswith("Wrote result.json")
    assert process.returncode == 141
    assert gf.read_result(tmp_path / "result.json").plans


def test_closed_messages_do_not_cost_the_plans(spawn, town, closed_pipe):
    process = spawn("solve", town(), *QUICK, "--out", "-", stderr=closed_pipe)
    assert json.loads(process.communicate()[0])["plans"]
    assert process.returncode == 0


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full to stand for a full disk")
def test_a_full_disk_is_one_message(spawn, town):
    with Path("/dev/full").open("w") as full:
        process = spawn("check", town(), stdout=full)
    (line,) = process.communicate()[1].splitlines()
    assert "cannot write to standard output" in line
    assert process.returncode == 2


def test_an_ascii_terminal_gets_escapes_and_json_stays_utf8(spawn, town):
    options = {"env": os.environ | {"PYTHONIOENCODING": "ascii"}, "text": False}
    path = town(name="Bogotá")
    assert spawn("check", path, **options).communicate()[0].startswith(rb"Bogot\xe1: ")
    out, _ = spawn("solve", path, *QUICK, "--out", "-", **options).communicate()
    assert json.loads(out.decode())["instance"] == "Bogotá"


def test_a_result_can_be_piped_into_check(spawn, town):
    solving = spawn("solve", town(), *QUICK, "--out", "-")
    checking = spawn("check", "town.json", "/dev/stdin", stdin=solving.stdout)
    assert "Checked 3 plans: every rule holds" in checking.communicate()[0]


def test_importing_loads_neither_the_core_nor_the_command_line():
    code = "import greenfront, sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"greenfront._core", "greenfront.cli"}.isdisjoint(loaded)
