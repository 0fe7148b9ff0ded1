"""From tables whose columns have their meanings to the rows of an instance."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

from greenfront.io.tables.cells.column import is_blank
from greenfront.io.tables.cells.decimal_mark import MIXED, decimal_mark
from greenfront.io.tables.entities.capacity import keep_measures_together, match_measures
from greenfront.io.tables.entities.demand import Units, listed_goods, read_orders
from greenfront.io.tables.entities.fleet import read_fleet
from greenfront.io.tables.entities.periods import works_nights
from greenfront.io.tables.entities.records import Records, records_of
from greenfront.io.tables.entities.rules import order_rules
from greenfront.io.tables.entities.sites import check_same_kind_of_place, read_sites
from greenfront.io.tables.entities.stock import read_stock
from greenfront.io.tables.headers.table import Table
from greenfront.io.tables.remarks import option, some
from greenfront.model import size_limits


def read_rows(
    tables: Mapping[str, Table],
    options: Mapping[str, Any],
    profiles: Container[str],
    needs_place: bool,
) -> tuple[dict[str, Any], list[Sequence[str]]]:
    """The products, depots, customers and vehicles, and the ids of the last three.

    After a fault there are only the ids.
    """
    is_core = options.get("vocabulary") == "core"
    _settle_marks(list(tables.values()))
    products = records_of(tables["products"]) if "products" in tables else None
    customers = _records(tables["customers"], tables.get("orders"))
    customers = customers if is_core else _with_orders(customers)
    depots, vehicles = _records(tables["depots"], tables.get("stock")), tables["vehicles"]
    size_limits.check_places(len(depots.ids), len(customers.ids))
    if not depots.table.rows:
        depots.table.refuse("there are no depots below the headers; give at least one")

    goods = listed_goods(products if products and products.ids else None)
    orders = read_orders(customers, goods)
    _warn_of_idle_customers(customers, orders)
    match_measures(vehicles, customers, goods, orders)
    demand = orders[: len(customers.ids)]
    stock = read_stock(depots, goods, demand)
    depot_sites = read_sites(depots, needs_place=needs_place)
    customer_sites = read_sites(customers, needs_place=needs_place)
    check_same_kind_of_place(depot_sites, customer_sites)
    fleet = read_fleet(vehicles, depots.ids, len(customers.ids), goods, options)
    if "roads" not in options:
        unknown = [
            at for at, it in enumerate(vehicles.texts("profile")) if it and it not in profiles
        ]
        vehicles.report("profile", unknown, "has no distances and durations; add them, or --roads")
    rules = order_rules(customers, depots.ids, fleet.records, fleet.keywords)
    ids: list[Sequence[str]] = [depots.ids, customers.ids, fleet.records.ids]
    if vehicles.remarks.faults:
        return {}, ids

    opening = [each for each in depot_sites.windows if not isinstance(each, list)]
    working = [it.get("window") for it in fleet.keywords]
    for table, shifts in ((vehicles, working), (depots.table, opening)):
        if not is_core and works_nights(table, shifts):
            customer_sites.move_into_the_night(shifts)
    keep_measures_together(customers, demand, goods, fleet, stock)
    orders[: len(demand)] = demand
    rows: dict[str, Any] = {"products": goods.products(), "depots": depot_sites.depots(stock)}
    rows["customers"] = customer_sites.customers(orders, goods.most_units, rules)
    rows["vehicles"] = fleet.vehicles(rows["products"])
    return rows, ids


def _records(table: Table, lines: Table | None) -> Records:
    records = records_of(table)
    if lines is not None:
        records.add_lines(lines)
    return records


def _with_orders(customers: Records) -> Records:
    """Beside a table of orders, the customers are a directory, and only some are visited."""
    own, *others = customers.lines
    if not others or own.table.remarks.faults:
        return customers
    amounts = [each.column.cells for each in own.table.fields.values() if each.is_amount]
    active = set(others[0].owners)
    active |= {
        it for at, it in enumerate(own.owners) if not all(is_blank(cells[at]) for cells in amounts)
    }
    idle = [id_ for at, id_ in enumerate(customers.ids) if at not in active]
    if not idle:
        return customers
    own.table.warn(
        f"{len(idle):,} of the customers have no row in {others[0].table.sheet.place} and are not "
        f"visited: {some(idle)}"
    )
    return _records(own.table.keeping([owner in active for owner in own.owners]), others[0].table)


def _settle_marks(tables: Sequence[Table]) -> None:
    """A table whose numbers do not show the decimal mark follows those saved like it."""
    for table in tables:
        numeric = (it for it in table.fields.values() if it.meaning.dimension not in ("", "time"))
        table.mark = decimal_mark(it.column for it in numeric if it.column.sheet is table.sheet)
    shown_by = [(table.sheet.separator, table.mark) for table in tables if table.mark]
    for table in tables:
        marks = {mark for separator, mark in shown_by if separator == table.sheet.separator}
        if table.mark is None and marks:
            table.mark = marks.pop() if len(marks) == 1 else MIXED


def _warn_of_idle_customers(customers: Records, orders: Sequence[Units]) -> None:
    size = len(customers.ids)
    idle = [id_ for at, id_ in enumerate(customers.ids) if not (orders[at] or orders[at + size])]
    if idle and (any(orders) or len(customers.lines) > 1) and not customers.table.remarks.faults:
        table = customers.lines[-1].table
        amounts = [each.header for each in table.fields.values() if each.is_amount]
        remedy = "delete their rows"
        if len(amounts) == 1:
            remedy = "add " + option("--where", f"{table.name}.{amounts[0]}!=")
        customers.table.warn(
            f"{len(idle):,} of the customers order nothing and are visited all the same: "
            f"{some(idle)}; to leave them out, {remedy}"
        )
