"""Rates that were worked out well-to-wheel are still called so in a changed copy."""

import json
import pickle
from dataclasses import replace
from pathlib import Path

import pytest

import greenfront as gf

TABLE = [[0, 9000], [9000, 0]]


@pytest.mark.filterwarnings("ignore:.*CO2 is worked out from diesel")
@pytest.mark.parametrize(
    "copied",
    [
        lambda instance: replace(instance, name="other"),
        lambda instance: replace(pickle.loads(pickle.dumps(instance))),
        lambda instance: instance.with_osrm_table({"distances": TABLE, "durations": TABLE}),
    ],
)
def test_a_copy_keeps_the_basis(cli, copied):
    instance = gf.Instance.from_tables(
        customers=[{"id": "A", "lat": 52.1, "lon": 1}],
        depots=[{"id": "D", "lat": 52, "lon": 1}],
        vehicles=[{"id": "V", "fuel": "diesel", "l/100km": 10}],
        co2_basis="well-to-wheel",
    )
    copy = copied(instance)
    result = gf.solve(copy, iterations=10)
    result.report(copy, "plan.geojson")
    assert json.loads(Path("plan.geojson").read_bytes())["co2_basis"] == "well-to-wheel"
    copy.write("copy.json")
    result.write("result.json")
    assert gf.read("copy.json") == copy
    assert cli("check", "copy.json", "result.json").status == 0
