import json
from pathlib import Path

import pytest

import greenfront as gf

PAIR = ("town.json", "result.json")


@pytest.fixture
def solved(cli, town):
    """The town's front: 6.04 kg for 180, 10.2 kg for 150, and 30.2 kg for 120."""
    assert cli("solve", town(), "--iterations", 300, "--out", "result.json").status == 0


def edit(file, change):
    document = json.loads(Path(file).read_text())
    change(document)
    Path(file).write_text(json.dumps(document))


def test_the_knee_is_printed_with_its_routes_and_its_difference(cli, solved):
    run = cli("pick", *PAIR)
    assert (run.status, run.err) == (0, "")
    assert run.out.startswith("Plan 2 of 3: the knee of the front.\n10.2 kg of CO2, cost 150.00,")
    assert (
        "emits 20.0 kg (66.2%) less CO2 than the cheapest, for 30.00 (25.0%) more: 1,500" in run.out
    )
    assert "Fleet: electric (+1), diesel (-1)" in run.out
    assert "electric from Mill, 00:00 to 01:40\n  1 stop, load 750 kg, 100.0 km" in run.out


@pytest.mark.parametrize(
    ("options", "number"),
    [
        (["--plan", 3], 3),
        (["--max-co2-kg", 10.2], 2),
        (["--max-cost", "1,000.00"], 1),
        (["--carbon-price", 100], 3),
        (["--max-co2-kg", 20, "--max-cost", 200], 2),
    ],
)
def test_options_choose_the_plan(cli, solved, options, number):
    assert cli("pick", *PAIR, *options).out.startswith(f"Plan {number} of 3: ")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--plan", 4], "plans 1 to 3"),
        (["--plan", 1, "--carbon-price", 9], "--plan names a plan, so --carbon-price"),
        (["--max-cost", "1,234"], "has a comma"),
        (["--max-cost", "-1"], "--max-cost is -1"),
        (["--out", "./result.json"], "would overwrite the result"),
        (["--out", "town.json"], "would overwrite the instance"),
    ],
)
def test_bad_options_are_refused(cli, solved, options, message):
    run = cli("pick", *PAIR, *options)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_a_cap_that_no_plan_meets_names_the_nearest_and_writes_nothing(cli, solved):
    run = cli("pick", *PAIR, "--max-co2-kg", 6.0, "--out", "one.json")
    assert (run.status, run.out) == (1, "")
    assert "the nearest is plan 1, with 6.04 kg of CO2 and a cost of 180" in run.err
    assert not Path("one.json").exists()


def test_a_cap_that_was_rounded_down_is_kept_and_the_near_miss_told(cli, town):
    customers = [{"id": "Bakery", "x": 50.04, "y": 0}]
    cli("solve", town(customers=customers), "--iterations", 50, "--out", "result.json")
    run = cli("pick", *PAIR, "--max-co2-kg", "25.0")
    assert run.out.startswith("Plan 1 of 2")
    assert "Plan 2 is just over --max-co2-kg, at 25.02 before rounding" in run.err


def test_a_result_without_plans_gives_its_reasons(cli, town):
    short = town(depots=[{"id": "Mill", "x": 0, "y": 0, "stock": {"flour": 50}}])
    cli("solve", short, "--out", "result.json")
    run = cli("pick", *PAIR)
    assert run.status == 1
    assert "Status: infeasible\n  Product flour is 10 short" in run.err


def test_the_plan_is_written_as_a_result_that_claims_no_whole_front(cli, solved):
    edit("result.json", lambda result: result.update(status="optimal"))
    assert cli("pick", *PAIR, "--plan", 3, "--out", "one.json").status == 0
    assert cli("check", "town.json", "one.json").status == 0
    one = gf.read_result("one.json")
    assert (one.status, one.plans) == ("feasible", gf.read_result("result.json").plans[2:])
    assert cli("pick", *PAIR, "--plan", 3, "--out", "-").out == Path("one.json").read_text()


