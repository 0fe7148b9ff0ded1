"""Instances by the recipe of the paper's section 5.1. docs/paper.md lists what it leaves open."""

import math
import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

from greenfront._arrays import arrays
from greenfront._errors import InputError
from greenfront._frozen import Floats
from greenfront._instance import Customer, Depot, Instance, Product, Vehicle
from greenfront._options import _LARGEST_SEED, DEFAULT_SEED, _whole_number
from greenfront.io.cordeau import parse_cordeau
from greenfront.io.reading import _check_path
from greenfront.io.text import naming_file, read_text, without_stray_bytes

# From the paper. Its model limits volume alone, so Table 3's weights are not used.
_VOLUMES_M3 = {
    "mini-box": 12,
    "box": 18,
    "2-axle": 32,
    "3-axle": 36,
    "3-axle-articulated": 65,
    "5-axle-articulated": 65,
    "6-axle-articulated": 65,
}
_CO2_G_PER_KM = (169, 265)
_DAY_MINUTES = 8 * 60
_COST_OF_A_FULL_LOAD = 3786 * 90 / 60

# Left open by the paper.
DEFAULT_SIZES = {"customers": 50, "depots": 2, "products": 2}
_SIDE_KM = 100  # at 60 km/h, any round trip to one customer takes under five hours
_UNITS = (1, 25)  # of the first product, at random places
_CUSTOMERS_TO_A_VEHICLE = 10
_MOST_VEHICLE_ROWS = 14  # a larger fleet repeats them, as a search pays for each row
_FLEET_FILLS = (0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.01)  # orders over capacity, tried in turn
_FLEET_GROWTH = 1.25
_STOCK_OVER_ORDERS = 1.2
_SHORT_DEPOT_COVERS = 0.7  # of what the customers nearest to it order

# Nearest neighbour, which vouches for each instance, takes time quadratic in the customers.
_MOST = {"customers": 100_000, "depots": 1_000, "vehicles": 1_000_000, "products": 100}
_POLL_SECONDS = 0.1  # how soon Ctrl-C is noticed


class _Layout(NamedTuple):
    """Where everyone is, and the orders of the first product."""

    name: str
    depots: Floats
    customers: Floats
    units: Floats
    vehicles: int | None = None


def generate(
    *,
    customers: int | None = None,
    depots: int | None = None,
    vehicles: int | None = None,
    products: int | None = None,
    seed: int | None = None,
    from_file: str | os.PathLike[str] | None = None,
) -> Instance:
    """Make an instance by the paper's recipe. The same arguments give the same instance.

    Nearest neighbour serves all its customers. With several depots, at least one of them holds
    less than the customers nearest to it order.

    >>> generate(customers=4, depots=2, vehicles=3, seed=7)
    <Instance 'random-4-seed-7': 4 customers, 2 depots, 3 vehicles, 2 products>

    Args:
        customers: 50 by default.
        depots: 2 by default.
        vehicles: In all, and at least one for each depot. By default the fleet of `from_file`, or
            else one for each depot and each ten customers; a default fleet grows if it has to.
        products: 2 by default.
        seed: Of the random choices; 1 by default.
        from_file: A Cordeau file, which gives the customers, the depots and the first product's
            orders. Without it, places are random.

    Raises:
        InputError: An argument cannot be used, or the vehicles are too few.
    """
    sizes = {"customers": customers, "depots": depots, "vehicles": vehicles, "products": products}
    return generate_from(sizes, seed, from_file, spell=str)


def generate_from(
    sizes: dict[str, int | None],
    seed: object,
    from_file: str | os.PathLike[str] | None,
    spell: Callable[[str], str],
) -> Instance:
    """`generate`, where `spell` turns a keyword into the name that the user typed."""
    given = {
        key: _whole_number(value, spell(key), 1, _MOST[key])
        for key, value in sizes.items()
        if value is not None
    }
    seed = DEFAULT_SEED if seed is None else _whole_number(seed, spell("seed"), 0, _LARGEST_SEED)
    size, random = DEFAULT_SIZES | given, Random(seed)
    if from_file is None:
        layout = _random_layout(random, size["customers"], size["depots"])
    elif clashing := [key for key in ("customers", "depots") if key in given]:
        raise InputError(
            f"the Cordeau file gives the {clashing[0]}; leave out {spell(clashing[0])}"
        )
    else:
        layout = _cordeau_layout(from_file)
    if given.get("vehicles", math.inf) < len(layout.depots):
        raise InputError(
            f"{spell('vehicles')} is {given['vehicles']}, but it counts the whole fleet and the "
            f"stock is spread over {len(layout.depots)} depots; give at least one for each"
        )
    layout = layout._replace(name=f"{layout.name}-seed-{seed}")
    instance = _sized_instance(random, layout, size["products"], given.get("vehicles"))
    if instance is None:
        raise InputError(
            f"{spell('vehicles')} is {given['vehicles']}, too few for nearest neighbour to serve "
            f"{len(layout.customers):,} customers in an 8-hour day; give more, or leave it out"
        )
    return instance


