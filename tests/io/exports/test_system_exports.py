"""What ERP systems, web shops and hand-kept workbooks write, and a header alone does not tell."""

import csv
import json
from pathlib import Path

import openpyxl
import pytest
from export_folders import Reading

DEPOT = "id,lat,lon\nD,52.5,13.3"


def workbook(rows, merged):
    book = openpyxl.Workbook()
    book.active.title = "customers"
    tables = {"customers": rows, "depots": [["id", "x", "y"], ["D", 0, 0]]}
    tables["vehicles"] = [["id", "weight_kg", "co2_g_per_km"], ["V", 9000, 200]]
    for name, cells in tables.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in cells:
            sheet.append(row)
    for cells in merged:
        book["customers"].merge_cells(cells)
    book.save("in.xlsx")
    return "in.xlsx"


def read_workbook(cli, rows, merged):
    status, out, err = cli("convert", workbook(rows, merged), "--out", "-")
    return Reading(status, err, {} if status else json.loads(out))


def test_a_weight_merged_over_one_customers_lines_counts_once(cli):
    rows = [["Customer", "x", "y", "SKU", "Qty", "kg"], ["A", 1, 1, "P", 2, 500]]
    rows += [[None, None, None, "Q", 2, None], ["B", 2, 2, "P", 1, 70], ["C", 3, 3, "Q", 5, None]]
    read = read_workbook(cli, rows, ["A2:A3", "B2:B3", "C2:C3", "E2:E3", "F2:F3", "F4:F5"])
    assert read.kg() == {"A": 500, "B": 70, "C": 70}
    assert read.values("customers", "demand")[0] == {"P": 2, "Q": 2, "kg": 500}


def test_a_label_over_columns_is_part_of_their_headers(cli):
    rows = [
        [None, "Place", None, "Deliver", "Collect", None],
        ["id", "x", "y", "kg", "kg", "Notes"],
    ]
    read = read_workbook(cli, [*rows, ["A", 1, 1, 900, 150, "ring"]], ["B1:C1"])
    assert (read.kg(), read.kg("pickup")) == ({"A": 900}, {"A": 150})
    assert read.values("customers", "info") == [{"notes": "ring"}]


@pytest.mark.parametrize(
    ("columns", "lines", "demand"),
    [
        ("Item,kg", ["10,5", "20,7"], {"kg": 12}),
        ("Item,Material,Qty", ["1,M,5", "2,N,7"], {"M": 5, "N": 7}),
        ("Item,Qty", ["11,5", "20,7"], {"11": 5, "20": 7}),
    ],
)
def test_an_item_that_numbers_lines_is_no_product(convert, columns, lines, demand):
    read = convert(customers="\n".join([f"id,x,y,{columns}", *(f"A,1,1,{it}" for it in lines)]))
    assert read.values("customers", "demand") == [demand]


def test_shops_of_one_name_go_by_their_numbers(convert):
    read = convert(
        customers="Ship-to party,Name,x,y,kg\n45,Mart,1,1,5\n46,Mart,2,2,7\n45,Mart,1,1,1"
    )
    assert read.kg() == {"45": 6, "46": 7}
    assert read.values("customers", "info") == [{"name": "Mart"}] * 2


def test_a_column_of_units_is_known_by_its_cells(convert, cli):
    read = convert(customers="id,x,y,Weight,WUn,Volume,VUn\nA,1,1,0.2,TO,900,CD3\nB,2,2,500,G,1,M3")
    assert read.kg() == {"A": 200, "B": 0.5}
    assert [it["m3"] for it in read.values("customers", "demand")] == [0.9, 1]
    cli("check", "in", "--write-layout", "kept.toml")
    assert convert("--layout", "kept.toml").document == read.document


def test_a_cell_may_name_its_unit(convert, cli):
    read = convert(
        customers="id,x,y,Kilos\nA,1,1,0.8 t\nB,2,2,250kg\nC,3,3,30",
        vehicles="id,Capacity,CO2,Range\nV,3.5 t,0.2 kg/km,100 mi",
    )
    assert read.kg() == {"A": 800, "B": 250, "C": 30}
    assert [read.vehicle[it] for it in ("weight_kg", "co2_g_per_km", "max_km")] == [
        3500,
        200,
        160.9344,
    ]
    assert "do not say" not in read.said
    cli("check", "in", "--write-layout", "kept.toml")
    assert convert("--layout", "kept.toml").document == read.document


