import math

import pytest

from greenfront.reference.archive import Archive, crowding_distances


def filled(capacity, points):
    archive = Archive(capacity)
    for point in points:
        archive.offer(point)
    return archive


def test_a_dominated_or_equal_point_is_refused():
    archive = filled(5, [(10, 10), (0, 20)])
    for point in [(10, 10), (10, 11), (11, 10), (10 - 1e-9, 10), (10 - 1e-9, 11), (0, 20)]:
        assert not archive.offer(point)
    assert archive.points == [(0, 20), (10, 10)]


def test_a_newcomer_removes_what_it_dominates():
    archive = filled(5, [(1, 9), (3, 7), (5, 5), (9, 1)])
    assert archive.offer((3 + 1e-10, 5))
    assert archive.points == [(1, 9), (3 + 1e-10, 5), (9, 1)]


def test_crowding_distance_adds_the_shares_of_both_spans():
    distances = crowding_distances([(0, 50), (1, 20), (4, 10), (10, 0)])
    assert distances == pytest.approx([math.inf, 4 / 10 + 40 / 50, 9 / 10 + 20 / 50, math.inf])


def test_the_most_crowded_point_leaves_even_if_it_is_new():
    archive = filled(3, [(0, 10), (5, 5), (10, 0)])
    assert not archive.offer((1, 9))
    assert archive.offer((20, -10))
    assert archive.points == [(0, 10), (10, 0), (20, -10)]


def test_of_equally_crowded_points_that_of_least_co2_leaves():
    archive = filled(4, [(0.1 * step, 0.4 - 0.1 * step) for step in range(5)])
    assert [round(co2, 1) for co2, _ in archive.points] == [0, 0.2, 0.3, 0.4]
