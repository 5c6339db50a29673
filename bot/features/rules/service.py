"""Changing a unit's own rules, or one person's, from a month on. A published month is never touched."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count, groupby, pairwise
from math import gcd
from typing import Any

from pydantic import ValidationError

from bot.core.log import LogAction
from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.rules.jobs import CheckRulesJob
from bot.features.rules.models import RuleEdit, Scope
from bot.features.rules.reading import MOST_CYCLE_DAYS, TypedShift, shift_named
from bot.i18n import Currency, Translator
from bot.phrases import name_key
from bot.rosters.events import Input
from bot.rosters.own_rules import limits_for
from bot.units import staff
from bot.units.templates import SAME_SHIFTS, SERVICE_UNIT, TEMPLATES, as_own_rules
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import MAX_POSTS, Demand
from solver.data.settings import OwnLimits, RuleSet
from solver.data.shifts import MAX_SHIFTS, Shift
from storage.months import nearest_demand
from storage.preferences import Cycle, OwnRules, in_force
from storage.staff import employees
from storage.tables.people import Employee, Unit

MOST_LETTERS = 30
_MONTHS_OFFERED = 3


def months_offered(uow: UnitOfWork, unit: Unit) -> list[Month]:
    return [staff.first_open(uow, unit).plus(ahead) for ahead in range(_MONTHS_OFFERED)]


def first_own_month(uow: UnitOfWork, unit: Unit) -> Month:
    offered = months_offered(uow, unit)
    return next((each for each in offered if unit.settings.own(each)), offered[0])


def scope_of(uow: UnitOfWork, unit: Unit, month: Month, person: Employee | None, *, is_manager: bool) -> Scope:
    _check_open(uow, unit, month)
    if not (own := unit.settings.own(month)):
        raise expired()
    scope = Scope(unit, month, own, Currency(unit.settings.currency), is_manager)
    if not person:
        return scope
    traits = person.traits.in_month(month).model_copy(update={"years_of_service": person.traits.service_in(uow.month)})
    return replace(scope, person=person, traits=traits, is_later=month > first_own_month(uow, unit))


def _check_open(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    if month < (first := staff.first_open(uow, unit)):
        raise Refusal(
            "{month} is published or over, so its rules stay. Change them from {first}.", month=month, first=first
        )


# Templates


def start_from(uow: UnitOfWork, unit: Unit, month: Month, own: OwnRules | None, said: str) -> None:
    """In place of all rules from that month on. With `None` the unit is on monthly contracts."""
    _check_open(uow, unit, month)
    dated = {since: each for since, each in unit.settings.own_rules.items() if since < month}
    _store(uow, unit, month, dated | {month: own} if own or dated else {}, said)


def rules_from(uow: UnitOfWork, tr: Translator, unit: Unit, month: Month, key: str) -> OwnRules | None:
    """A shift takes the id of the unit's present one of its kind, so that needs, answers and cards carry over."""
    if key == SERVICE_UNIT:
        return None
    if key == SAME_SHIFTS:
        return as_own_rules(tr, unit.settings)
    if key not in TEMPLATES:
        raise expired()
    own = TEMPLATES[key].own_rules(tr)
    if not nearest_demand(uow.db, unit, month.plus(_MONTHS_OFFERED)):
        return own
    old, new = unit.settings.shift_table(month), own.shift_table
    left = {(times.kinds, len(times.parts), len(times.spans)): shift for shift, times in reversed(old.items())}
    free = _free_ids(unit)
    ids = {
        shift.value: str(left.pop((times.kinds, len(times.parts), len(times.spans)), None) or next(free))
        for shift, times in new.items()
    }
    return OwnRules.model_validate(_with_ids(own.model_dump(mode="json"), ids))


def _with_ids(value: Any, ids: dict[str, str]) -> Any:
    if isinstance(value, dict):
        return {ids.get(key, key): _with_ids(each, ids) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_ids(each, ids) for each in value]
    return ids.get(value, value)


def _free_ids(unit: Unit) -> Iterator[str]:
    """An id is never used twice, since old answers and needs may still name it."""
    used = {shift for own in unit.settings.own_rules.values() if own for shift in own.shifts}
    highest = max((int(shift[1:]) for shift in used if shift[1:].isdecimal()), default=0)
    return (f"S{number}" for number in count(highest + 1))


# Edits


def edited(own: OwnRules, month: Month, edits: Sequence[RuleEdit]) -> OwnRules:
    """Whatever named a shift that is now gone goes with it."""
    whole = own.model_dump(mode="json")
    for edit in edits:
        edit.apply(whole)
    known = whole["shifts"]
    shifts = whole["shifts"] = {key: one for key, one in known.items() if known.keys() >= set(one.get("parts", ()))}
    for definition in shifts.values():
        definition.pop("credit" if definition.get("on_call") else "fee", None)
    cycle = [shift if shift in shifts else None for shift in whole["cycle"]]
    whole |= {"cycle": cycle} if any(cycle) else {"cycle": [], "teams": 0}
    _check(whole)
    try:
        new = OwnRules.model_validate(whole)
        new = new.model_copy(update={"solver": limits_for(new.solver, new.shifts)})
        Case(month=month, rules=RuleSet.CUSTOM, shifts=new.shifts, settings=new.solver, demand=Demand(), staff=())
    except ValidationError:
        raise Refusal(
            "That cannot be: a combined shift needs two or more different plain shifts, and on-call time in it cannot "
            "overlap work. Nothing was changed."
        ) from None
    return new


