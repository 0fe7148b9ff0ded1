from dataclasses import replace

import pytest

import greenfront as gf

PRODUCTS = [gf.Product("sand", weight_kg=100), gf.Product("foam", volume_m3=1)]
TRUCK = gf.Vehicle("truck", co2_g_per_km=500, count=9, volume_m3=10, weight_kg=1000)


def yard(*demands, **changes):
    customers = [gf.Customer(f"C{n}", x=n, y=0, demand=d) for n, d in enumerate(demands, start=1)]
    tables = {"depots": [gf.Depot("D", x=0, y=0)], "customers": customers, "vehicles": [TRUCK]}
    return gf.Instance(products=PRODUCTS, **tables | changes)


def orders(instance):
    split = instance.split_orders()
    assert split.split_orders() == split
    return {customer.id: dict(customer.demand) for customer in split.customers}


@pytest.mark.parametrize(
    ("units", "loads"), [(25, [10, 10, 5]), (20, [10, 10]), (20.000001, [10, 10.000001])]
)
def test_a_big_order_becomes_full_loads_and_a_rest(units, loads):
    parts = orders(yard({"sand": units, "foam": 0}))
    assert list(parts) == [f"C1#{n + 1}" for n in range(len(loads))]
    assert [part["sand"] for part in parts.values()] == pytest.approx(loads, rel=1e-12)


def test_an_order_that_can_travel_whole_is_left_alone():
    instance = yard({"sand": 10, "foam": 10}, {})
    assert instance.split_orders() == instance
    assert not instance.reading


def test_volume_and_weight_must_fit_one_vehicle_that_exists():
    vehicles = [
        replace(TRUCK, id="tipper", volume_m3=2),
        replace(TRUCK, id="box", weight_kg=200),
        replace(TRUCK, id="sold", count=0),
    ]
    instance = yard({"sand": 8, "foam": 8}, vehicles=vehicles)
    assert orders(instance) == {"C1#1": {"sand": 8}, "C1#2": {"foam": 8}}


def test_products_of_different_depots_travel_apart():
    depots = [gf.Depot(name, x=0, y=0, stock={name: 5}) for name in ("sand", "foam")]
    instance = yard({"sand": 1, "foam": 1}, depots=depots)
    assert gf.solve(instance, iterations=100).status == "infeasible"
    split = instance.split_orders()
    result = gf.solve(split, iterations=100)
    assert result.reading == {"split_orders": True}
    assert {route.depot for route in result.plans[0].routes} == {"sand", "foam"}
    assert not gf.check(split, result.plans[0])


@pytest.mark.parametrize("vehicle", [replace(TRUCK, weight_kg=0), replace(TRUCK, count=0)])
def test_an_order_that_no_cut_helps_keeps_its_id(vehicle):
    assert orders(yard({"sand": 25}, vehicles=[vehicle])) == {"C1": {"sand": 25}}


def test_parts_inherit_from_their_order():
    big = gf.Customer("A", demand={"sand": 15}, service_minutes=7, window=(60, 90))
    table = [[0, 1, 2], [3, 9, None], [5, 6, 0]]
    split = yard(
        customers=[big, gf.Customer("B")],
        handling_costs={"truck": [4, 8]},
        distances_km=table,
        durations_minutes=table,
    ).split_orders()
    assert split.customers[1] == replace(big, id="A#2", demand={"sand": 5})
    assert split.handling_costs["truck"].tolist() == [4, 4, 8]
    no_road = float("inf")
    widened = [[0, 1, 1, 2], [3, 0, 0, no_road], [3, 0, 0, no_road], [5, 6, 6, 0]]
    assert split.distances_km.tolist() == split.durations_minutes.tolist() == widened


def test_ids_in_use_are_passed_over():
    customers = [gf.Customer(id_, x=1, y=1, demand={"sand": 15}) for id_ in ("C1", "C1#1")]
    assert list(orders(yard(customers=customers))) == ["C1#2", "C1#3", "C1#1#1", "C1#1#2"]


