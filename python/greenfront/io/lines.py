"""What the benchmark formats share: numbered lines of numbers, and one product."""

import contextlib
import re
from collections.abc import Collection, Iterator
from math import isnan
from typing import NamedTuple

from greenfront.model import value_checks
from greenfront.model.rows import Product
from greenfront.util.errors import InputError, shown

LOAD = Product("load", volume_m3=1)

_DECIMAL = re.compile(r"[-+]?[\d.,]+([eE][-+]?\d+)?")


class Line(NamedTuple):
    """The words of one line. Its methods raise InputError with the line's number."""

    position: int
    words: list[str]

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.position}: {message}")

    def number(self, column: int, name: str, least: float = 0.0) -> float:
        if column >= len(self.words):
            raise self.error(f"{name} is missing; complete the line (the file may be cut off)")
        word = self.words[column]
        try:
            value = float(word)
        except ValueError:
            remedy = "use a decimal point and no commas" if "," in word else "correct it"
            raise self.error(f"{name} is {shown(word)}, not a number; {remedy}") from None
        try:
            return value_checks.number(value, name, least)
        except InputError as error:
            raise self.error(str(error)) from None

    def whole_number(self, column: int, name: str, least: int = 0) -> int:
        value = self.number(column, name, least)
        if not value.is_integer():
            raise self.error(f"{name} is {shown(value)}; it must be a whole number")
        return int(value)

    def place(self) -> tuple[float, float]:
        """The coordinates that follow a node's number."""
        least = -value_checks.LARGEST
        return self.number(1, "x", least), self.number(2, "y", least)

    def window(self, column: int) -> tuple[float, float]:
        earliest = self.number(column, "the start of the window")
        latest = self.number(column + 1, "the end of the window")
        if latest < earliest:
            raise self.error("the window ends before it starts; give the earliest time first")
        return earliest, latest


def numbers_in(lines: Collection[Line], column: int, name: str, least: float = 0.0) -> list[float]:
    """`Line.number` of each line, at once unless one has a fault."""
    with contextlib.suppress(ValueError, IndexError):
        values = [float(line.words[column]) for line in lines]
        if least <= min(values) and max(values) <= value_checks.LARGEST and not isnan(sum(values)):
            return values
    return [line.number(column, name, least) for line in lines]


def is_number(word: str) -> bool:
    return bool(_DECIMAL.fullmatch(word))


def numbered_lines(text: str) -> Iterator[Line]:
    """The lines that hold something, comments aside."""
    for position, line in enumerate(_as_typed(text).split("\n"), start=1):
        words = line.split()
        if words and not words[0].startswith("#"):
            yield Line(position, words)


def _as_typed(text: str) -> str:
    """Without what a web page or a PDF adds: a true minus sign, and marks that take no room."""
    return text.replace("\u2212", "-").replace("\u200b", "").replace("\ufeff", "")
