"""What stands on a person's day: shifts, sickness or leave."""

from dataclasses import dataclass

from bot.i18n import Voice
from solver.person import Person
from solver.roster import Schedule
from solver.shifts import Shift


@dataclass(frozen=True)
class Mark:
    """`kind` is a shift, `leave` or `sick`, and picks the colour. A grid shows the letter, a calendar the word."""

    kind: str
    letter: str
    word: str
    extra: bool = False


def is_extra(schedule: Schedule, shift: Shift) -> bool:
    return schedule.contract not in (None, shift)


def shift_mark(voice: Voice, shift: Shift, *, extra: bool = False) -> Mark:
    word = voice.shift(shift).capitalize()
    return Mark(shift, word[0], word, extra)


def leave_mark(voice: Voice) -> Mark:
    return Mark("leave", voice.text("Lv"), voice.text("Leave"))


def sick_mark(voice: Voice) -> Mark:
    return Mark("sick", voice.text("Sk"), voice.text("Sick"))


def marks_on(voice: Voice, person: Person, schedule: Schedule, day: int) -> list[Mark]:
    shifts = sorted(schedule.on(day), key=lambda shift: shift.start_hour)
    marks = [shift_mark(voice, shift, extra=is_extra(schedule, shift)) for shift in shifts]
    if any(duty.day == day for duty in person.sick):
        marks.append(sick_mark(voice))
    elif day in person.leave:
        marks.append(leave_mark(voice))
    return marks


def legend(voice: Voice) -> list[tuple[Mark, str]]:
    shifts = [(shift_mark(voice, shift), f"{voice.shift(shift)} {voice.shift_times(shift)}") for shift in Shift]
    absences = [(mark, mark.word.lower()) for mark in (leave_mark(voice), sick_mark(voice))]
    return [*shifts, (shift_mark(voice, Shift.EVENING, extra=True), voice.text("extra shift")), *absences]