def test_the_recorded_reading_options_apply(cli, town):
    metric = ["--metric", "euclidean-rounded"]
    cli("solve", town(), *metric, "--iterations", 300, "--out", "result.json")
    assert "120.0 km" in cli("pick", *PAIR, "--out", "one.json").out
    assert cli("check", "town.json", "one.json").status == 0
    assert cli("pick", *PAIR, "--metric", "euclidean").status == 2


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda town: town["customers"][0].update(id="Baker"), 'no customer "Bakery"'),
        (lambda town: town["customers"].append({"id": "Inn", "x": 1, "y": 1}), "Inn is not served"),
        (lambda town: town["customers"][0].update(x=31), "gives its co2_g as 6,040"),
        (lambda town: town["customers"][0].update(demand={"flour": 31}), "weight_kg as 750, but"),
        (lambda town: town["vehicles"][0].update(fixed_cost=61), "gives its cost as 150, but"),
        (lambda town: town["vehicles"][1].update(max_km=99), "over its max_km"),
        (lambda town: town["vehicles"][1].update(count=1), "over its count"),
    ],
)
@pytest.mark.parametrize("options", [["--plan", 1], ["--max-cost", 1]])
def test_a_changed_instance_is_refused(cli, solved, change, message, options):
    edit("town.json", change)
    run = cli("pick", *PAIR, *options)
    assert (run.status, run.out) == (2, "")
    assert run.err.startswith("greenfront: result.json: ")
    assert message in run.err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda plans: plans.reverse(), "must rise in CO2"),
        (lambda plans: plans[0]["routes"][0].update(stops=["Cafe", "Bakery"]), "served 2 times"),
        (
            lambda plans: plans[2]["routes"].append(plans[0]["routes"][0] | {"stops": []}),
            "no stops",
        ),
    ],
)
def test_a_result_that_check_would_fault_is_refused(cli, solved, change, message):
    edit("result.json", lambda result: change(result["plans"]))
    run = cli("pick", *PAIR)
    assert run.status == 2
    assert message in run.err


def test_a_result_of_bare_routes_is_priced(cli, solved):
    def strip(result):
        for plan in result["plans"]:
            keys = ("vehicle", "depot", "stops")
            plan["routes"] = [{key: route[key] for key in keys} for route in plan["routes"]]

    full = cli("pick", *PAIR)
    edit("result.json", strip)
    assert cli("pick", *PAIR) == full


def rounded_by_hand(cli, town, **first):
    """Two plans that both come to 1,000 g and 10.00 once they are rounded."""
    vehicles = [
        {"id": "A", "co2_g_per_km": 99.99, "cost_per_km": 1.0003},
        {"id": "B", "co2_g_per_km": 100.01, "cost_per_km": 0.9998},
    ]
    town(customers=[{"id": "Inn", "x": 3, "y": 4}], vehicles=vehicles)
    cli("solve", "town.json", "--iterations", 50, "--out", "result.json")
    routes = [[{"vehicle": id_, "depot": "Mill", "stops": ["Inn"]}] for id_ in "AB"]
    plans = [{"co2_g": 1000, "cost": 10.0, "routes": each} for each in routes]
    edit("result.json", lambda result: result.update(plans=[plans[0] | first, plans[1]]))


def test_rounded_totals_give_way_to_the_true_ones(cli, town):
    rounded_by_hand(cli, town)
    run = cli("pick", *PAIR, "--plan", 1, "--out", "one.json")
    assert "0.9999 kg of CO2, cost 10.003" in run.out
    assert cli("check", "town.json", "one.json").status == 0


@pytest.mark.parametrize(
    ("options", "number"), [(["--carbon-price", 0], 2), (["--max-cost", 10], 2), ([], 2)]
)
def test_the_true_totals_choose(cli, town, options, number):
    rounded_by_hand(cli, town)
    assert cli("pick", *PAIR, *options).out.startswith(f"Plan {number} of 2")


@pytest.mark.parametrize("total", [{"cost": 10.01}, {"cost": 10.002}, {"co2_g": 999}])
def test_a_total_that_no_rounding_gives_is_refused(cli, town, total):
    rounded_by_hand(cli, town, **total)
    assert "plan 1 does not fit the instance" in cli("pick", *PAIR).err


def test_ids_stay_text(cli, town):
    ids = ["[bold]", "$x$", "\x1b[2J", "two\nlines"]
    customers = [{"id": id_, "x": x, "y": 1} for x, id_ in enumerate(ids)]
    cli("solve", town(customers=customers), "--iterations", 50, "--out", "result.json")
    out = cli("pick", *PAIR).out
    assert all(text in out for text in ["[bold]", "$x$", r"\x1b[2J", r"two\nlines"])


def test_a_plan_without_routes_can_be_picked(cli, town):
    cli("solve", town(customers=[]), "--iterations", 5, "--out", "result.json")
    run = cli("pick", *PAIR)
    assert run.status == 0
    assert "0 vehicles" in run.out


def test_a_plan_written_alone_keeps_only_the_reasons_for_its_own_orders(cli, town):
    one_load = {"id": "van", "weight_kg": 1000, "co2_g_per_km": 1}
    town(vehicles=[one_load], handling_costs={"van": [1, 9]})
    cli("solve", "town.json", "--partial", "--out", "front.json")
    assert len(gf.read_result("front.json").reasons) == 2
    cli("pick", "town.json", "front.json", "--plan", 1, "--out", "picked.json")
    picked = gf.read_result("picked.json")
    assert picked.plans[0].unserved == ("Bakery",)
    assert [reason.split()[3] for reason in picked.reasons] == ["Bakery"]
