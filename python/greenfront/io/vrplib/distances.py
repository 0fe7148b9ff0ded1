"""How a VRPLIB file gives its distances: by a metric, or as a full or triangular table."""

import contextlib
from typing import Any

import numpy as np

from greenfront import _limits
from greenfront._errors import shown, suggestion
from greenfront._frozen import Floats
from greenfront._values import LARGEST
from greenfront.io.lines import Line
from greenfront.io.vrplib.layout import Layout

# Whether the triangle, read row by row, is the lower one, and whether it has the diagonal.
# Column by column, one triangle of a symmetric table reads as the other does row by row.
_TRIANGLES = {
    "LOWER_ROW": (True, False),
    "UPPER_COL": (True, False),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_DIAG_COL": (True, True),
    "UPPER_ROW": (False, False),
    "LOWER_COL": (False, False),
    "UPPER_DIAG_ROW": (False, True),
    "LOWER_DIAG_COL": (False, True),
}
_FULL = "FULL_MATRIX"


def distance_keywords(layout: Layout, numbers: list[int]) -> dict[str, Any]:
    """`metric` or `distances_km`, for the nodes of these numbers in this order."""
    table = layout.sections.get("EDGE_WEIGHT_SECTION")
    kind = layout.word("EDGE_WEIGHT_TYPE") or ("EXPLICIT" if table else "EUC_2D")
    if kind == "EXPLICIT":
        rank = np.argsort(np.argsort(numbers))  # the file's table goes by rising node number
        return {"distances_km": _table(layout, len(numbers))[np.ix_(rank, rank)]}
    if kind not in ("EUC_2D", "EXACT_2D"):
        raise layout.keys["EDGE_WEIGHT_TYPE"].error(
            f"EDGE_WEIGHT_TYPE {shown(kind)} is not supported; use EUC_2D, or EXPLICIT with a table"
        )
    if table:
        raise table.heading.error(
            f"EDGE_WEIGHT_TYPE is {kind}, which takes no table; make it EXPLICIT, or remove this"
        )
    layout.required("NODE_COORD_SECTION")
    # The published best values of the CVRP sets use rounded distances, and the others' do not.
    rounded = kind == "EUC_2D" and layout.word("TYPE") == "CVRP"
    return {"metric": "euclidean-rounded" if rounded else "euclidean"}


def _table(layout: Layout, size: int) -> Floats:
    _limits.check_table(size)
    section = layout.required("EDGE_WEIGHT_SECTION")
    shape = layout.word("EDGE_WEIGHT_FORMAT") or _FULL
    if shape != _FULL and shape not in _TRIANGLES:
        remedy = suggestion(shape, [_FULL, *_TRIANGLES])
        raise layout.keys["EDGE_WEIGHT_FORMAT"].error(
            f"EDGE_WEIGHT_FORMAT cannot be {shown(shape)}; {remedy}"
        )
    lower, diagonal = _TRIANGLES.get(shape, (False, False))
    expected = size * size if shape == _FULL else size * (size + 1 if diagonal else size - 1) // 2
    values = np.concatenate([np.empty(0), *map(_distances, section.rows)])
    if len(values) != expected:
        raise section.heading.error(
            f"EDGE_WEIGHT_SECTION has {len(values)} numbers, but {shape} takes {expected} for "
            f"{size} nodes; complete it, or correct EDGE_WEIGHT_FORMAT"
        )
    if shape == _FULL:
        return values.reshape(size, size)
    given = np.tri(size, k=0 if diagonal else -1, dtype=bool)
    table = np.zeros((size, size))
    table[given if lower else given.T] = values
    return table + table.T


def _distances(row: Line) -> Floats:
    with contextlib.suppress(ValueError):
        values = np.array(row.words, dtype=np.float64)
        if ((values >= 0) & (values <= LARGEST)).all():
            return values
    return np.array([row.number(column, "a distance") for column in range(len(row.words))])
