"""Whether every day, shift, post and person that a case or a roster names exists. A fault is a place and a cause."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from solver.data.calendar import Month
from solver.data.person import CUSTOM_FIELDS, Person
from solver.data.roster import Roster
from solver.data.settings import CustomSettings, Limits
from solver.data.shifts import DAY_MINUTES, DEFAULT_SHIFTS, PARTS, Shift

if TYPE_CHECKING:
    from solver.data.case import Case

_ONLY_CUSTOM = 'is only for "rules": "custom"'
_NO_CONTRACTS = '"custom" rules have no contracts'


def faults_of(case: Case) -> list[str]:
    if faults := list(_definition_faults(case)):
        return faults  # nothing else can be checked against them
    faults = [*_repeated_ids([person.id for person in case.staff]), *_pair_faults(case)]
    faults += [*_day_faults(case.month, "holidays", case.holidays), *_demand_faults(case), *_settings_faults(case)]
    for index, person in enumerate(case.staff):
        faults += (f"staff[{index}].{fault}" for fault in _person_faults(case, person))
    return faults


def contradictions(case: Case) -> Iterator[str]:
    """What a `custom` file cannot have meant. Only files are held to this, since a stored case must always open."""
    if case.has_contracts:
        return
    settings = case.custom_settings
    years = [step.up_to_years for step in settings.clinical.service]
    bounded = [each for each in years if each is not None]
    if years and (years != [*bounded, None] or any(one >= other for one, other in pairwise(bounded))):
        yield "settings.clinical.service: up_to_years should rise from step to step, and be null in the last"
    yield from _crossed_counts("settings", settings)
    for index, person in enumerate(case.staff):
        yield from _crossed_counts(f"staff[{index}].limits", person.limits)
        for number, duty in enumerate(person.sick):
            place = f"staff[{index}].sick[{number}]"
            if duty.day in person.leave or duty.day not in case.employed_days(person):
                yield f"{place}: day {duty.day} is leave or outside their employment, so no shift was missed on it"
            elif any(other.day == duty.day for other in person.sick[:number]):
                yield f"{place}: day {duty.day} is given twice, and a day has one shift"


def _crossed_counts(place: str, limits: Limits) -> Iterator[str]:
    for shift, least in (limits.min_shifts or {}).items():
        most = (limits.max_shifts or {}).get(shift)
        if least and most is not None and least > most:
            yield f"{place}: min_shifts {least} of {shift} is over its max_shifts {most}"


def roster_faults(case: Case, roster: Roster) -> list[str]:
    known, shifts = {person.id for person in case.staff}, case.shift_table
    faults = list(_repeated_ids([schedule.id for schedule in roster.staff]))
    for index, schedule in enumerate(roster.staff):
        place = f"staff[{index}]"
        if schedule.id not in known:
            faults.append(f"{place}.id: nobody in the case has the id {schedule.id!r}")
        if case.has_contracts and "contract" not in schedule.model_fields_set:
            faults.append(f"{place}.contract: is missing")
        faults += _day_faults(case.month, f"{place}.shifts", [duty.day for duty in schedule.shifts])
        for number, duty in enumerate(schedule.shifts):
            if duty.shift not in shifts or duty.post or case.demand.posts:
                faults += _unknown(f"{place}.shifts[{number}].shift", duty.shift, shifts)
                faults += _post_faults(case, f"{place}.shifts[{number}].post", duty.post, is_needed=True)
    return faults


def _definition_faults(case: Case) -> Iterator[str]:
    if case.has_contracts:
        if case.shifts and not _are_retimed_defaults(case):
            yield (
                f'shifts: "{case.rules}" rules have a morning, an evening and a night of whole hours, each beginning as'
                ' the last ends, and a long shift of the first two; other shifts need "rules": "custom"'
            )
        return
    if not case.shifts:
        yield "shifts: is missing"
    plain = [shift for shift, own in case.shifts.items() if not own.parts]
    faults = [
        f"shifts.{shift}.parts: "
        + (f"'{part}' is combined, and a part must be plain" if part in case.shifts else f"there is no shift '{part}'")
        for shift, own in case.shifts.items()
        for part in own.parts
        if part not in plain
    ]
    yield from faults
    for shift, times in () if faults or not plain else case.shift_table.items():
        for one, other in combinations(times.parts, 2):
            first, second = case.shift_table[one], case.shift_table[other]
            if second.start < first.end and not (first.work and second.work):
                yield f"shifts.{shift}.parts: {one} and {other} overlap, and on-call time cannot be work too"


def _are_retimed_defaults(case: Case) -> bool:
    if case.shifts.keys() != DEFAULT_SHIFTS.keys():
        return False
    for shift, usual in DEFAULT_SHIFTS.items():
        if case.shifts[shift].model_copy(update={"start": usual.start, "end": usual.end}) != usual:
            return False
    times = [case.shift_table[part] for part in PARTS]
    starts = [*(each.start for each in times), times[0].start + DAY_MINUTES]
    return [each.end for each in times] == starts[1:] and not any(start % 60 for start in starts)


def _demand_faults(case: Case) -> Iterator[str]:
    shifts, demand = case.shift_table, case.demand
    if demand.posts and case.has_contracts:
        yield f"demand.posts: {_ONLY_CUSTOM}"
    for (post, tag), pattern in demand.patterns().items():
        place = "demand" + (f".posts.{post}" if post else "") + (f".tags.{tag}" if tag else "")
        yield from _day_faults(case.month, f"{place}.days", pattern.days)
        for line, need in pattern.lines():
            for key, count in need:
                if key not in shifts.plain and (count is not None or key not in PARTS):
                    cause = "is not a known field" if case.has_contracts else "is not a plain shift"
                    yield f"{place}.{line}.{key}: {cause}; demand is for {_listed(shifts.plain)}"
                elif count and demand.posts and (post, tag) == (None, None):
                    yield f"{place}.{line}.{key}: a unit with posts gives its demand post by post"
    for post in demand.posts:
        patterns = (demand.posts[post], *demand.posts[post].tags.values())
        is_needed = any(count for pattern in patterns for _, need in pattern.lines() for _, count in need)
        if is_needed and not any(post in person.posts or not person.posts for person in case.staff):
            yield f"demand.posts.{post}: nobody may fill this post; add it to someone's posts"


def _settings_faults(case: Case) -> Iterator[str]:
    shifts, settings = case.shift_table, case.settings
    by_plain_shift: dict[str, Iterable[Shift]] = {"shortage_weights": settings.shortage_weights}
    if isinstance(settings, CustomSettings):
        by_plain_shift["max_surplus"] = settings.max_surplus or {}
        yield from _limit_faults(case, "settings", settings, settings)
    for shift in settings.meal_costs:
        yield from _unknown("settings.meal_costs", shift, shifts)
    for key, named in by_plain_shift.items():
        for shift in named:
            yield from _unknown(f"settings.{key}", shift, shifts.plain)


def _limit_faults(case: Case, place: str, given: Limits, in_force: Limits) -> Iterator[str]:
    for key in ("max_in_a_row", "min_shifts", "max_shifts"):
        for shift in getattr(given, key) or ():
            yield from _unknown(f"{place}.{key}", shift, case.shift_table)
    for index, pair in enumerate(given.forbidden or ()):
        for shift in pair:
            yield from _unknown(f"{place}.forbidden[{index}]", shift, case.shift_table)
    for days in ("days_in_a_row", "days_off_in_a_row"):
        least, most = getattr(in_force, f"min_{days}"), getattr(in_force, f"max_{days}")
        if {f"min_{days}", f"max_{days}"} & given.model_fields_set and most and (least or 0) > most:
            yield f"{place}: min_{days} {least} is over max_{days} {most}"


def _person_faults(case: Case, person: Person) -> Iterator[str]:
    days: dict[str, Iterable[int | None]] = {
        "leave": person.leave,
        "unavailable": person.unavailable,
        "sick": [duty.day for duty in person.sick],
        "lent_for": [duty.day for duty in person.lent_for],
        "wishes": [wish.day for wish in person.wishes],
        "pins": [pin.day for pin in person.pins],
        "first_day": [person.first_day],
        "last_day": [person.last_day],
    }
    for place, named in days.items():
        yield from _day_faults(case.month, place, named)
    shifts = case.shift_table
    for place, shift in _named_shifts(person):
        yield from _unknown(place, shift, shifts)
    for index, pin in enumerate(person.pins):
        yield from _post_faults(case, f"pins[{index}].post", pin.post)
    if case.has_contracts:
        defaults = Person.model_fields
        yield from (f"{key}: {_ONLY_CUSTOM}" for key in CUSTOM_FIELDS if getattr(person, key) != defaults[key].default)
        return
    for index, post in enumerate(person.posts):
        yield from _post_faults(case, f"posts[{index}]", post)
    yield from _limit_faults(case, "limits", person.limits, case.custom_settings.model_copy(update=person.limits.given))
    about_contracts = {
        "contracts": set(person.contracts) != set(Shift),
        "following_contract": person.following_contract,
        "pins": any(pin.contract for pin in person.pins),
        "wishes": any(wish.contract for wish in person.wishes),
    }
    yield from (f"{key}: {_NO_CONTRACTS}" for key, is_given in about_contracts.items() if is_given)


def _named_shifts(person: Person) -> Iterator[tuple[str, Shift | None]]:
    lists: dict[str, Sequence[Shift | None]] = {"never": person.never, "cycle": person.cycle}
    lists["lent_for"] = [duty.shift for duty in person.lent_for]
    lists |= {f"unavailable.{day}": shifts for day, shifts in person.unavailable.items()}
    lists |= {f"history[{index}]": shifts for index, shifts in enumerate(person.history)}
    lists |= {f"following[{index}]": shifts for index, shifts in enumerate(person.following)}
    for place, shifts in lists.items():
        yield from ((f"{place}[{index}]", shift) for index, shift in enumerate(shifts))
    for place in ("sick", "pins", "wishes"):
        yield from ((f"{place}[{index}].shift", each.shift) for index, each in enumerate(getattr(person, place)))


def _pair_faults(case: Case) -> Iterator[str]:
    known = {person.id for person in case.staff}
    for name, pairs in (("together", case.together), ("apart", case.apart)):
        for index, pair in enumerate(pairs):
            yield from (f"{name}[{index}]: nobody has the id {one!r}" for one in pair if one not in known)
            if pair[0] == pair[1]:
                yield f"{name}[{index}]: names {pair[0]!r} twice; a pair is two people"


def _post_faults(case: Case, place: str, post: str | None, is_needed: bool = False) -> Iterator[str]:
    if case.demand.posts and post is None and is_needed:
        yield f"{place}: is missing"
    elif case.demand.posts:
        yield from _unknown(place, post, case.demand.posts)
    elif post:
        yield f"{place}: the demand has no posts"


def _unknown(place: str, name: str | None, known: Collection[str]) -> Iterator[str]:
    if name is not None and name not in known:
        yield f"{place}: should be {_listed(known)}, not {json.dumps(name, ensure_ascii=False)}"


def _listed(names: Iterable[str]) -> str:
    *others, last = (f"'{name}'" for name in names)
    return f"{', '.join(others)} or {last}" if others else last


def _day_faults(month: Month, place: str, days: Iterable[int | None]) -> list[str]:
    within = month.days
    outside = [day for day in days if day is not None and day not in within]
    return [f"{place}: there is no day {day} in {month}, which has {month.length} days" for day in outside]


def _repeated_ids(ids: Sequence[str]) -> Iterator[str]:
    first: dict[str, int] = {}
    for index, person_id in enumerate(ids):
        if first.setdefault(person_id, index) != index:
            yield f"staff[{index}].id: {person_id!r} is already the id of staff[{first[person_id]}]"
