"""What the headers leave open and the cells settle: a second meaning, or the ids."""

import itertools
import re
from collections import Counter
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace

from greenfront.io.tables.cells.column import Column, id_text, is_blank, is_empty
from greenfront.io.tables.cells.number_text import spelling, tidied
from greenfront.io.tables.cells.numbers import is_unlimited
from greenfront.io.tables.cells.time_text import time_in
from greenfront.io.tables.cells.times import PERIOD, is_window
from greenfront.io.tables.headers.meaning import dimensions_of, split_brackets, unit_in
from greenfront.io.tables.headers.table import Named, yes_or_no
from greenfront.io.tables.sheet import Cell
from greenfront.io.tables.vocabulary.fields import FIELDS, WINDOW
from greenfront.io.tables.vocabulary.units import LON_LAT, UNITS, Unit, unit_in_a_cell
from greenfront.io.tables.vocabulary.words import (
    ENGLISH,
    mentions,
    readings,
    says,
    says_only,
    word_set,
    words,
)

DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}")
_RANK_OF_AN_ORDER = 6
_MOST_HOURS = 72
_LONGEST_STATUS = 12
_A_PERIOD = re.compile(rf"(?<![-+\d/.:]){PERIOD.pattern}(?![-/.]?\d)", re.IGNORECASE)  # in no date
_CLOCK_TIME = re.compile(r"\d{1,2}(?:[:h]\d\d| ?[ap]\.? ?m)", re.IGNORECASE)
_HHMM = re.compile(r"[0-2]\d[0-5]\d")
_MAY_BE_DIGITS = ("phone", "postcode", "address")
_OF_AN_ADDRESS = ("info:address", "info:city", "info:postcode", "info:country")
_REGION_CODES = re.compile(r"[A-Z]{2}(?:\n[A-Z]{2})*")
_NUMBERED = re.compile(r"(?<![mMtT])\d")
_TWO_DECIMALS = re.compile(r"[.,]\d\d")
_COORDINATES = re.compile(r"(?:POINT ?)?\(?-?\d{1,3}([.,])\d{2,}[,;/ ]+-?\d{1,3}\1\d{2,}\)?")
_IF_TIMES = {"returns": "window_end", "end_depot": "window_end", "reloads": "reload_minutes"}
_UNIT_FIELDS = {"unit_weight_kg": "weight_unit", "unit_volume_m3": "volume_unit"}
_LETTER = re.compile("[A-Za-z]")
CELLS_JUDGED = 200


def by_their_cells(table: str, claims: Sequence[Named], by_hand: Container[int]) -> list[Named]:
    found = (it if it.column.index in by_hand else _settled(table, it, claims) for it in claims)
    return _one_kind_of_place(list(filter(None, found)), by_hand)


def _settled(table: str, claim: Named, claims: Sequence[Named]) -> Named | None:
    column, base = claim.column, claim.base
    if base == "coordinates":
        return None if any(each.key == "lat" for each in claims) else claim
    if base in ("window_start", "max_minutes") and holds_periods(column):  # Opening hours
        return claim.but(
            field=claim.meaning.field.replace(base, "window"), unit=None, dimension="time"
        )
    is_shift = table == "vehicles" and claim.key == "window" and _is_length_of_time(column)
    if is_shift or (base == "break_window" and not holds_periods(column)):
        field = claim.meaning.field.replace(base, "max_minutes" if is_shift else "break_minutes")
        return claim.but(field=field, unit=unit_in(column.header, "duration"), dimension="duration")
    if base.startswith("window_") and _are_no_hours(claim):  # Start hour: 0830
        return claim.but(unit=None)
    if base == "unit":  # or a part of an address
        return None if any(map(_NUMBERED.search, map(str, sample(column).cells))) else claim
    if table == "vehicles" and _is_count(claim, claims):
        return claim.but(field="count", dimension="count", rank=1)
    is_unit = table == "vehicles" and words(column.header) == ("unit",)  # of the fleet
    if is_unit or (claim.key == "demand" and _is_order_number(claim, claims)):
        return claim.but(field="id", unit=None, dimension="", rank=_RANK_OF_AN_ORDER)
    return claim


