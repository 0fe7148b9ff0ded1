"""The paper's 10 small and 32 large shapes (its Table 4), filled in by `generate`."""

from pathlib import Path

import greenfront as gf

# In the order of Tables 6 and 7.
CORDEAU_NAMES = [f"p{n:02}" for n in range(1, 24)] + [f"pr{n:02}" for n in range(2, 11)]


def small_instances() -> list[gf.Instance]:
    return [gf.generate(customers=4, depots=2, vehicles=3, seed=seed) for seed in range(1, 11)]


def large_instances(folder: Path) -> list[gf.Instance]:
    """Each has its row's number as its seed, because several files have the same places."""
    instances = []
    for number, name in enumerate(CORDEAU_NAMES, start=1):
        path = folder / f"{name}.txt"
        if not path.exists() and (folder / name).exists():  # as they are published
            path = folder / name
        vehicles = sum(row.count for row in gf.read(path).vehicles)
        instances.append(gf.generate(from_file=path, vehicles=vehicles, seed=number))
    return instances
