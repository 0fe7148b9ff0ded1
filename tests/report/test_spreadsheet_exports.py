import csv
import datetime
import io

import openpyxl
import pytest
from export_cases import ODD_IDS, odd_ids, on_globe, subject_for, town, without_places

import greenfront as gf
from greenfront.report.export import workbook
from greenfront.report.export.stops_csv import encode_stops_csv
from greenfront.report.subject import Subject
from greenfront.report.text.front_table import front_table


def csv_rows(subject):
    return list(csv.DictReader(io.StringIO(encode_stops_csv(subject).decode("utf-8-sig"), "")))


def book_of(subject):
    return openpyxl.load_workbook(io.BytesIO(workbook.encode_workbook(subject)))


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture(scope="module")
def solved():
    instance = gf.generate(customers=20, depots=2, vehicles=4, seed=1)
    result = gf.solve(instance, iterations=300, threads=1, max_plans=4)
    assert len(result.plans) == 4
    return Subject(instance, result, 2, "as asked")


def test_the_csv_file_of_a_worked_example():
    assert encode_stops_csv(town()).decode().split("\r\n") == [
        "\ufeffplan,route,vehicle,depot,stop,customer,arrival,service_start,service_end,"
        "window_start,window_end,delivered:flour,delivered:oil,delivered_m3,on_board_m3,"
        "delivered_kg,on_board_kg,leg_km,leg_co2_g,return_km,return_co2_g,depot_departure,"
        "depot_return,x,y,allocated_co2_g,allocation_distance,co2_basis",
        "1,1,e-van,Mill,1,Bakery,23:35,23:35,24:05,,,3,5,0.3,0.4,85,110,5,250,,,23:30,24:12,3,4,"
        "510,straight-line,tailpipe",
        "1,1,e-van,Mill,2,Café,24:09,24:09,24:09,23:20,25:00,1,,0.1,0.1,25,25,4,200,3,150,"
        "23:30,24:12,3,0,90,straight-line,tailpipe",
        "",
    ]


def test_the_csv_rows_are_the_chosen_plans_stops_and_add_up_to_it(solved):
    rows, plan = csv_rows(solved), solved.plan
    assert [(row["plan"], row["vehicle"], row["customer"]) for row in rows] == [
        ("3", route.vehicle, stop) for route in plan.routes for stop in route.stops
    ]
    for unit, total in (("km", plan.km), ("co2_g", plan.co2_g)):
        parts = [float(row[f"{drive}_{unit}"] or 0) for row in rows for drive in ("leg", "return")]
        assert sum(parts) == pytest.approx(total, abs=0.01)


def test_no_cell_of_the_csv_file_is_a_formula():
    rows = csv_rows(odd_ids([*ODD_IDS, "\t=1", "-2", "a\nb"]))
    expected = ["'=1+1", *ODD_IDS[1:5], '\'@a,"b"', *ODD_IDS[6:], "'\t=1", "'-2", "a\nb"]
    for column in ("customer", "vehicle", "depot"):
        assert [row[column] for row in rows] == expected
    assert rows[0]["delivered:=1+1"] == "1"


def test_columns_with_nothing_to_hold_are_left_out():
    (row,) = csv_rows(without_places())
    assert not {"x", "lat", "window_start", "on_board_kg"} & row.keys()
    assert (row["leg_km"], row["return_km"]) == ("2", "3")


def test_many_products_share_one_column():
    instance = gf.Instance(
        products=[gf.Product(f"P{n}") for n in range(51)],
        depots=[gf.Depot("D", x=0, y=0)],
        customers=[gf.Customer("C", x=-1, y=0, demand={"P3": 2, "P4": 0, "P50": 0.5})],
        vehicles=[gf.Vehicle("V", 1)],
    )
    (row,) = csv_rows(subject_for(instance, [("V", "D", ["C"])]))
    assert (row["delivered"], row["x"]) == ("P3: 2; P50: 0.5", "-1")


def test_without_customers_there_are_only_headers():
    subject = on_globe((0, 0))
    assert csv_rows(subject) == []
    assert [book_of(subject)[name].max_row for name in ("plans", "routes", "stops")] == [2, 1, 1]


