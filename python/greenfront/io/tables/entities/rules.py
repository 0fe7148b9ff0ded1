"""The rules of an order beyond its goods and times, and the text that any row carries along."""

import json
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from greenfront.io.tables.cells.column import read_ids
from greenfront.io.tables.cells.number_text import is_nothing
from greenfront.io.tables.entities.records import NOBODY, Records, references
from greenfront.io.tables.headers.table import Table
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.vocabulary.words import says
from greenfront.model import value_checks
from greenfront.util.errors import shown, suggestion
from greenfront.util.frozen import FrozenDict

_BETWEEN_WORDS = re.compile(r"\s*[,;|/+\n]\s*")
_QUOTED = r'"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-f]{4})+"'  # as in JSON
_A_WORD = re.compile(rf" *{_QUOTED}|[^,;|/+\n]+")


def words_of(table: Table, key: str) -> list[tuple[str, ...]]:
    """From cells that list words, and from columns of yes and no that are named after one."""
    rows: list[tuple[str, ...]] = [()] * len(table.rows)
    for named in table.named(key):
        more = list(map(_listed_words, table.texts(named.key)))
        if (word := named.qualifier) is not None:
            more = [(word,) if answer else () for answer in table.answers(named.key)]
        rows = list(map(_union, rows, more))
    return rows


def _listed_words(text: str) -> tuple[str, ...]:
    """
    >>> _listed_words('tail lift; "a, b", -')
    ('tail lift', 'a, b')
    """
    parts = (part.strip() for part in _A_WORD.findall(text))
    return tuple(
        json.loads(it) if re.fullmatch(_QUOTED, it) else it for it in parts if not is_nothing(it)
    )


def depots_of(table: Table, key: str, depot_ids: Sequence[str]) -> list[str | None]:
    """None for a blank cell, and for one that says "any"."""
    known = {id_.casefold() for id_ in depot_ids}
    texts = (text for text in set(table.texts(key)) if text and text.casefold() not in known)
    free = sorted(text for text in texts if is_nothing(text) or says(text, "ANY_DEPOT"))
    indices = references(table, key, [*depot_ids, *free], "depots", may_be_blank=True)
    return [depot_ids[at] if NOBODY < at < len(depot_ids) else None for at in indices]


def info_of(records: Records) -> list[FrozenDict[str]]:
    """What the rows of one id say differently is joined."""
    found: list[dict[str, str]] = [{} for _ in records.ids]
    for lines in records.lines:
        for named in lines.table.named("info", "order"):
            label = named.qualifier or (named.header if named.base == "info" else "order")
            texts = read_ids(named.column, Remarks())
            for owner, text, cell in zip(lines.owners, texts, named.column.cells, strict=True):
                if owner != NOBODY and (text or cell == "'"):
                    told = found[owner].setdefault(label or "notes", text)
                    if told is not text and f"; {text}; " not in f"; {told}; ":
                        found[owner][label or "notes"] = f"{told}; {text}"
    return list(map(FrozenDict, found))


def order_rules(
    customers: Records, depot_ids: Sequence[str], vehicles: Records, fleet: Sequence[dict[str, Any]]
) -> dict[str, Sequence[Any]]:
    """A column for each field that a table gives, with None for the default.

    An order that is for certain vehicles needs a skill, which is added to their rows in `fleet`.
    """
    skills = {word.casefold(): word for row in fleet for word in row.get("skills", ())}

    def needs(table: Table) -> Sequence[tuple[str, ...]]:
        rows = words_of(table, "needs")
        if any(each.header != each.meaning.field for each in table.named("needs")):
            rows = [tuple(skills.get(word.casefold(), word) for word in row) for row in rows]
        return list(map(_union, rows, _vehicle_skills(table, vehicles, fleet)))

    def number(key: str, least: float = 0) -> Callable[[Table], Sequence[float | None]]:
        return lambda table: table.optional_numbers(key, least)

    readers: dict[str, tuple[Callable[[Table], Sequence[Any]], Any, tuple[str, ...]]] = {
        "needs": (needs, _union, ("vehicle",)),
        "depot": (lambda table: depots_of(table, "depot", depot_ids), None, ()),
        "ready_minutes": (number("ready_minutes"), max, ()),
        "priority": (number("priority", value_checks.SMALLEST_DIVISOR), max, ()),
        "unserved_cost": (_unserved_costs, float.__add__, ("required", "optional")),
        "unserved_co2_g": (number("unserved_co2_g"), float.__add__, ()),
    }
    columns: dict[str, Sequence[Any]] = {
        key: customers.agreed(key, read, merge)
        for key, (read, merge, others) in readers.items()
        if any(lines.table.named(key, *others) for lines in customers.lines)
    }
    if costs := columns.get("unserved_cost"):
        columns["unserved_cost"] = [None if cost == np.inf else cost for cost in costs]
    return columns


def _union(ours: tuple[str, ...], theirs: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(ours + theirs))


def _unserved_costs(table: Table) -> Sequence[float | None]:
    """Infinite for an order that must be served. The lines of one order share its cost."""
    if not (table.rows and table.named("unserved_cost", "required", "optional")):
        return []
    costs = table.numbers("unserved_cost")
    for key, is_optional in (("required", False), ("optional", True)):
        answers = table.answers(key)
        free = np.isnan(costs) & [answer is is_optional for answer in answers]
        costs[free] = 0
        costs[[answer is (not is_optional) for answer in answers]] = np.inf
        if free.any():
            table.warn(
                f"by {shown(table.fields[key].header)}, {free.sum():,} of the orders may be "
                "left out at no cost; to price that, add a column called unserved_cost"
            )
    found: list[float | None] = np.nan_to_num(costs, nan=np.inf, posinf=np.inf).tolist()
    is_first = table.first_lines() if "product" in table.fields else [True] * len(found)
    return [cost if first else None for cost, first in zip(found, is_first, strict=True)]


def _vehicle_skills(
    table: Table, vehicles: Records, fleet: Sequence[dict[str, Any]]
) -> list[tuple[str, ...]]:
    texts, types = table.texts("vehicle"), vehicles.table.texts("type")
    rows: dict[str, list[int]] = {}
    for id_, position in zip(vehicles.ids, vehicles.positions, strict=True):
        for name in {id_.casefold(), types[position].casefold()}:
            rows.setdefault(name, []).append(position)
    skills = {}
    for text in filter(None, dict.fromkeys(texts)):
        if text.casefold() not in rows and (is_nothing(text) or says(text, "ANY_DEPOT")):
            continue
        names = [text] if text.casefold() in rows else _BETWEEN_WORDS.split(text)
        skills[text] = (f"vehicle {' or '.join(names)}",)
        for name in names:
            if name.casefold() not in rows:
                problem = f"is not among the vehicles; {suggestion(name, vehicles.ids)}"
                table.report("vehicle", [texts.index(text)], problem)
            for position in rows.get(name.casefold(), ()):
                fleet[position]["skills"] = _union(fleet[position].get("skills", ()), skills[text])
    if skills:
        table.warn(f"{shown(table.fields['vehicle'].header)} keeps orders to those vehicles")
    return [skills.get(text, ()) for text in texts]
