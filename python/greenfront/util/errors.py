"""The error and the warning for bad input, and the wording that their messages share."""

from collections.abc import Iterable, Mapping

_LONGEST_QUOTE = 60  # a message stays one readable line, whatever the file held
_MOST_CHOICES_LISTED = 20
# Python calls them unprintable, but they are ordinary writing: no-break and other spaces, and the
# joiners of Persian, Indic scripts and emoji.
_SPACES_AND_JOINERS = frozenset(
    map(chr, (0xA0, 0x1680, *range(0x2000, 0x200B), 0x200C, 0x200D, 0x202F, 0x205F, 0x3000))
)


class InputError(ValueError):
    """A file, an instance or an option cannot be used. The message says where, and what to do."""

    __module__ = "greenfront"


class NoPlanError(InputError):
    """The request is sound, but no plan answers it. The command line ends with status 1."""


class InputWarning(UserWarning):
    """The input was read, but something in it had to be assumed or looks like a mistake."""

    __module__ = "greenfront"


def cause_of(error: Exception) -> str:
    """Why a file could not be used, in the system's words where it has some."""
    return (getattr(error, "strerror", None) or str(error)).lower()


def printable(text: str) -> str:
    r"""The text with control characters spelled out, so that a terminal cannot obey them.

    >>> print(printable("Bogotá\x1b[2J"))
    Bogotá\x1b[2J
    """
    return _spelled_out(text, kept=_SPACES_AND_JOINERS)


def shown(value: object) -> str:
    """A user's value as a message quotes it: short, printable, and spelled as in JSON."""
    if isinstance(value, str):
        return f'"{_shortened(value)}"'
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return "NaN" if value != value else f"{value:.15g}"
    if isinstance(value, int):
        return str(value) if abs(value) < 10**30 else "a number of over 30 digits"
    if isinstance(value, Mapping):
        return "an object"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    return f"a value of type {type(value).__name__}"


def suggestion(word: object, choices: Iterable[str]) -> str:
    """The remedy for a word that is none of the choices: the nearest one, else all of them."""
    import difflib

    by_folded = {choice.casefold(): choice for choice in choices}
    if isinstance(word, str):
        folded = word[:_LONGEST_QUOTE].casefold()
        nearest = difflib.get_close_matches(folded, by_folded, n=1)
        # "volume" or "speed", written without the unit
        nearest = nearest or [choice for choice in by_folded if choice.startswith(folded + "_")]
        if nearest:
            return f"did you mean {shown(by_folded[nearest[0]])}?"
    if not by_folded:
        return "there are none to choose from"
    listed = ", ".join(map(shown, list(by_folded.values())[:_MOST_CHOICES_LISTED]))
    return f"use one of {listed}" + (", ..." if len(by_folded) > _MOST_CHOICES_LISTED else "")


def _shortened(text: str) -> str:
    """Unusual spaces are spelled out too, since one may be why an id is not known."""
    return _spelled_out(text[:_LONGEST_QUOTE]) + ("..." if len(text) > _LONGEST_QUOTE else "")


def _spelled_out(text: str, kept: frozenset[str] = frozenset()) -> str:
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or c in kept else c.encode("unicode_escape").decode() for c in text
    )
