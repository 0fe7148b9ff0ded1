"""Where an instance's distances come from, and whether they are real."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from pathlib import PurePath

from greenfront.model.instance import Instance
from greenfront.util.errors import printable

_CREDIT = "Map data by OpenStreetMap contributors"
_BY_SPEED = "from speed_kmh"


def distances(instance: Instance) -> str:
    sentences = [_by_profile(instance, _way)]
    if instance.distances_km is None and any(row.profile is None for row in instance.vehicles):
        if instance.metric == "great-circle":
            sentences.append("These are estimates; --roads MAP.osm.pbf gives real ones")
        elif instance.metric == "euclidean":  # the other metrics are the rules of benchmarks
            sentences.append("These are estimates; real ones need lat, lon and --roads")
    if "roads" in instance.reading:
        sentences.append(_CREDIT)
    return ". ".join(sentences)


def driving_times(instance: Instance) -> str | None:
    """None if they follow from the vehicles' speeds."""
    times = _by_profile(instance, _times)
    return None if times == _BY_SPEED else times


def _by_profile(instance: Instance, source: Callable[[Instance, str | None], str]) -> str:
    """Profiles are named only where their sources differ."""
    users = defaultdict(list)
    for profile in dict.fromkeys(vehicle.profile for vehicle in instance.vehicles):
        users[source(instance, profile)].append(profile or "vehicles without a profile")
    return "; ".join(
        words if len(users) == 1 else f"{words} for {printable(', '.join(profiles))}"
        for words, profiles in users.items()
    )


def _is_on_roads(instance: Instance, profile: str | None) -> bool:
    return (profile or "") in instance.reading.get("road_networks", ())


def _times(instance: Instance, profile: str | None) -> str:
    if _is_on_roads(instance, profile):
        return "by road, whatever a vehicle's speed"
    if profile is not None:
        return "from the tables in profiles"
    return _BY_SPEED if instance.durations_minutes is None else "from the durations_minutes table"


def _way(instance: Instance, profile: str | None) -> str:
    if _is_on_roads(instance, profile):
        roads = instance.reading["roads"]
        address = roads.get(profile) or roads[""] if isinstance(roads, Mapping) else roads
        return f"by road, from {printable(address if '://' in address else PurePath(address).name)}"
    if profile is not None:
        return "from the tables in profiles" if profile in instance.profiles else "none yet"
    if instance.distances_km is not None:
        return "from the distances_km table"
    if instance.metric == "great-circle":
        return f"great-circle, times a detour factor of {instance.detour_factor:g}"
    return instance.metric
