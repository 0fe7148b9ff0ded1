"""What tells whether a result is still that of its instance and options.

A folder of results outlives a release. So what the first release lacked counts only where it is
used, and all else is digested just as it was then.
"""

import contextlib
import hashlib
import os
from collections.abc import Sequence
from dataclasses import fields
from itertools import starmap
from operator import attrgetter
from pathlib import Path

import msgspec
import numpy as np

from greenfront.batch.settings import Settings
from greenfront.model.fields import fields_of
from greenfront.model.instance import Instance
from greenfront.model.rows import TABLES
from greenfront.model.rule_sets import ROUND_TRIP_RULES, rules_of
from greenfront.solver.options import Options

_UNUSED: dict[str, object] = {
    "partial": False,
    "baseline": None,
    "profiles": {},
    "currency": None,
    "display_units": "metric",
}


def options_digest(settings: Settings) -> str:
    return _digest([_used_fields(settings.options), settings.seeds])


def instance_digest(instance: Instance) -> str:
    """Of the instance as it was read, so a file that is only saved again stays the same."""
    content = _used_fields(instance) | {table: _rows(instance, table) for table in TABLES}
    del content["warnings"]
    return _digest(content)


def name_digest(name: str) -> str:
    return hashlib.sha256(os.fsencode(name)).hexdigest()


def file_digest(file: Path) -> str | None:
    with contextlib.suppress(OSError):
        if file.is_file():
            with file.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
    return None


def _used_fields(record: Options | Instance) -> dict[str, object]:
    values = {each.name: getattr(record, each.name) for each in fields(record)}
    return {key: it for key, it in values.items() if key not in _UNUSED or it != _UNUSED[key]}


def _rows(instance: Instance, table: str) -> Sequence[object]:
    """Without `info`, which no result holds."""
    rules = {None, *ROUND_TRIP_RULES, *rules_of(instance)}
    keys = [
        key for key, it in fields_of(TABLES[table]).items() if it.rule in rules and key != "info"
    ]
    record = msgspec.defstruct(table, keys)
    return list(starmap(record, map(attrgetter(*keys), getattr(instance, table))))


def _digest(value: object) -> str:
    return hashlib.sha256(msgspec.json.encode(value, enc_hook=_array_digest)).hexdigest()


def _array_digest(array: object) -> str:
    return hashlib.sha256(np.ascontiguousarray(array).data).hexdigest()
