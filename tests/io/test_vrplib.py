import random

import pytest

import greenfront as gf

TEXT = """NAME : small
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 3 4
3 -1 2.5
4 6 6
DEMAND_SECTION
1 0
2 5
3 0
4 7
DEPOT_SECTION
1
-1
EOF
"""
MIXED_FLEET = """VEHICLES: 3
VEHICLES_MAX_DURATION: 90
CAPACITY_SECTION
1 20
2 10
3 20
VEHICLES_DEPOT_SECTION
3 3
2 1
1 3
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 150
2 100
3 150
VEHICLES_FIXED_COST: 400"""
TWO_DEPOTS = TEXT.replace("1\n-1", "1\n3\n-1")


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        path = tmp_path / "file"
        path.write_bytes(text.encode(encoding))
        return gf.read(path)

    return read_text


def explicit(shape, numbers):
    table = f"EXPLICIT\nEDGE_WEIGHT_FORMAT: {shape}\nEDGE_WEIGHT_SECTION\n{numbers}"
    return TEXT.replace("EUC_2D", table)


def test_a_plain_file_has_rounded_distances_and_no_fleet_limit(read):
    assert read(TEXT) == gf.Instance(
        name="small",
        products=[gf.Product("load", volume_m3=1)],
        depots=[gf.Depot("1", 0, 0)],
        customers=[
            gf.Customer("2", 3, 4, {"load": 5}),
            gf.Customer("3", -1, 2.5, {"load": 0}),
            gf.Customer("4", 6, 6, {"load": 7}),
        ],
        vehicles=[gf.Vehicle("V1", 1, count=3, depot="1", volume_m3=10, cost_per_km=1)],
        metric="euclidean-rounded",
    )
    assert read(TEXT.replace("CVRP", "HFVRP")).metric == "euclidean"


@pytest.mark.parametrize(
    "text",
    [
        TEXT.replace("SECTION", "SECTION :"),
        TEXT.replace(" : ", ":").lower(),
        TEXT.replace(" ", " \t").replace("\n", "\t\r\n"),
        TEXT.replace("CAPACITY : 10\n", "").replace("EOF", "CAPACITY : 10"),
        "COMMENT : Bogotá: 1\nCOMMENT : 2\nCAPACITY : 10\n" + TEXT,
        TEXT.replace("2 3 4\n3 -1 2.5", "3 -1 2.5\n2 3 4 Old Town"),
        TEXT.replace("-1\nEOF\n", ""),
        TEXT.replace("DEMAND_SECTION\n1 0", "DEMAND_SECTION"),
    ],
    ids=range(8),
)
def test_other_spellings_give_the_same_instance(read, text):
    assert read(text, "cp1252") == read(TEXT)


def test_ids_are_the_files_node_numbers(read):
    instance = read(TEXT.replace("\n2 ", "\n0 ").replace("1\n-1", "3\n-1"))
    assert [depot.id for depot in instance.depots] == ["3"]
    assert [(each.id, each.x) for each in instance.customers] == [("0", 3), ("1", 0), ("4", 6)]


def test_vehicles_are_free_among_several_depots(read):
    assert read(TWO_DEPOTS).vehicles[0].depot is None


def test_alike_vehicles_become_one_row(read):
    common = {"max_minutes": 90, "fixed_cost": 400}
    assert read(TWO_DEPOTS.replace("CAPACITY : 10", MIXED_FLEET)).vehicles == (
        gf.Vehicle("V1", 150, 2, "3", volume_m3=20, cost_per_km=150, **common),
        gf.Vehicle("V2", 100, 1, "1", volume_m3=10, cost_per_km=100, **common),
    )


def test_times_and_limits_are_carried(read):
    more = "SERVICE_TIME: 9\nDISTANCE: 70\nTIME_WINDOW_SECTION\n1 0 99\n2 5 6\n3 0 9\n4 1 2\n"
    instance = read(TEXT.replace("EOF", more))
    assert instance.depots[0].window == (0, 99)
    assert instance.customers[0] == gf.Customer("2", 3, 4, {"load": 5}, 9, (5, 6))
    assert instance.vehicles[0].max_minutes == 70


