"""The instance: everything that is known before planning."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import InitVar, dataclass, field, fields
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from greenfront.model import consistency, size_limits, value_checks
from greenfront.model.consistency import DISPLAY_UNITS, DisplayUnits, Metric
from greenfront.model.number_tables import square_table
from greenfront.model.rows import Customer, Depot, Product, Vehicle
from greenfront.util.frozen import Floats, FrozenDict, read_only

__all__ = ["Customer", "Depot", "Instance", "Metric", "Product", "Vehicle"]


class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...


# With ArrayLike in it, a type checker could not infer nested lists that hold a None.
_Table: TypeAlias = _Array | Sequence[_Array | Sequence[float | None]]
_Address: TypeAlias = str | os.PathLike[str]
Roads: TypeAlias = (
    _Address | Mapping[str, _Address] | Mapping[str | None, _Address] | Mapping[None, _Address]
)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Instance:
    """Products, depots, customers and vehicles, checked once and never changed.

    `dataclasses.replace` makes a changed copy. `metric` and `detour_factor` hold the values in
    force, defaults included; `distances_km`, where given, takes their place. Both tables list the
    depots first and hold infinity where there is no road. `profiles` gives two such tables, as
    {"distances_km": ..., "durations_minutes": ...}, for each name that a vehicle's `profile` may
    have. `currency` and `display_units` ("metric" or "imperial") only change what people are shown.
    `reading` holds the options that `greenfront.read` was given, and `warnings` its warnings;
    of these, a changed copy keeps only `co2_basis`.

    >>> Instance(
    ...     name="town",
    ...     products=[Product("flour", weight_kg=25)],
    ...     depots=[Depot("Mill", x=0, y=0)],
    ...     customers=[Customer("Bakery", x=3, y=4, demand={"flour": 12})],
    ...     vehicles=[Vehicle("Van", co2_g_per_km=210, count=2)],
    ... )
    <Instance 'town': 1 customer, 1 depot, 2 vehicles, 1 product>
    """

    name: str
    products: tuple[Product, ...]
    depots: tuple[Depot, ...]
    customers: tuple[Customer, ...]
    vehicles: tuple[Vehicle, ...]
    handling_costs: Mapping[str, Floats]
    metric: Metric
    detour_factor: float
    distances_km: Floats | None
    durations_minutes: Floats | None
    profiles: Mapping[str, Mapping[str, Floats]]
    currency: str | None
    display_units: DisplayUnits
    reading: Mapping[str, Any] = field(init=False)
    warnings: tuple[str, ...] = field(init=False)
    # The one part of `reading` that `replace` hands on, since the rates in the copy rest on it.
    _co2_basis: InitVar[str | None] = None

    def __init__(
        self,
        *,
        products: Iterable[Product] = (),
        depots: Iterable[Depot],
        customers: Iterable[Customer],
        vehicles: Iterable[Vehicle],
        name: str | None = None,
        handling_costs: Mapping[str, ArrayLike] | None = None,
        metric: str | None = None,
        detour_factor: float | None = None,
        distances_km: _Table | None = None,
        durations_minutes: _Table | None = None,
        profiles: Mapping[str, Mapping[str, _Table]] | None = None,
        currency: str | None = None,
        display_units: str | None = None,
        _co2_basis: str | None = None,
    ) -> None:
        products = consistency.table_of(Product, products, may_be_empty=True)
        depots = consistency.table_of(Depot, depots, may_be_empty=False)
        customers = consistency.table_of(Customer, customers, may_be_empty=True)
        vehicles = consistency.table_of(Vehicle, vehicles, may_be_empty=False)
        size_limits.check_places(len(depots), len(customers))
        size_limits.check_products(len(depots), len(customers), len(products))
        nodes = depots + customers
        profiles = consistency.profile_tables(profiles, nodes)
        consistency.check_references(
            {"products": products, "depots": depots, "customers": customers, "vehicles": vehicles},
            consistency.possible_profiles(profiles, vehicles, nodes),
        )
        consistency.check_order_sizes(products, customers)
        for vehicle in vehicles:
            consistency.check_full_load(vehicle, products)
        metric = consistency.metric_for(nodes, metric, has_table=distances_km is not None)
        if distances_km is not None:
            distances_km = square_table(distances_km, "distances_km", nodes)
        if durations_minutes is not None:
            durations_minutes = square_table(durations_minutes, "durations_minutes", nodes)
        vars(self).update(
            name="" if name is None else value_checks.text(name, "name"),
            products=products,
            depots=depots,
            customers=customers,
            vehicles=vehicles,
            handling_costs=consistency.handling_table(handling_costs, vehicles, customers),
            metric=metric,
            detour_factor=consistency.detour_factor_for(metric, detour_factor),
            distances_km=distances_km,
            durations_minutes=durations_minutes,
            profiles=profiles,
            currency=None if currency is None else value_checks.identifier(currency, "currency"),
            display_units=value_checks.choice(
                "metric" if display_units is None else display_units, "display_units", DISPLAY_UNITS
            ),
        )
        remember_reading(self, {"co2_basis": _co2_basis} if _co2_basis else {})

    @staticmethod
    def from_tables(
        *,
        customers: object = None,
        depots: object = None,
        vehicles: object = None,
        products: object = None,
        orders: object = None,
        stock: object = None,
        distances: object = None,
        durations: object = None,
        handling: object = None,
        settings: object = None,
        name: str | None = None,
        metric: str | None = None,
        split_orders: bool = False,
        columns: Mapping[str, str] | None = None,
        values: Mapping[str, object] | None = None,
        grid_co2: float | None = None,
        where: Mapping[str, object] | Sequence[str] | None = None,
        layout: str | os.PathLike[str] | Mapping[str, Any] | None = None,
        co2_basis: str | None = None,
        profiles: Mapping[str, Mapping[str, object]] | None = None,
    ) -> "Instance":
        """An instance from data frames, NumPy tables, dicts of columns, or lists of dicts.

        They are read by the rules for a workbook's sheets, with the options of `greenfront.read`.
        A matrix without ids lists the depots, then the customers. `profiles` is as for `Instance`.
        """
        from greenfront.io.reading import read_frames

        frames = {"customers": customers, "depots": depots, "vehicles": vehicles}
        frames |= {"products": products, "orders": orders, "stock": stock, "settings": settings}
        frames |= {"distances": distances, "durations": durations, "handling": handling}
        options = {"metric": metric, "split_orders": split_orders, "grid_co2": grid_co2}
        by_table = {"columns": columns, "values": values, "where": where, "layout": layout}
        return read_frames(frames, name, profiles, {**options, **by_table, "co2_basis": co2_basis})

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a .json file, an .xlsx workbook or a folder of CSV files, as the path says."""
        from greenfront.io.writing import write_instance

        write_instance(self, path)

    def split_orders(self) -> "Instance":
        """A copy in which each order that no one depot stocks or vehicle holds comes in parts.

        Each product travels apart, and one that is too big for every vehicle is cut into full
        loads of the largest and a rest. The parts of "C1" are the customers "C1#1", "C1#2", ...
        """
        from greenfront.model.split_orders import split_orders

        return split_orders(self)

    def with_roads(self, source: Roads, *, max_snap_km: float | None = None) -> "Instance":
        """A copy with the distances and driving times of real roads.

        `source` is an OpenStreetMap extract, the URL of an OSRM server, or a dict of these by
        profile, where None stands for vehicles without one. A place further than `max_snap_km`
        from any road (1 by default) raises InputError.
        """
        from greenfront.io.reading import read_roads

        return read_roads(self, source, max_snap_km)

    def with_osrm_table(self, response: Mapping[str, Any] | str | os.PathLike[str]) -> "Instance":
        """A copy with both tables filled from an OSRM table response, parsed or in a file.

        The request lists the depots, then the customers, with `annotations=duration,distance`.
        """
        from greenfront.io.osrm import with_osrm_table

        return with_osrm_table(self, response)

    def __repr__(self) -> str:
        counts = {
            "customer": len(self.customers),
            "depot": len(self.depots),
            "vehicle": sum(vehicle.count for vehicle in self.vehicles),
            "product": len(self.products),
        }
        sizes = ", ".join(f"{n} {noun}{'' if n == 1 else 's'}" for noun, n in counts.items())
        return f"<Instance {self.name!r}: {sizes}>" if self.name else f"<Instance: {sizes}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        compared = (each.name for each in fields(self) if each.init)
        return all(_same(getattr(self, name), getattr(other, name)) for name in compared)

    def __hash__(self) -> int:
        return hash((self.name, self.depots, self.vehicles, len(self.customers)))

    def __getstate__(self) -> dict[str, Any]:
        # Leaves out what is cached on the instance.
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _co2_basis=state["reading"].get("co2_basis"))
        tables = [self.distances_km, self.durations_minutes, *self.handling_costs.values()]
        tables += [table for profile in self.profiles.values() for table in profile.values()]
        for table in tables:
            if table is not None:
                read_only(table)  # pickling forgets the lock


def remember_reading(
    instance: Instance, options: Mapping[str, object], warnings: Iterable[str] = ()
) -> None:
    """Note how a new instance was read, before anyone else sees it."""
    vars(instance).update(
        reading=FrozenDict(options), warnings=tuple(warnings), _co2_basis=options.get("co2_basis")
    )


def _same(ours: Any, theirs: Any) -> bool:
    if isinstance(ours, np.ndarray) or isinstance(theirs, np.ndarray):
        return np.array_equal(ours, theirs)
    if isinstance(ours, Mapping):
        return ours.keys() == theirs.keys() and all(_same(ours[key], theirs[key]) for key in ours)
    return bool(ours == theirs)
