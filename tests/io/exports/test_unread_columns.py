"""Nothing is dropped in silence, and the advice works as it is typed."""

import json
from pathlib import Path

import pytest

import greenfront as gf

STATUSES = "id,x,y,weight_kg,{}\nA,1,1,5,{}\nB,2,2,6,{}\nC,3,3,7,{}"


@pytest.mark.parametrize(
    ("header", "usual", "other"),
    [
        ("Status", "Open", "Cancelled"),
        ("Temp Zone", "Ambient", "Frozen"),
        ("Päivä", "ma", "ti"),
        ("Dátum", "2026.03.16", "2026.03.17"),
        ("Notes", "", "Cancelled"),
        ("State", "Done", "Draft"),
        ("Paid?", "1", "0"),
        ("Pickup?", "0", "1"),
        ("Cancelled", "", "x"),
        ("Delivered", "no", "yes"),
        ("a=b", "it's $1", "two"),
        ("Wave", '"1, early"', "late"),
        ("", "yes", "no"),
    ],
)
def test_a_column_that_sorts_the_rows_is_told_with_a_filter(convert, header, usual, other):
    read = convert(customers=STATUSES.format(header, usual, other, usual))
    assert f'(2), "{other}" (1: "B")' in read.said
    (remedy,) = read.remedies
    assert list(convert(*remedy).kg()) == ["A", "C"]


def test_codes_and_rates_sort_nothing(convert):
    read = convert(
        customers=STATUSES.format("Voucher", "X-1041", "X-1042", "X-1043"),
        vehicles="id,co2_g_per_km,Washes per day,Description\nV,200,4,Box\nW,100,7,Flatbed",
    )
    assert ('not read: "Voucher"' in read.said, "--where" in read.said) == (True, False)


def test_every_command_names_them_and_the_result_keeps_the_warnings(convert, cli):
    convert(
        customers=STATUSES.format("Lane", "north", "south", "north"),
        vehicles="id,co2_g_per_km,Colour\nV,200,blue",
    )
    for command in (
        ["solve", "in", "--iterations", 20, "--out", "r.json"],
        ["check", "in"],
        ["pick", "in", "r.json"],
        ["report", "in", "r.json", "--out", "r.html"],
    ):
        status, out, err = cli(*command)
        assert (status, '"Colour"' in out + err, '"Lane" is ignored' in err) == (0, True, True)
    assert any("sorts the rows" in each for each in gf.read_result("r.json").warnings)
    assert "sorts the rows" in Path("r.html").read_text("utf-8")


@pytest.mark.parametrize(
    "header",
    [
        *("Top speed", "Max speed (km/h)", "Höchstgeschwindigkeit", "Gross weight (kg)"),
        *("Monthly cost", "Fixed cost (monthly)", "max_vehicle_mass", "Max length (m)"),
        *("Towing capacity (kg)", "Fuel tank (l)", "Gesamtgewicht (kg)", "Rendimiento (km/m3)"),
    ],
)
def test_a_shared_word_makes_no_field_and_no_suggestion(convert, header):
    read = convert(vehicles=f"id,co2_g_per_km,{header}\nV,200,7.5")
    assert read.vehicle == {"id": "V", "co2_g_per_km": 200}
    assert (f'"{header}"' in read.said, "did you mean" in read.said) == (True, False)


@pytest.mark.parametrize(
    ("header", "key"),
    [("max_mk", "max_km"), ("Paylaod (kg)", "weight_kg"), ("Nutzlsat (kg)", "weight_kg")],
)
def test_a_slip_in_a_limit_is_a_fault_with_two_remedies(convert, header, key):
    refused = convert(vehicles=f"id,co2_g_per_km,{header}\nV,200,450")
    assert refused.status == 2
    take, leave = refused.remedies
    assert (convert(*take).vehicle[key], key in convert(*leave).vehicle) == (450, False)


@pytest.mark.parametrize(
    ("table", "text", "key", "value"),
    [
        ("vehicles", "id,co2_g_per_km,CostPerUnitTime\nV,200,17", "cost_per_hour", 17),
        ("customers", "id,x,y,Pickup slot\nA,1,1,8:00-9:00", "window", [480, 540]),
    ],
)
def test_a_suggestion_fits_and_works(convert, table, text, key, value):
    (remedy,) = convert(**{table: text}).remedies
    assert convert(*remedy).values(table, key) == [value]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Geocode Lat,Geocode Lng", "60.171,24.941"),
        ("Sijainti", '"60.171, 24.941"'),
        ("Location", "POINT (24.941 60.171)"),
    ],
)
def test_places_under_unknown_headers_are_suggested(convert, headers, cells):
    refused = convert(customers=f"id,kg,{headers}\nA,1,{cells}", depots="id,lat,lon\nD,60.2,24.9")
    read = convert(*(word for remedy in refused.remedies for word in remedy))
    assert (read.values("customers", "lat"), read.values("customers", "lon")) == (
        [60.171],
        [24.941],
    )