def test_a_wrong_unit_is_refused_before_it_fills_the_memory():
    with pytest.raises(gf.InputError, match=r'"C1".*over 5,000 parts; check the units'):
        yard({"sand": 1e9}, distances_km=[[0, 1], [1, 0]]).split_orders()


def split_one(vehicles=(TRUCK,), depots=None, **order):
    tables = {"vehicles": vehicles, "depots": depots or [gf.Depot("D", 0, 0)]}
    split = yard(customers=[gf.Customer("C", x=1, y=0, **order)], **tables).split_orders()
    assert split.split_orders() == split
    return split.customers


def goods(parts):
    return [(dict(part.demand), dict(part.pickup)) for part in parts]


def test_pickups_are_cut_too_and_go_back_with_a_delivery():
    parts = split_one(demand={"sand": 15}, pickup={"foam": 25})
    assert goods(parts) == [
        ({"sand": 10}, {"foam": 10}),
        ({"sand": 5}, {"foam": 10}),
        ({}, {"foam": 5}),
    ]
    assert len(split_one(demand={"sand": 10}, pickup={"sand": 10})) == 1


def test_a_delivery_and_a_pickup_that_need_different_vehicles_travel_apart():
    fleet = [replace(TRUCK, volume_m3=1), replace(TRUCK, id="box", weight_kg=1)]
    parts = split_one(fleet, demand={"sand": 9}, pickup={"foam": 9})
    assert goods(parts) == [({"sand": 9}, {}), ({}, {"foam": 9})]


@pytest.mark.parametrize(
    ("small", "big", "order"),
    [
        ({"skills": ["crane"]}, {}, {"needs": ["crane"]}),
        ({"depot": "E"}, {"depot": "D"}, {"depot": "E"}),
        ({}, {"max_units": {"sand": 3}}, {}),
    ],
    ids=["skills", "the order's depot", "max_units"],
)
def test_loads_are_those_of_a_vehicle_that_may_take_the_order(small, big, order):
    fleet = [replace(TRUCK, id="van", weight_kg=400, **small), replace(TRUCK, **big)]
    depots = [gf.Depot("D", 0, 0), gf.Depot("E", 5, 5)]
    parts = split_one(fleet, depots, demand={"sand": 9}, **order)
    assert [part.demand["sand"] for part in parts] == [4, 4, 1]


def test_an_order_that_no_vehicle_may_take_stays_whole():
    assert len(split_one(demand={"sand": 25, "foam": 1}, needs=["crane"])) == 1


def test_parts_share_the_price_of_leaving_out_and_inherit_the_rest():
    kept = {"priority": 3, "ready_minutes": 60, "windows": ((1, 2), (3, 4)), "info": {"a": "b"}}
    parts = split_one(demand={"sand": 25}, unserved_cost=100, unserved_co2_g=50, **kept)
    assert [part.unserved_cost for part in parts] == pytest.approx([40, 40, 20])
    assert [part.unserved_co2_g for part in parts] == pytest.approx([20, 20, 10])
    assert all(getattr(part, key) == value for part in parts for key, value in kept.items())


def test_profiles_get_a_row_and_a_column_for_each_part():
    tables = {"distances_km": [[0, 1], [2, 0]], "durations_minutes": [[0, 3], [4, 0]]}
    split = yard({"sand": 20}, profiles={"truck": tables}).split_orders()
    assert split.profiles["truck"]["distances_km"].tolist() == [[0, 1, 1], [2, 0, 0], [2, 0, 0]]


def test_orders_can_be_split_before_the_roads_of_a_profile_are_known():
    place = {"lat": 47.1, "lon": 9.5}
    instance = yard(
        depots=[gf.Depot("D", **place)],
        customers=[gf.Customer("C1", demand={"sand": 15}, **place)],
        vehicles=[replace(TRUCK, profile="truck")],
    )
    assert orders(instance) == {"C1#1": {"sand": 10}, "C1#2": {"sand": 5}}
