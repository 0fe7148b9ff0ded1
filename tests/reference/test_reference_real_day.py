"""The rules of a real day, against sums that can be followed on paper."""

import math
import random
from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import greenfront as gf
from greenfront.reference.brute_force import brute_force_front
from greenfront.reference.checker import plan_of
from greenfront.reference.model import IndexedRoute, Model
from greenfront.reference.route import price_plan
from greenfront.reference.rules import is_feasible
from greenfront.reference.schedule import Call, Rest, shortest_schedule
from greenfront.reference.screen import screened
from support.exact_fronts import assert_same_front
from support.random_instances import cases, random_trips, seeds

ONE_TRIP = IndexedRoute(0, 0, (0, 1))
TWO_TRIPS = IndexedRoute(0, 0, (0, 1), ((1, 1),))


def line(a=None, b=None, mill=None, barn=None, **van):
    """Mill, A, Barn and B are 10 km and minutes apart. Each stop takes 5 minutes and 2 crates."""
    order = {"demand": {"crate": 2}, "service_minutes": 5}
    return gf.Instance(
        products=[gf.Product("crate", volume_m3=1)],
        depots=[gf.Depot("Mill", 0, 0, **mill or {}), gf.Depot("Barn", 20, 0, **barn or {})],
        customers=[
            gf.Customer("A", 10, 0, **order | (a or {})),
            gf.Customer("B", 30, 0, **order | (b or {})),
        ],
        vehicles=[gf.Vehicle("van", 100, **van)],
    )


def driven(instance, route=ONE_TRIP):
    plan = plan_of(Model(instance), [route])
    assert gf.check(instance, plan) == []
    return plan.routes[0]


def rest(opens, closes, minutes=30):
    return {"minutes": minutes, "window": (opens, closes)}


def test_a_pickup_is_carried_to_the_end_and_paid_for():
    van = {"volume_m3": 10, "co2_g_per_km_full": 200, "cost_per_m3": 1}
    route = driven(line(a={"pickup": {"crate": 5}}, **van))
    assert [leg.volume_m3 for leg in route.legs] == [4, 7, 5]
    assert (route.co2_g, route.cost, route.volume_m3) == (10 * 140 + 20 * 170 + 30 * 150, 9, 7)


@pytest.mark.parametrize(
    ("van", "km", "minutes"), [({"returns": False}, 30, 40), ({"end_depot": "Barn"}, 40, 50)]
)
def test_a_route_that_ends_elsewhere_outlasts_its_first_depot(van, km, minutes):
    route = driven(line(mill={"window": (0, 1)}, **van))
    assert (route.km, route.duration_minutes) == (km, minutes)


def test_overtime_is_paid_on_top():
    route = driven(line(cost_per_hour=6, regular_minutes=40, cost_per_overtime_hour=20))
    assert route.cost == 7 + 10


def test_a_reload_waits_for_its_orders_and_takes_stock_there():
    places = {"mill": {"stock": {"crate": 2}, "window": (0, 500)}, "barn": {"stock": {"crate": 2}}}
    van = {"volume_m3": 2, "reloads": 1, "reload_depots": ["Barn"], "reload_minutes": 7}
    route = driven(line({"window": (0, 20)}, {"ready_minutes": 60}, **places, **van), TWO_TRIPS)
    assert route.departure_minutes == 10
    assert [leg[4:] for leg in route.legs] == [
        (20, 20, 25),
        (35, 60, 67),
        (77, 77, 82),
        (112, 112, 112),
    ]


def test_the_window_is_chosen_that_leaves_least_waiting():
    route = driven(line({"windows": [(10, 20), (150, 160)]}, {"window": (180, 200)}))
    assert (route.departure_minutes, route.duration_minutes) == (145, 70)


