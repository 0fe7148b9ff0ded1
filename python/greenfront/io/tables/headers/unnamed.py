"""Fields of customers, depots and their lines that the cells show, and the header does not."""

from collections.abc import Iterator, Sequence

from greenfront.io.tables.cells.column import Column, id_text, is_empty
from greenfront.io.tables.headers.by_cells import (
    first_numbers,
    holds_coordinates,
    holds_hours,
    holds_periods,
    holds_times,
    sample,
)
from greenfront.io.tables.headers.draft import Draft
from greenfront.io.tables.headers.meaning import Meaning
from greenfront.io.tables.headers.table import Named
from greenfront.io.tables.headers.unread import MOST_COLUMNS_JUDGED
from greenfront.io.tables.vocabulary.fields import FIELDS, PLACE, WINDOW
from greenfront.io.tables.vocabulary.units import AMOUNT_DIMENSIONS, unit_in_a_cell
from greenfront.io.tables.vocabulary.words import mentions, says, says_only

_STEPS_OF_LINES = (10, 100, 10_000)  # by which ERP systems number the lines of an order


def with_unnamed_fields(draft: Draft, claims: list[Named], unknown: list[Column]) -> list[Named]:
    """A field goes to a column only if no other has it, and no other fits it."""
    claims = [it for it in claims if not _numbers_lines(it, claims, draft)]
    # A bare "Unit" or "Location" names a field, but may well hold another.
    vague = [it.column for it in claims if it.key in ("unit", "id") and it not in draft.claims]
    fitting: dict[str, list[Column]] = {}
    for column in (*unknown[:MOST_COLUMNS_JUDGED], *vague):
        if is_empty(column) or mentions(column.header, "ELSEWHERE"):
            continue
        fields = (
            *_places_and_times(column, claims, draft),
            *_fields_of_a_line(column, claims, draft),
        )
        for field in fields:
            fitting.setdefault(field, []).append(column)
    for field, (column, *others) in fitting.items():
        if not others and all(each.base != field for each in claims):
            meaning = Meaning(field, None, FIELDS[draft.name][field].dimension, is_core=False)
            claims = [each for each in claims if each.column is not column]
            claims.append(Named(column, meaning, is_guess=True))
    return claims


def _places_and_times(column: Column, claims: Sequence[Named], draft: Draft) -> Iterator[str]:
    header = column.header
    bases = {each.base for each in claims} | draft.given.layout.values.keys()
    if bases.isdisjoint(PLACE) and holds_coordinates(column):
        yield "coordinates"
    elif bases.isdisjoint(("x", "coordinates")) and first_numbers(column):
        yield from (it for it in ("lat", "lon") if mentions(header, f"NAMES_OF_{it}"))
    if bases.isdisjoint(WINDOW) and not mentions(header, "NO_WINDOW"):
        ends = [it for it in ("FROM", "TO") if mentions(header, it)]
        if holds_hours(column) or (says_only(header, "OF_A_WINDOW") and holds_periods(column)):
            yield "window"
        elif len(ends) == 1 and holds_times(column):
            yield "window_start" if ends == ["FROM"] else "window_end"


def _fields_of_a_line(column: Column, claims: Sequence[Named], draft: Draft) -> Iterator[str]:
    """The unit of an amount, which stands to the right of it, or a listed product."""
    header, texts = column.header, set(map(id_text, sample(column).cells))
    before = [it for it in claims if it.is_amount and it.column.index < column.index]
    amount = max(before, key=lambda each: each.column.index, default=None)
    if amount and not amount.unit and not amount.product:
        dimension = amount.meaning.dimension
        is_next = dimension == "count" and amount.column.index + 1 == column.index
        is_next &= any(len(text) > 1 for text in texts)  # L may be a size
        kinds = AMOUNT_DIMENSIONS if is_next else {dimension} - {"count"}
        if all(any(unit_in_a_cell(text, kind) for kind in kinds) for text in texts):
            yield "unit" if is_next else f"{dimension}_unit"
    listed = draft.products.listed or {}
    is_vague = any(it.key == "demand" for it in claims) and not any(it.product for it in claims)
    is_code = mentions(header, "ID") and not mentions(header, "ORDER_NUMBER", "LINE", "CUSTOMER")
    if is_vague and len(listed) > 1 and texts <= listed.keys():
        is_free = all(each.column is not column for each in claims)
        yield from ["product"] if is_free and (is_code or not first_numbers(column)) else []


def _numbers_lines(claim: Named, claims: Sequence[Named], draft: Draft) -> bool:
    """An "Item" of 10, 20, 30 is a line of an order. So is one of 1, 2, 3 beside a product."""
    if claim.key != "product" or claim in draft.claims or not says(claim.header, "ALSO_A_LINE"):
        return False
    numbers = first_numbers(claim.column)
    if sum(each.key == "product" for each in claims) > 1:
        return bool(numbers) and min(numbers) in (1, *_STEPS_OF_LINES)
    is_listed = not set(draft.products.listed or ()).isdisjoint(map(id_text, claim.column.cells))
    step = min(numbers, default=0)
    return not is_listed and step in _STEPS_OF_LINES and not any(it % step for it in numbers)