@pytest.mark.parametrize("cell", ["7.5", "7 m3", "7 sacks"])
def test_a_cell_in_doubt_among_those_with_units_is_a_fault(convert, cell):
    read = convert(vehicles=f"id,Payload,co2_g_per_km\nV,3.5 t,200\nW,{cell},200")
    assert read.status == 2
    assert "vehicles.csv, row 3, column B" in read.said


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Shipping Latitude,Shipping Longitude", "52.41,13.06"),
        ("Billing Lat,Billing Lon,Partner/Geo Lat,Partner/Geo Lon", "48.1,11.5,52.41,13.06"),
        ("Ubicación", '"52.41, 13.06"'),
    ],
)
def test_a_place_is_known_by_its_cells(convert, header, cells):
    read = convert(customers=f"id,{header},kg\nA,{cells},5", depots=DEPOT)
    assert (read.values("customers", "lat"), read.values("customers", "lon")) == ([52.41], [13.06])


def test_of_two_possible_places_neither_is_guessed(convert):
    customers = "id,Farm Lat,Farm Lon,Mill Lat,Mill Lon,kg\nA,48.1,11.5,52.4,13.1,5"
    assert "do not give the places" in convert(customers=customers, depots=DEPOT).said


@pytest.mark.parametrize(
    ("header", "cells", "windows"),
    [
        ("Tijdvak", "17:00-19:00", [[1020, 1140]]),
        ("Delivery time", "9-12", [[540, 720]]),
        ("Window", "10-2", [[600, 840]]),
        ("Window", "9-12 / 2-5", [[540, 720], [840, 1020]]),
        ("Window", "9-12 and 14-17", [[540, 720], [840, 1020]]),
        ("Window", "22-6", [[1320, 1800]]),
        ("Window", "1000-0200", [[600, 1560]]),
        ("Window", "AM", [[0, 720]]),
        ("Window", "nachmittags", [[720, 1e6]]),
        ("Window", "not before 10:30", [[630, 1e6]]),
        ("Window", "between 9:00 and 11:00", [[540, 660]]),
        ("Slot", "Morning (8am-12pm)", [[480, 720]]),
        ("When", "after 4pm", [[960, 1e6]]),
        ("Access from,Access until", "6:00,10:00", [[360, 600]]),
        ("DLV_FR_TM,DLV_TO_TM", "0900,1200", [[540, 720]]),
        ("Von,Bis", "07.30,16.45", [[450, 1005]]),
        ("Hora limite", "até às 10h", [[0, 600]]),
    ],
)
def test_windows_as_people_say_them(convert, header, cells, windows):
    (row,) = convert(customers=f"id,x,y,kg,{header}\nA,1,1,5,{cells}").document["customers"]
    assert (row.get("windows") or [row["window"]]) == windows


def test_a_window_for_some_days_is_a_fault(convert):
    assert "is not one window" in convert(customers="id,x,y,Window\nA,1,1,Mon-Fri 8-16").said


def test_a_break_in_spoken_hours(convert):
    read = convert(vehicles="id,co2_g_per_km,Lunch\nV,200,30 mins 12-2")
    assert read.vehicle["breaks"] == [{"minutes": 30, "window": [720, 840]}]


def test_lengths_of_time_that_may_be_seconds_get_a_remedy(convert):
    read = convert(customers="id,x,y,kg,duration\nA,1,1,5,300\nB,2,2,5,600")
    assert convert(*read.remedies[0]).values("customers", "service_minutes") == [5, 10]
    read = convert(customers="id,x,y,kg,duration\nA,1,1,5,45m")
    assert read.values("customers", "service_minutes") == [45]


def test_priorities_in_words(convert):
    read = convert(customers="id,x,y,Priority\nA,1,1,High\nB,1,2,normal\nC,2,2,baja\nE,3,3,Urgent")
    assert read.values("customers", "priority") == [2, None, 0.5, 4]


def test_headings_and_subtotals_of_groups_are_no_orders(convert):
    read = convert(
        customers="""
        Order no,Shop,x,y,kg
        NORTH,,,,
        1,Mart,1,1,5
        2,Mart,2,2,7
        ,Total Mart,,,12
        SOUTH,,,,
        3,Deli,3,3,4
        """
    )
    assert read.kg() == {"1": 5, "2": 7, "3": 4}
    assert 'the headings "NORTH", "SOUTH" are ignored' in read.said


@pytest.mark.parametrize("column", ["Item no,Qty\nA,1000,3", "Text,Qty\nA,Chair,3"])
def test_lines_name_products_by_number_or_description(convert, column):
    products = "No.,Description,Weight (kg)\n1000,Chair,8\n1001,Table,30"
    read = convert(customers="id,x,y\nA,1,1", orders=f"Customer,{column}", products=products)
    assert read.kg() == {"A": 24}


def test_pallets_of_a_listed_product_get_a_warning(convert):
    orders = "Customer,SKU,Qty,UoM\nA,P,2,pallet"
    read = convert(customers="id,x,y\nA,1,1", orders=orders, products="SKU,kg\nP,8")
    assert "each pallet has the size of one unit" in read.said


def test_locations_beside_orders_with_places_are_the_depots(convert):
    orders = "Order no,Ship Lat,Ship Long,kg\nS1,52.4,13.1,5"
    read = convert(customers=None, depots=None, orders=orders, locations=DEPOT)
    assert (read.values("depots", "id"), read.kg()) == (["D"], {"S1": 5})


