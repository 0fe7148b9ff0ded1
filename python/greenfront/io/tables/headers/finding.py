"""Which sheet holds which table: by its name, or else by its columns."""

import enum
import functools
import itertools
from collections.abc import Collection, Sequence

from greenfront.io.tables.headers.extent import filled_rows, header_row
from greenfront.io.tables.headers.meaning import core_meaning, meaning_of
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.vocabulary.fields import FIELDS
from greenfront.io.tables.vocabulary.words import (
    ENGLISH,
    Words,
    mentions,
    phrases,
    readings,
    says,
    word_set,
    words,
)
from greenfront.model import size_limits

REQUIRED = ("customers", "depots", "vehicles")
# The tables that those of lines refer to, and that they stand in for.
OWNERS = {"orders": "customers", "stock": "depots"}
_OF_A_REPORT = ("plan", "route", "vehicle", "depot")  # how its tables begin
_PLACE = {"lat", "x", "coordinates"}
_ONLY_OF_VEHICLES = {"co2_g_per_km", "litres_per_100km", "kwh_per_100km", "fuel", "max_km"}

_ROWS_WITHOUT_DATA = 50  # titles, headers and totals


class Fit(enum.IntEnum):
    """How well a name fits its table. The lower, the better."""

    EXACT = 0  # Customers
    PART = 1  # Customers Monday
    VAGUE = 2  # Locations
    FOREIGN = 3  # Kunden, which the core vocabulary lacks
    SET_ASIDE = 4  # Customers old


def table_named(name: str) -> str | None:
    """
    >>> [table_named(name) for name in ("Depósitos", "customer_orders", "Notes")]
    ['depots', 'orders', None]
    """
    found = table_and_fit(name)
    return found[0] if found else None


@functools.lru_cache(maxsize=1024)
def table_and_fit(name: str) -> tuple[str, Fit] | None:
    attempts = [(words(name), "tables", Fit.EXACT), (words(name), "vague_tables", Fit.VAGUE)]
    for section in ("tables", "more_tables", "vague_tables"):
        attempts += [(reading, section, Fit.FOREIGN) for reading in readings(name)]
    for reading, section, least in attempts:
        own = tuple(word for word in reading if word not in word_set("PACKAGING"))
        for table, pattern in ENGLISH[section].items():
            fits = [fit for phrase in phrases(pattern) if (fit := _fit(own, phrase)) is not None]
            if fits:
                is_set_aside = not word_set("SET_ASIDE").isdisjoint(own)
                return table, Fit.SET_ASIDE if is_set_aside else max(min(fits), least)
    return None


def _fit(name: Words, phrase: Words) -> Fit | None:
    if sorted(name) == sorted(phrase) or "".join(name) == "".join(phrase):
        return Fit.EXACT
    wrapped = itertools.chain.from_iterable(
        (word + "".join(phrase), "".join(phrase) + word) for word in word_set("PACKAGING")
    )
    return Fit.PART if set(phrase) <= set(name) or not set(name).isdisjoint(wrapped) else None


def is_wanted(name: str, wanted: Collection[str]) -> bool:
    """Whether a layout names this sheet, but for a date or a number in the name."""
    return any(_undated(name) == _undated(each) for each in wanted)


def _undated(name: str) -> list[str]:
    return [word for word in words(name) if not word.isdecimal() and not says(word, "WEEKDAYS")]


def find_tables(
    sheets: Sequence[Sheet], found: dict[str, Sheet], remarks: Remarks, *, is_core: bool
) -> None:
    """Add to `found` the tables that it lacks."""
    others = []
    for sheet in sorted(sheets, key=_sheet_fit):
        table, fit = table_and_fit(sheet.name) or (None, Fit.VAGUE)
        is_empty = next(filled_rows(sheet), None) is None
        is_weak = fit in (Fit.VAGUE, Fit.FOREIGN)
        if fit == Fit.FOREIGN and is_core and table not in REQUIRED:
            remarks.mapping.append(f"{sheet.place}: ignored")
        elif table is None or is_empty or (is_weak and table in found):
            others.append(sheet)
        elif fit == Fit.SET_ASIDE and (table in found or table not in REQUIRED):
            remarks.warnings.append(f"{sheet.place} is ignored, since its name sets it aside")
        elif fit != Fit.EXACT and table in FIELDS and not _has_data(table, sheet):
            others.append(sheet)  # "Customer notes"
        elif table in found:
            remarks.fault(
                sheet,
                f"this and {found[table].place} both hold the {table}; merge them, "
                'or add "old" to the name of the one that should not be read',
            )
        else:
            found[table] = sheet
    ignored = _place_by_columns(others, found, remarks, is_core)
    is_vague = "customers" in found and mentions(found["customers"].name, "SITES")
    is_spare = is_vague and "orders" in found and has_places(found["orders"])
    if is_spare and not ({"depots", "stock"} & found.keys() or any(map(has_places, ignored))):
        found["depots"] = sheet = found.pop("customers")  # Locations
        remarks.warnings.append(f"{sheet.place} is read as the depots, for want of another")
    for table, missing in OWNERS.items():
        if missing not in found and table in found:
            found[missing] = found.pop(table)
    # Of sheets of places that nothing names, the shorter is the depots.
    lacking = [table for table in ("depots", "customers") if table not in found]
    placed = sorted(filter(has_places, ignored), key=lambda sheet: len(sheet.rows))
    if len({len(sheet.rows) for sheet in placed}) == len(placed) == len(lacking):
        found |= zip(lacking, placed, strict=True)
    elif len(placed) == 1 and "customers" in lacking:
        found["customers"] = placed[0]
    for table in filter(found.__contains__, lacking):
        ignored.remove(found[table])
        remarks.warnings.append(f"{found[table].place} is read as the {table}, for want of another")
    for sheet in ignored:
        _tell_of_ignored(sheet, remarks)
    for table in REQUIRED:
        if table not in found:
            unread = ", ".join(
                sheet.place for sheet in ignored[:10] if table_named(sheet.name) != table
            )
            remedy = f"add a file or a sheet called {table}, with a row of headers"
            remedy += ", or give them in a --layout, which check --write-layout starts"
            remedy = f"rename the one that holds them ({unread}), {remedy}" if unread else remedy
            remarks.faults.append(f"there is no table of {table}; {remedy}")


