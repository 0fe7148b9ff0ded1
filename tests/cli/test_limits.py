import json
import time
from pathlib import Path

import pytest

from greenfront.model import size_limits


@pytest.mark.parametrize(
    ("limit", "size", "changes", "words"),
    [
        ("MOST_CUSTOMERS", 2, {}, "2 customers are too many (the most is 1); split"),
        ("MOST_DEPOTS", 1, {}, "1 depots are too many"),
        ("MOST_PLACES_WITH_TABLE", 3, {"distances_km": [[1] * 3] * 3}, "3 places are too many"),
        ("MOST_PLACES_WITH_TABLE", 3, {"durations_minutes": [[1] * 3] * 3}, "for a table"),
        ("MOST_PLACES_TIMES_PRODUCTS", 3, {}, "at 3 places are too many"),
        ("MOST_DEPOTS_TIMES_PRODUCTS", 1, {}, "at 1 depots are too many"),
        ("MOST_PLANS_TIMES_CUSTOMERS", 200, {}, "(--max-plans) to 99"),
    ],
)
def test_a_limit_may_be_reached_but_not_passed(cli, town, monkeypatch, limit, size, changes, words):
    monkeypatch.setattr(size_limits, "MOST_CUSTOMERS_WITH_ANY_PLANS", 0)
    monkeypatch.setattr(size_limits, limit, size)
    assert cli("solve", town(**changes), "--iterations", 100).status == 0
    monkeypatch.setattr(size_limits, limit, size - 1)
    run = cli("solve", town(**changes), "--iterations", 100)
    assert run.status == 2
    assert words in run.err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("DIMENSION : 9000000\nunread", "9,000,000 places are too many"),
        ("DIMENSION : 20000\nEDGE_WEIGHT_SECTION\nunread", "20,000 places are too many for a"),
        ("2 4 9000000 4\nunread", "9,000,000 customers are too many"),
    ],
)
def test_a_file_is_refused_on_its_header(cli, text, words):
    Path("big.txt").write_text(text)
    run = cli("check", "big.txt")
    assert run.status == 2
    assert words in run.err


def test_the_time_limit_leaves_out_what_a_calling_program_did_before(cli, town, monkeypatch):
    monkeypatch.setattr(time, "thread_time", lambda: 1e6)
    cli("solve", town(), "--iterations", 100, "--time-limit", 1e5, "--out", "result.json")
    assert json.loads(Path("result.json").read_bytes())["seconds"] < 1e5


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs/reference/scope.md").read_text()
    limits = [
        value for name, value in vars(size_limits).items() if name.startswith(("MOST", "LARG"))
    ]
    assert limits
    assert [limit for limit in limits if f" {limit:,} " not in manual] == []
