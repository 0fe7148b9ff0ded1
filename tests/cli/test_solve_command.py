import json

import pytest

import greenfront as gf

QUICK = ("--iterations", 2000)


def test_table_is_the_only_data_and_messages_go_to_stderr(cli, town):
    run = cli("solve", town(), *QUICK)
    assert run.status == 0
    assert [line.split() for line in run.out.splitlines()[1:4]] == [
        ["1", "6.0", "180.00", "2", "120.8", "80.0%", "50.0%", "2,483"],
        ["2", "10.2", "150.00", "2", "120.8", "66.2%", "25.0%", "1,500"],
        ["3", "30.2", "120.00", "2", "120.8", "-", "-", "-"],
    ]
    assert "town: 2 customers, 1 depot, 4 vehicles, 1 product" in run.err
    assert "Found 3 plans" in run.err
    assert "\r" not in run.err
    assert "picked from the size" not in run.err


def test_a_picked_time_limit_is_announced(cli, town):
    assert "Searching for 0.05 s, picked from the size" in cli("solve", town()).err


def test_out_holds_the_plans_that_python_finds(cli, town):
    cli("solve", town(), *QUICK, "--seed", 7, "--max-plans", 2, "--out", "result.json")
    written = gf.read_result("result.json")
    assert (written.seed, len(written.plans)) == (7, 2)
    assert written.plans == gf.solve(gf.read(town()), iterations=2000, seed=7, max_plans=2).plans


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_json_on_standard_output_has_nothing_beside_it(cli, town, name):
    assert len(json.loads(cli("solve", town(), *QUICK, "--out", name).out)["plans"]) == 3


def test_no_plan_gives_status_1_reasons_and_a_file(cli, town):
    small = [{"id": "bike", "count": 2, "weight_kg": 100, "co2_g_per_km": 1}]
    run = cli("solve", town(vehicles=small), *QUICK, "--out", "result.json")
    result = gf.read_result("result.json")
    assert (run.status, run.out, result.plans) == (1, "", ())
    assert result.reasons[0] in run.err
    assert cli("check", "town.json", "result.json").status == 1


def test_one_plan_is_explained(cli, town):
    run = cli("solve", town(vehicles=[{"id": "van", "co2_g_per_km": 200}]), *QUICK)
    assert "no costs were given" in run.err
    assert len(run.out.splitlines()) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--time-limit", "0"], "--time-limit is 0"),
        (["--time-limit", "nan"], "--time-limit is NaN"),
        (["--time-limit", "soon"], '"soon" is not a number'),
        (["--max-plans", "1"], "--max-plans is 1; it must be at least 2"),
        (["--threads", "1.5"], "--threads must be a whole number"),
        (["--seed", "-1"], "--seed is -1"),
        (["--objective", "CO2"], 'did you mean "co2"'),
        (["--method", "magic"], '--method cannot be "magic"'),
        (["--metric", "manhattan"], "--metric"),
        (["--time", "1"], "unrecognized arguments: --time"),
        (["--out", "missing/result.json"], "its folder does not exist"),
        (["--out", "."], "it is a folder"),
        (["--out", ""], "not a file name"),
        (["--out", "./town.json"], "would overwrite the instance"),
    ],
)
def test_bad_usage_is_one_message_before_any_search(cli, town, options, message):
    run = cli("solve", town(), *options)
    assert (run.status, run.out) == (2, "")
    (line,) = run.err.splitlines()
    assert message in line


def test_the_instance_is_not_overwritten_through_a_link(cli, town, tmp_path):
    before = town().read_bytes()
    (tmp_path / "link.json").symlink_to("town.json")
    assert cli("solve", "town.json", "--out", "link.json").status == 2
    assert (tmp_path / "town.json").read_bytes() == before


@pytest.mark.parametrize("content", [None, "", '{"format": "greenfront-instance", "ver'])
def test_a_bad_file_is_named_and_leaves_no_output(cli, tmp_path, content):
    if content is not None:
        (tmp_path / "bad.json").write_text(content)
    run = cli("solve", "bad.json", "--out", "result.json")
    assert run.status == 2
    (line,) = run.err.splitlines()
    assert line.startswith("greenfront: bad.json: ")
    assert not (tmp_path / "result.json").exists()


def test_names_stay_harmless_text(cli, town):
    name = "[bold]\x1b[2J\nx"
    customers = [{"id": name, "x": 1, "y": 1, "demand": {"flour": 999}}]
    run = cli("solve", town(name=name, customers=customers), *QUICK)
    assert "\x1b" not in run.err
    assert run.err.startswith(r"[bold]\x1b[2J\nx: 1 customer")
