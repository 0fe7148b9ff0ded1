"""Which column of a table of stops says what, and the ids in one."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from functools import cache

from greenfront.io.tables.cells.column import Column, id_text, is_blank, report, warn
from greenfront.io.tables.headers.extent import columns_under, header_row
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Cell, Sheet
from greenfront.io.tables.vocabulary.words import phrases, readings
from greenfront.model.rows import Customer, Depot, Vehicle
from greenfront.model.split_orders import split_remedy
from greenfront.util.errors import InputError, shown, suggestion

_MOST_SUGGESTIONS = 12  # each passes over all ids
_WHOLE_NUMBER = re.compile(r"0*([1-9][0-9]*|0)(?:[.,]00?)?")
_CUSTOMER = "customer|client|cust|store|shop|account|consignee|outlet"
_PLACE_IN_TURN = "stop|drop|visit|call|delivery"

# For each field its own headers, then those that it takes only if their cells hold its ids.
_HEADERS = {
    "customer": (
        f"{_CUSTOMER} {{ID}}|name?",
        f"{{ORDER}}|{{PLACE}}|ship_to|{_PLACE_IN_TURN} {{ID}}|name?, {{ID}}, name, to",
    ),
    "vehicle": (
        "assigned? {VEHICLE}|lorry {ID}|name|type?",
        "driver|route|unit {ID}|name?, registration|reg|plate {ID}?, number|licence|license plate",
    ),
    "depot": ("from|start|home|loading? {DEPOT} {ID}|name?", "base|origin|from|start"),
    "route": ("route|round|run|tour {ID}|name?", ""),
    "trip": ("trip|trips|wave {ID}?", ""),
    "stop": (
        f"{_PLACE_IN_TURN}|route? sequence|seq|position|pos {{ID}}?, {_PLACE_IN_TURN}|route order, "
        "stop|drop|visit|call number|n?",
        "",
    ),
    "plan": ("plan", ""),
}


def find_columns(
    sheet: Sheet, ids: Mapping[str, Collection[str]], remarks: Remarks
) -> tuple[dict[str, Column], list[Column]]:
    """The column of each field that has one, and the others. `ids` are those of the instance."""

    def meaning(text: str) -> str | None:
        return None if _is_id(text, ids) else _any_field(text)

    top = header_row(sheet, meaning)
    if top is None:
        raise InputError(f"{sheet.place}: it is empty; give a row for each stop")
    headers = set(map(id_text, sheet.rows[top]))
    has_vehicle = any(text in ids["vehicle"] for text in headers)
    if any(text in ids["customer"] and (has_vehicle or not meaning(text)) for text in headers):
        remarks.fault(sheet, 'this is a stop; put headers above it, as in "vehicle,customer"', top)
        remarks.raise_faults()
    others = columns_under(sheet, top)
    found = {}
    for field in _HEADERS:
        own = [column for column in others if _own_field(column.header) == field]
        if field in ids:
            own = _by_ids(field, own, others, ids[field])
        elif len(own) > 1:
            message = f"{shown(own[0].header)} and {shown(own[1].header)} both give the {field}"
            remarks.fault(sheet, f"{message}; remove or rename one", top, own[1].index)
        if own:
            found[field] = own[0]
            if field != "vehicle" or _own_field(own[0].header) != "route":
                others = [column for column in others if column is not own[0]]
    if "customer" not in found:
        remarks.fault(sheet, 'no column names the customers; head it "customer"', top)
    elif "vehicle" not in found and len(ids["vehicle"]) > 1:
        remarks.fault(sheet, 'no column names the vehicles; head it "vehicle"', top)
    elif twin := next((each for each in others if _continues(each, found["customer"], ids)), None):
        message = f"{shown(twin.header)} holds more customers; give each stop a row of its own"
        remarks.fault(sheet, message, top, twin.index)
    remarks.raise_faults()
    return found, others


def _is_id(text: str, ids: Mapping[str, Collection[str]]) -> bool:
    """A vehicle called "Van 1" reads like a header. One called "van" may well be one."""
    return any(text in own for own in ids.values()) and any(map(str.isdigit, text))


def _continues(column: Column, customers: Column, ids: Mapping[str, Collection[str]]) -> bool:
    """As "Stop 2" does "Stop 1", in a table with a row for each route."""
    one, other = (each.header.rstrip("0123456789") for each in (column, customers))
    more = {*map(id_text, column.cells)} - {*map(id_text, customers.cells)}
    return one == other and not more.isdisjoint(ids["customer"])


def lists_stops(sheet: Sheet) -> bool:
    """Whether its headers name customers, and vehicles or routes."""
    top = header_row(sheet, _own_field)
    fields = set() if top is None else {_own_field(str(cell)) for cell in sheet.rows[top]}
    return bool(fields & {"customer", "stop"} and fields & {"vehicle", "route"})


def _by_ids(
    field: str, own: list[Column], others: list[Column], ids: Collection[str]
) -> list[Column]:
    """Best first: of "Customer" and "Customer no.", the one that holds the instance's ids."""
    folded = set(map(_folded, ids))

    def hits(column: Column) -> int:
        return sum(_folded(id_text(cell)) in folded for cell in column.cells)

    if not any(map(hits, own)):
        # Beside a column of customers, one of stops counts them, even if the ids are numbers too.
        spare = [each for each in others if not (own and _own_field(each.header) == "stop")]
        own = [
            each for each in spare if _says(each.header, _HEADERS[field][1]) and hits(each)
        ] or own
    return sorted(own, key=hits, reverse=True)


