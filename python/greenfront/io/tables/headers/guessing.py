"""Guesses what the columns of each table hold, where neither a layout nor an option says."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from greenfront.io.tables.cells.column import Column, column_name, is_empty
from greenfront.io.tables.headers import by_cells, plain_units
from greenfront.io.tables.headers.binding import is_unused
from greenfront.io.tables.headers.draft import Draft
from greenfront.io.tables.headers.finding import OWNERS
from greenfront.io.tables.headers.ids import take_ids_in_use, take_products_in_use, with_ids_settled
from greenfront.io.tables.headers.meaning import Meaning, core_meaning, meaning_of
from greenfront.io.tables.headers.overrides import Overrides
from greenfront.io.tables.headers.products import ProductHeaders
from greenfront.io.tables.headers.table import Named
from greenfront.io.tables.headers.unnamed import with_unnamed_fields
from greenfront.io.tables.headers.unread import (
    MOST_COLUMNS_JUDGED,
    refuse_slips,
    warn_of_doubtful_sizes,
)
from greenfront.io.tables.layout import IGNORE
from greenfront.io.tables.remarks import Remarks, option
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.vocabulary.fields import AMOUNT_OF, FIELDS
from greenfront.io.tables.vocabulary.units import UNITS
from greenfront.io.tables.vocabulary.words import mentions, readings, says, spellings, word_set

_BEHIND_THE_CORE = 100  # in rank, so that a larger vocabulary takes no field from another column


def drafted(
    found: Mapping[str, Sheet], given: Mapping[str, Overrides], remarks: Remarks, *, is_core: bool
) -> dict[str, Draft]:
    """`is_core` keeps to the core vocabulary, and to the guesses that go with it."""
    drafts: dict[str, Draft] = {}
    for name in filter(found.__contains__, FIELDS):
        products = ProductHeaders(name, _known_products(name, drafts), is_core)
        draft = drafts[name] = Draft(found[name], given[name], products, remarks)
        if not given[name].layout.columns:
            if not is_core and OWNERS.get(name) in drafts:
                take_ids_in_use(drafts[OWNERS[name]], draft)
            _guess(draft, known_ids(name, drafts))
            if not is_core and "products" in drafts:
                take_products_in_use(drafts["products"], draft)
    if not is_core and "products" not in drafts and "vehicles" in drafts:
        _count_what_vehicles_hold(drafts)
    everywhere = [claim for draft in drafts.values() for claim in draft.claims]
    for draft in (each for each in drafts.values() if not each.given.layout.columns):
        if not is_core:
            draft.claims = plain_units.with_units_of_the_others(
                draft.name, draft.claims, everywhere
            )
            _settle_by_the_fleet(draft, everywhere)
        draft.claims = _one_for_each_field(draft.claims)
        refuse_slips(draft, drafts["depots"].texts("id") if "depots" in drafts else ())
        warn_of_doubtful_sizes(draft)
    return drafts


def known_ids(table: str, drafts: Mapping[str, Draft]) -> set[str]:
    """Of the table that this one's rows refer to."""
    return set(drafts[OWNERS[table]].texts("id")) if OWNERS.get(table) in drafts else set()


def _known_products(table: str, drafts: Mapping[str, Draft]) -> list[str] | None:
    """Those listed. Without a list, stock and limits may be named after those ordered."""
    listed = drafts["products"].texts("id") if "products" in drafts else []
    if listed or AMOUNT_OF.get(table) == "demand":
        return listed or None
    names: dict[str, str] = {}
    for draft in (each for name, each in drafts.items() if AMOUNT_OF.get(name) == "demand"):
        for name in (*filter(None, (it.product for it in draft.claims)), *draft.texts("product")):
            names.setdefault(name.casefold(), name)
    return list(names.values())


