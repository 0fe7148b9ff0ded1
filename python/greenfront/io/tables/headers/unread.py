"""The columns that are not read. None goes unnamed, and a limit must not vanish among them."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from greenfront.io.tables.cells.column import Column, column_name, id_text, key_of
from greenfront.io.tables.headers.by_cells import (
    DATE,
    first_numbers,
    has_figures,
    holds_coordinates,
    holds_hours,
    holds_times,
    is_yes_or_no,
)
from greenfront.io.tables.headers.draft import Draft
from greenfront.io.tables.headers.filters import counted, values_of
from greenfront.io.tables.headers.meaning import (
    is_harmless,
    meaning_of,
    mistyped_field,
    possible_field,
)
from greenfront.io.tables.headers.overrides import headed
from greenfront.io.tables.headers.table import Table, yes_or_no
from greenfront.io.tables.remarks import option
from greenfront.io.tables.vocabulary.fields import AMOUNT_OF, PLACE, WINDOW
from greenfront.io.tables.vocabulary.words import mentions, says_only
from greenfront.util.errors import shown

MOST_COLUMNS_JUDGED = 300
_FEW_VALUES = 4  # sort any number of rows
_MOST_VALUES = 12  # sort rows that are at least twice as many
_NAME_OR_CODE = re.compile(r"\d{3}|\d\W+\w| .* ")


def report_unread(table: Table, told: Sequence[int] = ()) -> None:
    """`told` are the indices of columns that have a warning already."""
    figures, others = [], []
    for at, column in enumerate(it for it in table.unread if it.index not in told):
        doubt = _doubt(table, column) if at < MOST_COLUMNS_JUDGED else None
        if doubt:
            table.warn(f"{column_name(column)} is ignored{doubt}")
        elif at < MOST_COLUMNS_JUDGED and may_be_amounts(column) and not _names_rows(table, column):
            figures.append(column_name(column))
        else:
            others.append(column_name(column))
    if figures:
        table.warn(
            f"the figures in {', '.join(figures)} are ignored; if they are limits or amounts, "
            f"say which with --column {table.name}.FIELD=HEADER"
        )
    if others:
        table.remarks.notes.append(f"{table.sheet.place}: not read: {', '.join(others)}")


def _names_rows(table: Table, column: Column) -> bool:
    known = None if is_yes_or_no(column) else meaning_of(table.name, column.header)
    return known is not None and known.field in ("id", "product")


def may_be_amounts(column: Column) -> bool:
    return has_figures(column) and not is_harmless(column.header)


def _doubt(table: Table, column: Column) -> str | None:
    """The words that follow "the column is ignored"."""
    if field := fitting_field(table, column):
        remedy = option("--column", f"{table.name}.{field}={key_of(column)}")
        return f'; did you mean "{field}"? If so, add {remedy}'
    known = None if is_yes_or_no(column) else meaning_of(table.name, column.header)
    values = values_of(column)
    names_rows = _names_rows(table, column) or (
        len(set(values)) == len(values) and mentions(column.header, "LABELS")
    )
    is_told = names_rows or (known and known.dimension and first_numbers(column))
    if table.name != "products" and not is_told and sorts_rows(column, values):
        ids = table.column("id")
        found = counted(values, list(map(id_text, ids.cells)) if ids else ())
        choice = _likely_filter(column.header, values)
        remedy = option("--where", f"{table.name}.{key_of(column)}{choice}")
        return f", though it sorts the rows: {found}; to plan only some, add e.g. {remedy}"
    return "; no rule follows from it" if mentions(column.header, f"RULES_{table.name}") else None


def _likely_filter(header: str, values: Sequence[str]) -> str:
    common = [value for value, _ in Counter(values).most_common()]
    if mentions(header, "CANCELLED"):
        cancelled = [value for value in common if value and yes_or_no(value) is not False]
    else:
        cancelled = [value for value in common if mentions(value, "CANCELLED")]
    if 0 < len(cancelled) < len(common):
        return f"!={','.join(cancelled)}"
    return f"={next(filter(None, common))}"


def fitting_field(table: Table, column: Column) -> str | None:
    """An absent one, that the header hints at or that the cells can only be."""
    if table.name != "products" and not table.named(*WINDOW) and holds_hours(column):
        return "window"
    is_open = table.name in ("customers", "orders") and not table.named(*WINDOW)
    if is_open and says_only(column.header, "OF_A_WINDOW") and holds_times(column):  # Delivery time
        return "window_end"
    if table.name != "products" and not table.named(*PLACE) and holds_coordinates(column):
        return "coordinates"
    possible = possible_field(table.name, column.header)
    if any(mentions(fuel, "ELECTRIC") for fuel in set(table.texts("fuel"))):
        possible = None if possible and possible.dimension == "fuel use" else possible
    is_fitting = possible and possible.field not in table.fields and first_numbers(column)
    return possible.field if possible and is_fitting else None


def sorts_rows(column: Column, values: Sequence[str]) -> bool:
    """Into a few kinds, as a status, a type or a day does, and as names and amounts do not."""
    kinds = set(values)
    if mentions(column.header, "NO_KIND") or (
        mentions(column.header, "PER") and first_numbers(column)
    ):
        return False
    if mentions(column.header, "DATE") or all(map(DATE.fullmatch, kinds - {""})):
        return len(kinds) > 1
    if first_numbers(column):
        is_repeated = len(kinds) < len(values) or kinds <= {*"012"}
        is_kind = is_repeated and all(map(str.isdecimal, kinds - {""}))
    else:  # where each row has a value of its own, only short words are kinds
        is_kind = len(kinds) < len(values) or not any(map(_NAME_OR_CODE.search, kinds))
    return is_kind and 1 < len(kinds) <= max(_FEW_VALUES, min(_MOST_VALUES, len(values) // 2))


def warn_of_doubtful_sizes(draft: Draft) -> None:
    """Beside a bare quantity, a weight or volume may be that of one unit or that of the row."""
    key = AMOUNT_OF.get(draft.name, "")
    read = [it.column for it in draft.claims if it.key == key]
    found = (it for it in read or draft.unread if is_quantity(it) and {*first_numbers(it)} != {1})
    if not key or (quantity := next(found, None)) is None:
        return
    for size in (it for it in draft.guessed if it.key in ("weight_kg", "volume_m3")):
        is_total = size.header == size.key or mentions(size.header, "OF_A_WHOLE_ROW")
        is_total |= draft.column(f"unit_{size.key}") is not None
        if product := draft.column("product"):  # one unit of a product has one size
            is_total |= len({*zip(product.cells, size.column.cells, strict=True)}) > len(
                {*product.cells}
            )
        if not is_total:
            chosen = {f"unit_{size.key}": size.column} | ({} if read else {key: quantity})
            remedy = " ".join(
                option("--column", f"{draft.name}.{field}={key_of(column)}")
                for field, column in chosen.items()
            )
            draft.warn(
                f"{column_name(size.column)} is read as the total of its row; if it is that of "
                f"one unit, to be multiplied by {column_name(quantity)}, add {remedy}"
            )


def is_quantity(column: Column) -> bool:
    return mentions(column.header, "QUANTITY") and bool(first_numbers(column))


def refuse_slips(draft: Draft, depots: Collection[str]) -> None:
    """Of columns that nearly name an absent field or product, or that name depots."""
    name, products, key = draft.name, draft.products, AMOUNT_OF.get(draft.name)
    present = {each.meaning.field for each in draft.claims} | draft.given.layout.values.keys()
    present |= {"window_start", "window_end"} if "window" in present else set()
    is_wide = key is not None and "product" not in present
    absent = [it for it in products.listed or () if is_wide and f"{key}:{it}" not in present]
    for column in draft.unread[:MOST_COLUMNS_JUDGED]:
        if meaning_of(name, column.header) is not None:
            continue
        if not has_figures(column):
            values = set(values_of(column)) - {""} if name == "vehicles" else set()
            meant = field = "depot" if values and values.issubset(depots) else None
        elif meant := products.nearest(column.header, absent):
            field = f"{key}:{meant}"
        else:
            meant = field = None if products.is_core else mistyped_field(name, column.header)
        if field is not None and field not in present:
            present.add(field)
            take = option("--column", f"{name}.{field}={key_of(column)}")
            leave = option("--column", f"{name}.ignore={key_of(column)}")
            problem = f"{column_name(column)} is not a known column; did you mean {shown(meant)}?"
            draft.refuse(
                f"{problem} Rename it, or add {take}; to leave it out, add {leave}", column
            )


def refuse_several_problems(drafts: Mapping[str, Draft]) -> bool:
    """Depots or vehicles listed again for each value of a column that the customers share."""
    for draft in (drafts["depots"], drafts["vehicles"]):
        ids = column.cells if (column := draft.column("id")) else ()
        if len(set(ids)) == len(ids) or draft.column("product"):
            continue
        for column in draft.unread:
            values, header = values_of(column), column.header
            names = [name for name, each in drafts.items() if headed(each.unread, header)]
            is_shared = "customers" in names or "orders" in names
            if is_shared and len(set(zip(values, ids, strict=True))) == len(ids):
                remedy = " ".join(option("--where", f"{it}.{header}={values[0]}") for it in names)
                draft.remarks.faults.append(
                    f"{shown(header)}, in the {', '.join(names)}, splits the rows into "
                    f"{len(set(values))} problems: {counted(values)}; keep one, as in {remedy}"
                )
                return True
    return False
