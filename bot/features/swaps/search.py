"""Ways out of a shift within its month: one for one, two for two, or a ring of three.

There are far too many to preview each. So each person's side is first held against their own rules alone, which is
quick, and only what suits everyone goes to `swapping`, which has the last word.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, takewhile
from typing import NamedTuple, TypeVar

from bot.features.swaps.partners import swapping
from bot.rosters.published import PublishedRosters
from solver.audit.checks import Entry, Timeline, check
from solver.data.calendar import Month
from solver.data.rule import Rule
from solver.rules import Policy, hours
from storage.changes import Assignment, Handover

# The search runs inside a transaction, so each kind of swap gets this many trials of one person's month.
_MOST_TRIALS = 2500
_TRIALS_A_PREVIEW = 25
_NEAR_DAYS = 2

_Item = TypeVar("_Item")


class Way(NamedTuple):
    """With the asker's shift, the arguments of `swapping`."""

    partner: str
    taken: Assignment
    more: tuple[Handover, ...] = ()


class WaysOut:
    """For one asker's shifts in one month. What it learns of one shift serves the next."""

    def __init__(self, published: PublishedRosters, asker: str, month: Month) -> None:
        self._published, self._asker = published, asker
        self._policy = Policy(published.month(month).case)
        self._people: dict[str, _OwnMonth] = {}
        self._trials = 0
        self._shifts = {
            person: {
                _entry(each): each for each in published.assignments(person, month) if each.starts > published.uow.now
            }
            for person in dict.fromkeys((asker, *published.reachable))
        }
        self._theirs = [(one, entry) for one, own in self._shifts.items() if one != asker for entry in own]

    def one_for_one(self, given: Assignment) -> Iterator[Way]:
        mine = _entry(given)
        for partner, theirs in self._within_limit(self._nearest_first(mine)):
            if self._suits(self._asker, [mine], [theirs]) and self._suits(partner, [theirs], [mine]):
                yield from self._if_legal(given, Way(partner, self._shifts[partner][theirs]))

    def two_for_two(self, given: Assignment) -> Iterator[Way]:
        """One for each partner. The closest four shifts come first."""
        mine, served = _entry(given), set()
        for _, partner, second, pair in self._within_limit(sorted(self._fours(mine), key=lambda four: four[0])):
            if partner in served:
                continue
            if self._suits(self._asker, [mine, second], pair) and self._suits(partner, pair, [mine, second]):
                taken, other = (self._shifts[partner][each] for each in pair)
                more = (Handover(self._shifts[self._asker][second], partner), Handover(other, self._asker))
                for way in self._if_legal(given, Way(partner, taken, more)):
                    served.add(partner)
                    yield way

    def rings(self, given: Assignment) -> Iterator[Way]:
        """One for each shift that the asker would get."""
        mine, offered = _entry(given), self._nearest_first(_entry(given))
        wanted = [(third, entry) for third, entry in offered if self._suits(self._asker, [mine], [entry])]
        # The partner may also hand on a shift at the same time as the asker's.
        handed = (each for each in self._theirs if each[1] != mine and self._suits(each[0], [each[1]], [mine]))
        trios = ((*first, *last) for first in handed for last in wanted if first[0] != last[0])
        served = set()
        for partner, theirs, third, last in self._within_limit(trios) if wanted else ():
            if last not in served and last != theirs and self._suits(third, [last], [theirs]):
                more = (Handover(self._shifts[partner][theirs], third),)
                for way in self._if_legal(given, Way(partner, self._shifts[third][last], more)):
                    served.add(last)
                    yield way

    def wider(self, given: Assignment, each: int = 3) -> list[Way]:
        return [*islice(self.two_for_two(given), each), *islice(self.rings(given), each)]

    def _nearest_first(self, mine: Entry) -> list[tuple[str, Entry]]:
        """The colleagues' shifts that would free the asker of all of theirs."""
        table = self._policy.case.shift_table
        parts = set(table[mine.shift].parts)
        free = (
            each for each in self._theirs if each[1].day != mine.day or parts.isdisjoint(table[each[1].shift].parts)
        )
        return sorted(free, key=lambda each: abs(each[1].day - mine.day))

    def _fours(self, mine: Entry) -> Iterator[tuple[int, str, Entry, tuple[Entry, Entry]]]:
        """A second pair makes room for the first, or evens out its hours, so each shift is near another."""
        offered: dict[str, list[Entry]] = {}
        for partner, entry in self._nearest_first(mine):
            offered.setdefault(partner, []).append(entry)
        seconds = [each for each in self._shifts[self._asker] if each != mine]
        for partner, own in offered.items():
            for first, other in combinations(own, 2):
                if (gap := abs(first.day - mine.day)) > _NEAR_DAYS:
                    break
                for second in (each for each in seconds if each not in (first, other)):
                    apart = min(abs(other.day - second.day), abs(other.day - mine.day), abs(first.day - second.day))
                    if apart <= _NEAR_DAYS:
                        yield gap + abs(other.day - second.day), partner, second, (first, other)

    def _within_limit(self, items: Iterable[_Item]) -> Iterator[_Item]:
        last = self._trials + _MOST_TRIALS
        return takewhile(lambda _: self._trials < last, items)

    def _suits(self, person: str, removed: Sequence[Entry], added: Sequence[Entry]) -> bool:
        if person not in self._people:
            self._people[person] = _OwnMonth(self._published, self._policy, person, is_asker=person == self._asker)
        own, key = self._people[person], (frozenset(removed), frozenset(added))
        if key not in own.tried:
            self._trials += 1
            own.tried[key] = own.allows(removed, added)
        return own.tried[key]

    def _if_legal(self, given: Assignment, way: Way) -> Iterator[Way]:
        self._trials += _TRIALS_A_PREVIEW
        if swapping(self._published, given, *way):
            yield way


