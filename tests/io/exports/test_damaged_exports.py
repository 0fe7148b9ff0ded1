"""Seeded damage to the firms' exports and to their layouts gives an instance or a message."""

import contextlib
import csv
import random
import shutil
import tomllib
from pathlib import Path

import pytest

import greenfront as gf

FIRMS = sorted(Path(__file__).with_name("firms").iterdir())
ROUNDS = 12
CELLS = ["", "-1", "1e308", "²", "N/A", "yes", "25:61", "9-5", "6-9, 14-17", "3 t", "0 km/l", "AM"]
CELLS += ["2026-02-30 08:00", "1773648000", "30 min 12-2", "Total", "52.41, 13.06", "KG", "pickup"]
FIELDS = ["id", "window", "window_start:2", "break_window", "needs", "pickup", "max_units", "kind"]
FIELDS += ["priority", "unit", "weight_unit", "closed", "depot", "required", "coordinates"]

pytestmark = pytest.mark.filterwarnings("ignore::greenfront.InputWarning")


def damage(file, chance):
    lines = file.read_bytes().decode("utf-8-sig", "replace").splitlines()
    separator = max(",;\t", key="".join(lines).count)
    rows = list(filter(None, csv.reader(lines, delimiter=separator)))
    match chance.randrange(3):
        case 0:
            row = chance.choice(rows)
            row[chance.randrange(len(row))] = chance.choice(CELLS)
        case 1:
            cells = [chance.choice(FIELDS), *[chance.choice(CELLS)] * len(rows)]
            rows = [[*row, cell] for row, cell in zip(rows, cells, strict=False)]
        case _:
            rows = rows[: chance.randint(1, len(rows))]
    with file.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)


def assert_sound_or_refused(path, **options):
    """What is read must pass the checks that a JSON file gets."""
    instance = None
    with contextlib.suppress(gf.InputError):
        instance = gf.read(path, grid_co2=100, **options)
    if instance is not None:
        instance.write("read.json")
        assert gf.read("read.json").customers == instance.customers


@pytest.mark.parametrize("firm", FIRMS, ids=lambda firm: firm.name)
def test_damaged_cells_and_layouts(cli, firm):
    cli("check", str(firm), "--write-layout", "kept.toml")
    for seed in range(ROUNDS):
        chance = random.Random(f"{firm.name} {seed}")
        copy = shutil.copytree(firm, Path(f"copy {seed}"))
        damage(chance.choice(sorted(copy.glob("*.csv"))), chance)
        assert_sound_or_refused(copy)
        layout = tomllib.loads(Path("kept.toml").read_text("utf-8"))
        columns = layout[chance.choice(["customers", "vehicles"])]["columns"]
        columns[chance.choice(list(columns))] = chance.choice(FIELDS)
        assert_sound_or_refused(firm, layout=layout)
