"""From a folder, a workbook or frames to the keywords of an instance, by way of a layout."""

import functools
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from greenfront.io.places import warn_about_places
from greenfront.io.tables.cells.column import key_of
from greenfront.io.tables.entities.settings import currency_in, is_imperial, read_settings
from greenfront.io.tables.headers.finding import is_wanted, refuse_too_many_rows, table_named
from greenfront.io.tables.headers.guessing import drafted
from greenfront.io.tables.headers.overrides import overrides_by_table, without_rows
from greenfront.io.tables.headers.table import Table
from greenfront.io.tables.headers.unread import refuse_several_problems
from greenfront.io.tables.layout import layout_text, tables_of
from greenfront.io.tables.matrices.assembly import ROAD_TABLES, read_matrices
from greenfront.io.tables.placing import placed
from greenfront.io.tables.remarks import Remarks, option
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.sources.folder import file_sheets, folder_sheets
from greenfront.io.tables.sources.frames import frame_sheet, plain_rows
from greenfront.io.tables.suffixes import WORKBOOK_SUFFIXES
from greenfront.io.tables.trial import read_drafts
from greenfront.util.frozen import FrozenDict

_ByName = Mapping[str, Any]
_NOTHING: _ByName = FrozenDict()
_BEYOND_THE_EARTH = 40_000  # km
_MAY_SHORTEN = {"columns", "where", "layout"}  # a table of customers, which may then be longer


def parse_path(path: Path, options: _ByName, remarks: Remarks) -> dict[str, Any]:
    layouts = tables_of(options.get("layout", {})).values()
    wanted = [name for it in layouts for name in (it.sheet, *it.profiles.values()) if name]
    if path.is_dir():
        sheets = folder_sheets(path, remarks, wanted, may_be_long=bool(_MAY_SHORTEN & {*options}))
    elif path.suffix.lower() in WORKBOOK_SUFFIXES:
        from greenfront.io.tables.sources.workbook import workbook_sheets

        sheets = workbook_sheets(path, remarks, functools.partial(is_wanted, wanted=wanted))
    else:
        sheets = file_sheets([path], remarks)
    remarks.raise_faults()  # cells that are out of place would only give false faults
    return instance_keywords(sheets, options, remarks)


def parse_frames(
    frames: _ByName, profiles: _ByName, options: _ByName, remarks: Remarks
) -> dict[str, Any]:
    """A matrix of bare numbers has no ids to match, and so lists the depots, then the customers."""
    sheets, ready = [], dict[str, Any](profiles=profiles) if profiles else {}
    for table, frame in frames.items():
        rows = plain_rows(frame) if table in ROAD_TABLES else None
        if rows is not None and not any(isinstance(cell, str) for row in rows[:1] for cell in row):
            ready[ROAD_TABLES[table]] = frame
        elif frame is not None:
            sheets.append(frame_sheet(table, frame))
    return instance_keywords(sheets, options, remarks, ready)


def instance_keywords(
    sheets: Sequence[Sheet], options: _ByName, remarks: Remarks, ready: _ByName = _NOTHING
) -> dict[str, Any]:
    """Raises InputError with all the faults that can be told apart. `ready` are keywords to add."""
    for sheet in sheets:
        if _MAY_SHORTEN.isdisjoint(options):
            refuse_too_many_rows(sheet)
        if table_named(sheet.name) is not None and not any(map(any, sheet.rows)):
            remarks.warnings.append(f"{sheet.place} is empty, so it is ignored")
    found, profiles = placed(sheets, options, remarks)
    lacks_tables, is_core = bool(remarks.faults), options.get("vocabulary") == "core"
    given = overrides_by_table(options, found, remarks)
    drafts = drafted(found, given, remarks, is_core=is_core)

    def as_toml() -> str:
        layouts = {table: each.layout for table, each in given.items()}
        for table, layout in layouts.items():
            layout.sheet = found[table].name if table in found and not layout.rows else None
            layout.profiles = {name: it[table].name for name, it in profiles.items() if table in it}
        samples = {name: draft.record() for name, draft in drafts.items() if layouts[name].sheet}
        return layout_text(layouts, options, samples, [sheet.name for sheet in sheets])

    remarks.layout = as_toml
    if lacks_tables or refuse_several_problems(drafts):
        remarks.raise_faults()
    needs_place = "distances_km" not in ready and "distances" not in found
    rows = read_drafts(drafts, options, ready.get("profiles", profiles), needs_place, remarks)
    keywords = rows.keywords | read_settings(found.get("settings"), given["settings"], remarks)
    keywords |= read_matrices(found, profiles, given, rows.ids, remarks, is_core=is_core)
    remarks.faults[:] = without_rows(remarks.faults)
    remarks.raise_faults()
    keywords["currency"] = keywords.get("currency") or currency_in(rows.tables.values(), remarks)
    if not is_core and "display_units" not in keywords and is_imperial(rows.tables.values()):
        keywords["display_units"] = "imperial"
        remedy = option("--set", "settings.display_units=metric")
        remarks.mapping.append(
            f"Reports are in miles and pounds, like the tables; for km and kg, add {remedy}"
        )
    _tell_of_places(rows.tables, keywords, needs_place, remarks)
    return {**keywords, **ready}


def _tell_of_places(
    tables: Mapping[str, Table], keywords: _ByName, needs_place: bool, remarks: Remarks
) -> None:
    planar = [(name, it) for name, table in tables.items() for it in table.named("x", "y")]

    def options(x: str, y: str, unit: str = "") -> str:
        fields = {"x": x, "y": y}
        choices = (f"{name}.{fields[it.key]}={key_of(it.column)}{unit}" for name, it in planar)
        return " ".join(option("--column", choice) for choice in choices)

    places = keywords["depots"] + keywords["customers"]
    sizes = (abs(it.x or 0) + abs(it.y or 0) for it in places)
    if needs_place and planar and all(size > _BEYOND_THE_EARTH for size in sizes):
        remedy = f"if so, add {options('x', 'y', ' (m)')}"
        remarks.warnings.append(f"x and y look like metres, but are read as km; {remedy}")
    advice = f"x may be either: if it is the longitude, add {options('lon', 'lat')}; if not, add "
    remarks.warnings += warn_about_places(
        places, advice + options("lat", "lon") if needs_place else None
    )