class _OwnMonth:
    """A person's month, with those of their rules that it keeps and that a swap cannot set aside."""

    def __init__(self, published: PublishedRosters, policy: Policy, key: str, *, is_asker: bool) -> None:
        case, person = policy.case, policy.case.person(key)
        schedule = published.month(case.month).roster.of(key)
        self._month, self._has_contracts = Timeline.of(case, schedule), case.has_contracts
        yielding = (Rule.CYCLE, Rule.UNAVAILABLE) if is_asker else (Rule.CYCLE,)
        rules = (each for each in policy.personal(person, schedule.contract, 0) if each.rule not in yielding)
        self._rules = [each for each in rules if not any(check(each, self._month))]
        self._credits = hours.credits(case, person)
        self._least = (
            0 if case.has_contracts else min(hours.minutes_owed(case, person), self._month.total(self._credits))
        )
        self.tried: dict[tuple[frozenset[Entry], frozenset[Entry]], bool] = {}

    def allows(self, removed: Sequence[Entry], added: Sequence[Entry]) -> bool:
        table, entries = self._month.shifts, [each for each in self._month.entries if each not in removed]
        for new in added:
            same_day = [each for each in entries if each.day == new.day]
            parts = [part for each in (*same_day, new) for part in table[each.shift].parts]
            if len(set(parts)) < len(parts):
                return False
            if self._has_contracts and new.shift is not self._month.contract:
                entries += [new._replace(shift=part) for part in table[new.shift].parts]
            elif not self._has_contracts and same_day and (joined := table.made_of(parts)):
                entries = [*(each for each in entries if each.day != new.day), new._replace(shift=joined)]
            else:
                entries.append(new)
        month = replace(self._month, entries=sorted(entries, key=lambda each: each.day))
        if month.total(self._credits) < self._least:
            return False
        for index, rule in enumerate(self._rules):
            if any(check(rule, month)):
                self._rules.insert(0, self._rules.pop(index))  # it is the likeliest to stop the next one too
                return False
        return True


def _entry(assignment: Assignment) -> Entry:
    return Entry(assignment.duty.day, assignment.shift, assignment.post)
