"""Print the demo instance: `python instances/make_demo.py > instances/demo.json`.

One day of an invented food wholesaler in the English East Midlands. The towns are real. The
customers, orders, stock and fleet figures are made up, with costs in pounds.
"""

import json
import math
import random
from typing import Any

Row = dict[str, Any]

KM_PER_DEGREE = 111.2
WORKING_DAY = [6 * 60, 18 * 60]

# Latitude, longitude and number of customers.
TOWNS = {
    "Leicester": (52.636, -1.133, 13),
    "Nottingham": (52.954, -1.158, 13),
    "Derby": (52.922, -1.476, 9),
    "Northampton": (52.240, -0.902, 9),
    "Coventry": (52.408, -1.510, 8),
    "Loughborough": (52.772, -1.206, 4),
    "Mansfield": (53.144, -1.196, 4),
    "Kettering": (52.398, -0.726, 4),
    "Rugby": (52.371, -1.265, 4),
    "Nuneaton": (52.523, -1.468, 3),
    "Burton": (52.806, -1.637, 3),
    "Corby": (52.492, -0.684, 3),
    "Grantham": (52.912, -0.642, 3),
    "Newark": (53.076, -0.809, 3),
    "Wellingborough": (52.302, -0.694, 3),
    "Hinckley": (52.541, -1.373, 2),
    "Melton": (52.766, -0.887, 2),
    "Harborough": (52.478, -0.921, 2),
    "Oakham": (52.670, -0.727, 2),
    "Coalville": (52.723, -1.370, 2),
    "Stamford": (52.652, -0.480, 2),
    "Daventry": (52.257, -1.163, 2),
}

# A unit is one case.
PRODUCTS = [
    {"id": "groceries", "volume_m3": 0.04, "weight_kg": 8},
    {"id": "drinks", "volume_m3": 0.025, "weight_kg": 13},
    {"id": "paper goods", "volume_m3": 0.09, "weight_kg": 4},
]

# How common each kind of customer is, its typical cases of each product, and its window.
KINDS: dict[str, tuple[int, tuple[int, int, int], list[int] | None]] = {
    "shop": (8, (24, 10, 4), None),
    "cafe": (4, (9, 5, 3), None),
    "pub": (3, (6, 26, 0), [9 * 60, 14 * 60]),
    "hotel": (3, (20, 14, 10), None),
    "school": (2, (28, 0, 8), [7 * 60, 11 * 60]),
}

# Latitude, longitude, and stock as a share of the day's orders of each product. Leicester is the
# main warehouse; Nottingham is short of drinks and Northampton of groceries.
DEPOTS = {
    "Leicester depot": (52.612, -1.195, (0.60, 0.70, 0.50)),
    "Nottingham depot": (52.930, -1.205, (0.42, 0.22, 0.45)),
    "Northampton depot": (52.262, -0.860, (0.16, 0.30, 0.30)),
}

# An electric truck's CO2 is that of its electricity. It is cheaper to drive and dearer to lease.
DIESEL_18T = {
    "volume_m3": 42,
    "weight_kg": 9000,
    "co2_g_per_km": 640,
    "co2_g_per_km_full": 860,
    "fixed_cost": 125,
    "cost_per_km": 0.44,
}
DIESEL_7T = {
    "volume_m3": 24,
    "weight_kg": 3000,
    "co2_g_per_km": 400,
    "co2_g_per_km_full": 490,
    "fixed_cost": 80,
    "cost_per_km": 0.30,
}
ELECTRIC_16T = {
    "volume_m3": 36,
    "weight_kg": 6000,
    "co2_g_per_km": 170,
    "co2_g_per_km_full": 230,
    "max_km": 190,
    "fixed_cost": 215,
    "cost_per_km": 0.24,
}
ELECTRIC_7T = {
    "volume_m3": 20,
    "weight_kg": 2500,
    "co2_g_per_km": 100,
    "co2_g_per_km_full": 130,
    "max_km": 140,
    "fixed_cost": 135,
    "cost_per_km": 0.15,
}
DRIVER = {"speed_kmh": 55, "max_minutes": 9 * 60, "cost_per_hour": 19}


def make_customer(rng: random.Random, town: str, number: int) -> Row:
    lat, lon, size = TOWNS[town]
    (kind,) = rng.choices(list(KINDS), weights=[share for share, _, _ in KINDS.values()])
    _, typical_cases, window = KINDS[kind]
    spread_degrees = math.sqrt(size) / KM_PER_DEGREE
    demand = {
        product["id"]: round(cases * rng.uniform(0.5, 1.5))
        for product, cases in zip(PRODUCTS, typical_cases, strict=True)
        if cases
    }
    customer = {
        "id": f"{town} {kind} {number}",
        "lat": round(rng.gauss(lat, spread_degrees), 4),
        "lon": round(rng.gauss(lon, spread_degrees / math.cos(math.radians(lat))), 4),
        "demand": demand,
        "service_minutes": 8 + sum(demand.values()) // 4,
    }
    return customer | ({"window": window} if window else {})


def make_depot(name: str, customers: list[Row]) -> Row:
    lat, lon, shares = DEPOTS[name]
    stock = {}
    for product, share in zip(PRODUCTS, shares, strict=True):
        ordered = sum(customer["demand"].get(product["id"], 0) for customer in customers)
        stock[product["id"]] = 10 * round(share * ordered / 10)
    return {"id": name, "lat": lat, "lon": lon, "stock": stock, "window": WORKING_DAY}


def make_fleet() -> list[Row]:
    """Diesel trucks start from any depot, and electric ones from the depot with their charger."""
    fleet: list[Row] = [
        {"id": "diesel 18 t", "count": 5, **DIESEL_18T},
        {"id": "diesel 7.5 t", "count": 8, **DIESEL_7T},
    ]
    for depot in DEPOTS:
        town = depot.removesuffix(" depot")
        fleet.append({"id": f"electric 16 t {town}", "count": 2, "depot": depot, **ELECTRIC_16T})
        fleet.append({"id": f"electric 7.5 t {town}", "count": 3, "depot": depot, **ELECTRIC_7T})
    return [vehicle | DRIVER for vehicle in fleet]


def make_demo() -> Row:
    rng = random.Random(1)
    customers = [
        make_customer(rng, town, number)
        for town, (_, _, size) in TOWNS.items()
        for number in range(1, size + 1)
    ]
    return {
        "format": "greenfront-instance",
        "version": 1,
        "name": "East Midlands wholesaler",
        "products": PRODUCTS,
        "depots": [make_depot(name, customers) for name in DEPOTS],
        "vehicles": make_fleet(),
        "customers": customers,
    }


def row_to_a_line(instance: Row) -> str:
    """JSON that is easy to edit: each row of a table on a line of its own."""
    entries = []
    for key, value in instance.items():
        if isinstance(value, list):
            rows = ",\n".join(f"    {json.dumps(row)}" for row in value)
            entries.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            entries.append(f'  "{key}": {json.dumps(value)}')
    return "{\n" + ",\n".join(entries) + "\n}"


if __name__ == "__main__":
    print(row_to_a_line(make_demo()))
