"""Cuts the orders that cannot travel whole into parts, each a customer of its own."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from greenfront.model import size_limits
from greenfront.model.fields import Split, fields_of
from greenfront.model.instance import Instance, remember_reading
from greenfront.model.rows import Customer, Vehicle, label
from greenfront.util.errors import InputError, shown
from greenfront.util.frozen import Floats
from greenfront.util.tolerance import fits

_MARK = "#"
# So many parts point to a wrong unit, and would fill the memory before anyone saw it.
_MOST_PARTS = 100_000
_MOST_PARTS_WITH_TABLES = 5_000  # a table grows with the square: 200 MB at this size

Goods = Mapping[str, float]  # units by product


class _Hold(NamedTuple):
    """What limits a vehicle's load."""

    volume_m3: float | None
    weight_kg: float | None
    max_units: Goods


class _Part(NamedTuple):
    """The fields that are declared as `Split.CUT`."""

    demand: Goods
    pickup: Goods


def split_orders(instance: Instance) -> Instance:
    """The instance with parts in place of each order that no one depot or vehicle can take."""
    tables = (instance.distances_km, instance.durations_minutes, *instance.profiles)
    has_tables = any(table is not None for table in tables)
    parts_left = most_parts = _MOST_PARTS_WITH_TABLES if has_tables else _MOST_PARTS
    cutter = _Cutter(instance)
    customers: list[Customer] = []
    origins: list[int] = []  # for each of those, the customer that it comes from
    for index, customer in enumerate(instance.customers):
        parts = cutter.parts(customer, most=parts_left + 2)
        parts_left -= len(parts)
        if parts_left < 0:
            raise InputError(
                f"{label(customer)}: with this order, splitting makes over {most_parts:,} parts; "
                "check the units of demand, products and vehicles"
            )
        customers += parts or [customer]
        origins += [index] * (len(parts) or 1)
    split = _with_customers(instance, customers, origins)
    remember_reading(split, {**instance.reading, "split_orders": True}, instance.warnings)
    vars(split)["_networks"] = vars(instance).get("_networks")  # of its roads, for the streets
    return split


def order_of(customer_id: str) -> str | None:
    """The order that an id such as C1#2 is a part of; None for any other id."""
    order, mark, number = customer_id.rpartition(_MARK)
    return order if mark and number.isdecimal() else None


def split_remedy(id_: str, customer_ids: Collection[str]) -> str | None:
    """For an id that is unknown only because one side was split. Its nearest id would mislead."""
    if (order := order_of(id_)) in customer_ids:
        return f"it is a part of the order {shown(order)}, so add --split-orders (split_orders)"
    if (first := f"{id_}{_MARK}1") in customer_ids:
        return f"that order is split, so name each of its parts, from {shown(first)} on"
    return None


