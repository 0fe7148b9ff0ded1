"""`--method paper` and `--method nearest`, and the options that belong to one method."""

import json
from pathlib import Path

import pytest

import greenfront as gf

# It reaches either customer but not both, which no proof before the search sees.
ONE_VAN = [{"id": "van", "max_km": 110, "co2_g_per_km": 250}]


@pytest.mark.parametrize("method", ["paper", "nearest"])
def test_the_general_options_are_accepted(cli, town, method):
    general = ["--seed", 3, "--threads", 2, "--time-limit", 60, "--max-plans", 4]
    run = cli("solve", town(), "--method", method, *general, "--objective", "co2", "--out", "r")
    assert run.status == 0
    assert json.loads(Path("r").read_text())["method"] == method
    assert cli("check", "town.json", "r").status == 0


def test_the_papers_options_reach_the_search(cli, town):
    run = cli("solve", town(), "--method", "paper", "--tabu-size", 0, "--patience", 7)
    assert "7 iterations" in run.err
    assert "picked" not in run.err
    # The town has one pair of customers, which is tabu once it has moved.
    assert "1 iteration)" in cli("solve", town(), "--method", "paper").err


def test_the_papers_method_has_two_hours(town):
    seen = []
    gf.solve(gf.read(town()), method="paper", on_progress=seen.append)
    assert seen[-1].time_limit == 7200


def test_nearest_says_why_it_has_one_plan(cli, town):
    assert "nearest neighbour builds only one" in cli("solve", town(), "--method", "nearest").err


def test_nearest_names_whom_it_left_unserved(cli, town):
    run = cli("solve", town(vehicles=ONE_VAN), "--method", "nearest", "--out", "r.json")
    result = gf.read_result("r.json")
    assert (run.status, result.status) == (1, "unknown")
    assert "left 1 of 2 customers unserved" in run.err
    assert result.reasons[0].endswith(": Bakery.")
    assert "longer search" not in run.err


def test_paper_says_what_a_failed_repair_broke(cli, town):
    run = cli("solve", town(vehicles=ONE_VAN), "--method", "paper")
    assert run.status == 1
    assert "over its max_km" in run.err


@pytest.mark.parametrize(
    ("method", "option"),
    [
        ("tuned", "tabu_size"),
        ("tuned", "patience"),
        ("nearest", "tabu_size"),
        ("nearest", "patience"),
        ("nearest", "iterations"),
    ],
)
def test_an_option_of_another_method_is_refused(cli, town, method, option):
    flag = "--" + option.replace("_", "-")
    run = cli("solve", town(), "--method", method, flag, 5)
    assert run.status == 2
    assert f"{flag} does not apply to --method {method}" in run.err
    with pytest.raises(gf.InputError, match=f"{option} does not apply to method {method}"):
        gf.solve(gf.read(town()), method=method, **{option: 5})


@pytest.mark.parametrize(
    ("flag", "value"),
    [("--tabu-size", -1), ("--tabu-size", 2**40), ("--patience", 0), ("--patience", 1.5)],
)
def test_a_bad_value_is_refused(cli, town, flag, value):
    run = cli("solve", town(), "--method", "paper", flag, value)
    assert run.status == 2
    assert flag in run.err