def test_a_number_that_may_be_a_count_of_vehicles_gets_a_remedy(convert):
    read = convert(vehicles="Make,No.,weight_kg,co2_g_per_km\nDAF,2,900,200")
    assert convert(*read.remedies[0]).vehicle["count"] == 2


def test_a_size_of_vehicle_is_no_count(convert):
    assert "count" not in convert(vehicles="id,Size,weight_kg,co2_g_per_km\nV,18t,900,200").vehicle


def test_the_header_of_fuel_use_may_name_the_fuel(convert):
    read = convert(vehicles="id,weight_kg,Diesel l/100km\nV,900,10")
    assert read.vehicle["co2_g_per_km"] == pytest.approx(268.9)


def test_pallets_are_exported_as_units_beside_the_released_columns(convert, cli):
    convert(customers="id,x,y,Pallets\nA,1,1,3", vehicles="id,Pallets,co2_g_per_km\nV,8,200")
    cli("solve", "in", "--iterations", "10", "--out", "result.json")
    cli("report", "in", "result.json", "--out", "stops.csv")
    cli("report", "in", "result.json", "--out", "plans.xlsx")
    (stop,) = csv.DictReader(Path("stops.csv").read_text("utf-8-sig").splitlines())
    sheet = openpyxl.load_workbook("plans.xlsx")["routes"]
    route = dict(zip(*sheet.values, strict=True))
    assert (stop["delivered_units"], stop["on_board_units"], route["load_units"]) == ("3", "3", 3)
    assert (stop["delivered_m3"], stop["on_board_m3"], route["load_m3"]) == ("3", "3", 3)
    hidden = [cell.value for cell in sheet[1] if sheet.column_dimensions[cell.column_letter].hidden]
    assert hidden == ["load_m3"]
    evaluated = cli("evaluate", "in", "plans.xlsx")
    assert evaluated.status == 0
    assert "hidden" not in evaluated.out + evaluated.err


def test_two_shifts_of_one_vehicle_are_a_fault(convert):
    read = convert(vehicles="id,co2_g_per_km,Shift\nV,200,6:00-10:00 / 14:00-18:00")
    assert "row 2, column C" in read.said
    assert "is one of several windows" in read.said


def test_a_table_of_optional_orders_may_have_no_rows(convert):
    assert convert(customers="id,x,y,unserved_cost").document["customers"] == []


def test_the_lower_of_two_header_rows_may_know_fewer_columns(convert):
    read = convert(customers="Customer,x,y,Window,,kg\n,,,From,To,\nA,1,1,8:00,9:00,5")
    assert (read.values("customers", "window"), read.kg()) == ([[480, 540]], {"A": 5})


def test_cells_tell_what_a_short_header_means(convert):
    read = convert(
        customers="id,x,y,kg,Service\nA,1,1,5,Collection",
        vehicles="id,weight_kg,co2_g_per_km,Start,Return,Reload\nV,900,200,8:00,14:00,45 min",
    )
    assert read.kg("pickup") == {"A": 5}
    assert (read.vehicle["window"], read.vehicle["reload_minutes"]) == ([480, 840], 45)


def test_a_lone_time_of_delivery_is_offered_as_a_deadline(convert):
    read = convert(customers="id,x,y,kg,Delivery time\nA,1,1,5,10:30")
    assert convert(*read.remedies[0]).values("customers", "window") == [[0, 630]]


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Saturday", "8:00-12:00"), ("Drive time to depot", "0:20"), ("Size", "L"), ("Lot", "10-12")],
)
def test_cells_that_only_resemble_a_field_are_not_read(convert, header, cell):
    (row,) = convert(customers=f"id,x,y,Qty,{header}\nA,1,1,5,{cell}").document["customers"]
    assert row == {"id": "A", "x": 1, "y": 1, "demand": {"units": 5}}


def test_a_merged_amount_counts_once_by_a_layout_too(cli):
    rows = [["Customer", "Order no", "x", "y", "kg"], ["A", 1, 1, 1, 500], [None, 2, 1, 1, None]]
    cli("check", workbook(rows, ["A2:A3", "E2:E3"]), "--write-layout", "kept.toml")
    status, out, err = cli("convert", "in.xlsx", "--layout", "kept.toml", "--out", "-")
    assert Reading(status, err, json.loads(out)).kg() == {"1": 500, "2": 0}


def test_an_x_by_hand_beside_degrees_does_not_crash(convert):
    read = convert(
        "--column", "customers.x=Bay", customers="id,lat,lon,Bay\nA,52,13,4", depots=DEPOT
    )
    assert "do not give the places" in read.said
    Path("kept.toml").write_text('[customers.columns]\nid="id"\nlat="lat"\nlon="lon"\nBay="x"')
    assert convert("--layout", "kept.toml").status == 2
