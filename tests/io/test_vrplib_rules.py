"""The VRPLIB types with prizes, allowed clients, reloads and backhauls, and doubtful distances."""

import math

import pytest

import greenfront as gf

NODES = """CAPACITY: 10
NODE_COORD_SECTION\n1 0 0\n2 10 10\n3 0 20
DEMAND_SECTION\n1 0\n2 5\n3 0
DEPOT_SECTION\n1
"""
PRIZES = "PRIZE_SECTION\n1 0\n2 7\n3 0"
RELEASES = "RELEASE_TIME_SECTION\n1 0\n2 40\n3 0"
RELOADS = "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2\n3 1"
ALLOWED = "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 3\n3 3 2"
BACKHAULS = "BACKHAUL_SECTION\n1 0\n2 0\n3 4"


@pytest.fixture
def read(tmp_path):
    def read_text(kind, *parts, nodes=NODES, **options):
        (path := tmp_path / "file").write_text("\n".join([f"TYPE: {kind}", *parts, nodes, "EOF"]))
        return gf.read(path, **options)

    return read_text


def test_a_prize_is_what_leaving_the_order_out_adds_to_both_objectives(read):
    instance = read("PCVRPTW", PRIZES)
    assert [(c.unserved_cost, c.unserved_co2_g) for c in instance.customers] == [(7, 7), (0, 0)]
    assert instance.metric == "euclidean-truncated"


def test_reloads_are_unlimited_unless_a_key_limits_them(read):
    instance = read("MTVRPTWR", RELEASES, RELOADS)
    assert [customer.ready_minutes for customer in instance.customers] == [40, 0]
    assert [(row.count, row.reloads) for row in instance.vehicles] == [(2, 2), (1, 0)]
    assert instance.metric == "euclidean-truncated"
    assert read("MTVRPTWR", RELEASES, RELOADS, "VEHICLES_MAX_RELOADS: 1").vehicles[0].reloads == 1


def test_vehicles_are_alike_only_if_they_allow_the_same_clients(read):
    instance = read("SDVRPTW", ALLOWED)
    assert [customer.needs for customer in instance.customers] == [("2",), ("3",)]
    assert [(row.count, row.skills) for row in instance.vehicles] == [(2, ("2", "3")), (1, ("3",))]
    assert instance.metric == "euclidean"


def test_a_vehicle_with_an_empty_row_of_clients_may_serve_none(read):
    instance = read("SDVRPTW", "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2\n2")
    assert [row.skills for row in instance.vehicles] == [("2",), ()]
    assert gf.solve(instance, iterations=10).status == "infeasible"


@pytest.mark.parametrize(("metric", "km"), [(None, 14), ("euclidean-truncated", 14.1)])
def test_backhauls_come_after_the_deliveries(read, metric, km):
    instance = read("VRPB", BACKHAULS, metric=metric)
    assert [dict(customer.pickup) for customer in instance.customers] == [{}, {"load": 4}]
    assert instance.distances_km.tolist() == [[0, km, math.inf], [km, 0, km], [20, math.inf, 0]]


@pytest.mark.parametrize(
    ("kind", "part", "message"),
    [
        ("SDVRPTW", "", "there is no VEHICLES_ALLOWED_CLIENTS_SECTION"),
        ("SDVRPTW", "VEHICLES_ALLOWED_CLIENTS_SECTION", "has 0 rows for"),
        ("CVRP", "VEHICLES: 2\nVEHICLES_RELOAD_DEPOT_SECTION", "has 0 rows for 2 vehicles"),
        ("MTVRPTWR", RELOADS, "there is no RELEASE_TIME_SECTION"),
        ("CVRP", "VEHICLES_MAX_RELOADS: 1", "there is no VEHICLES_RELOAD_DEPOT_SECTION"),
        ("SDVRPTW", ALLOWED.replace("\n2 3", "\n2 1"), "line 4: node 1 is not a customer"),
        ("CVRP", RELOADS.replace("1 1", "1 2"), "line 3: node 2 is not a depot"),
        ("PCVRPTW", PRIZES.replace("1 0", "1 5"), "line 3: node 1 is a depot, so its prize"),
        ("PCVRPTW", PRIZES.replace("\n2 7", ""), "PRIZE_SECTION has no row for node 2"),
    ],
)
def test_a_fault_is_named(read, kind, part, message):
    with pytest.raises(gf.InputError, match=message):
        read(kind, part)


def test_degrees_get_a_warning_whose_remedies_work(read):
    nodes = NODES.replace("1 0 0\n2 10 10\n3 0 20", "1 60.1 8.2\n2 60.1 8.4\n3 60.2 8.2")
    with pytest.warns(gf.InputWarning, match="look like degrees.*--metric great-circle"):
        read("CVRP", nodes=nodes)
    depot = read("CVRP", nodes=nodes, metric="great-circle").depots[0]
    assert (depot.lat, depot.lon) == (60.1, 8.2)


def test_a_unit_other_than_km_gets_a_warning(read):
    with pytest.warns(gf.InputWarning, match='line 2: distances are given in "sec"'):
        read("CVRP", "EDGE_WEIGHT_UNIT_OF_MEASUREMENT: sec")


def test_the_published_files_are_read_without_a_doubt(shared_data, recwarn):
    metrics = {
        (path.stem.split("-")[0], gf.read(path).metric)
        for path in shared_data.glob("vrplib-rules/*.vrp")
    }
    assert len(metrics) == 4
    assert not recwarn
