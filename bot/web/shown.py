"""A month as JSON for the page, in the reader's language. Money is in `_cost` alone, which only a manager gets."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from bot.features.planning import publishing
from bot.features.planning.jobs import PlanJob
from bot.features.planning.service import approval_of
from bot.i18n import Translator
from bot.i18n.translator import Currency
from bot.reports.marks import Marks
from bot.reports.unit_month import unpaid
from bot.rosters.applying import IMPOSSIBLE
from bot.rosters.drafts import duties_in
from bot.rosters.months import actors_tr
from bot.units.views.people import by_name
from bot.web.offers import Offer
from bot.web.work import WorkInHand
from bot.wording import clashes, names
from bot.wording.shortages import shortage_lines
from bot.wording.violations import violation, without_repeats
from solver.audit.cover import head_counts, shortages_of
from solver.audit.pay import exact_cost
from solver.data.base import nearest
from solver.data.calendar import Weekday
from solver.data.case import Case
from solver.data.demand import DemandSlot
from solver.data.findings import Minutes, PayLine, Violation
from solver.data.person import Person, Wish
from solver.data.roster import Duty, Schedule
from solver.data.shifts import Shift
from storage.duties import leads_in
from storage.people import is_manager

Json = dict[str, Any]

_NUMBER_KEYS = 9


def board(work: WorkInHand) -> Json:
    shown, uow, tr, stored = _Shown(work), work.uow, actors_tr(work.uow), work.stored
    people = by_name(work.published.people[person.id] for person in work.case.staff)
    view = {
        "title": f"{work.unit.name} · {tr.month(work.month)}",
        "status": tr.text("Draft {number}" if work.is_draft else "Published, version {number}", number=stored.version),
        "version": stored.id,
        "stamp": work.stamp,
        "is_draft": work.is_draft,
        "needs_approval": publishing.needs_approval(uow, work.unit),
        "has_contracts": work.case.has_contracts,
        "notice": shown.notice(),
        "days": [shown.day(day) for day in work.month.days],
        "shifts": shown.shifts(),
        "posts": [{"name": post, "mark": number} for post, number in shown.marks.post_numbers.items()],
        "people": [shown.person(shown.case.person(str(row.id))) for row in people],
        "cover": shown.cover(),
        "problems": list(shown.problems()),
    }
    sees_money = uow.actor and is_manager(uow.db, uow.actor) and work.case.has_pay
    return view | {"cost": _cost(tr, work)} if sees_money else view


def offers(work: WorkInHand, found: Sequence[Offer]) -> Json:
    shown = _Shown(work)

    def offer(each: Offer) -> Json:
        problems = [violation(shown.tr, shown.case, broken) for broken in without_repeats(each.breaks)]
        return {"person": each.person, "now": entries(each.duties), "problems": problems}

    return {"offers": list(map(offer, found))}


def entries(duties: Iterable[Duty]) -> list[Json]:
    return [{"shift": duty.shift.value, "post": duty.post} for duty in duties]


def _cost(tr: Translator, work: WorkInHand) -> Json:
    """The month's, and how far it is from that of the stored roster."""
    stored, currency = work.stored, Currency(work.unit.settings.currency)
    priced = {person.id for person in work.case.staff} - {person.id for person in unpaid(work.case)}
    moved = [key for key in priced if stored.roster.of(key) != work.roster.of(key)]
    ids = {person.id for person in stored.case.staff}
    before = sum(exact_cost(stored.case, stored.roster.of(key)) for key in moved if key in ids)
    change = nearest(sum((exact_cost(work.case, work.roster.of(key)) for key in moved), Fraction()) - before)
    return {
        "total": tr.money(work.audit.total, currency),
        "change": tr.money(abs(change), currency) if change else None,
        "rises": change > 0,
    }