def _guess(draft: Draft, known_ids: Collection[str]) -> None:
    name, is_core, values = draft.name, draft.products.is_core, draft.given.layout.values
    claims, settled = list(draft.claims), {each.key for each in draft.claims}
    unknown, empty = list[Column](), dict[str, Named]()
    for column in draft.unread:
        if (meaning := _meaning(draft, column.header)) is None:
            unknown.append(column)
        elif (claim := Named(column, meaning)).key in settled:
            continue
        elif is_unused(claim):
            empty[claim.key] = claim  # for the layout, as tomorrow it may be filled
        elif is_core:  # for which a pair of coordinates always starts with the latitude
            claims.append(claim.but(unit=None) if claim.key == "coordinates" else claim)
        elif fitting := by_cells.as_their_values_fit(claim):
            claims.append(fitting)
    if not is_core and name in AMOUNT_OF:
        claims = with_unnamed_fields(draft, claims, unknown)
        taken_columns = {each.column.index for each in claims}
        unknown = [column for column in unknown if column.index not in taken_columns]
    claims = plain_units.with_plain_units(by_cells.by_their_cells(name, claims, draft.by_hand))
    claims = [each for each in claims if each.meaning.is_core or each.key not in values]
    claims += _guessed_products(draft, unknown, claims)
    is_foreign = any(it.base in ("lat", "x") and not it.meaning.is_core for it in claims)
    for at, claim in enumerate(claims):
        is_vague = claim.key == "demand" and claim.meaning.rank > 0  # an Amount may be money
        if is_vague or not (claim.meaning.is_core or (is_foreign and claim.key == "id")):
            claims[at] = claim.but(rank=claim.meaning.rank + _BEHIND_THE_CORE)
    if "id" not in {*settled, *values}:
        claims = with_ids_settled(name, claims, unknown, known_ids, draft.remarks)
    if not is_core and name != "products":
        claims = by_cells.with_sizes_of_lines(_with_texts(name, claims, unknown))
        claims = claims if "weight_kg" in settled else by_cells.as_payload(claims)
    taken = {part for each in claims for part in (each.key, each.key.partition("_")[0])}
    draft.claims = claims + [claim for key, claim in empty.items() if key not in taken]


def _meaning(draft: Draft, header: str) -> Meaning | None:
    """Two keys may be other things, as the other headers show."""
    name, headers = draft.name, (column.header for column in draft.columns)
    if header == "ready_minutes":  # the start of a window that has no other
        found = [it.field for each in headers if (it := core_meaning(name, each))]
        if "window_end" in found and found.count("window_start") == 1:
            return core_meaning(name, header)
    elif header in FIELDS[name] and f"{AMOUNT_OF.get(name)}:{header}" in headers:
        return meaning_of(name, header)  # and not the product of that name
    return draft.products.any_meaning(header)


def _guessed_products(draft: Draft, unknown: list[Column], claims: Sequence[Named]) -> list[Named]:
    """Only where no other column gives the amounts, unless as their total."""
    for each in (it for it in claims if it.is_amount and not it.is_pickup):
        if (each.meaning.is_core or each.key == "weight_kg") and not mentions(
            each.header, "TOTALS"
        ):
            return []
    if not draft.products.is_core:
        unknown = [it for it in unknown if by_cells.has_figures(it) or is_empty(it)]
        unknown = [it for it in unknown if not mentions(it.header, "MORE_NO_PRODUCT", "PICKUP")]
    guesses = ((column, draft.products.guessed(column.header)) for column in unknown)
    found = [Named(column, meaning, is_guess=True) for column, meaning in guesses if meaning]
    days = [each for each in found if says(each.product or "", "WEEKDAYS")]
    if len(days) < 2 or draft.products.is_core:
        return found
    names = ", ".join(column_name(each.column) for each in days)
    remedy = option("--column", f"{draft.name}.demand={days[0].header}")
    problem = f"{names} are days of the week, and a plan is for one day"
    draft.refuse(f"{problem}; say which, as in {remedy}", days[0].column)
    return [Named(days[0].column, days[0].meaning)]


def _with_texts(table: str, claims: Sequence[Named], unknown: Sequence[Column]) -> list[Named]:
    """The columns of names that are not the ids, and of other text that drivers need."""
    rank = min((each.meaning.rank for each in claims if each.key == "id"), default=0)
    spare = {
        it.column.index: it.column for it in claims if it.key == "id" and it.meaning.rank > rank
    }
    found = [each for each in claims if each.column.index not in spare]
    others = spare | {column.index: column for column in unknown[:MOST_COLUMNS_JUDGED]}
    for index in sorted(others.keys() - {each.column.index for each in found}):
        field = by_cells.text_field(table, column := others[index])
        is_code = by_cells.has_figures(column) or mentions(column.header, "ID")
        is_code |= by_cells.holds_coordinates(column)
        if field is None and index in spare and not is_code and table not in OWNERS:
            field = "info:name"
        beside = (others[at] for at in (index - 1, index + 1) if at in others)
        if field == "info:region" and not by_cells.is_region(table, column, beside):
            field = None
        elif field and any(field == each.key for each in found):
            field = "info" if field.startswith("info") else None  # under its own header
        found += [Named(column, Meaning(field, is_core=False))] if field else []
    return found


