"""Reads the rows by a guessed layout, and takes back the guesses that cannot be read.

A column that only the larger vocabulary knows must not make good tables unreadable.
"""

import copy
import functools
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from greenfront.io.tables.cells.column import column_name, key_of
from greenfront.io.tables.entities.assembly import read_rows
from greenfront.io.tables.headers.binding import bound_table, is_unused
from greenfront.io.tables.headers.draft import Draft
from greenfront.io.tables.headers.guessing import drafted, known_ids
from greenfront.io.tables.headers.plain_units import assumptions
from greenfront.io.tables.headers.table import Named, Table
from greenfront.io.tables.headers.unread import report_unread
from greenfront.io.tables.remarks import Remarks, option
from greenfront.io.tables.vocabulary.fields import FIELDS

_Guess = tuple[Draft, Named]
_FAMILIES = ("break", "reload")  # the columns of each stand and fall together


@dataclass(frozen=True, slots=True)
class Trial:
    remarks: Remarks
    tables: dict[str, Table]
    keywords: dict[str, Any]  # none after a fault
    ids: Sequence[Sequence[str]]  # of the depots, the customers and the vehicles


def read_drafts(
    drafts: Mapping[str, Draft],
    options: Mapping[str, Any],
    profiles: Collection[str],
    needs_place: bool,
    remarks: Remarks,
) -> Trial:
    def read(drafts: Mapping[str, Draft], heard: Remarks) -> Trial:
        tables = {it: bound_table(drafts[it], known_ids(it, drafts), heard) for it in drafts}
        return Trial(heard, tables, *read_rows(tables, options, profiles, needs_place))

    def is_cured_without(doubted: Collection[_Guess]) -> bool:
        others = {name: copy.copy(draft) for name, draft in drafts.items()}
        for name, draft in others.items():
            draft.claims = [it for it in draft.claims if (drafts[name], it) not in doubted]
        return not read(others, Remarks()).remarks.faults

    @functools.cache
    def core_reads_them() -> bool:
        sheets = {name: draft.sheet for name, draft in drafts.items()}
        given, heard = {name: draft.given for name, draft in drafts.items()}, Remarks()
        return not read(drafted(sheets, given, heard, is_core=True), heard).remarks.faults

    trial, told = read(drafts, Remarks()), {name: list[int]() for name in drafts}
    while trial.remarks.faults and (
        doubts := _doubts(drafts, trial.remarks, core_reads_them, is_cured_without)
    ):
        for (draft, claim), fault in doubts.items():
            draft.claims.remove(claim)
            told[draft.name].append(claim.column.index)
            ignored = f"{column_name(claim.column)} is ignored, as it gives no {claim.base}"
            remarks.warnings.append(f"{ignored}: {fault}")
        trial = read(drafts, Remarks())
    for draft in (each for each in drafts.values() if not each.given.layout.columns):
        _tell_of_guesses(draft, trial.remarks)
    remarks.faults += trial.remarks.faults
    remarks.warnings += dict.fromkeys(trial.remarks.warnings)
    remarks.mapping += trial.remarks.mapping
    for name, table in trial.tables.items():
        told[name] += [at for place, at in remarks.by_column if place == table.sheet.place]
        report_unread(replace(table, remarks=remarks), told[name])
    return trial


def _tell_of_guesses(draft: Draft, heard: Remarks) -> None:
    if assumed := assumptions(draft.name, [it for it in draft.claims if not is_unused(it)]):
        draft.warn(f"where the headers do not say, reading {', '.join(assumed)}")
    for claim in (it for it in draft.guessed if it.meaning.dimension and it.header != it.key):
        fault = heard.by_column.get((draft.sheet.place, claim.column.index))
        if fault and claim.column.is_all_text and not re.search(r"[\d#]", claim.column.text):
            ignore = option("--column", f"{draft.name}.ignore={key_of(claim.column)}")
            remedy = f"; if the column is no {claim.base}, add {ignore}"
            heard.faults[heard.faults.index(fault)] += remedy


def _doubts(
    drafts: Mapping[str, Draft],
    heard: Remarks,
    core_reads_them: Callable[[], bool],
    is_cured_without: Callable[[Collection[_Guess]], bool],
) -> dict[_Guess, str]:
    """The guesses to take back, each with the fault that it caused."""
    guesses = [(it, claim) for it in drafts.values() for claim in it.guessed if _may_go(it, claim)]
    faults = {
        (it, claim): heard.by_column.get((it.sheet.place, claim.column.index))
        for it, claim in guesses
    }
    blamed = {guess: fault for guess, fault in faults.items() if fault}
    doubts = {key: blamed[key] for key in blamed if FIELDS[key[0].name][key[1].base].is_rule}
    if not doubts and guesses and core_reads_them():
        suspects = filter(is_cured_without, (*([it] for it in guesses), guesses))
        return blamed or dict.fromkeys(next(suspects, ()), heard.faults[0])
    for family in _FAMILIES:
        members = [(draft, claim) for draft, claim in guesses if claim.base.startswith(family)]
        if fault := next(filter(None, map(doubts.get, members)), None):
            doubts = dict.fromkeys(members, fault) | doubts
    return doubts


def _may_go(draft: Draft, claim: Named) -> bool:
    """A table with headers that only the writer would choose is meant as it stands."""
    if claim.meaning.is_core or claim.base == "info":
        return False
    own = [it for it in draft.guessed if not it.meaning.is_core and it.header.startswith(it.base)]
    marks = sum(3 if ":" in each.header else "_" in each.header for each in own)
    return claim not in own or marks < 3
