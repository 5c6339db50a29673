"""The machine that the models are built from, held against the audit's rules, which are written apart from it."""

from dataclasses import replace
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from solver.audit import violations_of
from solver.availability import blocked_shifts, course_of
from solver.data.findings import Rule
from solver.data.shifts import Shift
from solver.terms import reachable
from tests.solver.months import case_of, casual, schedule, shifts

WORDS = [".", "M", "E", "L", "N", "ME", "EN", "MN", "LN"]
SHIFT = st.sampled_from(list(Shift))


@st.composite
def three_days(draw):
    """A person, and three days at the start or the end of the month on which anything may happen."""
    first = draw(st.sampled_from([1, 28]))
    day = st.integers(first, first + 2)
    around = st.lists(st.sampled_from(WORDS), max_size=3).map(lambda words: shifts(" ".join(words)))
    someone = casual(
        history=draw(around),
        following=draw(around),
        following_contract=draw(st.none() | SHIFT),
        leave=draw(st.lists(day, max_size=1)),
        unavailable=draw(st.dictionaries(day, st.lists(SHIFT, max_size=1), max_size=1)),
        sick=draw(st.lists(st.fixed_dictionaries({"day": day, "shift": SHIFT}), max_size=1)),
        pins=draw(
            st.lists(st.fixed_dictionaries({"work": st.booleans(), "day": day, "shift": st.none() | SHIFT}), max_size=1)
        ),
    )
    limits = {
        "max_hours": draw(st.sampled_from([12, 18, 24])),
        "max_days_in_a_row": draw(st.integers(2, 4)),
        "extra_caps": {"long": {"night": draw(st.integers(0, 1))}, "morning": {"evening": 2}},
    }
    return case_of(someone, rules=draw(st.sampled_from(["study", "standard"])), settings=limits), first


@settings(derandomize=True, deadline=None, max_examples=100, database=None)
@given(three_days(), SHIFT, st.lists(st.sampled_from(WORDS), min_size=1, max_size=3, unique=True))
def test_the_machine_allows_exactly_the_months_that_the_audit_does(situation, contract, extra_words):
    case, first = situation
    (someone,) = case.staff
    course = course_of(case, someone, contract, blocked_shifts(case, someone))
    for words in product({".", contract[0].upper(), *extra_words}, repeat=3):
        worked = schedule(contract, " ".join(words), first)
        days = [frozenset(worked.on(day)) for day in case.month.days]
        only = tuple((day,) if day in options else () for day, options in zip(days, course.options, strict=True))
        allowed = bool(list(reachable(case, replace(course, options=only), 1000)))
        broken = {violation.rule for violation in violations_of(case, worked)} - {Rule.TOO_MANY_HOURS}
        assert allowed == (not broken), words