def as_their_values_fit(claim: Named) -> Named | None:
    """Another field or none, for a header that only seems to name this one."""
    column, base = claim.column, claim.base
    if base in ("lat", "lon") and _is_a_size(claim):  # Longitud (cm), Breite
        return None
    if base in _UNIT_FIELDS and not is_empty(column) and not has_figures(column):  # Weight unit
        return claim.but(field=_UNIT_FIELDS[base], unit=None, dimension="", is_core=False)
    if base in _IF_TIMES and holds_times(column):
        field = _IF_TIMES[base]
        return claim.but(field=field, unit=None, dimension=FIELDS["vehicles"][field].dimension)
    if base == "service_minutes" and _holds_kinds(column):  # Service: Collection
        return claim.but(field="kind", unit=None, dimension="", is_core=False)
    if base in ("returns", "end_depot") and not claim.header.startswith(base):  # Return depot
        answers = {yes_or_no(id_text(cell)) for cell in sample(column).cells}
        return claim.but(field="end_depot" if None in answers else "returns")
    if base == "max_km" and 0 < max(first_numbers(column), default=0) * claim.factor < 0.1:
        return None  # the length of the vehicle itself
    if (
        base == "count"
        and says(claim.header, "ALSO_A_CLASS")
        and not first_numbers(column)
        and has_figures(column)
    ):
        return None  # Size: 7.5 t
    if base == "count" and claim.unit not in (None, UNITS["count"]["units"]):  # No. of pallets
        return claim.but(field="capacity")
    if base == "product" and _numbers_orders(claim.header):  # Referencia del pedido
        return claim.but(field="order")
    is_new = not claim.meaning.is_core
    if is_new and base in ("id", "demand", "pickup") and not claim.unit and is_yes_or_no(column):
        return None  # Delivered, Pickup?: it marks rows
    if is_new and base in WINDOW and mentions(claim.header, "DATE") and _holds_dates(column):
        return None  # Fecha, which in Portuguese says when a shop closes
    if base == "coordinates":  # in the order that the header names
        own = (it for it in readings(claim.header)[-1] if it in word_set("LATITUDE", "LONGITUDE"))
        return claim.but(unit=LON_LAT) if next(own, "") in word_set("LONGITUDE") else claim
    return claim


def text_field(table: str, column: Column) -> str | None:
    """For a column that no field claims: a kind of visit, an order's number, or text to carry."""
    header, texts = column.header, {id_text(cell) for cell in sample(column).cells}
    if "kind" in FIELDS[table]:
        if _holds_kinds(column):
            return "kind"
        if _numbers_orders(header):
            return "order"
    if any(says(text, "CANCELLED") for text in texts if len(text) < _LONGEST_STATUS):
        return None  # whatever the header, the user must hear of it
    plain = [own for own in readings(header) if word_set("NO_INFO").isdisjoint(own)]
    for label, pattern in ENGLISH["info"].items():
        is_named = any(word in pattern.split("|") for own in plain for word in own)
        if is_named and (label in _MAY_BE_DIGITS or not has_figures(column)):
            return f"info:{label}"
    return None


def _holds_kinds(column: Column) -> bool:
    is_typed, texts = mentions(column.header, "TYPE"), set(map(id_text, sample(column).cells))
    kinds = {is_pickup(text, has_letters=is_typed) for text in texts}
    return bool(kinds) and None not in kinds and (True in kinds or is_typed)


def is_region(table: str, column: Column, beside: Iterable[Column]) -> bool:
    """A state is no status if it stands next to a part of an address, or is a code such as PA."""
    is_plain = _REGION_CODES.fullmatch(sample(column).text) and column.header.lower() != "st"
    is_plain = is_plain or not mentions(column.header, "MAY_BE_A_STATUS")
    return bool(is_plain) or any(text_field(table, each) in _OF_AN_ADDRESS for each in beside)


