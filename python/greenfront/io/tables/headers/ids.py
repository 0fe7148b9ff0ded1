"""Which column holds the ids of a table, where several may, or no header says."""

from collections.abc import Container, Iterator, Sequence

from greenfront.io.tables.cells.column import Column, column_name, id_text, is_blank
from greenfront.io.tables.headers.by_cells import CELLS_JUDGED, are_distinct, has_figures
from greenfront.io.tables.headers.draft import Draft
from greenfront.io.tables.headers.meaning import Meaning, is_harmless, meaning_of
from greenfront.io.tables.headers.table import Named
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.vocabulary.words import mentions, readings, word_set


def with_ids_settled(
    table: str,
    claims: list[Named],
    unknown: Sequence[Column],
    known_ids: Container[str],
    remarks: Remarks,
) -> list[Named]:
    """The claims, among which the column of ids now has the first rank."""
    ids = sorted((each for each in claims if each.key == "id"), key=lambda each: each.meaning.rank)
    columns = [each.column for each in ids]
    keys = {each.key for each in claims}
    best = [each.column for each in ids if each.meaning.rank == ids[0].meaning.rank]
    tied = best if len({each.header for each in best}) == len(best) > 1 else []  # any will do
    if table in ("orders", "stock"):
        found = referring([*columns, *filter(_may_hold_ids, unknown)], known_ids)
    elif not ids and "type" not in keys and unknown:
        is_first = all(unknown[0].index < each.column.index for each in claims)
        is_apt = _may_hold_ids(unknown[0]) and ("product" in keys or are_distinct(unknown[0]))
        found = unknown[0] if is_first and is_apt else None
    else:
        found = next((it for it in tied if not any(map(is_blank, it.cells))), None)
        if ids[1:] and table == "customers" and not are_distinct(found or columns[0]):
            found = _of_visits(columns, claims) or found
    if found is None or (columns and found is columns[0] and not tied):
        return claims
    remarks.warn(found.sheet, f"{column_name(found)} is read as the ids")
    others = [each.but(rank=each.meaning.rank + 1) for each in ids if each.column is not found]
    return [Named(found, Meaning("id")), *others, *(each for each in claims if each.key != "id")]


def _of_visits(columns: Sequence[Column], claims: Sequence[Named]) -> Column | None:
    """Two orders of one customer are two stops, and so are the shops of a chain."""
    if all(each.key != "product" for each in claims):
        for column in columns:
            if mentions(column.header, "ORDER_NUMBER") and are_distinct(column):
                return column
    places = [each.column for each in claims if each.key in ("lat", "x", "coordinates")]

    def tells_the_place(column: Column) -> bool:
        pairs = {it for it in zip(column.cells, places[0].cells, strict=True) if it[1] != ""}
        ids = {id_ for id_, _ in pairs}
        return len(ids) == len(pairs) and "" not in ids

    ordered = sorted(columns, key=lambda it: mentions(it.header, "ORDER_NUMBER"))
    is_told = not places or tells_the_place(columns[0])
    return None if is_told else next(filter(tells_the_place, ordered), None)


def _may_hold_ids(column: Column) -> bool:
    return not column.header or is_harmless(column.header) or not has_figures(column)


def referring(columns: Sequence[Column], known_ids: Container[str]) -> Column | None:
    """The first whose ids are known. Order and line numbers may be so by chance."""
    for at, column in enumerate(columns):
        cells = [id_text(cell) for cell in column.cells[:CELLS_JUDGED]]
        known = sum(cell in known_ids for cell in cells)
        own = {word for reading in readings(column.header) for word in reading}
        numbers_lines = has_figures(column) and (
            not own or own & {*word_set("ORDER"), "line", "row"}
        )
        if known and (at == 0 or 2 * known >= len(cells)) and not numbers_lines:
            return column
    return None


def take_ids_in_use(owners: Draft, lines: Draft) -> None:
    """Of a number and a name, the ids are the one by which the lines refer to their owners."""

    def ids_in(draft: Draft) -> Iterator[tuple[Column, set[str]]]:
        for column in draft.unread:
            if (meaning := meaning_of(draft.name, column.header)) and meaning.field == "id":
                yield column, set(map(id_text, set(column.cells))) - {""}

    used, known = [ids for _, ids in ids_in(lines) if ids], set(owners.texts("id"))
    is_guessed = any(each.key == "id" for each in owners.guessed) and not lines.column("id")
    for column, ids in ids_in(owners) if is_guessed and all(map(known.isdisjoint, used)) else ():
        if any(map(ids.issuperset, used)) and len(ids) == len(column.cells):
            name = Meaning("info:name", is_core=False)
            others = (Named(it.column, name) if it.key == "id" else it for it in owners.claims)
            owners.claims = [Named(column, Meaning("id")), *others]
            return


def take_products_in_use(products: Draft, lines: Draft) -> None:
    """Likewise of a product's number and its description."""
    used = set(lines.texts("product"))
    rivals = [each for each in products.guessed if each.key == "id"]
    for claim in rivals if used.isdisjoint(products.texts("id")) else ():
        if used and used.issubset(map(id_text, claim.column.cells)):
            products.claims[products.claims.index(claim)] = claim.but(rank=-1)
            return