def _whole_numbers(random: Random, least: float, most: float, count: int) -> Floats:
    """Drawn from `random()` alone, the one stream that Python keeps the same in every version."""
    shares = np.array([random.random() for _ in range(count)])
    numbers: Floats = np.minimum(least + np.floor(shares * (most - least + 1)), most)
    return numbers


def _random_layout(random: Random, customers: int, depots: int) -> _Layout:
    metres = _whole_numbers(random, 0, 1000 * _SIDE_KM, 2 * (depots + customers))
    places = metres.reshape(-1, 2) / 1000
    units = _whole_numbers(random, *_UNITS, customers)
    return _Layout(f"random-{customers}", places[:depots], places[depots:], units)


def _cordeau_layout(path: str | os.PathLike[str]) -> _Layout:
    _check_path(path)
    with naming_file(path):
        text = read_text(path)
        if not text.lstrip()[:1].isdigit():
            raise InputError("this is not a Cordeau file, which starts with four whole numbers")
        source = Instance(**parse_cordeau(text))
        units = arrays(source).demand[:, 0]
        if not units.any():
            raise InputError("no customer orders anything; give a file with demands")
    places = np.array([(node.x, node.y) for node in source.depots + source.customers], dtype=float)
    side = np.ptp(places, axis=0).max()
    if side > _SIDE_KM:
        places = np.round(places * (_SIDE_KM / side), 3)
    depots, fleet = len(source.depots), sum(vehicle.count for vehicle in source.vehicles)
    name = without_stray_bytes(Path(path).stem)
    return _Layout(name, places[:depots], places[depots:], units, fleet)


def _sized_instance(
    random: Random, layout: _Layout, products: int, vehicles: int | None
) -> Instance | None:
    """A fleet that was given keeps its size, and the goods shrink; any other fleet grows."""
    count, units = len(layout.customers), layout.units
    others = [_whole_numbers(random, units.min(), units.max(), count) for _ in range(products - 1)]
    demand = np.column_stack([units, *others])
    bulk = _whole_numbers(random, 10, 20, products)  # the products' volumes, up to a factor
    ids = [f"P{number + 1}" for number in range(products)]
    customers = [
        Customer(f"C{index + 1}", x, y, dict(zip(ids, order, strict=True)))
        for index, ((x, y), order) in enumerate(
            zip(layout.customers.tolist(), demand.tolist(), strict=True)
        )
    ]
    stock = _planned_stock(layout, demand)
    depots = [
        Depot(f"D{index + 1}", x, y, dict(zip(ids, stock[index].tolist(), strict=True)))
        for index, (x, y) in enumerate(layout.depots.tolist())
    ]
    size = vehicles or layout.vehicles or len(depots) + math.ceil(count / _CUSTOMERS_TO_A_VEHICLE)
    rows = _vehicle_rows(random, min(size, _MOST_VEHICLE_ROWS))

    def attempt(fleet: list[Vehicle], volumes: Sequence[float]) -> Instance | None:
        goods = [Product(id_, volume) for id_, volume in zip(ids, volumes, strict=True)]
        return _served_by_nearest_neighbour(
            Instance(
                name=layout.name, products=goods, depots=depots, customers=customers, vehicles=fleet
            )
        )

    fleet = _fleet(rows, size)
    if vehicles is not None:
        attempts = (attempt(fleet, _volumes(bulk, demand, fleet, fill)) for fill in _FLEET_FILLS)
        return next(filter(None, attempts), None)
    volumes = _volumes(bulk, demand, fleet, _FLEET_FILLS[0])
    # This ends, because any vehicle can serve any one customer from the last depot.
    while (instance := attempt(_fleet(rows, size), volumes)) is None:
        size = math.ceil(size * _FLEET_GROWTH)
    return instance


