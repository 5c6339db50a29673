"""What stands on a person's day: shifts, sickness or leave."""

from dataclasses import dataclass

from bot.i18n import Translator
from solver.data.person import Person
from solver.data.roster import Schedule
from solver.data.shifts import Shift


@dataclass(frozen=True)
class Mark:
    """`kind` is a shift, `leave` or `sick`, and picks the colour. A grid shows the letter, a calendar the word."""

    kind: str
    letter: str
    word: str
    extra: bool = False


def is_extra(schedule: Schedule, shift: Shift) -> bool:
    return schedule.contract not in (None, shift)


def shift_mark(tr: Translator, shift: Shift, *, extra: bool = False) -> Mark:
    word = tr.shift(shift).capitalize()
    return Mark(shift, word[0], word, extra)


def leave_mark(tr: Translator) -> Mark:
    return Mark("leave", tr.text("Lv"), tr.text("Leave"))


def sick_mark(tr: Translator) -> Mark:
    return Mark("sick", tr.text("Sk"), tr.text("Sick"))


def marks_on(tr: Translator, person: Person, schedule: Schedule, day: int) -> list[Mark]:
    shifts = sorted(schedule.on(day), key=lambda shift: shift.start_hour)
    marks = [shift_mark(tr, shift, extra=is_extra(schedule, shift)) for shift in shifts]
    if any(duty.day == day for duty in person.sick):
        marks.append(sick_mark(tr))
    elif day in person.leave:
        marks.append(leave_mark(tr))
    return marks


def legend(tr: Translator) -> list[tuple[Mark, str]]:
    shifts = [(shift_mark(tr, shift), f"{tr.shift(shift)} {tr.shift_times(shift)}") for shift in Shift]
    absences = [(mark, mark.word.lower()) for mark in (leave_mark(tr), sick_mark(tr))]
    return [*shifts, (shift_mark(tr, Shift.EVENING, extra=True), tr.text("extra shift")), *absences]
