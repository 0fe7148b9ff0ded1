"""Why a front has only one plan."""

import math

from greenfront.model.instance import Instance, Vehicle

_NO_TRADE_OFF = "One plan, because the cheapest plan found also has the least CO2."


def why_one_plan(instance: Instance, objective: str) -> str:
    if not instance.customers:
        return "There are no customers, so the one plan has no routes."
    if objective != "both":
        least = "CO2" if objective == "co2" else "cost"
        return f"One plan, because only the least {least} was asked for."
    if any(order.unserved_cost is not None for order in instance.customers):
        return _NO_TRADE_OFF  # what leaving orders out costs and emits is not the fleet's doing
    fleet = [vehicle for vehicle in instance.vehicles if vehicle.count]
    if not any(vehicle.cost_per_km or _has_other_costs(instance, vehicle) for vehicle in fleet):
        return (
            "One plan, because no costs were given.\n"
            "Give the vehicles a fixed_cost or a cost_per_km to see what less CO2 costs."
        )
    if not any(vehicle.co2_g_per_km or vehicle.co2_g_per_km_full for vehicle in fleet):
        return "One plan, because no vehicle emits CO2."
    if all(_costs_in_step(instance, vehicle, fleet) for vehicle in fleet):
        return "One plan, because cost is proportional to CO2 for the whole fleet."
    return _NO_TRADE_OFF


def _has_other_costs(instance: Instance, vehicle: Vehicle) -> bool:
    """Whether it has costs besides those by the km."""
    row = instance.handling_costs.get(vehicle.id)
    handling = (vehicle.cost_per_stop or vehicle.cost_per_m3) if row is None else row.any()
    return bool(
        vehicle.fixed_cost or vehicle.cost_per_hour or vehicle.cost_per_overtime_hour or handling
    )


def _costs_in_step(instance: Instance, vehicle: Vehicle, fleet: list[Vehicle]) -> bool:
    """Whether its cost is the same multiple of its CO2 as that of the vehicle that emits most."""
    if _has_other_costs(instance, vehicle):
        return False
    if vehicle.co2_g_per_km_full not in (None, vehicle.co2_g_per_km):
        return False
    dirtiest = max(fleet, key=lambda other: other.co2_g_per_km)
    return math.isclose(
        vehicle.cost_per_km * dirtiest.co2_g_per_km, dirtiest.cost_per_km * vehicle.co2_g_per_km
    )