@pytest.mark.parametrize(
    ("breaks", "b", "departure", "duration", "taken"),
    [
        ([rest(0, 70)], {}, 0, 70, []),
        ([rest(0, 69)], {}, 30, 70, []),
        ([rest(20, 25)], {"window": (0, 65)}, 0, 100, [(1, 25, 55)]),
        ([rest(40, 60)], {"window": (90, 90)}, 20, 105, [(1, 55, 85)]),
        (
            [rest(16, 17, 1), rest(20, 20, 2)],
            {"window": (0, 38)},
            0,
            73,
            [(1, 17, 18), (1, 20, 22)],
        ),
    ],
    ids=["ends in time", "leaves after it", "on the road", "while waiting", "two on one leg"],
)
def test_breaks(breaks, b, departure, duration, taken):
    route = driven(line({"window": (0, 30 if b else 99)}, b, breaks=breaks))
    assert (route.departure_minutes, route.duration_minutes) == (departure, duration)
    assert list(route.breaks) == taken


@pytest.mark.parametrize(
    ("changes", "route", "breach"),
    [
        ({"max_stops": 1}, ONE_TRIP, "makes 2 stops, 1 over its max_stops of 1"),
        ({"a": {"needs": ["cold"]}}, ONE_TRIP, 'serves A, which needs "cold", without that skill'),
        (
            {"a": {"depot": "Barn"}},
            ONE_TRIP,
            "loads the order of A at Mill, not at its depot, Barn",
        ),
        (
            {"max_units": {"crate": 3}},
            ONE_TRIP,
            "carries 4 units of crate, 1 over its max_units of 3",
        ),
        (
            {"b": {"pickup": {"crate": 5}}, "volume_m3": 4, "returns": False},
            ONE_TRIP,
            "carries 5 m3, 1 over its volume_m3 of 4",
        ),
        (
            {"speed_kmh": 70, "b": {"window": (0, 20)}},
            ONE_TRIP,
            "reaches B at 00:31, 11 minutes after its window ends at 00:20",
        ),
        ({}, TWO_TRIPS, "reloads once, 1 over its reloads of 0"),
        ({"reloads": 1}, TWO_TRIPS, "reloads at Barn, but may do so only at Mill"),
        (
            {"reloads": 1, "reload_depots": ["Barn"], "barn": {"window": (0, 20)}},
            TWO_TRIPS,
            "reloads at Barn at 00:25, 5 minutes after the depot's window ends at 00:20",
        ),
        (
            {"a": {"ready_minutes": 70}, "mill": {"window": (0, 60)}, "returns": False},
            ONE_TRIP,
            "leaves at 01:10, 10 minutes after the depot's window ends at 01:00",
        ),
        (
            {"b": {"windows": [(0, 5), (20, 30)]}},
            ONE_TRIP,
            "reaches B at 00:35, 5 minutes after its window ends at 00:30",
        ),
        (
            {"window": (0, 39), "returns": False},
            ONE_TRIP,
            "ends at 00:40, 1 minute after the vehicle's window ends at 00:39",
        ),
        (
            {"a": {"window": (10, 10)}, "breaks": [rest(11, 12)]},
            ONE_TRIP,
            "starts a break of 30 minutes at 00:15, 3 minutes after its window ends at 00:12",
        ),
    ],
)
def test_a_breach_is_told_with_its_size(changes, route, breach):
    instance = line(**changes)
    plan = plan_of(Model(instance), [route])
    assert gf.check(instance, plan) == [f"Route 1 (van from Mill) {breach}."]


def test_an_order_that_is_left_out_is_listed_and_paid_for():
    instance = line(b={"unserved_cost": 9})
    plan = plan_of(Model(instance), [IndexedRoute(0, 0, (0,))])
    assert (plan.co2_g, plan.cost, plan.unserved) == (2000 + 2000, 9, ("B",))
    assert gf.check(instance, plan) == []
    assert gf.check(instance, replace(plan, unserved=["A"])) == [
        "Customer B is neither served nor listed as unserved.",
        "Customer A is served, but also listed as unserved.",
    ]


