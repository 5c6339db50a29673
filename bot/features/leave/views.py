"""A request for leave, as the supervisor and the person who asked see it."""

from collections import defaultdict
from collections.abc import Sequence
from zlib import crc32

from bot.core.messages import Button, Message, UnitRef
from bot.features.leave.models import DayCover, LeaveCard, LeaveEffect, LeaveStatus, VacatedShift
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.rosters.views.month_text import when_text
from bot.widgets import month_buttons, navigation
from bot.widgets.headings import LEAVE_ICONS, at_post, heading
from solver.data.calendar import Month

_DAYS_LISTED = 3


def leave_undecided(tr: Translator, month: Month, days: Sequence[int]) -> Message:
    text = lines(
        "🌴 " + tr.text("Your leave on {when} has no answer yet.", when=tr.days_in(month, days)),
        tr.text("I will try hard to keep those days free, but it is not approved."),
    )
    return Message(text)


def fingerprint(leave: LeaveCard, effect: LeaveEffect) -> int:
    """Goes in the buttons, so that a supervisor never decides on other days or shifts than those they saw."""
    vacated = [(each.shift.date, each.shift.shift) for each in effect.vacancies]
    return crc32(repr((leave.days, vacated, *leave.other_dates)).encode())


def request(tr: Translator, leave: LeaveCard, effect: LeaveEffect) -> Message:
    unit, seen = leave.unit, fingerprint(leave, effect)
    buttons = [
        Button("✅ " + tr.text("Approve"), "leave.decide", unit, leave.id, seen, LeaveStatus.APPROVED),
        Button("❌ " + tr.text("Decline"), "leave.decide", unit, leave.id, seen, LeaveStatus.DECLINED),
    ]
    rest = tr.text("The same leave takes in {dates}, which is answered separately.", dates=tr.dates(effect.adjoining))
    about = lines(_about(tr, leave), rest if effect.adjoining else None)
    return Message(paragraphs(about, _effect_text(tr, effect)), [buttons])


def decided(tr: Translator, leave: LeaveCard, decider: str | None = None, *, waiting: int = 0) -> Message:
    approved = leave.status is LeaveStatus.APPROVED
    if decider:
        outcome = (
            tr.text("{name} approved it.", name=decider) if approved else tr.text("{name} declined it.", name=decider)
        )
    else:
        outcome = tr.text("It is approved.") if approved else tr.text("It is declined.")
    others = Button(
        tr.text("Other requests ({count})", count=waiting), "leave.waiting", leave.unit, leave.month, keep=True
    )
    take_back = Button("↩️ " + tr.text("Take back the decision"), "leave.reopen", leave.unit, leave.id, leave.status)
    text = paragraphs(_about(tr, leave), f"{LEAVE_ICONS[leave.status]} {outcome}")
    return Message(text, [[others] if waiting else [], [take_back]])


def overdue(tr: Translator, leave: LeaveCard) -> Message:
    text = lines(
        _about(tr, leave),
        "⏰ " + tr.text("It starts soon, and has no answer yet."),
    )
    return Message(text, [[Button(tr.text("Answer it"), "leave.open", leave.unit, leave.id)]])


def withdrawn(tr: Translator, leave: LeaveCard) -> Message:
    outcome = tr.text("{name} has withdrawn it.", name=leave.name)
    return Message(paragraphs(_about(tr, leave), f"↩️ {outcome}"))


def waiting_list(tr: Translator, unit: UnitRef, month: Month, requests: Sequence[LeaveCard], page: int) -> Message:
    if requests:
        text = tr.text("Requests waiting for an answer: {count}. Tap one to decide it.", count=len(requests))
    else:
        text = tr.text("No request for leave is waiting.")
    rows = [*_pages(tr, unit, month, requests, page, "leave.waiting"), [month_buttons.decided_leave(tr, unit, month)]]
    return Message(
        paragraphs(heading(tr, "🌴", unit, month), text), [*rows, [navigation.back(tr, "status", unit, month)]]
    )


def decided_list(tr: Translator, unit: UnitRef, month: Month, requests: Sequence[LeaveCard], page: int) -> Message:
    if requests:
        text = tr.text(
            "Leave that was approved (✅) or declined (❌). Tap one to see it, or to take the decision back."
        )
    else:
        text = tr.text("No leave has been decided for this month.")
    rows = [*_pages(tr, unit, month, requests, page, "leave.decided"), [navigation.back(tr, "status", unit, month)]]
    return Message(paragraphs(heading(tr, "🌴", unit, month), text), rows)


def _pages(
    tr: Translator, unit: UnitRef, month: Month, requests: Sequence[LeaveCard], page: int, route: str
) -> list[list[Button]]:
    shown, turns = navigation.paged(tr, requests, page, route, unit, month)
    labels = {each.id: f"{LEAVE_ICONS[each.status]} {each.name}: {tr.days_in(month, each.days)}" for each in shown}
    return [*([Button(label, "leave.open", unit, key)] for key, label in labels.items()), turns]


