"""The products, listed or implied, and each order: wide or in lines, in units, kg or m³."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from greenfront.io.tables.cells.column import is_blank, key_of
from greenfront.io.tables.entities.records import NOBODY, Lines, Records, references
from greenfront.io.tables.headers.by_cells import is_pickup
from greenfront.io.tables.headers.meaning import AS_PICKUP, plain
from greenfront.io.tables.headers.table import Named, Table, scaled, yes_or_no
from greenfront.io.tables.headers.unread import is_quantity
from greenfront.io.tables.remarks import option
from greenfront.io.tables.vocabulary.fields import AMOUNT_OF
from greenfront.io.tables.vocabulary.units import (
    AMOUNT_DIMENSIONS,
    UNITS,
    Unit,
    model_unit,
    unit_called,
)
from greenfront.io.tables.vocabulary.words import words
from greenfront.model.rows import Product
from greenfront.util.errors import shown, suggestion
from greenfront.util.frozen import Floats

Units = dict[str, float]  # by product

FIELD_OF = {"weight": "weight_kg", "volume": "volume_m3"}
BULK = {"count": "units", "weight": "kg", "volume": "m3"}  # the ids of products without a name
_ROUNDING = 0.01  # of an order's stated weight or volume


@dataclass(frozen=True, slots=True)
class Amount:
    """Some cells of one column, all of one product and in one measure."""

    table: Table
    named: Named
    product: str | None  # None: of all that an order or a depot has
    dimension: str
    unit: Unit | None
    owners: list[int]
    values: Floats  # in units, kg or m³
    is_echo: bool = False  # the row gives the same goods in another measure too

    def refuse(self, problem: str) -> None:
        self.table.refuse_column(self.named.column, f"{shown(self.named.header)} {problem}")


def amounts_in(lines: Lines, listed: Sequence[str] | None) -> list[Amount]:
    table = lines.table
    by_product: dict[str | None, list[Named]] = defaultdict(list)
    columns = (each for each in table.fields.values() if each.is_amount)
    for named in sorted(columns, key=lambda each: AMOUNT_DIMENSIONS.index(each.meaning.dimension)):
        by_product[named.product].append(named)
    if "product" in table.fields and None not in by_product:
        key = AMOUNT_OF[table.name]
        table.refuse(
            "a column names a product, but none gives its amount; call it quantity, "
            f"or add --column {table.name}.{key}=HEADER"
        )
    return [each for columns in by_product.values() for each in _measured(lines, columns, listed)]


def _measured(
    lines: Lines, measures: Sequence[Named], listed: Sequence[str] | None
) -> Iterator[Amount]:
    """From the columns of one product, or of none: first units, then weight, then volume."""
    table, owners = lines.table, np.fromiter(lines.owners, np.intp, len(lines.owners))
    by_column = {named.key: _values(table, named) for named in measures}
    for key in by_column.keys() & {"unit_weight_kg", "unit_volume_m3"}:
        with np.errstate(invalid="ignore"):
            by_column[key] = by_column[key] * by_column.get(AMOUNT_OF[table.name], np.nan)
    products = None
    if measures[0].product is None and "product" in table.fields:
        is_given = np.logical_or.reduce(~np.isnan(list(by_column.values())))
        products = _products(table, listed, is_given)
    is_told = np.zeros(len(owners), dtype=np.bool_)
    for named in measures:
        values, meaning = by_column[named.key], named.meaning
        is_filled = ~np.isnan(values) & (owners != NOBODY)
        whole = Amount(table, named, named.product, meaning.dimension, meaning.unit, [], values[:0])
        if products is None and not is_filled.any():
            yield whole
        takes_units = named is measures[0] and (meaning.dimension == "count" or not meaning.unit)
        takes_units &= named.product is None or "product" not in table.fields
        for is_echo in (False, True):
            positions = np.flatnonzero(is_filled & (is_told == is_echo))
            for part, at, factor in _parts(whole, positions, products, takes_units):
                own = scaled(values[at], factor)
                yield replace(part, owners=owners[at].tolist(), values=own, is_echo=is_echo)
        is_told |= is_filled


def _values(table: Table, named: Named) -> Floats:
    key = AMOUNT_OF[table.name]
    if named.key.startswith("unit_") and key not in table.fields:
        problem = "is that of one unit, but no column gives the quantity; add one"
        for column in filter(is_quantity, table.unread):
            problem += f", or add {option('--column', f'{table.name}.{key}={key_of(column)}')}"
        table.refuse_column(named.column, f"{shown(named.header)} {problem}")
    return table.numbers(named.key, unlimited=key == "stock")


def _products(table: Table, listed: Sequence[str] | None, is_given: NDArray[np.bool_]) -> list[str]:
    """The product of each line, or "" after a fault."""
    texts = table.texts("product")
    unnamed = [at for at in np.flatnonzero(is_given).tolist() if not texts[at].strip()]
    table.report("product", unnamed, "names no product; give one")
    if idle := [at for at in np.flatnonzero(~is_given).tolist() if texts[at]]:
        table.warn(f"row {table.rows[idle[0]] + 1} names a product but no amount, and counts as 0")
    if listed is None:
        first_spelling: dict[str, str] = {}
        return [first_spelling.setdefault(text.strip().casefold(), text.strip()) for text in texts]
    indices = references(table, "product", listed, "products", may_be_blank=True)
    return ["" if index == NOBODY else listed[index] for index in indices]


def _parts(
    whole: Amount, positions: NDArray[np.intp], products: Sequence[str] | None, takes_units: bool
) -> Iterator[tuple[Amount, NDArray[np.intp], float]]:
    """The cells by product and by the unit in their row, with the factor for that unit."""
    table = whole.table
    has_units = "unit" in table.fields and takes_units
    if products is None and not has_units:
        if len(positions):
            yield whole, positions, 1
        return
    units = table.texts("unit") if has_units else [""] * len(table.rows)
    groups = defaultdict(list)
    for at in positions.tolist():
        groups[products[at] if products else whole.product, units[at]].append(at)
    for (product, text), members in groups.items():
        if product == "":
            continue
        group = np.array(members)
        part = replace(whole, product=product)
        if not text:
            yield part, group, 1
            continue
        dimension = next((each for each in AMOUNT_DIMENSIONS if unit_called(text, each)), "count")
        unit = unit_called(text, dimension) or Unit("".join(plain(words(text))))
        if dimension == "count" != whole.dimension:  # the unit is not that of this column
            yield part, group, 1
        else:
            yield replace(part, dimension=dimension, unit=unit), group, unit.factor


@dataclass(slots=True)
class Goods:
    listed: list[str] | None = None
    # What one unit is: {"count": 1, "weight": 20.5}, or {"weight": 1} for goods sold by the kg.
    sizes: dict[str, dict[str, float]] = field(default_factory=dict)
    bulk: dict[str, str] = field(default_factory=dict)  # by dimension
    first: dict[str, Amount] = field(default_factory=dict)  # demand, by product
    stated: dict[str, Amount] = field(default_factory=dict)  # demand, by dimension
    most_units: float = 0.0  # no amount of any product is larger

    def have(self, dimension: str) -> bool:
        return any(size.get(dimension) for size in self.sizes.values())

    def products(self) -> list[Product]:
        return [
            Product(id_, volume_m3=size.get("volume", 0), weight_kg=size.get("weight", 0))
            for id_, size in self.sizes.items()
        ]

    def new_product(self, id_: str, size: dict[str, float]) -> str:
        while id_ in self.sizes:
            id_ += "'"
        self.sizes[id_] = size
        return id_

    def bulk_product(self, dimension: str) -> str:
        if dimension not in self.bulk:
            self.bulk[dimension] = self.new_product(BULK[dimension], {dimension: 1})
        return self.bulk[dimension]

    def add(self, amount: Amount, product: str, to: Sequence[Units]) -> None:
        """Add the amounts to their owners, in units of the product."""
        if product not in self.sizes:
            remedy = suggestion(product, self.sizes)
            amount.refuse(f"names {shown(product)}, which is not among the products; {remedy}")
            return
        first = self.first.get(product, amount)
        size = self.sizes[product].get(amount.dimension)
        if size and amount.dimension == "count" and _are_counted_apart(amount, first):
            amount.refuse(f"counts {shown(product)} in {_measure(amount)}, {_but(first)}")
        elif not size and amount.dimension == "count" and amount.unit is None:
            size = 1 / (first.unit.factor if first.unit else 1)
            amount.table.warn(
                f"{shown(amount.named.header)} names no unit, and is read as "
                f"{_measure(first)} of {shown(product)}, like the demand"
            )
        elif not size and self.listed is None:
            amount.refuse(f"has {shown(product)} in {_measure(amount)}, {_but(first)}")
        elif not size:
            amount.refuse(
                f"has {shown(product)} in {_measure(amount)}, but the products table gives it no "
                f"{amount.dimension}; give it {FIELD_OF.get(amount.dimension)}"
            )
        elif amount.unit == UNITS["count"]["pallets"] and product in (self.listed or ()):
            doubt = "each pallet has the size of one unit in the products table"
            amount.table.warn(f"{doubt}; check that this is a pallet's")
        values = scaled(amount.values, 1 / (size or 1))
        self.most_units += float(values[np.isfinite(values)].sum())
        for units, value in zip(map(to.__getitem__, amount.owners), values.tolist(), strict=True):
            units[product] = units[product] + value if product in units else value


def listed_goods(records: Records | None) -> Goods:
    if records is None:
        return Goods()
    columns = {each: np.nan_to_num(records.table.numbers(key)) for each, key in FIELD_OF.items()}
    sizes = {
        id_: {"count": 1.0} | {each: float(values[position]) for each, values in columns.items()}
        for id_, position in zip(records.ids, records.positions, strict=True)
    }
    return Goods(records.ids, sizes)


def read_orders(customers: Records, goods: Goods) -> list[Units]:
    """What each customer is brought, and then what is picked up at each.

    Adds to `goods` the products that these imply.
    """
    size = len(customers.ids)
    orders: list[Units] = [{} for _ in range(2 * size)]
    deliveries = [list(_deliveries(lines, size)) for lines in customers.lines]
    pickups = [list(_pickups(lines, size)) for lines in customers.lines]
    for views in (deliveries, pickups):
        _add_amounts(*sorted_amounts(views, goods), goods, orders, customers)
    return orders


def _view(table: Table, columns: Iterable[Named]) -> Table:
    return replace(table, fields={each.key: each for each in columns})


def _deliveries(lines: Lines, size: int) -> Iterator[Lines]:
    """The amounts of each row, then those of whole orders. A row may be typed as a pickup."""
    table, owners = lines.table, lines.owners
    if "kind" in table.fields:
        texts = table.texts("kind")
        kinds = {text: is_pickup(text) for text in set(texts)}
        kinds = {text: yes_or_no(text) if it is None else it for text, it in kinds.items()}
        odd = [at for at, text in enumerate(texts) if text and kinds[text] is None]
        table.report("kind", odd, "is neither a delivery nor a pickup; write one of the two")
        pairs = zip(owners, texts, strict=True)
        owners = [it + size if kinds[text] and it != NOBODY else it for it, text in pairs]
        if rows := [at for at, owner in enumerate(owners) if owner >= size]:
            first = shown(table.texts("id")[rows[0]])
            table.warn(
                f"by {shown(table.fields['kind'].header)}, {len(rows):,} of the rows are "
                f"pickups, such as row {table.rows[rows[0]] + 1} ({first})"
            )
    totals = table.named("order_weight_kg", "order_volume_m3")
    own = [
        it for it in table.fields.values() if not it.is_pickup and not it.base.startswith("order_")
    ]
    if any(each.is_amount for each in own) or not (totals or table.named(*AS_PICKUP.values())):
        yield Lines(_view(table, own), owners)
    for total in totals:
        is_filled = [not is_blank(cell) for cell in total.column.cells]
        filled = table.keeping(is_filled)
        once = zip(compress(owners, is_filled), filled.first_lines(), strict=True)
        view = _view(filled, [filled.fields[total.key].but(field=total.key.removeprefix("order_"))])
        yield Lines(view, [owner if is_first else NOBODY for owner, is_first in once])


def _pickups(lines: Lines, size: int) -> Iterator[Lines]:
    """The columns of pickups, under the names of the demand."""
    names = {pickup: demand for demand, pickup in AS_PICKUP.items()}
    if columns := lines.table.named(*names):
        rows = zip(*(it.column.cells for it in columns), strict=True)
        is_filled = [not all(map(is_blank, row)) for row in rows]
        table = lines.table.keeping(is_filled)
        own = [
            it.but(field=it.meaning.field.replace(it.base, names[it.base], 1))
            for it in table.named(*names)
        ]
        own += table.named("product") if any(each.product is None for each in own) else []
        owners = (NOBODY if it == NOBODY else it + size for it in lines.owners)
        yield Lines(_view(table, own), list(compress(owners, is_filled)))


def _add_amounts(
    named: list[Amount], totals: list[Amount], goods: Goods, demand: list[Units], customers: Records
) -> None:
    for amount in (*named, *totals):
        goods.stated.setdefault(amount.dimension, amount)
    for amount in named:
        if not amount.is_echo and amount.product is not None:
            if goods.listed is None:
                goods.sizes.setdefault(amount.product, {amount.dimension: 1})
            if amount.product in goods.sizes:
                goods.first.setdefault(amount.product, amount)
            goods.add(amount, amount.product, demand)
    for amount in totals:
        if amount.dimension == "count":
            _add_unnamed(amount, named, goods, demand)
    for dimension in FIELD_OF:
        stated = [each for each in totals if each.dimension == dimension]
        if not stated and any(each.is_echo and each.dimension == dimension for each in named):
            stated = [each for each in named if each.dimension == dimension]
        if stated:
            _add_totals(stated, goods, demand, customers)


def sorted_amounts(
    tables: Sequence[Sequence[Lines]], goods: Goods
) -> tuple[list[Amount], list[Amount]]:
    """Those of a product, and those of none. Two tables must not give the same."""
    by_table = [
        [it for lines in views for it in amounts_in(lines, goods.listed)] for views in tables
    ]
    if len(by_table) > 1:
        apart = {(each.product, each.dimension) for each in by_table[1] if each.owners}
        for amount in by_table[0]:
            if amount.owners and (amount.product, amount.dimension) in apart:
                other = by_table[1][0].table.sheet.place
                amount.refuse(f"gives amounts that {other} gives too; keep them in one place")
                break
    amounts = [amount for each in by_table for amount in each]
    named = [amount for amount in amounts if amount.product is not None]
    return named, [amount for amount in amounts if amount.product is None]


def _are_counted_apart(ours: Amount, theirs: Amount) -> bool:
    are_named = None not in (ours.unit, theirs.unit)
    return are_named and ours.unit != theirs.unit and theirs.dimension == "count"


def _add_unnamed(
    amount: Amount, named: Sequence[Amount], goods: Goods, demand: Sequence[Units]
) -> None:
    """A number of units, which beside named products is their total, or the pallets they fill."""
    if named and amount.unit in (None, model_unit("count"), *(each.unit for each in named)):
        counted = sum(sum(units.values()) for units in demand)
        if amount.owners and not math.isclose(amount.values.sum(), counted, rel_tol=_ROUNDING):
            header = shown(amount.named.header)
            amount.table.warn(f"{header} is ignored, though it is not the sum of the products")
        return
    if not named and goods.listed is not None and len(goods.listed) > 1:
        amount.refuse(
            "does not say which product is ordered; add a column called product, "
            "or give each product a column"
        )
        return
    product = goods.listed[0] if goods.listed and not named else goods.bulk_product("count")
    goods.first.setdefault(product, amount)
    goods.add(amount, product, demand)


def _add_totals(
    stated: Sequence[Amount], goods: Goods, demand: Sequence[Units], customers: Records
) -> None:
    """What an order weighs or fills beyond its products travels as a product of its own."""
    first = stated[0]
    dimension = first.dimension
    totals: dict[int, float] = defaultdict(float)
    for amount in stated:
        for owner, value in zip(amount.owners, amount.values.tolist(), strict=True):
            totals[owner] += value
    sizes = {it: goods.sizes[it].get(dimension, 0) for it in goods.first}
    sizes.pop(goods.bulk.get(dimension, ""), None)
    if any(sizes.values()):
        differing, doubtful = {}, []
        for owner, total in totals.items():
            units = demand[owner].items()
            known = sum(count * sizes.get(each, 0) for each, count in units)
            if not math.isclose(total, known, rel_tol=_ROUNDING):
                differing[owner] = total - known
                doubtful += [customers.ids[owner % len(customers.ids)]] if known else []
        if doubtful:
            first.table.warn(
                f"{shown(first.named.header)} differs from the {dimension} of the products "
                f"for {len(doubtful):,} of the customers, such as {shown(doubtful[0])}; the larger "
                "of the two counts"
            )
        totals = {owner: excess for owner, excess in differing.items() if excess > 0}
    if totals:
        product = goods.bulk_product(dimension)
        goods.first.setdefault(product, first)
        goods.most_units += max(totals.values())
        for owner, total in totals.items():
            demand[owner][product] = demand[owner].get(product, 0) + total


def _measure(amount: Amount) -> str:
    return amount.unit.name if amount.unit else BULK[amount.dimension]


def _but(first: Amount) -> str:
    return (
        f"but {first.table.sheet.place} has it in {_measure(first)}; use one measure, or give "
        "units and a products table with the weight and volume of one"
    )