def _count_what_vehicles_hold(drafts: Mapping[str, Draft]) -> None:
    """Figures under "Kegs" and "Max kegs" are a product and its limit, in any trade or tongue."""
    fleet, orders = drafts["vehicles"], drafts.get("orders") or drafts.get("customers")
    if not orders or orders.given.layout.columns or fleet.given.layout.columns:
        return

    ordered = list(_counted(orders))
    found = [
        (draft, column, product)
        for limit, product in _counted(fleet)
        if mentions(limit.header, "BESIDE_max_units", "FLOOR_SPACE")
        if (own := [it for it, name in ordered if name.rstrip("s") == product.rstrip("s")])
        for draft, column in ((fleet, limit), *((orders, each) for each in own))
    ]
    loads = [it for it in orders.guessed if it.key == "demand" and it.meaning.is_core]
    if loads and not orders.column("product"):  # beside products, it would count as their total
        holds = [it for it in fleet.guessed if it.key == "capacity" and it.unit == loads[0].unit]
        if not holds or all(product != "2" for *_, product in found):
            return
        found += [(orders, loads[0].column, "1"), (fleet, holds[0].column, "1")]
    for draft, column, product in found:
        field = "pickup" if mentions(column.header, "PICKUP") else "demand"
        field = f"{'max_units' if draft is fleet else field}:{product}"
        draft.claims = [it for it in draft.claims if it.column.index != column.index]
        draft.claims.append(Named(column, Meaning(field, None, "count", is_core=False), True))


def _counted(draft: Draft) -> Iterator[tuple[Column, str]]:
    """The columns of figures whose headers have one word of their own, with that word."""
    sure = {it.column.index for it in draft.claims if it.meaning.is_core and not it.is_guess}
    for column in draft.columns[:MOST_COLUMNS_JUDGED]:
        rests = (set(own) - word_set("BESIDE_A_COUNT") for own in readings(column.header))
        for name in (rest.pop() for rest in rests if len(rest) == 1):
            if name.isdecimal() or name in word_set("FLOOR_SPACE") or name not in spellings():
                if column.index not in sure and by_cells.first_numbers(column):
                    yield column, name
                break


def _settle_by_the_fleet(draft: Draft, everywhere: Sequence[Named]) -> None:
    """A need counts if vehicles can have it, and of pallets and boxes those that vehicles count."""
    skills = {each.qualifier for each in everywhere if each.base == "skills"}
    holds = [each.unit for each in everywhere if each.key == "capacity"]
    for claim in draft.guessed:
        units = {each.unit for each in draft.claims if each.key == claim.key} - {None}
        may_be_met = skills & {claim.qualifier, None} if claim.qualifier else skills
        if claim.base == "needs" and not may_be_met and not claim.header.startswith("needs"):
            draft.claims.remove(claim)
        elif claim.key in ("demand", "pickup") and claim.unit and len(units) > 1:
            preferred = [*holds, UNITS["count"]["pallets"], UNITS["count"]["boxes"], claim.unit]
            draft.claims[draft.claims.index(claim)] = claim.but(rank=preferred.index(claim.unit))


def _one_for_each_field(claims: Sequence[Named]) -> list[Named]:
    """Rivals of one rank are both kept, for reading to refuse."""
    rivals = defaultdict(list)
    for claim in sorted(claims, key=lambda each: each.meaning.rank):
        rivals[claim.column.index if claim.key == IGNORE else claim.key].append(claim)
    return [
        claim
        for first, *others in rivals.values()
        for claim in (first, *(it for it in others if it.meaning.is_core and first.meaning.is_core))
        if claim.meaning.rank == first.meaning.rank
    ]
