import json
from pathlib import Path

import pytest

import greenfront as gf


@pytest.fixture
def check_edited(cli, town):
    """Solve the town, let a function edit the result, and check it."""

    def run(edit, *options):
        cli("solve", town(), "--iterations", 2000, "--out", "result.json", *options)
        result = json.loads(Path("result.json").read_text())
        edit(result)
        Path("result.json").write_text(json.dumps(result))
        return cli("check", "town.json", "result.json")

    return run


def test_an_instance_is_summed_up(cli, town):
    run = cli("check", town())
    assert (run.status, run.err) == (0, "")
    assert "Orders: 1,500 kg; fleet capacity: 4,000" in run.out
    assert "Product flour: 60 ordered; stock: unlimited" in run.out


def test_a_true_result_passes(check_edited):
    run = check_edited(lambda result: None)
    assert run.status == 0
    assert "Checked 3 plans: every rule holds" in run.out


@pytest.mark.parametrize(
    ("edit", "fault"),
    [
        (lambda plans: plans[1].update(cost=151), "Plan 2: The plan gives its cost as 151"),
        (lambda plans: plans[2].update(co2_g=3e4), "Plan 3: The plan gives its co2_g"),
        (lambda plans: plans[2]["routes"].pop(), "Plan 3: "),
        (lambda plans: plans.append(plans[2]), "Plan 4: Plan 3 is at least as good"),
        (lambda plans: plans[0].update(co2_g=2e4), "Plan 1: Plan 2 is at least as good"),
        (lambda plans: plans.reverse(), "Plan 2: It is out of order"),
    ],
)
def test_faults_are_found_in_any_plan(check_edited, edit, fault):
    run = check_edited(lambda result: edit(result["plans"]))
    assert run.status == 1
    assert fault in run.out


def test_the_recorded_metric_applies_unless_another_is_given(cli, check_edited):
    run = check_edited(lambda result: None, "--metric", "euclidean-rounded")
    assert run.status == 0
    assert "Distances: euclidean-rounded" in run.out
    assert cli("check", "town.json", "result.json", "--metric", "euclidean").status == 1


def test_a_bad_recorded_metric_is_blamed_on_the_result(check_edited):
    run = check_edited(lambda result: result.update(reading={"metric": 5}))
    assert run.status == 2
    assert "result.json: reading.metric" in run.err


def test_a_result_of_another_instance_is_refused(check_edited):
    run = check_edited(lambda result: result["plans"][0]["routes"][0].update(depot="Port"))
    assert run.status == 2
    assert 'result.json: plans[0].routes[0]: the instance has no depot "Port"' in run.err


def test_the_summary_says_when_the_default_co2_of_an_unserved_order_is_used(cli):
    def summary(**given):
        gf.Instance(
            depots=[gf.Depot("D", 0, 0)],
            customers=[gf.Customer("C", 3, 4, unserved_cost=9, **given)],
            vehicles=[gf.Vehicle("van", 250)],
        ).write("optional.json")
        return cli("check", "optional.json").out

    assert "Optional orders: 1; the default unserved_co2_g is used for 1" in summary()
    assert "Optional orders: 1\n" in summary(unserved_co2_g=0)


def test_driving_times_are_told_for_each_profile(cli, town):
    table = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
    vehicles = [{"id": "van", "co2_g_per_km": 1}, {"id": "B", "co2_g_per_km": 0, "profile": "bike"}]
    profiles = {"bike": {"distances_km": table, "durations_minutes": table}}
    run = cli("check", town(vehicles=vehicles, profiles=profiles))
    assert (
        "Driving times: from speed_kmh for vehicles without a profile; "
        "from the tables in profiles for bike\n"
    ) in run.out
