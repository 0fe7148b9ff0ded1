"""Invented exports of twelve trades, in five languages. Each needs a second attempt at most."""

from pathlib import Path

import pytest

FIRMS = Path(__file__).with_name("firms")
# What the first attempt asks for, or offers.
OPTIONS = {
    "bakery": ["--grid-co2", "300"],
    "cement": ["--where", "customers.État!=Annulée"],
    "cooking-oil": [],
    "feed": ["--where", "customers.Situação!=Bloqueado"],
    "furniture": ["--where", "vehicles.In Service=Yes"],
    "grocer": ["--where", "customers.is_active=true"],
    "laundry": ["--where", "customers.Jour de passage=Lundi"],
    "milk": [
        *("--column", "customers.pickup=Litros/día (l)"),
        *("--column", "vehicles.volume_m3=Capacidad tanque (L)"),
    ],
    "paint": [],
    "parcel": ["--where", "customers.Type=D"],
    "pharma": ["--where", "customers.Lieferdatum=16.03.2026"],
    "school": [
        "--column",
        "customers.demand=Caixas térmicas",
        "--column",
        "customers.ignore=Turno",
    ],
}
# Of the first customer, and of the first vehicle.
EXPECTED = {
    "bakery": (
        {"demand": {"Brot": 12, "Kuchen": 4}, "pickup": {"units": 9}, "window": [270, 360]},
        {"co2_g_per_km": 87, "volume_m3": 40, "max_km": 140, "fixed_cost": 70},
    ),
    "cement": (
        {"demand": {"Ciment 35kg": 40, "Parpaing": 120, "kg": 3560}, "needs": ["crane"]},
        {"count": 2, "weight_kg": 9500, "fixed_cost": 160, "max_minutes": 600, "reloads": 1},
    ),
    "cooking-oil": (
        {"pickup": {"m3": 0.12}, "windows": [[540, 780], [1020, 1200]], "lon": -5.9845},
        {"volume_m3": 1, "window": [480, 1200], "fixed_cost": 80},
    ),
    "feed": (
        {"demand": {"Ração Leite 22%": 40, "Sal Mineral": 10, "kg": 1850}, "window": [420, 660]},
        {"weight_kg": 6000, "max_minutes": 480, "max_stops": 12, "speed_kmh": 55},
    ),
    "furniture": (
        {"window": [480, 720], "service_minutes": 35, "lat": 39.7589},
        {"weight_kg": 4082.33133, "volume_m3": 45.3069545472, "fixed_cost": 210},
    ),
    "grocer": (
        {"window": [480, 600], "service_minutes": 5, "needs": ["fridge"], "unserved_cost": 100},
        {"max_km": 300, "reloads": 1, "breaks": [{"minutes": 30, "window": [660, 780]}]},
    ),
    "laundry": (
        {"demand": {"units": 4, "kg": 412.5}, "pickup": {"units": 3}, "window": [420, 630]},
        {"weight_kg": 1100, "volume_m3": 10, "window": [330, 900], "cost_per_km": 0.32},
    ),
    "milk": (
        {"pickup": {"m3": 0.85}, "window": [360, 600], "service_minutes": 12},
        {"volume_m3": 5, "fixed_cost": 320_000, "cost_per_km": 1900},
    ),
    "paint": (
        {"demand": {"M-1": 40, "M-2": 2, "kg": 1460, "m3": pytest.approx(2.2)}, "depot": "1000"},
        {"weight_kg": 7500, "volume_m3": 30},
    ),
    "parcel": (
        {"demand": {"1": 5, "2": 1}, "needs": ["FR"], "window": [540, 720]},
        {"max_units": {"1": 40, "2": 6}, "skills": ["FR"], "window": [480, 1020]},
    ),
    "pharma": (
        {"demand": {"wannen": 6, "kg": 48.2}, "needs": ["refrigerated"], "window": [480, 600]},
        {"max_units": {"wannen": 40}, "weight_kg": 650, "window": [420, 930], "fixed_cost": 62},
    ),
    "school": ({"demand": {"units": 8}, "window": [0, 630]}, {"count": 3, "volume_m3": 12}),
}


@pytest.mark.parametrize("firm", OPTIONS)
def test_a_firm_gets_its_plan_and_keeps_its_layout(convert, cli, firm):
    read = convert(*OPTIONS[firm], path=FIRMS / firm)
    for table, expected in zip(("customers", "vehicles"), EXPECTED[firm], strict=True):
        assert {key: read.values(table, key)[0] for key in expected} == expected
    assert cli("check", FIRMS / firm, *OPTIONS[firm], "--write-layout", "l.toml").status == 0
    assert convert("--layout", "l.toml", path=FIRMS / firm).document == read.document
    options = ["--layout", "l.toml", "--iterations", 30, "--threads", 1, "--out", "r.json"]
    assert cli("solve", FIRMS / firm, *options).status == 0
    assert cli("check", FIRMS / firm, "r.json").status == 0


@pytest.mark.parametrize("firm", OPTIONS)
def test_each_remedy_that_is_printed_works(convert, firm):
    read = convert(*OPTIONS[firm], path=FIRMS / firm)
    assert read.status == 0
    for remedy in read.remedies:
        again = convert(*OPTIONS[firm], *remedy, path=FIRMS / firm)
        assert again.status == 0
        assert again.document != read.document
