"""Trips, breaks, pickups, other ends and orders left out: in the tables, on sheets, on the map."""

import dataclasses

import pytest

import greenfront as gf
from greenfront.report.export.stops_csv import encode_stops_csv
from greenfront.report.page import encode_page
from page.map_page import drawn
from page.page_cases import by_routes, download, overflows, print_sheets, ready, rows, subject

TWO_TRIPS = gf.Route("van", "Mill", ["A", "B"], reloads=[(1, "Barn")])
ONE_WAY = gf.Route("courier", "Mill", ["C"])


def day(**changes):
    """On a line from the mill, where a km takes a minute."""
    van = {"window": (1380, 2000), "breaks": [{"minutes": 30, "window": (1400, 1405)}]}
    return gf.Instance(
        products=[gf.Product("kegs", weight_kg=50), gf.Product("empties", weight_kg=10)],
        depots=[gf.Depot("Mill", 0, 0, window=(0, 1380)), gf.Depot("Barn", 30, 0)],
        customers=[
            gf.Customer("A", 10, 0, {"kegs": 2}, pickup={"empties": 3}, service_minutes=5),
            gf.Customer("B", 60, 0, {"kegs": 4}, windows=[(480, 540), (1500, 1560)]),
            gf.Customer("C", 0, 20, {"kegs": 1}, unserved_cost=5),
            gf.Customer("Late", 0, -90, {"kegs": 1}, window=(0, 10)),
        ],
        vehicles=[
            gf.Vehicle(
                "van", 100, end_depot="Barn", reloads=1, reload_depots=["Barn"],
                reload_minutes=20, **van,
            ),
            gf.Vehicle("courier", 50, returns=False, fixed_cost=9),
        ],
        **changes,
    )  # fmt: skip


@pytest.fixture(scope="module")
def front():
    return by_routes(day(), [TWO_TRIPS, ONE_WAY], [TWO_TRIPS], partial=True)


def texts(page, selector):
    return [[" ".join(cell) for cell in row] for row in rows(page, selector)]


def test_a_sheet_has_trips_with_their_loads_a_break_and_pickups(open_page, front):
    page = ready(open_page, front)
    page.select_option("#plan", index=0)
    sheets = print_sheets(page)
    table = [
        [
            cell.replace("\N{NO-BREAK SPACE}", " ").replace("\N{MULTIPLICATION SIGN}", "x")
            for cell in row[:7]
        ]
        for row in texts(page, ".sheet:first-child :not(tfoot) > tr")
    ]
    windows = "08:00\N{EN DASH}09:00 01:00 (+1 day)\N{EN DASH}02:00 (+1 day)"
    arrives = "00:55 (+1 day) wait to 01:00 (+1 day)"
    assert table == [
        ["Stop", "Place", "km", "Arrive", "Leave", "Window", "Deliver"],
        ["", "Mill", "", "", "23:00", "", ""],
        ["Trip 1 of 2. Load: 2 x kegs (100 kg)"],
        ["1", "A", "10.0", "23:10", "23:15", "", "2 x kegs Collect 3 x empties"],
        ["", "Break, 30 min on the way", "", "23:25", "23:55", "", ""],
        ["", "Barn", "20.0", "00:05 (+1 day)", "00:25 (+1 day)", "", ""],
        ["Trip 2 of 2. Reload: 4 x kegs (200 kg)"],
        ["2", "B", "30.0", arrives, "01:00 (+1 day)", windows, "4 x kegs"],
        ["", "Barn", "30.0", "01:30 (+1 day)", "", "", ""],
    ]  # fmt: skip
    assert "Ends at Barn\n01:30 (+1 day)" in sheets.first.inner_text()
    assert "Ends at C" in sheets.last.inner_text()
    assert texts(page, ".sheet:last-child tbody tr")[-1] == [
        "The route ends here, without a drive back."
    ]


def test_orders_left_out_stand_out_and_follow_the_plan(open_page, front):
    page = ready(open_page, subject(front.instance, front.result, 0), "phone")
    alert = page.inner_text("header .alert")
    assert alert.startswith("1 of 3 required orders is not served")
    assert "Late" in alert and "00:10" in alert
    assert [row[0] for row in texts(page, "#left-out tbody tr")] == ["Late"]
    assert page.locator(".route td:nth-child(-n + 3) small").all_inner_texts() == [
        "Mill to Barn", "2 trips", "Mill, no return",
    ]  # fmt: skip
    assert page.locator("#key li").all_inner_texts()[2:] == [
        "pickup", "reload", "break", "no return", "left out",
    ]  # fmt: skip
    assert not overflows(page)

    page.select_option("#plan", index=1)
    late, optional = texts(page, "#left-out tbody tr")
    assert (late[0], optional[0]) == ("Late", "C")
    assert late[1].split() == ["1", "\N{MULTIPLICATION SIGN}", "kegs"]
    assert optional[2] == "Optional: leaving it out adds a cost of 5.00 and 4.00 kg of CO₂."
    assert "For 1 optional order without unserved_co2_g" in page.inner_text("footer")
    page.locator("#left-out tbody tr").last.click()
    assert drawn(page).locator(".map-tooltip > *").all_text_contents()[:2] == ["C", "Left out"]


@pytest.mark.parametrize("joint", ["\N{NO-BREAK SPACE}", "\N{IDEOGRAPHIC SPACE}", "\N{ZWNJ}"])
def test_a_sheet_keeps_the_spaces_and_joiners_of_a_name(open_page, joint):
    name = f"Corner{joint}shop"
    instance = dataclasses.replace(day(), customers=[gf.Customer(name, 0, 20)])
    page = ready(open_page, by_routes(instance, [("courier", "Mill", [name])]))
    assert name in print_sheets(page).first.text_content()
    with pytest.raises(gf.InputError, match=r"Corner\\[ux]"):  # where the difference is the fault
        gf.evaluate(instance, [gf.Route("courier", "Mill", [name + "s"])])


def test_the_download_has_trips_and_orders_left_out(open_page, front):
    page = ready(open_page, front)
    for index in (0, 1):
        page.select_option("#plan", index=index)
        assert download(page) == encode_stops_csv(subject(front.instance, front.result, index))


def test_the_still_view_has_them_too(open_page, front):
    page = open_page(
        encode_page(subject(front.instance, front.result, 1)), java_script_enabled=False
    )
    assert "A (23:10), break (23:25), reload at Barn (00:05 (+1 day))" in page.inner_text("main")
    assert page.locator("#left-out tbody tr:visible").count() == 2


def test_a_front_may_end_in_a_plan_without_routes(open_page):
    instance = dataclasses.replace(day(), customers=day().customers[2:3])
    page = ready(open_page, by_routes(instance, [ONE_WAY], []))
    page.select_option("#plan", index=1)
    assert "leaves out every order" in page.inner_text("#routes")
    assert not page.is_visible("#print")
    page.select_option("#plan", index=0)
    assert page.is_visible("#print") and page.is_visible(".route")
    assert not page.is_visible("#left-out")


def test_an_evaluated_plan_names_its_broken_rules_at_the_top_and_on_their_sheet(open_page):
    page = ready(open_page, by_routes(day(), [TWO_TRIPS, ("courier", "Mill", ["Late"])]))
    assert page.inner_text("header .alert").startswith("This plan breaks 1 rule.")
    assert "keeps every rule" not in page.inner_text("footer")
    first, second = print_sheets(page).all()
    assert first.locator(".fault").count() == 0
    assert "80 minutes after its window ends" in second.locator(".fault").inner_text()
