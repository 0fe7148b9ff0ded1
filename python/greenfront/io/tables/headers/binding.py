"""Reads a sheet by its layout, which leaves nothing to guess."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress
from operator import not_

from greenfront.io.tables.cells.column import (
    Column,
    column_name,
    id_text,
    is_blank,
    is_empty,
    key_of,
)
from greenfront.io.tables.headers.decoding import apply_units_of_rows, decoded, one_of_the_units
from greenfront.io.tables.headers.draft import Draft
from greenfront.io.tables.headers.extent import rows_without_data
from greenfront.io.tables.headers.overrides import field_meaning, headed
from greenfront.io.tables.headers.table import Named, Table
from greenfront.io.tables.layout import IGNORE
from greenfront.io.tables.remarks import Remarks, option
from greenfront.io.tables.sheet import Sheet, column_letters
from greenfront.io.tables.vocabulary.fields import FIELDS, PLACE
from greenfront.io.tables.vocabulary.units import (
    Unit,
)
from greenfront.io.tables.vocabulary.words import squeezed
from greenfront.util.errors import printable, shown

_COUNT_ANYTHING = ("demand", "pickup", "capacity")


def bound_table(draft: Draft, known_ids: Collection[str], remarks: Remarks) -> Table:
    """`known_ids` are those of the table that this one refers to."""
    columns, named = {column.index: column for column in draft.whole}, []
    for claim in draft.claims:
        each = Named(replace(columns.pop(claim.column.index), header=claim.header), claim.meaning)
        named += [] if each.key == IGNORE or is_unused(each) else [each]
    for header in (*draft.given.layout.where, *draft.given.layout.where_not):
        for column in headed(draft.whole, header):
            columns.pop(column.index, None)
    unread = [column for column in columns.values() if not is_empty(column)]
    table = Table(draft.name, draft.sheet, draft.top, draft.whole[0].rows, {}, remarks, unread)
    for each in named:
        _add(table, each)
    place = [each.column for each in table.named(*PLACE)]
    ids = table.column("id") or table.column("type")
    dropped = rows_without_data(ids, place, draft.whole, known_ids, remarks)
    if dropped or draft.is_kept:
        is_kept = draft.is_kept or [True] * len(table.rows)
        table.left_out = set(map(id_text, compress(ids.cells if ids else (), map(not_, is_kept))))
        table = table.keeping([kept and at not in dropped for at, kept in enumerate(is_kept)])
    apply_units_of_rows(table)
    _report_mapping(table, draft, named)
    _add_set_values(table, draft)
    return table


def is_unused(named: Named) -> bool:
    """An empty column of a product, or of stock, still says something."""
    has_a_say = named.product is not None or named.base == "stock"
    return not has_a_say and bool(named.column.cells) and is_empty(named.column)


def _add(table: Table, named: Named) -> None:
    header, meaning = shown(named.header), named.meaning
    if meaning.unknown_unit.isalpha() and meaning.field in _COUNT_ANYTHING:  # sacks, kegs
        named = named.but(unit=Unit(squeezed(meaning.unknown_unit)), unknown_unit="")
    elif meaning.unknown_unit:
        table.refuse_column(
            named.column,
            f"{header} looks like {meaning.field}, but {shown(meaning.unknown_unit)} is not one "
            f"of its units; {one_of_the_units(meaning.dimension)}, in the header or after it in "
            "--column",
        )
    for each in decoded(table, named):
        rival = table.fields.setdefault(each.key, each).column
        if rival is not each.column and each.column.sheet is table.sheet:
            choices = " or ".join(
                option("--column", f"{table.name}.{meaning.field}={key_of(column)}")
                for column in (rival, each.column)
            )
            both = f"{header} and {shown(rival.header)} (column {column_letters(rival.index)})"
            problem = f"both mean {printable(meaning.field)}; remove one, or add {choices}"
            table.refuse_column(each.column, f"{both} {problem}")


def _add_set_values(table: Table, draft: Draft) -> None:
    given, remarks = draft.given, table.remarks
    for name, value in given.layout.values.items():
        if (meaning := field_meaning(given, "--set", name, draft.products, remarks)) is None:
            continue
        source = Sheet(table.name, f"--set {table.name}.{printable(name)}", [], ",")
        named = Named(Column(source, 0, name, table.rows, [value] * len(table.rows)), meaning)
        if rival := table.fields.get(named.key):
            ignore = option("--column", f"{table.name}.ignore={rival.header}")
            problem = (
                f"it fills only an absent column, and {table.sheet.place} has "
                f"{shown(rival.header)}; to replace that, add {ignore}"
            )
            given.refuse("--set", name, problem, remarks)
        elif is_blank(value):
            given.refuse("--set", name, "the value is missing", remarks)
        else:
            _add(table, named)


def _report_mapping(table: Table, draft: Draft, named: Sequence[Named]) -> None:
    read = [
        f"{printable(it)} set to {shown(value)}" for it, value in draft.given.layout.values.items()
    ]
    for each in sorted(named, key=lambda each: each.column.index):
        field, unit = printable(each.meaning.field), each.unit
        unit_name = f" ({unit.name})" if unit and unit.name else ""
        is_plain = each.header in (each.meaning.field, each.product)
        read.append(field if is_plain else f"{column_name(each.column)} as {field}{unit_name}")
    place, start = table.sheet.place, f", from row {table.top + 1}" if table.top else ""
    lines = [f"{place} is the {table.name}{start}: {', '.join(read)}"]
    rules = [it.column for it in named if FIELDS[table.name][it.base].is_rule and it.base != "info"]
    taken = {each.column.index for each in named}
    ignored = [column for column in draft.whole if column.index not in taken]
    for label, columns in (("rules that every plan keeps:", rules), ("ignored", ignored)):
        lines += [f"{place}: {label} {', '.join(map(column_name, columns))}"] if columns else []
    if draft.is_kept:
        lines.append(
            f"{place}: the filters keep {len(table.rows):,} of {len(draft.is_kept):,} rows"
        )
    table.remarks.mapping += lines