def take_back_question(tr: Translator, leave: LeaveCard) -> Html:
    question = tr.text("Shall I take the decision back? I will tell them, and the request will wait for a new answer.")
    return paragraphs(_about(tr, leave), question)


def decision_taken_back(tr: Translator, leave: LeaveCard) -> Message:
    text = tr.text(
        "The decision on your leave on {when} was taken back. It is not approved, and waits for a new answer.",
        when=_when(tr, leave),
    )
    return _to_person(tr, leave, "↩️", text)


def verdict(tr: Translator, leave: LeaveCard) -> Message:
    when = _when(tr, leave)
    if leave.status is LeaveStatus.APPROVED:
        text = tr.text("Your leave on {when} is approved.", when=when)
    else:
        text = tr.text("Your leave on {when} was not approved. Your supervisor can tell you why.", when=when)
    return _to_person(tr, leave, LEAVE_ICONS[leave.status], text)


def sent_by_itself(tr: Translator, leave: LeaveCard) -> Message:
    when = _when(tr, leave)
    text = tr.text("You marked {when} for leave, so I have sent the request to your supervisor.", when=when)
    return _to_person(tr, leave, "📨", text)


def still_waiting(tr: Translator, leave: LeaveCard) -> Message:
    text = lines(
        tr.text("Your leave on {when} has no answer yet.", when=_when(tr, leave)),
        tr.text("I have reminded your supervisor. Until it is approved, your shifts stand."),
    )
    return _to_person(tr, leave, "⏰", text)


def _to_person(tr: Translator, leave: LeaveCard, icon: str, text: str) -> Message:
    unit = leave.unit
    button = Button("✋ " + tr.text("My availability"), "availability", unit, leave.month, keep=True)
    return Message(lines(heading(tr, icon, unit, leave.month), text), [[button]])


def _about(tr: Translator, leave: LeaveCard) -> Html:
    return lines(
        heading(tr, "🌴", leave.unit, leave.month),
        tr.html("{name} asks for leave on {when}.", name=bold(leave.name), when=_when(tr, leave)),
    )


def _when(tr: Translator, leave: LeaveCard) -> str:
    return when_text(tr, sorted([*map(leave.month.date, leave.days), *leave.other_dates]))


def _effect_text(tr: Translator, effect: LeaveEffect) -> Html:
    days = [_day_line(tr, group) for group in _grouped(effect.days)]
    vacancies = [_vacancy_line(tr, vacancy) for vacancy in effect.vacancies]
    pins = tr.text("Approving sets aside the pins on {dates}.", dates=tr.dates(effect.pinned))
    return paragraphs(
        lines(tr.text("With this leave:"), *days) if days else None,
        lines(tr.text("It would vacate these shifts:"), *vacancies) if vacancies else None,
        tr.text("It would vacate no shift.") if effect.published and not vacancies else None,
        f"📌 {pins}" if effect.pinned else None,
    )


def _grouped(days: Sequence[DayCover]) -> list[list[DayCover]]:
    """A long leave has a line for each kind of day, so that a short day stands out."""
    if len(days) <= _DAYS_LISTED:
        return [[day] for day in days]
    alike = defaultdict(list)
    for day in days:
        alike[day.left, day.needed, day.away, day.asking].append(day)
    return list(alike.values())


def _day_line(tr: Translator, alike: Sequence[DayCover]) -> str:
    day = alike[0]
    when = tr.dates([each.date for each in alike]) if len(alike) > 1 else tr.date(day.date)
    cover = _left(tr, day.left)
    if day.needed:
        cover = tr.text("{left} for a need of {places}", left=cover, places=day.needed)
    others = [
        tr.text("{count} already away", count=day.away) if day.away else "",
        tr.text("{count} more asking", count=day.asking) if day.asking else "",
    ]
    icon = "⚠️" if day.left < day.needed else "▫️"
    return f"{icon} {when}: {tr.text(', ').join([cover, *filter(None, others)])}"


def _vacancy_line(tr: Translator, vacancy: VacatedShift) -> str:
    text = tr.text(
        "{date}, {shift}: {left}, {needed} needed",
        date=tr.date(vacancy.shift.date),
        shift=at_post(tr, tr.shift(vacancy.shift.shift, vacancy.shift.table), vacancy.shift.post),
        left=_left(tr, vacancy.left),
        needed=vacancy.needed,
    )
    return f"{'⚠️' if vacancy.left < vacancy.needed else '▫️'} {text}"


def _left(tr: Translator, count: int) -> str:
    return tr.text("{count} left", count=count) if count else tr.text("nobody left")
