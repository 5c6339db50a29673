"""Guesses as buttons, messages to and from a supervisor, and what a person has asked for."""

import datetime as dt
from collections.abc import Callable, Sequence

from bot import phrases
from bot.core.messages import Button, Message, UnitRef
from bot.features.free_text.models import (
    Asked,
    AskedLeave,
    AskedSwap,
    Forwarded,
    FreeTextAnswer,
    GivenAvailability,
    ReportedIllness,
)
from bot.i18n import Translator, bold, lines, paragraphs, translatable
from bot.widgets import navigation
from bot.widgets.calendar import days_code
from solver.data.calendar import Month, Weekday
from solver.data.shifts import Shift, ShiftTable

_LONGEST_LABEL = 36  # characters that a button shows on a narrow phone
_LEAVE_LINES = {
    FreeTextAnswer.APPROVED: ("✅", translatable("Leave approved: {days}")),
    FreeTextAnswer.WAITING: ("⏳", translatable("Leave awaiting an answer: {days}")),
    FreeTextAnswer.DECLINED: ("❌", translatable("Leave declined: {days}")),
}


def doubt(tr: Translator, readings: Sequence[str], proposal: int, cancel: Button) -> Message:
    """A phone cuts a long label short, so such readings are also written out, and numbered."""
    question = tr.text("Which did you mean?") if len(readings) > 1 else tr.text("Did you mean this?")
    is_long = max(map(len, readings)) > _LONGEST_LABEL
    if is_long and len(readings) > 1:
        readings = [f"{tr.digits(number)}) {each}" for number, each in enumerate(readings, 1)]
    rows = [[Button(label, "meant", None, proposal, index)] for index, label in enumerate(readings)]
    return Message(paragraphs(question, *(readings if is_long else ())), [*rows, [cancel]])


def reading(tr: Translator, request: phrases.Request, command_label: Callable[[str], str], table: ShiftTable) -> str:
    """One way to read a message, with its days."""

    def named(shifts: Sequence[Shift]) -> str:
        return "" if set(shifts) == set(table.plain) else tr.shifts(shifts, table)

    match request:
        case phrases.Several(parts):
            return " + ".join(reading(tr, part, command_label, table) for part in parts)
        case phrases.Command(name, month):
            return _titled(tr, command_label(name), tr.month(month) if month else None)
        case phrases.Leave(dates):
            return tr.text("Leave on {dates}", dates=tr.dates(dates))
        case phrases.Sick(dates, shifts):
            return tr.text("Sick on {dates}", dates=_when(tr, dates, named(shifts)))
        case phrases.CannotWork(dates, shifts):
            return _titled(tr, tr.text("I cannot come"), _when(tr, dates, named(shifts)))
        case phrases.WishFor(want, month, days, weekdays, shifts):
            what = _pattern(tr, month, days, weekdays, tr.shifts(shifts, table))
            return tr.text("I would like: {what}", what=what) if want else tr.text("Rather not: {what}", what=what)
        case phrases.ColleagueSick(colleague, dates, shifts):
            return _titled(tr, tr.text("A colleague is sick"), colleague, _when(tr, dates, named(shifts)))
        case phrases.SwapWanted(dates, shifts, colleague):
            return _titled(tr, tr.text("Swap a shift"), _when(tr, dates, named(shifts)), colleague)
        case phrases.TakeBack(_, dates):
            return _titled(tr, tr.text("Take a request back"), tr.dates(dates))
        case phrases.RequestStatus(_, dates):
            return _titled(tr, tr.text("What became of my request"), tr.dates(dates))
        case phrases.DemandGiven(month) | phrases.DemandChange(month):
            return _titled(tr, tr.text("Staffing needs"), tr.month(month))
        case phrases.HolidayChange(month, add, remove):
            return tr.text("Change the holidays: {dates}", dates=tr.days_in(month, (*add, *remove)))
        case phrases.WhatIf():
            return command_label("advice")
        case phrases.FreeAllMonth():
            return tr.text("I am free all month")
        case phrases.SameAsLastMonth():
            return tr.text("Same as last month")
        case phrases.ForSupervisor():
            return tr.text("Another kind of wish")
        case phrases.NoSuchDay(month, day):
            return tr.days_in(month, [day])
    return _question(tr, request, table)


def _question(tr: Translator, request: phrases.Request, table: ShiftTable) -> str:
    match request:
        case phrases.MyShifts():
            return _titled(tr, tr.text("My shifts"), _when(tr, request.dates))
        case phrases.MyDaysOff(period):
            return tr.text("My days off: {when}", when=_when(tr, period.dates))
        case phrases.NextShift(shift):
            return _titled(tr, tr.text("My next shift"), shift and tr.shift(shift, table))
        case phrases.MyCrew(date, shift):
            return _titled(
                tr, tr.text("Who is on with me"), tr.date(date) if date else None, shift and tr.shift(shift, table)
            )
        case phrases.WhoIsOn(date, shift):
            return tr.text(
                "Who is on {when}", when=" ".join(filter(None, [shift and tr.shift(shift, table), tr.date(date)]))
            )
        case phrases.ColleagueShifts(colleague, dates):
            return _titled(tr, tr.text("Shifts of {name}", name=colleague), tr.dates(dates))
        case phrases.MyHours(month):
            return _titled(tr, tr.text("My hours"), tr.month(month))
    raise ValueError(f"{type(request).__name__} is never one reading among others")