class _Shown:
    def __init__(self, work: WorkInHand) -> None:
        self.work, self.tr = work, actors_tr(work.uow)
        self.case = self._named(work.case)
        self.marks = Marks(self.tr, self.case)
        self._leads = leads_in(work.uow.db, work.unit, work.month)

    def notice(self) -> str | None:
        work, tr = self.work, self.tr
        if not work.is_draft:
            return None
        if PlanJob.waiting(work.uow, work.unit, work.month):
            return tr.text("I am planning this draft again. Your edits stay, and you will see what changes.")
        if not (sent := approval_of(work.uow, work.stored)):
            return None
        if sent.note:
            return tr.text("A manager sent this draft back: {note}", note=sent.note)
        return tr.text("This draft is waiting for a manager's approval.")

    def day(self, day: int) -> Json:
        month, tr = self.case.month, self.tr
        is_holiday, date = day in self.case.holidays, tr.date(month.date(day))
        return {
            "weekday": tr.weekday_initial(month.weekday(day)),
            "date": f"{date} ({tr.text('holiday')})" if is_holiday else date,
            "holiday": is_holiday,
            "today": month.date(day) == self.work.uow.today,
            "starts_week": month.weekday(day) is Weekday.SATURDAY,
        }

    def shifts(self) -> list[Json]:
        """A shift is typed by its letter in either language, or by its number in the list."""
        tr, case = self.tr, self.case
        english = Marks(Translator("en"), case).shifts
        listed = []
        for number, (shift, mark) in enumerate(self.marks.shifts.items(), start=1):
            numbers = [str(number), tr.digits(number)] * (number <= _NUMBER_KEYS)
            letters = [each[0].lower() for each in (mark.letter, english[shift].letter, mark.word)]
            listed.append(
                {
                    "id": shift.value,
                    "letter": mark.letter,
                    "name": mark.word,
                    "times": tr.shift_times(shift, case.shift_table),
                    "tone": mark.kind,
                    "parts": case.shift_table[shift].parts,
                    "keys": list(dict.fromkeys([*(each for each in letters if each.isalpha()), *numbers])),
                }
            )
        return listed

    def person(self, person: Person) -> Json:
        tr, case, schedule = self.tr, self.case, self.work.roster.of(person.id)
        line = self._pay.get(person.id)
        minutes = line.minutes if line else Minutes()
        balance = minutes.overtime - minutes.under
        hours = tr.text(
            "{hours} hours credited, of {required} required",
            hours=self._hours(minutes.credited),
            required=self._hours(minutes.required),
        )
        posts = list(case.demand.posts)
        return {
            "id": person.id,
            "name": person.name,
            "note": hours,
            "notes": list(self._notes_of_month(person, schedule)),
            "posts": [post for post in person.posts if post in posts] or posts,
            "hours": self._hours(minutes.credited),
            "balance": "+" * (balance > 0) + self._hours(balance) if balance else "",
            "is_under": balance < 0,
            "nights": line.nights if line else 0,
            "fridays": line.free_fridays if line else len(case.fridays),
            "cells": self._cells(person, schedule),
        }

    def cover(self) -> list[Json]:
        """A row for each plain shift. What a post or a tag lacks is said in the cell."""
        work, case = self.work, self.case
        heads, needs = head_counts(case, work.roster), case.needs()
        before = () if work.is_draft else shortages_of(work.stored.case, work.stored.roster)
        stood = {(each.day, each.shift, each.post, each.tag): each.missing for each in before}
        short = defaultdict(list)
        for each in work.audit.shortages:
            is_new = each.missing > stood.get((each.day, each.shift, each.post, each.tag), 0)
            (text,) = shortage_lines(self.tr, case, [each])
            short[each.day, each.shift].append({"text": text, "post": each.post, "is_new": is_new})

        def cell(day: int, part: Shift) -> Json:
            at_posts = sum(needs.get(DemandSlot(day, part, post), 0) for post in case.demand.posts)
            counts = {"have": heads[day, part], "need": max(at_posts, needs.get(DemandSlot(day, part), 0))}
            return counts | {"short": short[day, part]} if (day, part) in short else counts

        return [
            {"shift": part.value, "days": [cell(day, part) for day in case.month.days]}
            for part in case.shift_table.plain
        ]

    def problems(self) -> Iterator[Json]:
        """`is_new` marks those that she answers for by saving or publishing."""
        work, tr = self.work, self.tr
        new = without_repeats(broken for _, broken in work.to_answer_for)
        for case, broken in (each for each in work.to_answer_for if each[1] in new):
            yield self._problem(case, broken, "impossible" if broken.rule in IMPOSSIBLE else "broken", is_new=True)
        for each in work.ill:
            name, day = work.published.names[each.person], work.month.day_of(each.date)
            text = tr.text("{name} has reported sick around {date}.", name=name, date=tr.date(each.date))
            yield {"people": [each.person], "day": day, "kind": "ill", "is_new": True, "text": text}
        said = {*work.lifted_pins, *(broken for _, broken in work.to_answer_for)}
        standing = (each for each in without_repeats(work.audit.violations) if each not in said)
        yield from (self._problem(work.case, each, "broken") for each in standing)
        yield from (self._problem(work.case, each, "waived") for each in work.audit.waived)

    def _problem(self, case: Case, broken: Violation, kind: str, *, is_new: bool = False) -> Json:
        """One that falls in another month goes on the person's name."""
        is_here = case.month == self.case.month
        return {
            "people": [key for key in (broken.person, broken.other) if key],
            "shift": None if broken.person else broken.shift,
            "day": broken.day if is_here and broken.day in case.month.days else None,
            "kind": kind,
            "is_new": is_new,
            "text": violation(self.tr, self.case if is_here else self._named(case), broken),
        }

    def _cells(self, person: Person, schedule: Schedule) -> list[Json]:
        """Only what a cell has is written, so that a month stays small on a slow line."""
        work, table = self.work, self.case.shift_table
        cells: list[Json] = [{} for _ in work.month.days]
        for duty in sorted(schedule.shifts, key=lambda duty: table[duty.shift].start):
            cells[duty.day - 1].setdefault("duties", []).extend(entries([duty]))
        for cell in (cell for cell in work.changed if cell.person == person.id):
            cells[cell.day - 1]["stored"] = entries(duties_in(work.stored.roster, cell))
        for cell in (cell for cell in work.conflicts if cell.person == person.id):
            cells[cell.day - 1]["conflict"] = True
        for day, mark, note in self._marks(person):
            cells[day - 1].setdefault("marks", []).append(mark)
            cells[day - 1].setdefault("notes", []).append(note)
        return cells

    def _marks(self, person: Person) -> Iterator[tuple[int, str, str]]:
        work, tr, case = self.work, self.tr, self.case
        employed = {duty.day for duty in person.lent_for} or case.employed_days(person)
        missed = {duty.day for duty in person.sick}
        for day in case.month.days:
            if day not in employed:
                yield day, "away", tr.text("Not on the roster on this day")
            elif day in missed or work.published.is_sick(person.id, case.month.date(day)):
                yield day, "sick", self.marks.sick.word
            elif day in person.leave:
                yield day, "leave", self.marks.leave.word
        for day, shifts in person.unavailable.items():
            if shifts:
                closed = tr.listing(names.shift_name(tr, case, shift) for shift in shifts)
                yield day, "unavailable", tr.text("Cannot work: {shifts}", shifts=closed)
        for day in {each.day for each in person.elsewhere.shifts}.intersection(case.month.days):
            yield day, "unavailable", tr.text("Has a shift in another unit")
        posts = {(duty.day, duty.post) for duty in work.stored.roster.of(person.id).shifts}
        for duty in (
            each for each in work.roster.of(person.id).shifts if not each.post or (each.day, each.post) in posts
        ):
            if any((person.id, duty.day, part) in self._leads for part in case.shift_table[duty.shift].parts):
                yield duty.day, "in_charge", names.capitalised(tr.text("in charge of the shift"))
        lifted = {each.day for each in work.lifted_pins if each.person == person.id}
        for pin in person.pins:
            if pin.day:
                yield pin.day, "pin", tr.text("Pinned: {pin}", pin=clashes.pin(tr, case, pin))
        for day in filter(None, lifted):
            yield day, "pin", tr.text("Saving this edit removes the pin.")
        for wish in person.wishes:
            for day in case.month.days if wish.day or wish.weekday else ():
                if wish.day in (None, day) and wish.weekday in (None, case.month.weekday(day)):
                    yield day, "wish", self._wish(wish)

    def _notes_of_month(self, person: Person, schedule: Schedule) -> Iterator[str]:
        tr, case = self.tr, self.case
        if schedule.contract:
            month = tr.month(case.month)
            yield tr.text("Contract for {month}: {shift}", month=month, shift=tr.shift(schedule.contract))
        yield from (tr.text("Pinned: {pin}", pin=clashes.pin(tr, case, pin)) for pin in person.pins if not pin.day)
        yield from (self._wish(wish) for wish in person.wishes if not wish.day and not wish.weekday)

    def _wish(self, wish: Wish) -> str:
        tr = self.tr
        if wish.overtime:
            return tr.text("Would like: {what}", what=tr.text("no overtime"))
        if wish.shift and wish.most is not None:
            name = names.shift_name(tr, self.case, wish.shift)
            return tr.text(
                "Would like: {what}", what=tr.text("at most {count} {shift} shifts", count=wish.most, shift=name)
            )
        if shift := wish.shift or wish.contract:
            name = names.shift_name(tr, self.case, shift)
            return tr.text("Would like: {what}" if wish.want else "Would rather not: {what}", what=name)
        return tr.text("Would like to work" if wish.want else "Would like the day off")

    @cached_property
    def _pay(self) -> dict[str, PayLine]:
        return {line.id: line for line in self.work.audit.pay}

    def _hours(self, minutes: int) -> str:
        return names.duration(self.tr, minutes) if minutes % 60 else self.tr.digits(minutes // 60)

    def _named(self, case: Case) -> Case:
        known = self.work.published.names
        return case.with_staff(each.model_copy(update={"name": known.get(each.id, "")}) for each in case.staff)
