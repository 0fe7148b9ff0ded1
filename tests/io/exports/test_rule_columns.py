"""Each rule of a real day, as planners spell it."""

import pytest

TWO_DEPOTS = "id,x,y\nD,0,0\nE,9,9"


@pytest.mark.parametrize(
    ("header", "delivery", "pickup"),
    [
        ("Type", "Delivery", "Collection"),
        ("Order type", "Delivery", "Pickup"),
        ("Stop Type", "DEL", "P/U"),
        ("Art", "Lieferung", "Abholung"),
        ("Mvt", "Livraison", "Reprise"),
    ],
)
def test_a_row_typed_as_a_collection(convert, header, delivery, pickup):
    read = convert(customers=f"id,x,y,weight_kg,{header}\nA,1,1,30,{delivery}\nB,2,2,8,{pickup}")
    assert (read.kg(), read.kg("pickup")) == ({"A": 30, "B": 0}, {"A": 0, "B": 8})
    assert 'pickups, such as row 3 ("B")' in read.said


@pytest.mark.parametrize("header", ["Empties (kg)", "Returns (kg)", "Peso a recoger (kg)"])
def test_returns_are_not_loaded_at_the_depot(convert, header):
    read = convert(customers=f"id,x,y,Beer (kg),Water (kg),{header}\nA,1,1,30,20,7")
    assert (read.kg(), read.kg("pickup")) == ({"A": 50}, {"A": 7})


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Opening hours", '"08:00-12:00, 14:00-18:30"'),
        ("Horario", "de 8 a 12 y de 14 a 18:30"),
        ("Opens,Closes,Opens 2,Closes 2", "8:00,12:00,14:00,18:30"),
        ("Opens,Closes,Closed for lunch", "8:00,18:30,12:00-14:00"),
    ],
)
def test_two_periods(convert, headers, cells):
    read = convert(customers=f"id,x,y,{headers}\nA,1,1,{cells}")
    assert read.values("customers", "windows") == [[[480, 720], [840, 1110]]]


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        ("Carrier cost", "45", "unserved_cost", 45),
        ("Carrier cost,Carrier CO2 (kg)", "45,2.5", "unserved_co2_g", 2500),
        ("Must be visited?", "no", "unserved_cost", 0),
        ("Priority", "3", "priority", 3),
        ("Ship from", "E", "depot", "E"),
        ("Goods ready", "10:15", "ready_minutes", 615),
        ("Liftgate?", "yes", "needs", ["tail lift"]),
        ("Assigned to", "V", "needs", ["vehicle V"]),
        ("Phone,Remarks", "0123 45,Back door", "info", {"phone": "0123 45", "notes": "Back door"}),
        ("City,State", "Akron,OH", "info", {"city": "Akron", "region": "OH"}),
    ],
)
def test_a_rule_of_an_order(convert, header, cell, key, value):
    read = convert(
        customers=f"id,x,y,{header}\nA,1,1,{cell}",
        depots=TWO_DEPOTS,
        vehicles="id,co2_g_per_km,Tail lift\nV,200,yes",
    )
    assert read.values("customers", key) == [value]


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("Equipment", "crane; ADR", {"skills": ["crane", "ADR"]}),
        ("MaxOrderCount", "14", {"max_stops": 14}),
        ("Finish depot", "E", {"end_depot": "E"}),
        ("Retour au dépôt", "E", {"end_depot": "E"}),
        ("Retour au dépôt", "non", {"returns": False}),
        ("return_to_depot", "FALSE", {"returns": False}),
        (
            "Hourly rate,Standard hours,Overtime rate",
            "20,7.5,30",
            {"regular_minutes": 450, "cost_per_overtime_hour": 10},
        ),
        ("Max trips,Reload time (min)", "3,25", {"reloads": 2, "reload_minutes": 25}),
        ("Reload time (min)", "25", {"reloads": 2, "reload_minutes": 25}),
        ("Reloads,Reload depots", "1,E", {"reload_depots": ["E"]}),
        ("Lunch break", "12:00-12:40", {"breaks": [{"minutes": 40, "window": [720, 720]}]}),
        (
            "Break (min),Break from,Break to",
            "30,11:00,13:00",
            {"breaks": [{"minutes": 30, "window": [660, 780]}]},
        ),
        ("Travel time factor", "1.2", {"duration_factor": 1.2}),
    ],
)
def test_a_rule_of_a_vehicle(convert, header, cell, expected):
    read = convert(depots=TWO_DEPOTS, vehicles=f"id,co2_g_per_km,{header}\nV,200,{cell}")
    assert read.vehicle.items() >= expected.items()