def test_only_partial_lets_a_required_order_go_and_then_the_least_priority():
    instance = line(a={"priority": 2})
    only_a, only_b = (plan_of(Model(instance), [IndexedRoute(0, 0, (stop,))]) for stop in (0, 1))
    assert gf.check(instance, only_a) == ["Customer B is not served."]
    assert gf.check(instance, only_a, partial=True) == []
    result = gf.Result("", "tuned", "feasible", 0, [only_a, only_b], partial=True)
    assert gf.check(instance, result)[0] == (
        "Plan 2: It leaves out required orders with a priority of 2 in all, and plan 1 only 1."
    )


def minute_by_minute(departure, calls, rests):
    """The earliest end, from every state that waiting, driving or resting a minute can reach."""
    skipped = sum(departure >= each.opens + each.minutes for each in rests)
    waiting, seen, ends = [(departure, 0, 0, skipped)], set(), [math.inf]
    while waiting:
        clock, call, done, rested = state = waiting.pop()
        if state in seen or clock > 60:
            continue
        seen.add(state)
        due = rests[rested] if rested < len(rests) else None
        if call == len(calls):
            ends += [clock] if due is None or clock <= due.closes else []
            continue
        waiting.append((clock + 1, call, min(done + 1, calls[call].drive), rested))
        if due and due.opens <= clock <= due.closes:
            waiting.append((clock + due.minutes, call, done, rested + 1))
        if done == calls[call].drive and any(a <= clock <= b for a, b in calls[call].windows):
            waiting.append((clock + calls[call].work, call + 1, 0, rested))
    return min(ends)


@pytest.mark.parametrize("seed", range(60))
def test_the_schedule_is_the_shortest_and_of_those_the_earliest(seed):
    rng = random.Random(seed)
    calls = []
    for _ in range(rng.randint(1, 3)):
        edges = sorted(rng.sample(range(45), 4))
        windows = rng.choice([[(0, 50)], [edges[:2], edges[2:]], [edges[1:3]]])
        calls.append(Call(rng.randint(0, 6), windows, rng.randint(0, 5)))
    a, b, c, d = sorted(rng.sample(range(0, 40, 4), 4))
    rests = [Rest(a, b, rng.randint(1, 4)), Rest(c, d, rng.randint(1, 4))][: rng.randint(0, 2)]
    best = min((minute_by_minute(t, calls, rests) - t, t) for t in range(16))
    departure, visits, taken = shortest_schedule((0, 15), calls, rests)
    punctual = all(start <= each.closes for _, start, each in taken) and all(
        any(a <= visit.start <= b for a, b in call.windows)
        for visit, call in zip(visits, calls, strict=True)
    )
    assert punctual == (best[0] < math.inf)
    assert not punctual or (visits[-1].end - departure, departure) == best


@settings(max_examples=150)
@given(cases(customers=(1, 12), squeezes=(1, 1, 0.9)), seeds, st.booleans())
def test_the_screen_passes_just_the_valid_plans_at_their_price(case, seed, at_random):
    routes = random_trips(random.Random(seed), case.model) if at_random else case.witness
    plan = plan_of(case.model, routes)
    doubtful, totals, is_whole = screened(case.instance, plan)
    is_passed = is_whole and not doubtful
    assert is_passed == is_feasible(case.model, routes)
    assert not is_passed or totals == pytest.approx(price_plan(case.model, routes), abs=1e-7)
    unscreened = gf.check(case.instance, plan)
    with mock.patch("greenfront.reference.checker._FEWEST_CUSTOMERS_SCREENED", 0):
        assert gf.check(case.instance, plan) == unscreened


QUICK_CASES = ["all-orders", "everything", "partial-windows", "units"]


@pytest.mark.parametrize("name", QUICK_CASES)
def test_brute_force_finds_the_known_fronts(shared_data, name):
    path = shared_data / "real-day" / f"{name}.json"
    front = np.loadtxt(path.with_suffix(".front.csv"), delimiter=",", skiprows=1, ndmin=2)
    assert_same_front(brute_force_front(Model(gf.read(path)), "partial" in name), front)


def test_partial_is_true_or_false():
    instance = gf.generate(customers=2)
    with pytest.raises(gf.InputError, match="partial must be true or false"):
        gf.check(instance, gf.evaluate(instance, []), partial="no")