@pytest.mark.parametrize(
    ("shape", "numbers"),
    [
        ("FULL_MATRIX", "999 1 2 3 1 999\n4 5 2 4 999 6 3 5 6 999"),
        ("LOWER_ROW", "1\n2 4\n3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_ROW", "1 2 3\n4 5\n6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_explicit_tables_are_reordered_with_the_depot_first(read, shape, numbers):
    instance = read(explicit(shape, numbers).replace("SECTION\n1\n-1", "SECTION\n3\n-1"))
    expected = [[0, 2, 4, 6], [2, 0, 1, 3], [4, 1, 0, 5], [6, 3, 5, 0]]
    assert instance.distances_km.tolist() == expected


def test_a_full_table_keeps_its_direction_and_needs_no_places(read):
    text = explicit("FULL_MATRIX", " ".join(map(str, range(16))))
    instance = read(text.replace("NODE_COORD", "DISPLAY_DATA"))
    assert instance.distances_km[1].tolist() == [4, 0, 6, 7]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("EOF", "BACKHAUL_SECTION\n2 1", 'line 19: "BACKHAUL_SECTION" is not supported'),
        ("EOF", "EOF\nPRIZE_SECTION\n2 1", 'line 20: "PRIZE_SECTION" is not supported'),
        ("EOF", "DEMAND_SECTION", "line 19: DEMAND_SECTION is on line 11 too"),
        ("EOF", "CAPACITY: 11", "line 19: CAPACITY has another value on line 5"),
        ("EOF", "EOF\n5 5", "line 20: .* outside any section"),
        ("EOF", "TIME_WINDOW_SECTION\n2 9 8\n3 0 1\n4 0 1", "line 20: the window ends before"),
        ("EOF", "VEHICLES_DEPOT_SECTION\n1 2", "line 20: node 2 is not a depot"),
        ("EOF", "VEHICLES: 2\nVEHICLES_DEPOT_SECTION\n1 1", "line 20: .* 1 rows for 2 vehicles"),
        ("EOF", "EDGE_WEIGHT_SECTION\n1", "line 19: .* takes no table"),
        ("CAPACITY", "CAPACTY", 'line 5: .* did you mean "CAPACITY"'),
        (": 10", ": 10 20", "line 5: CAPACITY takes one number"),
        ("CVRP", "OVRP", 'line 2: TYPE "OVRP" is not supported'),
        ("EUC_2D", "GEO", 'line 4: EDGE_WEIGHT_TYPE "GEO" is not supported'),
        ("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_SECTION\n1 2", "line 5: .* takes 16"),
        ("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_SECTION\nnan 2", "line 6: a distance is NaN"),
        (": 4", ": 5", "line 3: DIMENSION is 5, but the file lists 4"),
        ("2 5\n", "", "line 11: DEMAND_SECTION has no row for node 2"),
        ("2 5\n", "2 5 1\n", "line 13: a row of DEMAND_SECTION"),
        ("2 5\n", "4 5\n", "line 15: node 4 is on line 13 too"),
        ("2 5\n", "2 -5\n", "line 13: the demand is -5"),
        ("1\n-1", "9\n-1", "line 17: there is no node 9"),
        ("1\n-1", "2\n-1", "line 13: node 2 is a depot"),
    ],
)
def test_a_fault_is_named_with_its_line(read, old, new, message):
    with pytest.raises(gf.InputError, match=f"file: {message}"):
        read(TEXT.replace(old, new))


def test_a_file_cut_before_its_depot_is_refused(read):
    for length in range(TEXT.index("1\n-1") + 1):
        with pytest.raises(gf.InputError):
            read(TEXT[:length])


def test_damage_gives_an_instance_or_a_message(read):
    chance = random.Random(1)
    words = TWO_DEPOTS.replace("CAPACITY : 10", MIXED_FLEET).replace("\n", " \n ").split(" ")
    messages = []
    for _ in range(300):
        damaged = list(words)
        damaged[chance.randrange(len(words))] = chance.choice([*words, "", "1e99", "é", "\x07"])
        try:
            read(" ".join(damaged))
        except gf.InputError as error:
            messages.append(str(error))
    assert messages
    assert all(message.isprintable() for message in messages)


def test_published_mixed_fleet_and_window_files_load(shared_data):
    mixed = gf.read(shared_data / "vrplib" / "X115-HVRP.vrp")
    assert [len(mixed.customers), sum(vehicle.count for vehicle in mixed.vehicles)] == [114, 19]
    timed = gf.read(shared_data / "vrplib" / "PR11A.vrp")
    assert [vehicle.depot for vehicle in timed.vehicles] == ["1", "2", "3", "4"]
    assert all(customer.window for customer in timed.customers)