@cache
def _own_field(header: str) -> str | None:
    return next((field for field, (own, _) in _HEADERS.items() if _says(header, own)), None)


def _any_field(header: str) -> str | None:
    others = (field for field, (_, other) in _HEADERS.items() if other and _says(header, other))
    return _own_field(header) or next(others, None)


def _says(header: str, pattern: str) -> bool:
    return not set(phrases(pattern)).isdisjoint(readings(header))


def ids_by_name(rows: Iterable[Customer | Depot | Vehicle]) -> dict[str, str | None]:
    """By the name in `info`; None for a name that several have."""
    found: dict[str, str | None] = {}
    for row in rows:
        if name := _folded(row.info.get("name", "")):
            found[name] = None if name in found else row.id
    return found


def known_ids(
    column: Column,
    kind: str,
    ids: Collection[str],
    by_name: Mapping[str, str | None],
    remarks: Remarks,
    also: Iterable[str] = (),
) -> list[str]:
    """The id in each cell, as the instance spells it; "" for a blank cell or a faulty one.

    A spreadsheet drops an id's leading zeros and a person its capitals, so these count only where
    they tell two ids apart. A name stands for its id.
    """
    exact = {*ids, *also}
    trimmed = {id_.strip(): id_ for id_ in exact}
    by_folded: dict[str, str | None] = {}
    for id_ in exact:
        by_folded[_folded(id_)] = None if _folded(id_) in by_folded else id_
    by_folded = {**by_name, **by_folded}

    def lookup(cell: Cell) -> str | None:
        if isinstance(cell, str) and cell in exact:
            return cell
        text = id_text(cell)
        return (
            text
            if text in exact or is_blank(text)
            else trimmed.get(text) or by_folded.get(_folded(text))
        )

    found = list(map(lookup, column.cells))
    problems = {}
    for position in (position for position, id_ in enumerate(found) if id_ is None):
        problems[position] = f"is no {kind} of the instance"
        if _folded(id_text(column.cells[position])) in by_name:
            problems[position] = f"is the name of several {kind}s; give the id"
        elif len(problems) <= _MOST_SUGGESTIONS:
            text = id_text(column.cells[position])
            of_split = split_remedy(text, ids) if kind == "customer" else None
            problems[position] += f"; {of_split or suggestion(text, ids)}"
    report(column, problems, problems.__getitem__, remarks)
    for position, (spelled, cell) in enumerate(zip(found, column.cells, strict=True)):
        if spelled and spelled != cell and spelled.strip() != id_text(cell).strip():
            warn(column, position, f"is taken for {kind} {shown(spelled)}", remarks)
            break
    return [id_ or "" for id_ in found]


def _folded(id_: str) -> str:
    return plain_label(" ".join(id_.split())).casefold()


def plain_label(text: str) -> str:
    """A whole number in one spelling. A data frame with blanks in a column writes 2 as 2.0.

    >>> [plain_label(text) for text in ("02", "2.0", "0", "2.5", "North")]
    ['2', '2', '0', '2.5', 'North']
    """
    text = unicodedata.normalize("NFKC", text)
    return whole[1] if (whole := _WHOLE_NUMBER.fullmatch(text)) else text
