"""A table whose columns have their meanings, and its values in the units of the model."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np

from greenfront.io.tables.cells.column import Column, Problem, keeping, read_ids, report
from greenfront.io.tables.cells.number_text import is_nothing
from greenfront.io.tables.cells.numbers import read_degrees, read_numbers
from greenfront.io.tables.cells.times import read_durations, read_moments
from greenfront.io.tables.headers.meaning import Meaning
from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.vocabulary.fields import OF_A_PRODUCT, OF_WORDS
from greenfront.io.tables.vocabulary.units import AMOUNT_DIMENSIONS, Unit
from greenfront.io.tables.vocabulary.words import says
from greenfront.model.value_checks import LARGEST
from greenfront.util.frozen import Floats

_LONGEST_ANSWER = 15


@dataclass(frozen=True, slots=True, eq=False)
class Named:
    column: Column
    meaning: Meaning
    is_guess: bool = False

    @property
    def header(self) -> str:
        return self.column.header

    @property
    def unit(self) -> Unit | None:
        return self.meaning.unit

    @property
    def base(self) -> str:
        """The field without its qualifier."""
        return self.meaning.field.partition(":")[0]

    @property
    def qualifier(self) -> str | None:
        return self.meaning.field[len(self.base) + 1 :] if ":" in self.meaning.field else None

    @property
    def product(self) -> str | None:
        return self.qualifier if self.base in OF_A_PRODUCT else None

    @property
    def key(self) -> str:
        """A product may have a column of units beside one of kg, and words may fill several."""
        field = self.meaning.field
        if field in OF_WORDS:
            return f"{field} in {self.column.header}"
        return field if self.product is None else f"{self.meaning.dimension} of {field}"

    @property
    def is_amount(self) -> bool:
        return self.meaning.dimension in AMOUNT_DIMENSIONS

    @property
    def is_pickup(self) -> bool:
        return self.base.startswith("pickup")

    @property
    def factor(self) -> float:
        return self.meaning.unit.factor if self.meaning.unit else 1.0

    def but(self, **changes: Any) -> "Named":
        """With these changes to its meaning."""
        return replace(self, meaning=replace(self.meaning, **changes))


@dataclass(slots=True)
class Table:
    name: str
    sheet: Sheet
    top: int  # the row of the headers
    rows: Sequence[int]
    fields: dict[str, Named]
    remarks: Remarks
    unread: Sequence[Column]  # without those that are empty, or ignored on purpose
    left_out: Collection[str] = ()  # the ids of the rows that a filter has removed
    mark: str | None = None  # the decimal mark

    def keeping(self, is_kept: Sequence[bool]) -> "Table":
        fields = {
            key: replace(each, column=keeping(each.column, is_kept))
            for key, each in self.fields.items()
        }
        unread = [keeping(column, is_kept) for column in self.unread]
        return replace(self, rows=list(compress(self.rows, is_kept)), fields=fields, unread=unread)

    def named(self, *bases: str) -> list[Named]:
        return [each for each in self.fields.values() if each.base in bases]

    def column(self, key: str) -> Column | None:
        return self.fields[key].column if key in self.fields else None

    def texts(self, key: str) -> list[str]:
        column = self.column(key)
        return [""] * len(self.rows) if column is None else read_ids(column, self.remarks)

    def numbers(
        self, key: str, *, unlimited: bool = False, least: float = 0, most: float = LARGEST
    ) -> Floats:
        """NaN for a blank cell. One that has been reported gives `least`."""
        if key not in self.fields:
            return np.full(len(self.rows), np.nan)
        named = self.fields[key]
        if named.column.sheet is not self.sheet:  # one value for all rows, and so one fault
            values = self._converted(
                named, replace(named.column, cells=named.column.cells[:1]), ".", unlimited
            )
        else:
            values = self._converted(named, named.column, self.mark, unlimited)
        for is_faulty, problem in (
            (values < least, "is negative" if least == 0 else f"is below {least:g}"),
            (np.isfinite(values) & (values > most), f"is above {most:g}"),
        ):
            self.report(key, np.flatnonzero(is_faulty).tolist(), f"{problem}; correct it")
            values[is_faulty] = least
        return values if len(values) == len(self.rows) else values.repeat(len(self.rows))

    def optional_numbers(self, key: str, least: float = 0) -> list[float | None]:
        """None for a blank cell, and no rows at all without the column."""
        values = self.numbers(key, least=least).tolist() if key in self.fields else []
        return [value if value == value else None for value in values]

    def first_lines(self) -> list[bool]:
        """Whether each row is the first of its order."""
        columns = filter(None, map(self.column, ("id", "order", "kind")))
        keys = list(zip(*(column.cells for column in columns), strict=True))
        first = dict(zip(reversed(keys), reversed(range(len(keys))), strict=True))
        return [first[key] == at for at, key in enumerate(keys)] or [True] * len(self.rows)

    def answers(self, key: str) -> list[bool | None]:
        """Yes, no, or None for a blank cell."""
        texts = self.texts(key)
        found = {text: yes_or_no(text) for text in set(texts)}
        odd = {text for text, answer in found.items() if answer is None and not is_nothing(text)}
        faulty = [at for at, text in enumerate(texts) if text in odd]
        self.report(key, faulty, "is neither yes nor no; write one of them")
        return list(map(found.__getitem__, texts))

    def report(self, key: str, positions: Sequence[int], problem: Problem) -> None:
        if positions:
            report(self.fields[key].column, positions, problem, self.remarks)

    def refuse_row(self, position: int, message: str, key: str | None = None) -> None:
        column = self.column(key) if key else None
        index = column.index if column is not None and column.sheet is self.sheet else None
        self.remarks.fault(self.sheet, message, self.rows[position], index)

    def refuse_column(self, column: Column, message: str) -> None:
        if column.sheet is self.sheet:
            self.remarks.fault(self.sheet, message, self.top, column.index)
        else:
            self.remarks.fault(column.sheet, message)

    def refuse(self, message: str) -> None:
        self.remarks.fault(self.sheet, message, self.top)

    def warn(self, message: str) -> None:
        self.remarks.warn(self.sheet, message)

    def _converted(self, named: Named, column: Column, mark: str | None, unlimited: bool) -> Floats:
        remarks, unit = self.remarks, named.meaning.unit
        if named.meaning.dimension == "time":
            return read_moments(column, mark, remarks, minutes_per_unit=named.factor)
        if named.meaning.dimension == "degrees":
            return read_degrees(column, remarks)
        if named.meaning.dimension == "duration":
            return read_durations(
                column, mark, remarks, minutes_per_unit=named.factor, unlimited=unlimited
            )
        values = read_numbers(column, mark, remarks, unlimited=unlimited)
        with np.errstate(over="ignore", divide="ignore"):
            if unit and unit.inverse:
                # A fleet's electric vans have 0 under km per litre.
                return np.where(values == 0, np.nan, unit.factor / values)
            return scaled(values, np.array(column.factors) if column.factors else named.factor)


def scaled(values: Floats, factor: float | Floats) -> Floats:
    """Without the stray last digit of a product: 1.1 t are 1100 kg."""
    if np.all(factor == 1):
        return values
    with np.errstate(over="ignore", invalid="ignore"):
        product = np.where(np.isfinite(values), np.clip(values * factor, -1e300, 1e300), values)
        rounded = np.round(product, 9)
        return np.where(np.abs(rounded - product) <= 1e-15 * np.abs(product), rounded, product)


def yes_or_no(text: str) -> bool | None:
    if not text.isalnum() or len(text) > _LONGEST_ANSWER:
        return None
    return says(text, "YES") or (False if says(text, "NO") else None)
