import dataclasses
import json
import pickle

import numpy as np
import pytest

import greenfront as gf
from greenfront.model.result import Legs

ROUTE = gf.Route(
    "Van", "Mill", ["Café"], km=1 / 3, cost=0.0, legs=Legs(np.arange(14.0).reshape(2, 7) / 3)
)
RESULT = gf.Result(
    "town",
    "tuned",
    "feasible",
    0.5,
    [gf.Plan(np.float64(0.1), 9, [ROUTE]), gf.Plan(2, 8, [gf.Route("Bike", "Mill", ["Café"])])],
    reading={"metric": "euclidean"},
    seed=2**64 - 1,
    iterations=np.int64(7),
)
TOWN = gf.Instance(
    name="town",
    depots=[gf.Depot("Mill", 0, 0)],
    customers=[gf.Customer("Café", 1, 1)],
    vehicles=[gf.Vehicle("Van", 1), gf.Vehicle("Bike", 0)],
)


@pytest.fixture
def path(tmp_path):
    RESULT.write(tmp_path / "result.json")
    return tmp_path / "result.json"


def edit(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def test_a_result_is_read_back_with_its_figures(path):
    result = gf.read_result(path, TOWN)
    assert result == RESULT == pickle.loads(pickle.dumps(result))
    assert [plan.km for plan in result.plans] == [1 / 3, None]
    assert result.plans[0].routes[0].legs[1].km == 2.333


@pytest.mark.filterwarnings("error")
def test_a_leg_too_large_to_round_is_written_as_it_is(path):
    edit(path, "2.333", "1e308")
    gf.read_result(path).write(path)
    leg = gf.read_result(path).plans[0].routes[0].legs[1]
    assert (leg.km, leg.co2_g) == (1e308, 2.667)


def test_a_whole_number_may_have_a_point(path):
    edit(path, '"iterations": 7', '"iterations": 7.0')
    edit(path, str(RESULT.seed), "1.0")
    assert gf.read_result(path) == dataclasses.replace(RESULT, seed=1)


def test_the_file_has_the_documented_keys(path):
    document = json.loads(path.read_bytes())
    assert (document["format"], document["version"]) == ("greenfront-result", 1)
    assert document["plans"][0]["routes"][0]["legs"]["co2_g"] == [0.333, 2.667]
    route = {"vehicle": "Bike", "depot": "Mill", "stops": ["Café"]}
    assert document["plans"][1] == {"co2_g": 2, "cost": 8, "routes": [route]}


def test_a_very_large_file_leaves_out_only_the_legs(path, monkeypatch):
    monkeypatch.setattr("greenfront.io.result_json.MOST_STOPS_WITH_LEGS", 1)
    RESULT.write(path)
    route = gf.read_result(path).plans[0].routes[0]
    assert (route, route.km, route.legs) == (ROUTE, ROUTE.km, None)


def test_a_result_without_plans_keeps_its_reasons(path):
    result = gf.Result("town", "tuned", "infeasible", 0.0, reasons=["No van is big enough."])
    result.write(path)
    assert gf.read_result(path, TOWN) == result


def test_unknown_keys_are_passed_over(path):
    edit(path, '"cost"', '"bound": [1], "cost"')
    edit(path, '"status"', '"solver": {}, "status"')
    assert gf.read_result(path) == RESULT


def test_stops_edited_by_hand_lose_their_legs(path):
    edit(path, '["Café"]', "[]")
    assert gf.read_result(path, TOWN).plans[0].routes[0].legs is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"co2_g": 2', '"co2_g": NaN', r"plans\[1\].co2_g: expected a finite number"),
        ('"Bike"', "7", r"plans\[1\].routes\[0\].vehicle: expected"),
        ('"plans"', '"plan"', 'the top level: .*"plans"'),
        ('"feasible"', '"fine"', "status: "),
        ('"cost": 8', '"cost": 8, "cost": 1', r'plans\[1\]: the key "cost" is repeated'),
        ('"version": 1', '"version": 3', "version is 3.*upgrade"),
        ("-result", "-instance", "this is an instance; give a result"),
        ("]\n}", "", "line .*cut off"),
        ('"Bike"', '"Bus"', r'plans\[1\].routes\[0\]: the instance has no vehicle "Bus"'),
        ('"Mill"', '"Port"', r'plans\[0\].routes\[0\]: the instance has no depot "Port"'),
        ('"Café"', '"Bar"', r'plans\[0\].routes\[0\]: the instance has no customer "Bar"'),
    ],
)
def test_a_fault_is_named_with_its_place(path, old, new, message):
    edit(path, old, new)
    with pytest.raises(gf.InputError, match=rf"result\.json: {message}"):
        gf.read_result(path, TOWN)


def test_another_name_is_refused_only_along_with_other_customers(path):
    renamed = dataclasses.replace(TOWN, name="city")
    assert gf.read_result(path, renamed) == RESULT
    grown = dataclasses.replace(renamed, customers=[*TOWN.customers, gf.Customer("Bar", 2, 2)])
    with pytest.raises(gf.InputError, match=r'"Bar" is not served; .*"town"'):
        gf.read_result(path, grown)


def test_results_are_frozen_and_short_to_print():
    assert repr(RESULT) == "<Result of 'town': feasible, 2 plans, tuned, 0.5 s>"
    assert repr(RESULT.plans[0]) == "<Plan: co2_g=0.1, cost=9.00, 1 route>"
    assert repr(gf.Route("V", "D", map(str, range(999)))).endswith("'7', ... 991 more])")
    assert ROUTE.stops == ("Café",)
    with pytest.raises(TypeError):
        RESULT.reading["metric"] = "other"
    with pytest.raises(gf.InputError, match="stops must be a list"):
        gf.Route("V", "D", "C1")


def test_a_baseline_and_broken_rules_come_back(tmp_path):
    today = gf.Plan(9, 8, [gf.Route("V", "D", ["A"])], unserved=["B"], broken_rules=["Too far."])
    gf.Result("town", "tuned", "unknown", 1.0, baseline=today).write(tmp_path / "r.json")
    written = json.loads((tmp_path / "r.json").read_text())["baseline"]
    assert written == {
        "co2_g": 9,
        "cost": 8,
        "unserved": ["B"],
        "broken_rules": ["Too far."],
        "routes": [{"vehicle": "V", "depot": "D", "stops": ["A"]}],
    }
    baseline = gf.read_result(tmp_path / "r.json").baseline
    assert (baseline, baseline.broken_rules) == (today, ("Too far.",))
