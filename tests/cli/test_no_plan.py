import greenfront as gf

TOO_SMALL = [{"id": "bike", "count": 20, "weight_kg": 100, "co2_g_per_km": 0}]


def test_solve_and_check_give_the_same_reasons(cli, town):
    path = town(vehicles=TOO_SMALL)
    solved, checked = cli("solve", path, "--out", "result.json"), cli("check", path)
    result = gf.read_result("result.json")
    assert (solved.status, checked.status, result.status) == (1, 1, "infeasible")
    assert "Bakery is 750 kg" in result.reasons[0]
    assert all(reason in solved.err and reason in checked.out for reason in result.reasons)