def test_the_workbook_of_a_worked_example():
    book = book_of(town())
    assert list(book["plans"].values)[1:] == [
        (1, "yes", 600, 24, 1, 12, 1800, 12, pytest.approx(12 / 0.0018), 1, 0),
        (2, None, 2400, 12, 1, 12, 0, 0, None, 0, 1),
    ]
    stop = records(book["stops"])[1]
    assert (stop["customer"], stop["on_board_kg"], stop["return_km"]) == ("Café", 25, 3)
    assert stop["arrival"] == datetime.timedelta(hours=24, minutes=9)
    assert list(stop) == list(csv_rows(town())[0])
    assert book["stops"]["G2"].number_format == "[hh]:mm"
    for name in ("plans", "routes", "stops"):
        assert book[name].freeze_panes == "B2"
        assert book[name]["A1"].font.bold


def test_the_workbook_holds_every_plan_with_the_chosen_one_first(solved):
    book = book_of(solved)
    routes, stops = records(book["routes"]), records(book["stops"])
    assert routes[0]["plan"] == stops[0]["plan"] == 3
    for number, plan in enumerate(solved.result.plans, start=1):
        own = [route for route in routes if route["plan"] == number]
        assert sum(route["cost"] for route in own) == pytest.approx(plan.cost)
        assert sum(route["co2_g"] for route in own) == pytest.approx(plan.co2_g)
        served = [stop["customer"] for stop in stops if stop["plan"] == number]
        assert served == [stop for route in plan.routes for stop in route.stops]


@pytest.mark.parametrize(
    ("room", "kept", "note"),
    [(3, [3, 1, 4], "Only plans 3, 1, 4."), (0, [3], "3 of the 4 plans are left out")],
)
def test_a_large_workbook_says_what_it_leaves_out(solved, monkeypatch, room, kept, note):
    cells_a_plan = 20 * len(csv_rows(solved)[0])
    monkeypatch.setattr(workbook, "MOST_CELLS_ON_A_SHEET", room * cells_a_plan)
    book = book_of(solved)
    assert [stop["plan"] for stop in records(book["stops"])][::20] == kept
    assert note in dict(book["notes"].values)["stops sheet"]
    assert len(records(book["plans"])) == 4


def test_a_long_front_keeps_the_stops_of_the_plans_that_solve_prints(monkeypatch):
    vehicles = [gf.Vehicle(f"V{n}", 100 + n, fixed_cost=100 - n) for n in range(40)]
    instance = gf.Instance(
        depots=[gf.Depot("D", 0, 0)], customers=[gf.Customer("C", 1, 0)], vehicles=vehicles
    )
    subject = subject_for(instance, *([(row.id, "D", ["C"])] for row in vehicles))
    monkeypatch.setattr(workbook, "MOST_CELLS_ON_A_SHEET", 20 * len(csv_rows(subject)[0]))
    printed = [int(line.split()[0]) for line in front_table(subject.result.plans)[1:16]]
    assert [stop["plan"] for stop in records(book_of(subject)["stops"])] == printed


def test_ids_stay_text_in_the_workbook():
    book = book_of(odd_ids())
    assert [stop["customer"] for stop in records(book["stops"])] == ODD_IDS
    assert "f" not in {cell.data_type for sheet in book for row in sheet.rows for cell in row}


def test_close_plans_get_more_decimals_in_the_workbook():
    plans = book_of(town(e_van_co2=199.99, e_van_cost=1.00001))["plans"]
    assert (plans["C2"].number_format, plans["D2"].number_format) == ("#,##0.0", "#,##0.0000")


def test_pallets_get_one_column_in_an_imperial_workbook(tmp_path):
    instance = gf.Instance(
        products=[gf.Product("units", volume_m3=1)],
        depots=[gf.Depot("D", 0, 0)],
        customers=[gf.Customer("A", 1.609344, 0, {"units": 3})],
        vehicles=[gf.Vehicle("V", 100)],
        display_units="imperial",
    )
    gf.solve(instance, iterations=1).report(instance, tmp_path / "plans.xlsx")
    headers, cells = openpyxl.load_workbook(tmp_path / "plans.xlsx")["stops"].values
    assert headers.count("delivered_units") == 1
    row = dict(zip(headers, cells, strict=True))
    assert (row["delivered_units"], row["on_board_units"], row["leg_mi"]) == (3, 3, 1)