def test_either_of_two_rival_columns_can_be_chosen(convert):
    refused = convert(vehicles="id,co2_g_per_km,Range (km),Max distance (km)\nV,200,300,120")
    assert [convert(*each).vehicle["max_km"] for each in refused.remedies] == [300, 120]


def test_stacked_problems_get_one_message(convert):
    refused = convert(
        customers="run,id,x,y\nam,A,1,1\npm,B,2,2",
        depots="run,id,x,y\nam,D,0,0\npm,D,0,0",
        vehicles="run,id,co2_g_per_km\nam,V,200\npm,V,90",
    )
    assert ("splits the rows into 2 problems" in refused.said, "faults" in refused.said) == (
        True,
        False,
    )
    read = convert(*refused.remedies[0])
    assert (read.values("customers", "id"), read.values("vehicles", "co2_g_per_km")) == (
        ["A"],
        [200],
    )


def test_a_result_of_the_first_release_opens_without_the_newer_columns(convert, cli):
    convert(customers="id,x,y,weight_kg\nA,6,8,30\nB,0,5,50")
    assert cli("solve", "in", "--iterations", 20, "--out", "r.json").status == 0
    convert(vehicles="id,weight_kg,co2_g_per_km,Max drops\nV,1000,200,1")
    assert cli("check", "in", "r.json").status != 0
    result = json.loads(Path("r.json").read_text())
    del result["warnings"]
    Path("r.json").write_text(json.dumps(result))
    assert cli("check", "in", "r.json").status == 0


@pytest.mark.parametrize("header", ["Km máximos por día", "Límite ruta (km)", "Reichweite"])
def test_a_name_that_the_first_release_ignored_stays_out_of_its_results(convert, header):
    fleet = f"id,weight_kg,co2_g_per_km,{header}\nV,900,200,"
    assert convert(vehicles=fleet + "80").vehicle["max_km"] == 80
    with pytest.warns(gf.InputWarning, match="ignored"):
        assert gf.read("in", vocabulary="core").vehicles[0].max_km is None
    unreadable = convert(vehicles=fleet + "ask")
    assert (unreadable.vehicle.get("max_km"), "is ignored" in unreadable.said) == (None, True)


def test_a_spanish_slot_may_name_its_ends(convert):
    read = convert(customers="id,x,y,kg,Franja inicio,Franja fin\nA,1,1,5,8:00,9:00")
    assert read.values("customers", "window") == [[480, 540]]
    assert gf.read("in", vocabulary="core").customers[0].window == (480, 540)


def test_sizes_and_makes_sort_nothing(convert):
    rows = "U,950,9,3500,Ford\nV,900,9,3500,Ford\nW,4500,9,12000,MAN"
    read = convert(vehicles=f"id,weight_kg,co2_g_per_km,PTAC (kg),Make\n{rows}")
    assert ('"PTAC (kg)"' in read.said, '"Make"' in read.said, read.remedies) == (True, True, [])


def test_only_the_guess_that_makes_a_fault_is_taken_back(convert):
    read = convert(
        customers="id,x,y,Demand\nA,1,1,2",
        vehicles="id,weight_kg,co2_g_per_km,Laderaum (m³),Max drops\nV,900,200,6,5",
    )
    assert '"Laderaum (m³)" is ignored' in read.said
    assert read.vehicle == {"id": "V", "weight_kg": 900, "co2_g_per_km": 200, "max_stops": 5}


@pytest.mark.filterwarnings("ignore::greenfront.InputWarning")
def test_the_first_release_had_no_foreign_sheets_or_minutes(convert):
    lines = "from,to,km,Dauer\nD,A,1,99999\nD,B,2,4\nA,B,3,5"
    read = convert(distances=lines, blatt="Kunde,Menge\nA,2\nB,3")
    assert read.document["durations_minutes"][0] == [0, None, 4]
    old = gf.read("in", vocabulary="core")
    assert (old.durations_minutes, dict(old.customers[0].demand)) == (None, {"kg": 30})


def test_a_file_that_is_no_table_is_named(convert):
    assert "Blad1.csv: not read" in convert(Blad1="Klant,Aantal\nA,2").said