class _Cutter:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._products = {product.id: product for product in instance.products}
        self._taken_ids = {customer.id for customer in instance.customers}
        self._holds_for = cache(self._holds_of_able_vehicles)

    def parts(self, order: Customer, most: int) -> list[Customer]:
        """Empty where the order stays whole, with its id: so splitting again changes nothing."""
        holds = self._holds_for(tuple(order.needs), order.depot)
        is_stocked = self._is_stocked(order)
        if not holds or (is_stocked and self._fit(holds, order.demand, order.pickup)):
            return []
        deliveries = self._loads(holds, order.demand, may_stay_whole=is_stocked)
        pickups = self._loads(holds, order.pickup, may_stay_whole=True)
        parts = [_Part(load, {}) for load in itertools.islice(deliveries, most)]
        for index, load in enumerate(itertools.islice(pickups, most)):
            # A vehicle that has just unloaded has room, and saves a visit.
            if (
                index < len(parts)
                and not parts[index].pickup
                and self._fit(holds, parts[index].demand, load)
            ):
                parts[index] = parts[index]._replace(pickup=load)
            else:
                parts.append(_Part({}, load))
        if len(parts) < 2:
            return []
        numbered = (f"{order.id}{_MARK}{number}" for number in itertools.count(1))
        ids = (id_ for id_ in numbered if id_ not in self._taken_ids)
        return [
            Customer(next(ids), **part._asdict(), **_inherited(order, share))
            for part, share in zip(parts, self._shares(parts), strict=True)
        ]

    def _holds_of_able_vehicles(self, needs: tuple[str, ...], depot: str | None) -> list[_Hold]:
        able = (vehicle for vehicle in self._instance.vehicles if _may_take(vehicle, needs, depot))
        return list(dict.fromkeys(_Hold(v.volume_m3, v.weight_kg, v.max_units) for v in able))

    def _is_stocked(self, order: Customer) -> bool:
        return any(
            depot.stock is None
            or all(fits(units, depot.stock.get(id_, 0.0)) for id_, units in order.demand.items())
            for depot in self._instance.depots
            if order.depot in (None, depot.id)
        )

    def _fit(self, holds: list[_Hold], *loads: Goods) -> bool:
        """Whether some one vehicle holds each of the loads, one after the other."""
        for goods in filter(None, loads):
            _, volume_m3, weight_kg = self._size(goods)
            holds = [
                hold
                for hold in holds
                if fits(volume_m3, hold.volume_m3)
                and fits(weight_kg, hold.weight_kg)
                and all(fits(goods.get(id_, 0.0), most) for id_, most in hold.max_units.items())
            ]
        return bool(holds)

    def _loads(self, holds: list[_Hold], goods: Goods, *, may_stay_whole: bool) -> Iterator[Goods]:
        """Of each product, full loads of the vehicle that holds the most of it, then the rest."""
        goods = {id_: units for id_, units in goods.items() if units}
        if goods and may_stay_whole and self._fit(holds, goods):
            yield goods
            return
        for id_, units in goods.items():
            full = max(self._units_held(hold, id_) for hold in holds)
            rest, loads = units, 0
            # Where no vehicle holds any of it, no cut helps.
            while full > 0 and not self._fit(holds, {id_: rest}):
                yield {id_: full}
                loads += 1
                rest = units - loads * full  # not by subtraction, whose errors would add up
            yield {id_: rest}

    def _units_held(self, hold: _Hold, id_: str) -> float:
        product = self._products[id_]
        pairs = ((hold.volume_m3, product.volume_m3), (hold.weight_kg, product.weight_kg))
        bounds = (limit / size for limit, size in pairs if limit is not None and size)
        return min([hold.max_units.get(id_, math.inf), *bounds])

    def _size(self, goods: Goods) -> tuple[float, float, float]:
        """In units, m3 and kg."""
        count = volume_m3 = weight_kg = 0.0
        for id_, units in goods.items():
            count += units
            volume_m3 += units * self._products[id_].volume_m3
            weight_kg += units * self._products[id_].weight_kg
        return count, volume_m3, weight_kg

    def _shares(self, parts: list[_Part]) -> list[float]:
        """The mean of each part's shares of the units, the volume and the weight."""
        sizes = np.array([list(map(self._size, part)) for part in parts]).sum(axis=1)
        totals = sizes.sum(axis=0)
        return list((sizes[:, totals > 0] / totals[totals > 0]).mean(axis=1))


def _may_take(vehicle: Vehicle, needs: tuple[str, ...], depot: str | None) -> bool:
    can_load = depot is None or vehicle.depot in (None, depot)
    can_load = can_load or depot in (vehicle.reload_depots or ())
    return bool(vehicle.count) and can_load and set(needs) <= set(vehicle.skills)


def _inherited(order: Customer, share: float) -> dict[str, Any]:
    """What a part gets of the order's other fields."""
    values = {}
    for key, field in fields_of(Customer).items():
        if (value := getattr(order, key)) is not None and field.split is Split.SHARE:
            values[key] = value * share
        elif field.split is Split.COPY:
            values[key] = value
    return values


def _with_customers(instance: Instance, customers: list[Customer], origins: list[int]) -> Instance:
    depots = len(instance.depots)
    nodes = [*range(depots), *(depots + origin for origin in origins)]

    def widened(table: Floats) -> Floats:
        size_limits.check_table(len(nodes))
        # The diagonal is 0, so the parts of one order come out 0 apart.
        return table[np.ix_(nodes, nodes)]

    size_limits.check_profiles(len(nodes), len(instance.profiles))
    km, minutes = instance.distances_km, instance.durations_minutes
    return replace(
        instance,
        customers=tuple(customers),
        handling_costs={vehicle: row[origins] for vehicle, row in instance.handling_costs.items()},
        distances_km=None if km is None else widened(km),
        durations_minutes=None if minutes is None else widened(minutes),
        profiles={
            name: {key: widened(table) for key, table in tables.items()}
            for name, tables in instance.profiles.items()
        },
    )