def is_pickup(text: str, *, has_letters: bool = True) -> bool | None:
    """None if the cell names neither a pickup nor a delivery."""
    if has_letters and text.upper() in ("D", "P"):
        return text.upper() == "P"
    return says(text, "PICKUP") or (False if says(text, "DELIVERY") else None)


def _numbers_orders(header: str) -> bool:
    return mentions(header, "ORDER_NUMBER") and says_only(header, "ORDER_NUMBER", "ID")


def with_sizes_of_lines(claims: Sequence[Named]) -> list[Named]:
    """A weight or volume that lines repeat is that of their whole order, or of one unit."""
    columns = {each.key: each.column for each in claims}
    owners, quantity = columns.get("order") or columns.get("id"), columns.get("demand")
    if "product" not in columns or owners is None:
        return list(claims)

    def repeats(column: Column, by: Column) -> int:
        """How often it stays the same for another quantity; -1 if `by` does not settle it."""
        rows = zip(by.cells, column.cells, (quantity or by).cells, strict=True)
        filled = {row for row in rows if not is_blank(row[1])}
        groups = len({row[0] for row in filled})
        return len(filled) - groups if len({row[:2] for row in filled}) == groups else -1

    def settled(claim: Named) -> Named:
        of_orders, kind = repeats(claim.column, owners), ""
        if mentions(claim.header, "ORDER"):
            kind = "order" if of_orders >= 0 and not are_distinct(owners) else ""
        elif of_orders > 1 and len(set(owners.cells)) > 1:
            kind = "order"
        elif repeats(claim.column, columns["product"]) > 0 and f"unit_{claim.key}" not in columns:
            kind = "unit"
        return replace(claim.but(field=f"{kind}_{claim.key}"), is_guess=True) if kind else claim

    return [settled(it) if it.key in ("weight_kg", "volume_m3") else it for it in claims]


def as_payload(claims: Sequence[Named]) -> list[Named]:
    """Beside a kerb weight, a larger weight that is not called a load is the gross one."""
    found = {each.key: each for each in claims}
    weight, kerb = found.get("weight_kg"), found.get("kerb_weight_kg")
    if weight and kerb and not mentions(weight.header, "LOAD") and weight.header != weight.key:
        pairs = zip(first_numbers(weight.column), first_numbers(kerb.column), strict=False)
        if all(ours * weight.factor > empty * kerb.factor for ours, empty in pairs):
            return [it.but(field="gross_weight_kg") if it is weight else it for it in claims]
    is_needed = weight is None and kerb is not None and "gross_weight_kg" in found
    return [it for it in claims if is_needed or it.key not in ("gross_weight_kg", "kerb_weight_kg")]


def holds_periods(column: Column) -> bool:
    texts = (cell for cell in sample(column).cells if isinstance(cell, str))
    return any(_A_PERIOD.search(text) and not time_in(text) for text in texts)  # with its zone


def holds_hours(column: Column) -> bool:
    """Whether most cells are windows, which some show to be of the clock."""
    texts = [str(cell).strip() for cell in sample(column).cells]
    windows = list(filter(is_window, texts))
    return 2 * len(windows) > len(texts) and any(map(_CLOCK_TIME.search, windows))


def holds_times(column: Column) -> bool:
    """Whether all cells are times without a date, as 8:30, 0830 and 45 min are."""
    cells = sample(column).cells
    if all(_HHMM.fullmatch(str(cell)) for cell in cells):
        return any(str(cell).startswith("0") for cell in cells)
    return all((time := time_in(cell)) and not time.days for cell in cells)


def holds_coordinates(column: Column) -> bool:
    cells = sample(column).cells
    return bool(cells) and all(_COORDINATES.fullmatch(str(cell).strip()) for cell in cells)


def _holds_dates(column: Column) -> bool:
    return any(DATE.match(str(cell)) for cell in sample(column).cells)


