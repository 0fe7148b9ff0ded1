"""Files that the first release wrote open for ever. Never change or rewrite those in version-1."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from stored_files import assert_holds, assert_result_survives, document
from version_1_instances import GLOBE, PLANE, READING

import greenfront as gf

FOLDER = Path(__file__).parent / "version-1"

# For each result: its instance, its status, and the CO2 and cost of its plans.
RESULTS = {
    "front": (
        "globe.json",
        "feasible",
        [(6508.125, 199.5), (8468.403, 160.175), (29292.683, 155.176)],
    ),
    "picked": ("globe.xlsx", "feasible", [(8468.403, 160.175)]),
    "exact": ("plane.json", "optimal", [(5355, 199.5), (5967.222, 151.7), (18754.978, 114.53)]),
    "reading": ("own-headers", "feasible", [(10400, 140)]),
    "infeasible": ("short.json", "infeasible", []),
}


def saved(content, path):
    path.write_text(json.dumps(content))
    return path


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", ["plane.json", "globe.json", "globe", "globe.xlsx"])
def test_an_instance_opens_whole(name):
    assert gf.read(FOLDER / name) == (PLANE if name == "plane.json" else GLOBE)


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_opens_whole_and_is_written_with_the_same_keys(name, tmp_path):
    assert_result_survives(FOLDER / f"{name}.result.json", tmp_path / "again.json")


@pytest.mark.filterwarnings("ignore:.*worked out from electricity")
@pytest.mark.parametrize("name", RESULTS)
def test_a_result_passes_the_check(name):
    instance_name, status, points = RESULTS[name]
    reading = READING if name == "reading" else {}
    instance = gf.read(FOLDER / instance_name, **reading)
    result = gf.read_result(FOLDER / f"{name}.result.json", instance)
    assert (result.status, result.reading) == (status, reading)
    assert [(round(plan.co2_g, 3), round(plan.cost, 3)) for plan in result.plans] == points
    assert [gf.check(instance, plan) for plan in result.plans] == [[]] * len(points)


def test_the_command_line_applies_stored_reading_options():
    command = [sys.executable, "-m", "greenfront", "check"]
    files = [FOLDER / "own-headers", FOLDER / "reading.result.json"]
    run = subprocess.run([*command, *files], capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize(
    ("name", "read"), [("plane.json", gf.read), ("front.result.json", gf.read_result)]
)
def test_a_later_version_is_refused_before_its_new_keys_are(name, read, tmp_path):
    later = {"new_key": 1, **document(FOLDER / name), "version": 99, "status": "new"}
    with pytest.raises(gf.InputError, match=r"version is 99.*upgrade"):
        read(saved(later, tmp_path / name))


def test_unknown_keys_of_a_result_are_passed_over_at_every_level(tmp_path):
    path = FOLDER / "front.result.json"
    later = document(path)
    plan = later["plans"][0]
    for part in (later, plan, plan["routes"][0], plan["routes"][0]["legs"]):
        part["new_key"] = {"any": ["shape"]}
    assert_holds(gf.read_result(saved(later, tmp_path / "later.json")), document(path))


@pytest.mark.parametrize("command", ["check", "evaluate"])
def test_only_a_result_that_it_solved_is_spared_the_later_rules(cli, command):
    tables = {
        "customers": "id,x,y\nA,3,0\nB,3,4",
        "depots": "id,x,y\nD,0,0",
        "vehicles": "id,co2_g_per_km,Max stops\nV,100,1",
    }
    Path("day").mkdir()
    for name, text in tables.items():
        Path(f"day/{name}.csv").write_text(text)
    route = {"vehicle": "V", "depot": "D", "stops": ["A", "B"]}
    by_hand = {"format": "greenfront-result", "version": 1, "status": "feasible"}
    by_hand["plans"] = [{"co2_g": 1200, "cost": 0, "routes": [route]}]
    assert cli(command, "day", saved(by_hand | {"seed": 1}, Path("solved.json"))).status == 0
    run = cli(command, "day", saved(by_hand, Path("by-hand.json")))
    assert (run.status, "1 over its max_stops" in run.out) == (1, True)


def test_a_batch_goes_on_where_it_stopped(cli):
    shutil.copytree(FOLDER / "batch", "out")
    instances = [FOLDER / "plane.json", FOLDER / "globe.xlsx"]
    run = cli("batch", *instances, "--iterations", 100, "--out", "out")
    assert "2 instances: 2 skipped." in run.err