def _has_data(table: str, sheet: Sheet) -> bool:
    """Whether its known columns do more than name and describe the rows."""
    fields = _fields(table, sheet)
    core = {key for key in fields if key in FIELDS[table] and FIELDS[table][key].is_core}
    return len(core) > 1 and not core <= {"id", "type"}


def _sheet_fit(sheet: Sheet) -> Fit:
    return (table_and_fit(sheet.name) or ("", Fit.VAGUE))[1]


def _place_by_columns(
    sheets: Sequence[Sheet], found: dict[str, Sheet], remarks: Remarks, is_core: bool
) -> list[Sheet]:
    """Add to `found` each sheet that alone has a missing table's columns, and return the rest."""
    tables = [table_by_columns(sheet, is_core) for sheet in sheets]
    ignored = []
    for sheet, table in zip(sheets, tables, strict=True):
        named = table_named(sheet.name)
        if table is None and named not in found and named in REQUIRED and any(sheet.rows):
            table = named  # its headers may be settled by hand
        if table is not None and table not in found and tables.count(table) <= 1:
            found[table] = sheet
            remarks.warnings.append(f"{sheet.place} is read as the {table}, going by its columns")
        else:
            ignored.append(sheet)
    return ignored


def _tell_of_ignored(sheet: Sheet, remarks: Remarks) -> None:
    if table := table_by_columns(sheet):
        doubt = f", though its columns are like those of {table}"
    elif (table := table_named(sheet.name)) and next(filled_rows(sheet), None) is not None:
        doubt = f": it is no table of {table}"
    else:
        remarks.mapping.append(f"{sheet.place}: ignored")
        remarks.notes.append(f"{sheet.place}: not read")
        return
    remarks.warnings.append(f"{sheet.place} is ignored{doubt}")


def has_places(sheet: Sheet) -> bool:
    fields = (_fields(table, sheet) for table in ("depots", "customers"))
    return not _is_report(sheet) and not all(map(_PLACE.isdisjoint, fields))


def _is_report(sheet: Sheet) -> bool:
    return bool(sheet.rows) and tuple(sheet.rows[0][: len(_OF_A_REPORT)]) == _OF_A_REPORT


def table_by_columns(sheet: Sheet, is_core: bool = False) -> str | None:
    if _is_report(sheet):
        return None
    if _ONLY_OF_VEHICLES & set(fleet := _fields("vehicles", sheet, is_core)) and len(fleet) > 2:
        return "vehicles"
    for table, lines, amount in (("customers", "orders", "demand"), ("depots", "stock", "stock")):
        fields = _fields(table, sheet, is_core)
        # "Name" would do for any table, and "Customer" for this one alone.
        is_own = table_named(fields.get("id", "")) == table
        says_so = lines in (table_named(fields.get(key, "")) for key in (amount, "id"))
        if _PLACE & set(fields) and (is_own or says_so):
            return table
        if is_own and {amount, "weight_kg", "volume_m3"} & set(fields):
            return lines
    goods = _fields("products", sheet, is_core)
    return "products" if table_named(goods.get("id", "")) == "products" and len(goods) > 1 else None


def _fields(table: str, sheet: Sheet, is_core: bool = False) -> dict[str, str]:
    """The first header of each field that the sheet would have as that table."""
    meaning = functools.partial(core_meaning if is_core else meaning_of, table)
    top = header_row(sheet, meaning)
    headers = [] if top is None else [str(cell).strip() for cell in sheet.rows[top]]
    return {found.field: header for header in reversed(headers) if (found := meaning(header))}


def most_rows(name: str) -> int | None:
    """Of a sheet with this name and a row for each customer. None for another table."""
    is_customers = table_and_fit(name) == ("customers", Fit.EXACT)
    return size_limits.MOST_CUSTOMERS + _ROWS_WITHOUT_DATA if is_customers else None


def refuse_too_many_rows(sheet: Sheet, unread_rows: int = 0) -> None:
    """Before the cells are parsed. Lines of products may be many more than their customers."""
    most = most_rows(sheet.name)
    if most is None or len(sheet.rows) <= most:
        return
    headers = (str(cell).strip() for row in sheet.rows[:_ROWS_WITHOUT_DATA] for cell in row)
    fields = {meaning.field for each in headers if (meaning := meaning_of("customers", each))}
    if "product" not in fields and (rows := sum(map(any, sheet.rows))) > most:
        size_limits.check_places(0, rows - 1 + unread_rows)
