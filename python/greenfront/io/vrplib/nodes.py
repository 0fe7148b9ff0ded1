"""The depots and customers of a VRPLIB file."""

from collections.abc import Collection

from greenfront._rows import Customer, Depot
from greenfront.io.lines import LOAD, Line
from greenfront.io.vrplib.layout import Layout

_END_OF_DEPOTS = -1
# How many values follow the node's number. A name may follow the coordinates.
_VALUES = {
    "NODE_COORD_SECTION": None,
    "DEMAND_SECTION": 1,
    "SERVICE_TIME_SECTION": 1,
    "TIME_WINDOW_SECTION": 2,
}


def read_nodes(layout: Layout) -> tuple[list[Depot], list[Customer]]:
    """Both in the order of their numbers, which are their ids."""
    layout.required("DEMAND_SECTION")
    depot_lines = _depot_lines(layout)
    tables = {
        name: layout.sections[name].by_number("node", most_values)
        for name, most_values in _VALUES.items()
        if name in layout.sections
    }
    places, demands, services, windows = (tables.get(name, {}) for name in _VALUES)
    numbers = places.keys() or demands.keys() | depot_lines.keys()
    _check_dimension(layout, len(numbers))
    _check_known(depot_lines, numbers)
    for name, rows in tables.items():
        _check_known(rows, numbers)
        if missing := numbers - rows.keys() - depot_lines.keys():
            raise layout.sections[name].heading.error(
                f"{name} has no row for node {min(missing)}; add it (the file may be cut off)"
            )

    usual_service = _usual_service(layout)
    depots, customers = [], []
    for number in sorted(numbers):
        x, y = places[number].place() if places else (None, None)
        demand = demands[number].number(1, "the demand") if number in demands else 0.0
        service = services[number].number(1, "the service time") if number in services else 0.0
        window = _window(windows[number]) if number in windows else None
        if number not in depot_lines:
            service += usual_service
            customers.append(Customer(str(number), x, y, {LOAD.id: demand}, service, window))
        elif demand or service:
            raise (demands if demand else services)[number].error(
                f"node {number} is a depot, so its {'demand' if demand else 'service time'} "
                "must be 0; correct it, or DEPOT_SECTION"
            )
        else:
            depots.append(Depot(str(number), x, y, window=window))
    return depots, customers


def _depot_lines(layout: Layout) -> dict[int, Line]:
    section = layout.required("DEPOT_SECTION")
    depots = {
        row.whole_number(column, "the depot's node number", _END_OF_DEPOTS): row
        for row in section.rows
        for column in range(len(row.words))
    }
    depots.pop(_END_OF_DEPOTS, None)
    if not depots:
        raise section.heading.error(
            "DEPOT_SECTION is empty; list the depots' node numbers (the file may be cut off)"
        )
    return depots


def _check_dimension(layout: Layout, found: int) -> None:
    line = layout.keys.get("DIMENSION")
    if line and (stated := line.whole_number(0, "DIMENSION")) != found:
        raise line.error(
            f"DIMENSION is {stated}, but the file lists {found} nodes, depots included; "
            "correct one of the two"
        )


def _check_known(rows: dict[int, Line], numbers: Collection[int]) -> None:
    for number, row in rows.items():
        if number not in numbers:
            raise row.error(f"there is no node {number}; use the same numbers in every section")


def _usual_service(layout: Layout) -> float:
    line = layout.keys.get("SERVICE_TIME")
    if line and "SERVICE_TIME_SECTION" in layout.sections:
        raise line.error("there is a SERVICE_TIME_SECTION too; keep only one of the two")
    return line.number(0, "SERVICE_TIME") if line else 0.0


def _window(row: Line) -> tuple[float, float]:
    earliest = row.number(1, "the start of the window")
    latest = row.number(2, "the end of the window")
    if latest < earliest:
        raise row.error("the window ends before it starts; give the earliest time first")
    return earliest, latest
