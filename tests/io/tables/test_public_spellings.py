"""Spellings of headers and cells that are common in published data sets."""

import numpy as np
import pytest
from typed_tables import PRODUCTS, read, refusal, warned

from greenfront.io.tables.cells.numbers import written_numbers
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sources.encodings import decoded


@pytest.mark.parametrize(
    ("headers", "cells", "window"),
    [
        ("window_start,window_end", "28800,61200", (480, 1020)),
        ("window_start,window_end", "0,86400", (0, 1440)),
        ("window_start,window_end", "480,20000", (480, 20000)),
        ("window_start,window_end", "0,100000", (0, 100000)),
        ("window_start,window_end", "1920,2460", (1920, 2460)),
        ("window_start (min),window_end (min)", "28800,61200", (28800, 61200)),
        ("tw_min,tw_max", "480,600", (480, 600)),
        ("ready_time,due_date", "480,600", (480, 600)),
        ("window_start,window_end", "N/A,NULL", None),
    ],
)
def test_windows(headers, cells, window):
    instance, remarks = read(customers=f"id,x,y,kg,service_minutes,{headers}\nA,1,2,3,150,{cells}")
    assert (instance.customers[0].window, instance.customers[0].service_minutes) == (window, 150)
    assert warned(remarks, "as seconds") == (
        cells in ("28800,61200", "0,86400") and window[1] < 2e3
    )


@pytest.mark.parametrize(
    ("header", "cells", "rates"),
    [
        ("emission_factor", (0.25, 0), [250, 0]),
        ("co2_per_km", (0.9, 1.2), [900, 1200]),
        ("emission_factor", (250, 0.5), [250, 0.5]),
        ("co2", (1, 2), [1, 2]),
        ("co2_g_per_km", (0.25, 0.5), [0.25, 0.5]),
    ],
)
def test_a_rate_too_small_for_grams_is_in_kg(header, cells, rates):
    instance, remarks = read(vehicles=f"id,kg,{header}\nV,99,{cells[0]}\nW,99,{cells[1]}")
    assert [vehicle.co2_g_per_km for vehicle in instance.vehicles] == rates
    assert warned(remarks, "as kg/km") == (rates != list(cells))


def test_a_fleet_with_cells_that_do_not_apply():
    instance, _ = read(
        grid_co2=100,
        vehicles="""
            type,kg,fuel,km_per_litre,kwh_per_100km,maximum_travel_time,travel_cost_per_km
            van,900,diesel,10,N/A,480,2
            e-van,900,electric,NA,20,,1
        """,
    )
    read_as = [(row.co2_g_per_km, row.max_minutes, row.cost_per_km) for row in instance.vehicles]
    assert read_as == [(268.9, 480, 2), (20, None, 1)]
    assert '"N/A" under "kg" is not a number' in refusal(customers="id,x,y,kg\nA,1,2,N/A")


@pytest.mark.parametrize("noun", ["Drop", "Dest", "Dropoff"])
def test_the_columns_of_a_parcel_service(noun):
    instance, remarks = read(
        customers=f"id,{noun}_X,{noun}_Y,Package_Weight_kg,Delivery time\nA,1,2,3,9:00"
    )
    (customer,) = instance.customers
    assert (customer.x, customer.y, customer.demand) == (1, 2, {"kg": 3})
    assert warned(remarks, '"Delivery time" is ignored')


def test_rows_by_product_under_an_unknown_header_are_told_of():
    customers = "id,x,y,Crop,kg\nA,1,2,Rice,3\nA,1,2,Oats,4"
    instance, remarks = read(customers=customers)
    assert instance.customers[0].demand == {"kg": 7}
    assert warned(remarks, '"Crop" is ignored')
    instance, _ = read({"customers.product": "Crop"}, customers=customers)
    assert instance.customers[0].demand == {"Rice": 3, "Oats": 4}


def test_labels_that_a_program_has_retyped():
    instance, remarks = read(
        customers="id,kg\n12,1\nLa 80,2",
        depots="id\nD",
        distances=",D,12.0,La\u00a080\nD,0,1,2\n12,3,0,4\nLa 80,5,6,0",
    )
    assert instance.distances_km.tolist() == [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
    assert not remarks.warnings


@pytest.mark.parametrize(
    "places",
    [
        ("1.44,43.6", "2.35,48.85", "-0.58,44.84"),
        ("-122.4194,37.7749", "-74.006,40.7128", "-87.6298,41.8781"),
    ],
)
def test_degrees_across_a_country_under_x_and_y(places):
    _, remarks = read(
        depots=f"id,x,y\nD,{places[0]}", customers="id,x,y,kg\nA,{1},1\nB,{2},1".format(*places)
    )
    assert warned(remarks, "look like degrees")


def test_one_far_place_among_three():
    _, remarks = read(
        depots="id,lat,lon\nD,4.6,-74", customers="id,lat,lon,kg\nA,4.7,-74,1\nB,40.6,-74,1"
    )
    assert warned(remarks, '"B" is far')


def test_only_a_doubtful_code_page_is_warned_of():
    for text, page, is_doubtful in (("Depósito;Peña", "cp1252", False), ("Poznań", "cp1250", True)):
        remarks = Remarks()
        decoded({"a.csv": text.encode(page)}, remarks)
        assert (bool(remarks.warnings), bool(remarks.mapping)) == (is_doubtful, not is_doubtful)


def test_a_column_read_at_once_has_the_exact_values():
    draw = np.random.default_rng(1)
    numbers = (draw.normal(size=2000) * 10.0 ** draw.integers(-30, 30, 2000)).tolist()
    lines = [*map(repr, numbers), "9007199254740993", "1" * 30]
    values, odd = written_numbers(lines, "\n".join(lines), ".")
    assert (values.tolist(), odd) == (list(map(float, lines)), [])


def test_seconds_in_columns_named_by_hand_and_in_a_shift():
    instance, _ = read(
        {"customers.window_start": "a", "customers.window_end": "b"},
        customers="id,x,y,kg,a,b\nA,1,2,3,28800,61200\nB,1,2,3,600,61200",
        vehicles="id,co2_g_per_km,shift_start,shift_end,max_duration\nV,9,21600,64800,28800",
    )
    assert [row.window for row in instance.customers] == [(480, 1020), (10, 1020)]
    assert (instance.vehicles[0].window, instance.vehicles[0].max_minutes) == ((360, 1080), 480)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("parameters", "Name,Value,Unit\nFuel price,15000,COP/gal"),
        ("table_route_settings", "ROUTE_ID,ROUTE_DATE\n1,2020-01-01"),
        ("vehicle_maintenance", "vehicle_id,type,date,cost\nV,oil,2026-01-01,5"),
        ("order_history", "customer_id,date,weight_kg\nA,2025-01-01,5"),
    ],
)
def test_a_stray_file_with_a_table_in_its_name_is_ignored(name, text):
    instance, remarks = read(**{name: text})
    assert instance == read()[0]
    assert warned(remarks, f"{name}.csv is ignored")


def test_a_slip_among_parameters_is_still_a_fault():
    assert 'did you mean "detour_factor"' in refusal(parameters="key,value\ndetour_facter,2")


def test_a_slip_for_a_product_whose_stock_is_unlimited():
    customers, depots = "id,x,y,Dry,Chilled\nA,1,2,3,4", "id,x,y,Dry,Chiled\nD,0,0,5,unlimited"
    assert 'mean "Chilled"' in refusal(products=PRODUCTS, customers=customers, depots=depots)


def test_a_dash_is_no_count_of_vehicles():
    assert "may mean none" in refusal(vehicles="id,count,co2_g_per_km\nV,-,100")
