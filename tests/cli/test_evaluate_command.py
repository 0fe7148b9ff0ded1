import json
from pathlib import Path

import pytest

import greenfront as gf

CLEAN = "vehicle,route,customer\ndiesel,1,Bakery\ndiesel,2,Cafe\n"
OVERLOADED = "vehicle,route,customer\ndiesel,1,Bakery\ndiesel,1,Cafe\n"
QUICK = ("--iterations", 300)


def today(text):
    Path("today.csv").write_text(text)
    return "today.csv"


def test_routes_are_priced_and_timed(cli, town):
    run = cli("evaluate", town(), today(CLEAN), "--out", "today.json")
    assert run.status == 0
    assert run.out.startswith("30.2 kg of CO2, cost 120.00, 2 vehicles, 120.8 km\nEvery rule holds")
    assert "1 Bakery 00:50 00:50 00:50 50.0 deliver 30 x flour" in " ".join(run.out.split())
    (plan,) = json.loads(Path("today.json").read_text())["plans"]
    assert (plan["co2_g"], plan["broken_rules"]) == (30_200, [])
    assert cli("check", "town.json", "today.json").status == 0


def test_a_broken_rule_is_named_with_its_size_and_the_plan_can_still_be_handed_out(cli, town):
    run = cli("evaluate", town(), today(OVERLOADED), "--out", "today.json")
    rule = "Route 1 (diesel from Mill) carries 1,500 kg, 500 over its weight_kg of 1,000."
    assert run.status == 1
    assert f"break 1 rule:\n  {rule}" in run.out
    result = gf.read_result("today.json")
    assert (result.status, result.plans[0].broken_rules) == ("unknown", (rule,))
    assert rule in cli("pick", "town.json", "today.json").out
    assert cli("report", "town.json", "today.json", "--out", "stops.csv").status == 0
    assert cli("check", "town.json", "today.json").status == 1
    town(customers=[{"id": "Bakery", "x": 1, "y": 1}, {"id": "Cafe", "x": 2, "y": 2}])
    assert cli("pick", "town.json", "today.json").status == 2


def test_an_order_that_is_left_out_breaks_a_rule_unless_partial(cli, town):
    arguments = ("evaluate", town(), today("vehicle,customer\ndiesel,Cafe\n"))
    run = cli(*arguments)
    assert (run.status, "Customer Bakery is not served." in run.out) == (1, True)
    assert "--partial" in run.err
    run = cli(*arguments, "--partial")
    assert (run.status, "1 of 2 required orders is not served:\n  Bakery" in run.out) == (0, True)


def test_a_missing_road_is_a_broken_rule_and_the_rest_is_priced(cli, town):
    table = [[0, 5, 2], [5, 0, None], [2, None, 0]]
    run = cli("evaluate", town(distances_km=table), today(OVERLOADED), "--out", "today.json")
    assert (run.status, "from Bakery to Cafe, where there is no road" in run.out) == (1, True)
    assert gf.read_result("today.json").plans[0].km == 7


@pytest.mark.parametrize("customer", ["Nobody", "Bakery"], ids=["unknown", "repeated"])
@pytest.mark.parametrize("command", [("evaluate",), ("solve", "--baseline")])
def test_an_unknown_or_repeated_customer_is_bad_input(cli, town, command, customer):
    routes = today(f"{CLEAN}diesel,2,{customer}\n")
    run = cli(command[0], town(), *command[1:], routes, "--out", "out.json")
    assert (run.status, run.out, Path("out.json").exists()) == (2, "", False)
    assert "today.csv, row 4, column C" in run.err


@pytest.mark.parametrize("command", [("evaluate",), ("solve", "--baseline")])
def test_the_routes_are_not_overwritten(cli, town, command):
    run = cli(command[0], town(), *command[1:], today(CLEAN), "--out", "today.csv")
    assert (run.status, Path("today.csv").read_text()) == (2, CLEAN)


@pytest.mark.parametrize("file", ["result.json", "result.xlsx"])
def test_of_several_plans_the_proposal_is_taken_or_the_one_that_is_named(cli, town, file):
    cli("solve", town(), *QUICK, "--out", "result.json", "--report", "result.xlsx")
    run = cli("evaluate", "town.json", file)
    assert (run.out[:7], "holds 3 plans" in run.err) == ("10.2 kg", True)
    run = cli("evaluate", "town.json", file, "--plan", 3)
    assert (run.out[:7], "Warning" in run.err) == ("30.2 kg", False)
    assert cli("evaluate", "town.json", file, "--plan", 4).status == 2


def test_columns_that_are_not_read_are_named(cli, town):
    run = cli("evaluate", town(), today("vehicle,customer,ETA\ndiesel,Cafe,9:00\n"))
    assert 'not read: "ETA"; the stops are taken in the rows\' order' in run.err


def test_a_baseline_is_stored_marked_and_compared(cli, town):
    wrong_way_round = "vehicle,customer\ndiesel,Bakery\nelectric,Cafe\n"
    run = cli("solve", town(), *QUICK, "--baseline", today(wrong_way_round), "--out", "r.json")
    assert run.out.splitlines()[4].split()[:5] == ["baseline", "26.0", "150.00", "2", "120.8"]
    saving = "At no more cost than the baseline, plan 2 saves 15.8 kg (60.8%) of CO2."
    picked = cli("pick", "town.json", "r.json").out
    for text in (run.out, picked):
        assert saving in text
        assert "At no more CO2 than the baseline, no plan saves money." in text
        assert "like for like" not in text
    assert "this plan emits 15.8 kg (60.8%) less CO2 and costs the same." in picked
    baseline = json.loads(Path("r.json").read_text())["baseline"]
    assert (baseline["co2_g"], baseline["cost"], baseline["broken_rules"]) == (26_040, 150, [])
    assert [route["stops"] for route in baseline["routes"]] == [["Bakery"], ["Cafe"]]


def test_a_baseline_that_breaks_rules_is_not_like_for_like(cli, town):
    run = cli("solve", town(), *QUICK, "--baseline", today(OVERLOADED), "--out", "r.json")
    assert (run.status, "500 over its weight_kg" in run.out) == (0, True)
    for text in (run.out, cli("pick", "town.json", "r.json").out):
        assert " ".join(text.split()).count("not like for like: the baseline breaks 1 rule") == 1


def test_picking_routes_that_break_a_rule_does_not_make_them_feasible(cli, town):
    cli("evaluate", town(), today(OVERLOADED), "--out", "today.json")
    cli("pick", "town.json", "today.json", "--out", "picked.json")
    picked = gf.read_result("picked.json")
    assert (picked.status, len(picked.reasons)) == ("unknown", 1)


@pytest.mark.parametrize("routes", ["stops.csv", "split.json"])
def test_parts_of_an_order_are_not_taken_for_a_slip(cli, town, routes):
    town(customers=[{"id": "C1", "x": 1, "y": 1, "demand": {"flour": 50}}])
    cli("solve", "town.json", "--split-orders", "--out", "split.json", "--report", "stops.csv")
    run = cli("solve", "town.json", "--partial", "--baseline", routes)
    assert run.status == 2
    assert 'it is a part of the order "C1", so add --split-orders' in run.err
    assert cli("solve", "town.json", "--split-orders", "--baseline", routes).status == 0


def test_a_whole_order_is_not_taken_for_its_first_part(town):
    path = town(customers=[{"id": "C1", "x": 1, "y": 1, "demand": {"flour": 50}}])
    with pytest.raises(gf.InputError, match="that order is split, so name each of its parts"):
        gf.evaluate(gf.read(path, split_orders=True), [gf.Route("diesel", "Mill", ["C1"])])
