"""A VRPLIB file taken apart into keys and sections, in whatever order they come.

The vrplib package is not used for this: it drops node numbers and cannot name a faulty line.
"""

import re
from dataclasses import dataclass, field

from greenfront import _limits
from greenfront._errors import InputError, shown, suggestion
from greenfront.io.lines import Line, numbered_lines

FLEET_KEYS = (
    "CAPACITY",
    "VEHICLES_DEPOT",
    "VEHICLES_FIXED_COST",
    "VEHICLES_UNIT_DISTANCE_COST",
    "VEHICLES_MAX_DISTANCE",
    "VEHICLES_MAX_DURATION",
)
_NUMBER_KEYS = ("DIMENSION", "VEHICLES", "SERVICE_TIME", "DISTANCE", *FLEET_KEYS)
_KEYS = ("NAME", "TYPE", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", *_NUMBER_KEYS)
_SECTIONS = tuple(
    f"{name}_SECTION"
    for name in (
        *("NODE_COORD", "DEMAND", "DEPOT", "SERVICE_TIME", "TIME_WINDOW", "EDGE_WEIGHT"),
        "DISPLAY_DATA",  # only says where to draw the nodes
        *FLEET_KEYS,
    )
)
# These have no bearing on a plan.
_REMARKS = ("COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "BEST_KNOWN", "EOF")
_UNSUPPORTED = re.compile("PICKUP|BACKHAUL|LINEHAUL|PRIZE|RELEASE|RELOAD|GROUP|ALLOWED")

_HEADING = re.compile(r"(?!(?:inf|infinity|nan)\b)([a-z]\w*) ?[:=]?(.*)", re.IGNORECASE)


@dataclass
class Section:
    name: str
    heading: Line
    rows: list[Line] = field(default_factory=list)

    def by_number(self, noun: str, most_values: int | None) -> dict[int, Line]:
        """The rows by the number of the node or vehicle that they start with."""
        rows: dict[int, Line] = {}
        for row in self.rows:
            number = row.whole_number(0, f"the {noun} number")
            first = rows.setdefault(number, row)
            if first is not row:
                raise row.error(
                    f"{noun} {number} is on line {first.position} too; list it once in {self.name}"
                )
            if most_values is not None and len(row.words) > 1 + most_values:
                raise row.error(
                    f"a row of {self.name} takes a {noun} number and {most_values} more, "
                    f"not {len(row.words) - 1}; remove the rest"
                )
        return rows


@dataclass
class Layout:
    keys: dict[str, Line] = field(default_factory=dict)  # each line holds only the key's value
    sections: dict[str, Section] = field(default_factory=dict)

    def word(self, key: str) -> str | None:
        """The first word of a key's value, in capitals."""
        return self.keys[key].words[0].upper() if key in self.keys else None

    def required(self, name: str) -> Section:
        if name not in self.sections:
            raise InputError(f"there is no {name}; add it (the file may be cut off)")
        return self.sections[name]


def read_layout(text: str) -> Layout:
    layout = Layout()
    section = None
    for line in numbered_lines(text):
        heading = _HEADING.match(" ".join(line.words)) if line.words[0][0].isalpha() else None
        if heading is None:
            if section is None:
                raise line.error(
                    f"{shown(' '.join(line.words))} is outside any section; "
                    "remove it, or put the section's name above it"
                )
            section.rows.append(line)
            continue
        name, value = heading[1].upper(), Line(line.position, heading[2].split())
        section = None
        if name in _SECTIONS:
            section = _add_section(layout, name, value)
        elif name in _KEYS:
            _add_key(layout, name, value)
        elif _UNSUPPORTED.search(name):
            raise line.error(
                f"{shown(name)} is not supported: plans only deliver, to every customer, in one "
                "trip for each vehicle; remove it to solve the instance without"
            )
        elif name not in _REMARKS:
            known = _SECTIONS if name.endswith("SECTION") else _KEYS + _REMARKS + _SECTIONS
            raise line.error(f"{shown(name)} is not supported; {suggestion(name, known)}")
        _check_size(layout)
    return layout


def _check_size(layout: Layout) -> None:
    """Refuse on the word of DIMENSION, before the rows are taken apart."""
    if "DIMENSION" in layout.keys:
        places = layout.keys["DIMENSION"].whole_number(0, "DIMENSION")
        _limits.check_dimension(places)
        if "EDGE_WEIGHT_SECTION" in layout.sections:
            _limits.check_table(places)


def _add_section(layout: Layout, name: str, rest: Line) -> Section:
    if name in layout.sections:
        first = layout.sections[name].heading
        raise rest.error(f"{name} is on line {first.position} too; keep only one")
    layout.sections[name] = Section(name, rest, [rest] if rest.words else [])
    return layout.sections[name]


def _add_key(layout: Layout, name: str, value: Line) -> None:
    if name in _NUMBER_KEYS and len(value.words) != 1:
        raise value.error(f"{name} takes one number, not {shown(' '.join(value.words))}")
    if not value.words:
        return
    first = layout.keys.setdefault(name, value)
    if name != "NAME" and first.words != value.words:
        raise value.error(f"{name} has another value on line {first.position}; keep only one")