def _is_length_of_time(column: Column) -> bool:
    has_unit = unit_in(column.header, "duration") is not None
    return bool(first_numbers(column)) or (has_unit and not holds_periods(column))


def _are_no_hours(claim: Named) -> bool:
    is_word = claim.factor == UNITS["time"]["h"].factor and not split_brackets(claim.header)[1]
    return is_word and max(first_numbers(claim.column), default=0) > _MOST_HOURS


def is_yes_or_no(column: Column) -> bool:
    are_answers = all(yes_or_no(id_text(cell)) is not None for cell in sample(column).cells)
    return are_answers and ("?" in column.header or not first_numbers(column))


def _is_a_size(claim: Named) -> bool:
    if bracket := split_brackets(claim.header)[1]:
        return says(bracket, "SIZES")
    is_fine = any(_TWO_DECIMALS.search(str(cell)) for cell in sample(claim.column).cells)
    return not (is_fine or claim.meaning.is_core) and says(claim.header, "ALSO_A_SIZE")


def _is_count(claim: Named, claims: Sequence[Named]) -> bool:
    """Before a vehicle's name, "Number" numbers the rows, and after it, says how many."""
    names = [each.column.index for each in claims if each.key in ("id", "type")]
    return words(claim.header) == ("number",) and claim.column.index > min(names or [0])


def _is_order_number(claim: Named, claims: Sequence[Named]) -> bool:
    """A column called Order holds its size only where nothing else does."""
    if not says_only(claim.header, "ORDER"):
        return False
    return sum(it.is_amount and not it.is_pickup for it in claims) > 1 or not first_numbers(
        claim.column
    )


def _one_kind_of_place(claims: list[Named], by_hand: Container[int]) -> list[Named]:
    """Degrees are read where a table has both kinds, unless x and y are chosen by hand."""
    planar = [each for each in claims if each.key in ("x", "y")]
    if not planar or not {"lat", "lon"} <= {each.key for each in claims}:
        return claims
    unread = ("lat", "lon") if any(each.column.index in by_hand for each in planar) else ("x", "y")
    return [each for each in claims if each.key not in unread]


def are_distinct(column: Column) -> bool:
    repeated = (cell for cell, count in Counter(column.cells).items() if count > 1)
    return all(map(is_blank, repeated)) and not is_empty(column)


def sample(column: Column) -> Column:
    cells = list(itertools.islice(itertools.filterfalse(is_blank, column.cells), CELLS_JUDGED))
    return replace(column, rows=column.rows[: len(cells)], cells=cells)


def first_numbers(column: Column) -> list[float]:
    """Of the first cells; none unless all are numbers."""
    spellings = [spelling(tidied(str(cell))) for cell in sample(column).cells]
    if not all(each and not each.unit for each in spellings):
        return []
    return [each.with_point or each.with_comma or 0 for each in spellings if each]


def units_in_cells(named: Named) -> dict[Cell, tuple[str, Unit]]:
    """The number and the unit of each cell that spells out a unit which its field may have."""
    column, found = named.column, dict[Cell, tuple[str, Unit]]()
    may_have_units = named.meaning.dimension in UNITS and _LETTER.search(column.text)
    for cell in dict.fromkeys(column.cells) if may_have_units else ():
        if (number := spelling(text := tidied(str(cell)))) and number.unit:
            units = (unit_in_a_cell(number.unit, it) for it in dimensions_of(named.meaning))
            if unit := next(filter(None, units), None):
                found[cell] = text.removesuffix(number.unit).strip(), unit
    return found


def has_figures(column: Column) -> bool:
    figures = list(map(_is_figure, sample(column).cells))
    return any(figures) and 2 * sum(figures) >= len(figures)


def _is_figure(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return not isinstance(cell, bool)
    text = tidied(cell)
    if is_unlimited(text):
        return True
    number = spelling(text)
    return _CLOCK_TIME.search(text) is not None or (number is not None and len(number.unit) < 8)
