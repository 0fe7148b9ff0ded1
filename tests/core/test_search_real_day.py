"""The search under the rules of a real day and `partial`, against witnesses and brute force."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import greenfront as gf
from greenfront.reference.brute_force import brute_force_front
from greenfront.reference.checker import priority_left_out
from greenfront.reference.route import missed_priority
from greenfront.solver.parameters import overridden
from support.exact_fronts import REAL_DAY_NAMES, assert_same_front, exact_case
from support.random_instances import (
    ALL_FEATURES,
    REAL_DAY_FEATURES,
    cases,
    random_instance,
    real_day_case,
    seeds,
)

UNTHINNED = 1000
EFFORTS = (2000, 100_000)  # the second only for the few that need it


def checked(instance, iterations, **options):
    result = gf.solve(instance, iterations=iterations, threads=1, max_plans=UNTHINNED, **options)
    assert gf.check(instance, result) == []
    return result


def serves_every_required_order(instance, **options):
    for iterations in EFFORTS:
        result = checked(instance, iterations, **options)
        assert result.status != "infeasible"
        if result.plans and not priority_left_out(instance, result.plans[0]):
            return result.reasons == ()
    return False


@pytest.mark.parametrize("partial", [False, True], ids=["whole", "partial"])
def test_an_instance_with_a_witness_is_served_in_full(partial):
    @settings(max_examples=25)
    @given(cases(customers=(9, 24), features=ALL_FEATURES), seeds)
    def solve(case, seed):
        assert serves_every_required_order(case.instance, seed=seed, partial=partial)

    solve()


@pytest.mark.parametrize("feature", REAL_DAY_FEATURES)
def test_each_rule_alone_leaves_a_plan_to_be_found(feature):
    assert serves_every_required_order(random_instance(3, 15, [feature, "volume", "cost_per_hour"]))


@settings(max_examples=25)
@given(cases(customers=(9, 24), features=ALL_FEATURES, squeezes=(0.7, 0.4)), seeds)
def test_partial_always_has_a_plan_and_a_reason_for_each_order_left_out(case, seed):
    instance = case.instance
    result = checked(instance, 500, seed=seed, partial=True)
    assert result.status == "feasible"
    left_out = {id_ for plan in result.plans for id_ in plan.unserved}
    required = [row.id for row in instance.customers if row.unserved_cost is None]
    for id_, reason in zip(filter(left_out.__contains__, required), result.reasons, strict=True):
        assert f" {id_} " in reason


@settings(max_examples=60)
@given(cases(customers=(1, 4), features=ALL_FEATURES, squeezes=(1, 0.8, 0.6)), st.booleans())
def test_the_front_is_that_of_brute_force(case, partial):
    instance, model, _ = case
    result, front = checked(instance, 500, partial=partial), brute_force_front(model, partial)
    assert_same_front(result.plans, [plan[:2] for plan in front])
    if front:
        least = missed_priority(model, front[0].routes)
        assert priority_left_out(instance, result.plans[0]) == pytest.approx(least)


def test_the_heuristic_alone_finds_nearly_every_tiny_front_whole():
    missed = []
    for seed in range(50):
        partial = seed % 3 == 0
        instance, model, _ = real_day_case(seed, customers=4, squeeze=0.7 if partial else 1)
        with overridden(enumeration_customers=0):
            result = checked(instance, 5000, partial=partial)
        try:
            assert_same_front(result.plans, [p[:2] for p in brute_force_front(model, partial)])
        except AssertionError:
            missed.append(seed)
    assert len(missed) <= 3


@pytest.mark.parametrize("name", REAL_DAY_NAMES)
@pytest.mark.parametrize("parameters", [{}, {"enumeration_customers": 0}], ids=["all", "heuristic"])
def test_the_known_fronts(shared_data, name, parameters):
    instance, front = exact_case(shared_data, name, "real-day")
    with overridden(**parameters):
        result = checked(instance, 30_000, partial="partial" in name)
    assert_same_front(result.plans, front)


def test_a_first_partial_plan_uses_vehicles_however_dear():
    instance = gf.Instance(
        products=[gf.Product("box", volume_m3=1)],
        depots=[gf.Depot("D", x=0, y=0)],
        customers=[gf.Customer(f"C{x}", x=x, y=0, demand={"box": 1}) for x in range(1, 21)],
        vehicles=[gf.Vehicle("bike", 0, count=2, volume_m3=10, fixed_cost=1e9, cost_per_km=1)],
    )
    plan = checked(instance, 1, partial=True, objective="cost").plans[0]
    assert not plan.unserved