def _check(whole: dict[str, Any]) -> None:
    shifts, solver = whole["shifts"].values(), whole["solver"]
    if all(one.get("on_call") or one.get("parts") for one in shifts):
        raise Refusal("A unit needs at least one shift of work. Add another first.")
    if len(shifts) > MAX_SHIFTS or len(whole["posts"]) > MAX_POSTS:
        raise Refusal("A unit can have {shifts} shifts and {posts} posts at most.", shifts=MAX_SHIFTS, posts=MAX_POSTS)
    if len({name_key(one.get("name", "")) for one in shifts}) < len(shifts):
        raise Refusal("Another shift has that name. Each needs its own.")
    if any(one["up_to_years"] >= other["up_to_years"] for one, other in pairwise(solver["clinical"]["service"][:-1])):
        raise Refusal("Each step of service must reach further than the one before it.")
    for days in ("days_in_a_row", "days_off_in_a_row"):
        if (most := solver[f"max_{days}"]) and (least := solver[f"min_{days}"] or 0) > most:
            raise Refusal("The fewest, {least}, would be over the most, {most}.", least=least, most=most)


def change(uow: UnitOfWork, unit: Unit, month: Month, edits: Sequence[RuleEdit], said: str) -> None:
    """Rules that were already set for later months take the change too, where they can."""
    _check_open(uow, unit, month)
    if not (own := unit.settings.own(month)):
        raise expired()
    dated = unit.settings.own_rules | {month: edited(own, month, edits)}
    for since, later in unit.settings.own_rules.items():
        if since > month and later:
            with suppress(Refusal):
                dated[since] = edited(later, since, edits)
    _store(uow, unit, month, dated, said)


def _store(uow: UnitOfWork, unit: Unit, month: Month, dated: dict[Month, OwnRules | None], said: str) -> None:
    before = unit.settings.own(month)
    unit.settings = unit.settings.model_copy(update={"own_rules": dict(sorted(dated.items()))})
    if (own := dated.get(month)) and own.teams and own.teams != (before.teams if before else 0):
        people = employees(uow.db, unit, uow.today)
        staff.share_into_teams(people, people, own.teams)
    uow.record(LogAction.RULES_CHANGED, unit, month=month, new=said)
    _follow(uow, unit, month)


def change_for(uow: UnitOfWork, person: Employee, month: Month, edits: Sequence[RuleEdit]) -> None:
    _check_open(uow, person.unit, month)
    if not (own := person.unit.settings.own(month)):
        raise expired()
    traits, dated = person.traits, person.traits.limits
    later = month if month > first_own_month(uow, person.unit) else None
    for edit in edits:
        if edit.path[0] == "traits":
            name, whole = str(edit.path[1]), traits.model_dump(mode="json")
            edit.apply({"traits": whole})
            as_of = {"service_as_of": uow.month} if name == "years_of_service" else {}
            traits = traits.changed({name: whole.get(name), **as_of}, later)
            continue
        dated = dated | {month: in_force(dated, month) or OwnLimits()}
        for since in [each for each in dated if each >= month]:
            inherited = own.solver.model_dump(mode="json", include={"forbidden"}) if edit.member else {}
            limits = inherited | dated[since].model_dump(mode="json")
            edit.apply({"solver": limits})
            dated[since] = OwnLimits.model_validate({key: value for key, value in limits.items() if value != {}})
    person.traits = traits.changed({"limits": dated})
    uow.record(LogAction.TERMS_CHANGED, person.unit, person, month=month)
    _follow(uow, person.unit, month)


def _follow(uow: UnitOfWork, unit: Unit, month: Month) -> None:
    staff.inputs_changed(uow, unit, Input.TERMS)
    if uow.actor and unit.settings.own(month) and employees(uow.db, unit, uow.today):
        checked = max(month, staff.coming(uow, unit))
        CheckRulesJob.queue(replace(uow, actor=None), unit, checked, reader=uow.actor.id)


def shift_edits(unit: Unit, own: OwnRules, typed: Sequence[TypedShift], shift: Shift | None = None) -> list[RuleEdit]:
    """A name that the unit has retimes that shift, and any other adds one. With `shift`, that one is meant."""
    edits, free = [], _free_ids(unit)
    for each in typed:
        known = shift or shift_named(own, each.name)
        path = ("shifts", str(known or next(free)))
        if known and (each.times or each.parts) and bool(own.shifts[known].parts) != bool(each.parts):
            raise Refusal(
                "A combined shift takes its times from its parts. Change those, or retire it and add another."
            )
        if not known or (shift and each.name):
            edits.append(RuleEdit(path=(*path, "name"), value=staff.tidy(each.name, MOST_LETTERS)))
        if each.parts:
            edits.append(RuleEdit(path=(*path, "parts"), value=list(each.parts)))
        for edge, minute in zip(("start", "end"), each.times or (), strict=False):
            edits.append(RuleEdit(path=(*path, edge), value=f"{minute // 60:02}:{minute % 60:02}"))
    return edits


def post_edits(own: OwnRules, names: Sequence[str]) -> list[RuleEdit]:
    posts = staff.spelled_as(own.posts, (staff.tidy(name, MOST_LETTERS) for name in names))
    return [RuleEdit(path=("posts",), member=post, value=True) for post in posts if post not in own.posts]


def cycle_edits(scope: Scope, cycle: Cycle) -> list[RuleEdit]:
    """With as many teams as keep every shift of the cycle staffed."""
    if len(cycle) > MOST_CYCLE_DAYS:
        raise Refusal("A cycle has {most} days at most.", most=MOST_CYCLE_DAYS)
    if scope.person:
        return [RuleEdit(path=("traits", "cycle"), value=list(cycle))]
    step = gcd(*(len(list(run)) for _, run in groupby(cycle)))
    return [RuleEdit(path=("cycle",), value=list(cycle)), RuleEdit(path=("teams",), value=len(cycle) // max(1, step))]
