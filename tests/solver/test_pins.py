import pickle

import pytest

from solver import PinClash, solve
from solver.data.rule import Rule
from solver.pins import clashing_pins
from tests.solver.months import case_of, casual, person


def pin(day=None, shift=None, **fields):
    return {"day": day, "shift": shift, **fields}


HARMLESS = [pin(20, work=False), pin(25)]


@pytest.mark.parametrize(
    ("pins", "own", "rules"),
    [
        ([pin(9, "night"), pin(10, "evening")], {}, {Rule.REST_AFTER_NIGHT}),
        ([pin(9, "night"), pin(10, "morning")], {}, {Rule.REST_AFTER_NIGHT, Rule.STRETCH_TOO_LONG}),
        ([pin(9, "long"), pin(10, "long")], {}, {Rule.LONG_AFTER_LONG}),
        ([pin(9, "morning"), pin(9, "night")], {}, {Rule.DAY_TOO_LONG}),
        ([pin(9, "long"), pin(9, "morning", work=False)], {}, {Rule.PIN_FORBIDS}),
        ([pin(contract="long"), pin(9, "night")], {}, {Rule.TOO_MANY_EXTRAS}),
        ([pin(contract="long"), pin(contract="night")], {}, {Rule.CONTRACT_PIN}),
        ([pin(day) for day in range(3, 10)], {}, {Rule.DAYS_IN_A_ROW}),
        ([pin(9)], {"leave": [9]}, {Rule.LEAVE}),
        ([pin(8, "night")], {"leave": [9]}, {Rule.NIGHT_BEFORE_LEAVE}),
        ([pin(1, "evening")], {"history": [["night"]]}, {Rule.REST_AFTER_NIGHT}),
        ([pin(contract="night")], {"never": ["night"]}, {Rule.CONTRACT_NOT_OPEN}),
    ],
)
def test_just_the_pins_that_clash_are_named_with_the_rule(pins, own, rules):
    case = case_of(person(pins=[*pins, *HARMLESS], **own))
    (clash,) = clashing_pins(case)
    assert tuple(each.pin for each in clash.pins) == case.staff[0].pins[: len(pins)]
    assert clash.violation.rule in rules


def test_pins_that_can_hold_do_not_clash():
    assert clashing_pins(case_of(person(pins=[pin(9, "night"), pin(11, "morning"), *HARMLESS]))) == ()


def test_separate_clashes_are_named_separately():
    case = case_of(person(leave=[3, 15], pins=[pin(3), pin(15), pin(22)]))
    assert sorted(clash.pins[0].pin.day for clash in clashing_pins(case)) == [3, 15]


def test_two_people_apart_cannot_be_pinned_side_by_side():
    case = case_of(person("a", pins=[pin(4, "long")]), person("b", pins=[pin(4, "evening")]), apart=[["a", "b"]])
    (clash,) = clashing_pins(case)
    assert ([each.person for each in clash.pins], clash.violation.rule) == (["a", "b"], Rule.APART)


def test_solve_raises_the_clashes_and_they_survive_a_trip_between_processes():
    case = case_of(person(pins=[pin(9, "night"), pin(10, "evening")]))
    with pytest.raises(PinClash) as caught:
        solve(case, work=1)
    assert pickle.loads(pickle.dumps(caught.value)).clashes == clashing_pins(case) != ()


def test_of_several_pairs_only_the_impossible_one_is_named_with_its_pins():
    staff = casual("a", pins=[pin(4, "night"), pin(20)]), casual("b", pins=[pin(5, "evening")]), casual("c")
    with pytest.raises(PinClash) as caught:
        solve(case_of(*staff, together=[["a", "b"]], apart=[["a", "c"]]), work=1)
    (clash,) = caught.value.clashes
    assert clash.violation.rule is Rule.TOGETHER
    assert [(each.person, each.pin.day) for each in clash.pins] == [("a", 4), ("b", 5)]
