"""The rule sets, as lists of `primitives`; and the hours and the pay that go with them."""

from collections.abc import Iterator
from functools import cached_property

from solver.data.case import Case
from solver.data.person import Person
from solver.data.rule import Rule
from solver.data.shifts import Shift
from solver.rules import absence, contracts, custom
from solver.rules.primitives import MostPeople, OnlyAt, PairRule, PersonalRule


class Policy:
    """All the rules of one case."""

    def __init__(self, case: Case) -> None:
        self.case = case

    def personal(self, person: Person, contract: Shift | None = None, cycle_day: int = 0) -> tuple[PersonalRule, ...]:
        """For a month on this contract, or under `custom` with this day of their cycle on day 1."""
        if self.case.has_contracts:
            return contracts.rules(self.case, person, contract)
        return (*custom.rules(self.case, person, cycle_day), self._only_where_needed)

    def pairs(self) -> Iterator[PairRule]:
        case = self.case
        for pair in case.together:
            excused = frozenset(part for one in pair for part in absence.barred_parts(case, case.person(one)))
            yield PairRule(Rule.TOGETHER, *pair, excused)
        for pair in case.apart:
            yield PairRule(Rule.APART, *pair)

    def most_people(self) -> Iterator[MostPeople]:
        limits = {} if self.case.has_contracts else self.case.custom_settings.max_surplus or {}
        for (day, part, post), needed in self.staffed.items() if limits else ():
            if (surplus := limits.get(part)) is not None:
                yield MostPeople(Rule.SURPLUS, day, part, post, needed + surplus)

    @cached_property
    def staffed(self) -> dict[tuple[int, Shift, str | None], int]:
        """The people needed, by day, plain shift and post. A tag's demand counts where it is the higher."""
        needed: dict[tuple[int, Shift, str | None], int] = {}
        for (day, part, post, _), count in self.case.needs().items():
            if post or not self.case.demand.posts:
                needed[day, part, post] = max(count, needed.get((day, part, post), 0))
        return needed

    @cached_property
    def _only_where_needed(self) -> OnlyAt:
        return OnlyAt(Rule.NO_DEMAND, frozenset(self.staffed))
