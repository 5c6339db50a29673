"""Completes a change: its shifts get their times and posts, and two on one day become the shift that holds both."""

from dataclasses import replace

from bot.rosters.published import PublishedRosters
from solver.audit.cover import head_counts
from storage.changes import Assignment, Change


def placed(published: PublishedRosters, change: Change) -> Change:
    """A change that is already complete comes back as it is."""
    lists = {name: tuple(map(published.timed, getattr(change, name))) for name in ("removed", "added", "sick", "well")}
    change = change.model_copy(update=lists)
    if all(published.require(each.month).case.has_contracts for each in (*change.added, *change.removed)):
        return change
    removed = [published.assignment(each.person, each.date, each.shift, each.post) for each in change.removed]
    added: list[Assignment] = []
    for new in change.added:
        kept = (each for each in published.assignments(new.person, new.month) if each not in removed)
        same_day = [each for each in (*kept, *added) if (each.person, each.date) == (new.person, new.date)]
        new = new if new.post else replace(new, post=_post_for(published, new, [*removed, *same_day]))
        if joined := _joined(published, new, same_day):
            for each in same_day:
                added.remove(each) if each in added else removed.append(each)
        added.append(joined or new)
    return change.model_copy(update={"removed": tuple(removed), "added": tuple(added)})


def _joined(published: PublishedRosters, new: Assignment, same_day: list[Assignment]) -> Assignment | None:
    """Without contracts a day has one shift, so a morning and an evening are worked as the unit's long shift."""
    if (
        not same_day
        or published.require(new.month).case.has_contracts
        or any(new.post != each.post for each in same_day)
    ):
        return None
    parts = [part for each in (new, *same_day) for part in each.times.parts]
    shift = new.table.made_of(parts) if len(set(parts)) == len(parts) else None
    return new.as_shift(shift) if shift else None


def _post_for(published: PublishedRosters, new: Assignment, related: list[Assignment]) -> str | None:
    """That of the shift that it replaces or adds to, or else whichever of the person's posts lacks most people."""
    stored = published.require(new.month)
    case, day, parts = stored.case, new.duty.day, set(new.times.parts)
    if not case.demand.posts:
        return None
    for each in related:
        if each.date == new.date and (each.person == new.person or parts.intersection(each.times.parts)):
            return each.post

    def want(post: str) -> tuple[bool, int]:
        counts = head_counts(case, stored.roster, post=post)
        needs = {part: case.needed(day, part, post=post) for part in parts}
        return all(needs.values()), sum(max(0, need - counts[day, part]) for part, need in needs.items())

    own = next((person.posts for person in case.staff if person.id == new.person), ())
    return max(own or case.demand.posts, key=want)
