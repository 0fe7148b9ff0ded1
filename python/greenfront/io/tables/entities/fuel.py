"""A vehicle's CO2 rate from what it burns or draws. docs/data/co2-factors.md has the factors."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from greenfront.io.tables.remarks import Remarks
from greenfront.io.tables.sheet import Sheet
from greenfront.io.tables.vocabulary.words import by_spelling, readings, word_set
from greenfront.util.errors import shown


class Fuel(NamedTuple):
    name: str
    # Of CO2 at the tailpipe, and of CO2e from well to tank.
    g_per_litre: tuple[int, int] | None = None
    g_per_kg: tuple[int, int] | None = None


ELECTRIC = Fuel("electric")
FUELS = (
    Fuel("diesel", (2689, 624)),
    Fuel("petrol", (2348, 607)),
    Fuel("LPG", (1527, 186), (2994, 349)),
    Fuel("natural gas", g_per_kg=(2743, 531)),
    Fuel("LNG", g_per_kg=(2743, 912)),
    ELECTRIC,
)
_BY_NAME = {
    it: fuel for it, name in by_spelling("fuels").items() for fuel in FUELS if fuel.name == name
}


def fuel_in(header: str) -> str:
    """The one fuel that the header names, or ""."""
    found = {_BY_NAME[word].name for own in readings(header) for word in own if word in _BY_NAME}
    return found.pop() if len(found) == 1 else ""


def co2_rate(
    sheet: Sheet,
    row: int,
    options: Mapping[str, Any],
    remarks: Remarks,
    *,
    fuel: str = "",
    litres_per_100km: float | None = None,
    kwh_per_100km: float | None = None,
    kg_per_100km: float | None = None,
) -> float | None:
    """The g/km of the vehicle in `sheet.rows[row]`, which gives no rate; None after a fault.

    An amount that is None or NaN is absent. Each factor that is used is told once.
    """
    amounts = litres_per_100km, kwh_per_100km, kg_per_100km
    litres, kwh, kg = (None if each is None or math.isnan(each) else each for each in amounts)
    found = _rate(fuel.strip(), litres, kwh, kg, options)
    if isinstance(found, str):
        remarks.fault(sheet, f"{found}, or give co2_g_per_km", row)
        return None
    for _, basis in found:
        if (told := f"{sheet.place}: CO2 is worked out from {basis}") not in remarks.warnings:
            remarks.warnings.append(told)
    return sum(grams for grams, _ in found)


def _rate(
    name: str, litres: float | None, kwh: float | None, kg: float | None, options: Mapping[str, Any]
) -> list[tuple[float, str]] | str:
    """The g/km and the basis of each source of energy, or else the problem."""
    if not all(0 <= each < math.inf for each in (litres, kwh, kg) if each is not None):
        return "fuel use must be a finite number, and not negative; correct it"
    beside = word_set("BESIDE_A_FUEL")
    spellings = ("".join(it for it in own if it not in beside) for own in readings(name))
    fuel = next(filter(None, map(_BY_NAME.get, spellings)), None)
    grid_co2, basis = options.get("grid_co2"), options.get("co2_basis", "tailpipe")
    if name and fuel is None:
        known = ", ".join(each.name for each in FUELS)
        return f"there is no CO2 factor for the fuel {shown(name)}; use one of {known}"
    if fuel is None and (litres or kg):
        remedy = "name it in a column called fuel (or by --set vehicles.fuel=diesel)"
        return f"fuel use is given but not the fuel; {remedy}"
    if fuel is None and not kwh:
        return "there is no CO2 rate; give fuel with litres_per_100km or kwh_per_100km"
    parts = []
    if fuel is None or fuel is ELECTRIC:
        if litres or kg or not kwh:
            return "an electric vehicle needs kwh_per_100km and no other fuel use"
    elif bool(litres) != bool(kg) and (factors := fuel.g_per_litre if litres else fuel.g_per_kg):
        grams = factors[0] if basis == "tailpipe" else sum(factors)
        told = f"{fuel.name} at {grams} g a {'litre' if litres else 'kg'} ({basis})"
        parts.append(((litres or kg or 0) * grams / 100, told))
    else:
        needed = "litres_per_100km" if fuel.g_per_litre else "kg_per_100km"
        return f"a vehicle on {fuel.name} needs {needed} above 0 as its fuel use"
    if kwh:  # beside a fuel, in a plug-in hybrid
        if grid_co2 is None:
            remedy = "give it as --grid-co2 G_PER_KWH (0 counts the tailpipe only)"
            return f"the CO2 of electricity depends on the grid; {remedy}"
        parts.append((kwh * grid_co2 / 100, f"electricity at {grid_co2:g} g a kWh"))
    return parts
