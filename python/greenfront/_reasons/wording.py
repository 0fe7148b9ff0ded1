"""Keeps the reasons few and short, however large the instance."""

from collections.abc import Sequence

MOST_OF_A_KIND = 3
_MOST_NAMES = 5


def listed(names: Sequence[str]) -> str:
    """The first few names, and a count of the rest.

    >>> listed("ABCDEFG")
    'A, B, C, D, E and 2 more'
    """
    rest = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (f" and {rest:,} more" if rest > 0 else "")


def and_the_rest(names: Sequence[str], noun: str, told: int = MOST_OF_A_KIND) -> list[str]:
    """A sentence for the names beyond the few that got a reason of their own, if any."""
    rest = names[told:]
    if not rest:
        return []
    plural = "" if len(rest) == 1 else "s"
    return [f"Likewise {len(rest):,} more {noun}{plural}: {listed(rest)}."]
