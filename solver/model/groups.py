"""The rules that tie people to each other, each as a least head count of some group."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.data.case import Case
from solver.data.shifts import PARTS
from solver.terms import Terms


@dataclass(frozen=True)
class Group:
    """A member who is there adds their number to the count. The `idler` adds 1 throughout if they get no contract."""

    members: dict[str, int]
    needs: list[list[int]]  # by day and part of the day
    idler: str | None = None


def demand_groups(case: Case) -> Iterator[Group]:
    """Everyone, then the people with each tag."""
    for tag in (None, *case.demand.tags):
        members = {person.id: 1 for person in case.staff if tag is None or tag in person.tags}
        yield Group(members, [[case.needed(day, part, tag) for part in PARTS] for day in case.month.days])


def pair_groups(case: Case, terms: Sequence[Terms]) -> Iterator[Group]:
    blocked = {person.id: own.blocked for person, own in zip(case.staff, terms, strict=True)}
    for pair in case.together:
        excused = blocked[pair[0]] | blocked[pair[1]]
        needs = [[-1 if (day, part) in excused else 0 for part in PARTS] for day in case.month.days]
        for one, other in (pair, pair[::-1]):
            yield Group({one: -1, other: 1}, needs, idler=other)
    for one, other in case.apart:
        yield Group({one: -1, other: -1}, [[-1 for _ in PARTS] for _ in case.month.days])