def _vehicle_rows(random: Random, count: int) -> list[Vehicle]:
    """Larger vehicles get the higher rates of CO2 and handle for less, so the two aims conflict."""
    names = list(_VOLUMES_M3)
    kinds: list[str] = []
    while len({_VOLUMES_M3[kind] for kind in kinds}) < min(count, 2):
        draws = _whole_numbers(random, 0, len(names) - 1, count)
        kinds = [names[int(draw)] for draw in sorted(draws)]
    rates = sorted(_whole_numbers(random, *_CO2_G_PER_KM, count).tolist())
    # Nearest neighbour takes vehicles in order, which should favour neither aim.
    pairs = sorted(zip(kinds, rates, strict=True), key=lambda _: random.random())
    return [
        Vehicle(
            f"V{index + 1}-{kind}",
            co2_g_per_km=rate,
            volume_m3=_VOLUMES_M3[kind],
            max_minutes=_DAY_MINUTES,
            cost_per_m3=round(_COST_OF_A_FULL_LOAD / _VOLUMES_M3[kind], 2),
        )
        for index, (kind, rate) in enumerate(pairs)
    ]


def _fleet(rows: list[Vehicle], size: int) -> list[Vehicle]:
    each, extra = divmod(size, len(rows))
    return [replace(row, count=each + (index < extra)) for index, row in enumerate(rows)]


def _volumes(bulk: Floats, demand: Floats, fleet: list[Vehicle], fill: float) -> list[float]:
    """Of one unit of each product: as much as fills the fleet, but any order fits any vehicle."""
    capacities = [(row.volume_m3 or 0, row.count) for row in fleet]
    orders = (demand * bulk).sum(axis=1)
    to_fill = sum(volume * count for volume, count in capacities) / orders.sum()
    # 1% to spare, for the rounding to three digits.
    to_fit = 0.99 * min(capacities)[0] / orders.max()
    factor = min(to_fill, to_fit / _FLEET_FILLS[0]) * fill
    return [float(f"{factor * each:.3g}") for each in bulk]


def _planned_stock(layout: _Layout, demand: Floats) -> Floats:
    """One depot is short of what its nearest customers order; the others share the rest evenly."""
    depots = len(layout.depots)
    in_all: Floats = np.ceil(_STOCK_OVER_ORDERS * demand.sum(axis=0))
    if depots == 1:
        return in_all[np.newaxis]
    nearest, least = np.zeros(len(demand), dtype=int), np.full(len(demand), math.inf)
    for depot, place in enumerate(layout.depots):
        squares = ((layout.customers - place) ** 2).sum(axis=1)
        nearest[squares < least] = depot
        least = np.minimum(least, squares)
    orders = np.bincount(nearest, demand.sum(axis=1), minlength=depots)
    # The last depot may be topped up later, so it is the short one only if it is nearest to all.
    short = int(orders[:-1].argmax()) if orders[:-1].any() else depots - 1
    shortage = np.floor(_SHORT_DEPOT_COVERS * demand[nearest == short].sum(axis=0))
    share = np.maximum(np.ceil((in_all - shortage) / (depots - 1)), demand.max(axis=0))
    stock = np.tile(share, (depots, 1))
    stock[short] = shortage
    return stock


def _served_by_nearest_neighbour(draft: Instance) -> Instance | None:
    """The draft with its last depot topped up to what nearest neighbour takes from there.

    None if the fleet runs out first.
    """
    from greenfront import _bridge, _core  # `import greenfront` loads no solver

    *others, last = draft.depots
    search = _core.Search(
        _bridge.core_problem(replace(draft, depots=(*others, replace(last, stock=None)))),
        method="nearest",
        objective="both",
        seconds=None,
        iterations=1,
        seed=0,
        threads=1,
        max_plans=2,
    )
    try:
        while not search.wait(_POLL_SECONDS):
            continue
    finally:
        search.stop()
    if not (plans := search.plans()):
        return None
    plan, data = plans[0], arrays(draft)
    from_last = np.repeat(plan.depots, np.diff(plan.offsets)) == len(others)
    units = np.maximum(data.stock[-1], data.demand[plan.stops[from_last]].sum(axis=0))
    stock = {product.id: each for product, each in zip(draft.products, units.tolist(), strict=True)}
    return replace(draft, depots=(*others, replace(last, stock=stock)))