def _titled(tr: Translator, title: str, *details: str | None) -> str:
    return ": ".join(filter(None, [title, tr.text(", ").join(filter(None, details))]))


def _when(tr: Translator, dates: Sequence[dt.date], shifts: str = "") -> str:
    month = phrases.MyShifts.on(dates).month if dates else None
    parts = [tr.month(month) if month else tr.dates(dates), shifts]
    return tr.text(", ").join(filter(None, parts))


def _pattern(tr: Translator, month: Month, days: Sequence[int], weekdays: Sequence[Weekday], shifts: str) -> str:
    when = [tr.listing(map(tr.weekday, weekdays)), tr.dates([month.date(day) for day in days])]
    return " ".join(filter(None, [shifts, *when]))


def for_supervisor(tr: Translator, forwarded: Forwarded) -> Message:
    unit, person = forwarded.unit, forwarded.person_id
    title = tr.text("A message from {name}, {unit}", name=forwarded.name, unit=unit.name)
    text = paragraphs(lines(bold(f"✉️ {title}"), forwarded.text), tr.text("Nothing in the roster has been changed."))
    answer = Button("↩️ " + tr.text("Reply"), "forward.reply", unit, person, keep=True)
    sick = Button("🤒 " + tr.text("Record an illness"), "sick.pick", unit, person, keep=True)
    return Message(text, [[answer, sick]])


def forwarded(tr: Translator, names: Sequence[str], text: str) -> Message:
    sent = "📨 " + tr.text("I have sent this to {names}:", names=tr.listing(names))
    note = tr.text("Your shifts stay as they are until your supervisor changes them. If it is urgent, phone as well.")
    return Message(paragraphs(lines(bold(sent), text), note), [[navigation.menu(tr)]])


def supervisor_replied(tr: Translator, unit: UnitRef, text: str) -> Message:
    answer = Button("↩️ " + tr.text("Reply"), "forward.again", unit, keep=True)
    return Message(lines(bold("✉️ " + tr.text("Your supervisor's reply")), text), [[answer]])


def status(tr: Translator, asked: Sequence[Asked], subject: str | None) -> Message:
    months = [each for each in asked if isinstance(each, GivenAvailability)]
    buttons = [[Button("✋ " + tr.month(each.month), "availability", each.unit, each.month)] for each in months]
    text = lines(bold(tr.text("Your requests")), *(_line(tr, each) for each in asked)) if asked else None
    return Message(text or lines(_none(tr, subject)), [*buttons, [navigation.menu(tr)]])


def take_back(tr: Translator, asked: Sequence[Asked], subject: str | None, cancel: Button) -> Message:
    """Each button is the one that the request's own screen has."""
    buttons = [[button] for each in asked if (button := _take_back_button(tr, each))]
    if not buttons:
        none = tr.text("There is nothing here that I can take back.") if asked else _none(tr, subject)
        return Message(lines(*(_line(tr, each) for each in asked), none), [[navigation.menu(tr)]])
    gives_up = any(isinstance(each, AskedLeave) and each.answer is FreeTextAnswer.APPROVED for each in asked)
    text = paragraphs(
        lines(*(_line(tr, each) for each in asked)),
        tr.text("Once approved leave is taken back, you may be given shifts on those days.") if gives_up else None,
        tr.text("What shall I take back?"),
    )
    return Message(text, [*buttons, [cancel]])


def _none(tr: Translator, subject: str | None) -> str:
    if subject == "swap":
        return tr.text("No such swap of yours is waiting. If it was made, it is already in your shifts.")
    return tr.text("I have no such request of yours for the days to come.")


def _line(tr: Translator, asked: Asked) -> str:
    match asked:
        case AskedLeave(_, month, days, answer):
            icon, line = _LEAVE_LINES[answer]
            return f"{icon} {tr.text(line, days=tr.days_in(month, days))}"
        case AskedSwap(_, _, date, partner, True):
            line = tr.text(
                "Swap of {date}: {name} agreed, and it waits for the supervisor", date=tr.date(date), name=partner
            )
            return f"🔄 {line}"
        case AskedSwap(_, _, date, partner, _):
            return "🔄 " + tr.text("Swap of {date}: {name} has not answered yet", date=tr.date(date), name=partner)
        case ReportedIllness(_, _, dates):
            return "🤒 " + tr.text("Illness recorded: {dates}", dates=tr.dates(dates))
        case GivenAvailability(_, month, _):
            return "✋ " + tr.text("Your wishes and “cannot work” days for {month} are noted", month=tr.month(month))


def _take_back_button(tr: Translator, asked: Asked) -> Button | None:
    match asked:
        case AskedLeave(unit, month, days, answer) if answer is not FreeTextAnswer.DECLINED:
            label = tr.text("Leave on {dates}", dates=tr.days_in(month, days))
            return Button(f"🗑 {label}", "leave.withdraw", unit, month, days_code(days))
        case AskedSwap(unit, swap_id, date, _, _):
            return Button("🗑 " + tr.text("Swap of {date}", date=tr.date(date)), "swap.withdraw", unit, swap_id)
        case ReportedIllness(unit, person_id, dates):
            return Button("🗑 " + tr.text("Sick on {dates}", dates=tr.dates(dates)), "sick.well", unit, person_id)
        case GivenAvailability(unit, month, True):
            return Button(
                "🗑 " + tr.text("Choose from {month}", month=tr.month(month)), "availability.list", unit, month
            )
    return None