@pytest.mark.parametrize(
    ("ordered", "held"),
    [
        ("Pallets", "Pallet spaces"),
        ("Nb palettes", "Nb palettes"),
        ("Kegs", "Max kegs"),
        ("LDM", "Lademeter"),
        ("Anz. Wannen", "Max. Wannen"),
        ("Quantity (bags)", "Capacity (bags)"),
    ],
)
def test_a_third_limit(convert, ordered, held):
    read = convert(
        customers=f"id,x,y,weight_kg,volume_m3,{ordered}\nA,1,1,300,2,3",
        vehicles=f"id,weight_kg,volume_m3,co2_g_per_km,{held}\nV,900,9,200,6",
    )
    ((product, most),) = read.vehicle["max_units"].items()
    assert (read.values("customers", "demand")[0][product], most) == (3, 6)
    assert "count" not in read.vehicle


@pytest.mark.parametrize("first", ["", " 1"])
def test_numbered_loads_meet_numbered_capacities(convert, first):
    read = convert(
        customers=f"id,x,y,Load{first},Load 2\nA,1,1,70,3",
        vehicles=f"id,co2_g_per_km,Capacity{first},Capacity 2\nV,200,900,8",
    )
    assert read.values("customers", "demand") == [{"1": 70, "2": 3}]
    assert read.vehicle["max_units"] == {"1": 900, "2": 8}


def test_loading_metres_beside_lines_in_several_units(convert):
    read = convert(
        customers="id,x,y,Item,Qty,Unit,LDM\nA,1,1,Pipe,10,pcs,0.5\nA,1,1,Sheet,2,pallets,1",
        vehicles="id,co2_g_per_km,LDM\nV,200,7.2",
    )
    assert read.values("customers", "demand") == [{"Pipe": 10, "Sheet": 2, "ldm": 1.5}]


def test_a_limit_in_boxes_counts_every_product_and_the_returns(convert):
    read = convert(
        customers="id,x,y,Bread (boxes),Cake (boxes),Returns (boxes)\nA,1,1,5,2,4",
        vehicles="id,Max boxes,co2_g_per_km\nV,40,200",
    )
    assert (read.values("products", "volume_m3"), read.vehicle["volume_m3"]) == ([1, 1, 1], 40)


def test_a_break_without_a_time_is_given_one_as_advised(convert):
    (remedy,) = convert(vehicles="id,co2_g_per_km,Lunch break (min)\nV,200,45").remedies
    assert convert(*remedy).vehicle["breaks"] == [{"minutes": 45, "window": [690, 810]}]


def test_the_mapping_says_which_columns_are_rules(convert, cli):
    convert(vehicles="id,co2_g_per_km,Max drops\nV,200,12")
    assert 'rules that every plan keeps: "Max drops"' in cli("check", "in").out


def test_a_rule_that_cannot_be_read_stays_a_warning_unless_it_is_named(convert):
    read = convert(customers="id,x,y,Priority\nA,1,1,Gold")
    assert read.values("customers", "priority") == [None]
    assert '"Priority" is ignored' in read.said
    assert "2 counts more" not in read.said
    assert convert("--column", "customers.priority=Priority").status == 2


@pytest.mark.parametrize("cell", ["30 min", "after 12"])
def test_half_a_break_in_one_cell_is_a_fault(convert, cell):
    fleet = f"id,co2_g_per_km,Pause X\nV,200,{cell}"
    refused = convert("--column", "vehicles.break_window=Pause X", vehicles=fleet)
    assert (refused.status, "row 2, column C" in refused.said) == (2, True)


def test_returns_without_a_unit_are_in_that_of_the_demand(convert):
    read = convert(customers="id,x,y,Weight (t),Returns\nA,1,1,0.5,0.2")
    assert (read.kg(), read.kg("pickup")) == ({"A": 500}, {"A": 200})
