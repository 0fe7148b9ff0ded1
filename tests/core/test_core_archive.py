"""After every offer, the core's archive is the reference's."""

import random

import pytest

from greenfront import _core
from greenfront.reference.archive import Archive, crowding_distances


def near_a_curve(rng):
    """Mostly non-dominated, so the archive fills and crowding decides."""
    co2_g = rng.uniform(1, 100)
    return co2_g, 1000 / co2_g * rng.uniform(1, 1.1)


def on_a_grid(rng):
    """Zeros, and exact ties in either objective and in crowding."""
    co2_g = rng.randint(0, 20)
    return 0.1 * co2_g, 0.3 * (20 - co2_g + rng.choice([0, 0, 1, 2]))


def nearly_equal(rng):
    """Differences on both sides of the tolerance, and none at it."""
    return tuple(value * (1 + rng.choice([0, 3e-10, -3e-10, 5e-9])) for value in on_a_grid(rng))


def scattered(rng):
    """One newcomer often removes many members."""
    return rng.uniform(0, 1e9), rng.uniform(0, 1e-3)


@pytest.mark.parametrize("draw", [near_a_curve, on_a_grid, nearly_equal, scattered])
@pytest.mark.parametrize("capacity", [2, 3, 7, 15, 1000])
def test_random_offers(draw, capacity):
    for seed in range(8):
        rng = random.Random(seed)
        core, reference = _core.Archive(capacity), Archive(capacity)
        assert core.points() == core.crowding_distances() == []
        for _ in range(100):
            point = draw(rng)
            context = f"seed {seed}: {point} offered to {reference.points}"
            assert core.offer(*point) == reference.offer(point), context
            assert core.points() == reference.points, context
            assert core.crowding_distances() == pytest.approx(crowding_distances(reference.points))
