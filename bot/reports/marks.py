"""What stands on a person's day: shifts, sickness or leave."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from bot.i18n import Translator
from bot.wording.names import capitalised, shift_codes, shift_meaning, shift_name
from solver.data.case import Case
from solver.data.person import Person
from solver.data.roster import Duty, Schedule
from solver.data.shifts import Shift, ShiftTimes


@dataclass(frozen=True)
class Mark:
    """`kind` picks the colour. A grid shows the letter and the post's number, a calendar the word and the post."""

    kind: str
    letter: str
    word: str
    extra: bool = False
    post: str = ""
    post_number: str = ""
    in_charge: bool = False


def is_extra(schedule: Schedule, shift: Shift) -> bool:
    return schedule.contract not in (None, shift)


def kind_of(times: ShiftTimes) -> str:
    """`morning`, `evening` or `night`; else `combined`, or `on_call`."""
    return "combined" if len(times.parts) > 1 else min(times.kinds, default="on_call")


class Marks:
    """A case's marks, in one language."""

    def __init__(self, tr: Translator, case: Case, leads: Collection[tuple[str, int, Shift]] = ()) -> None:
        self._tr, self._case, self._leads = tr, case, frozenset(leads)
        self.leave = Mark("leave", tr.text("Lv"), tr.text("Leave"))
        self.sick = Mark("sick", tr.text("Sk"), tr.text("Sick"))
        self.shifts = {
            shift: Mark(kind_of(case.shift_table[shift]), code, capitalised(shift_name(tr, case, shift)))
            for shift, code in shift_codes(tr, case).items()
        }
        # A unit's own code comes first, so an absence with the same letter is written out.
        own = {mark.letter.casefold() for mark in self.shifts.values()}
        self.leave, self.sick = (
            replace(mark, letter=mark.word) if mark.letter.casefold() in own else mark
            for mark in (self.leave, self.sick)
        )
        self.post_numbers = {post: tr.digits(number) for number, post in enumerate(case.demand.posts, start=1)}

    def on(self, person: Person, schedule: Schedule, day: int) -> list[Mark]:
        duties = (duty for duty in schedule.shifts if duty.day == day)
        in_order = sorted(duties, key=lambda duty: self._case.shift_table[duty.shift].start)
        marks = [self._of(schedule, duty) for duty in in_order]
        if any(duty.day == day for duty in person.sick):
            marks.append(self.sick)
        elif day in person.leave:
            marks.append(self.leave)
        return marks

    def legend(self) -> list[tuple[Mark, str]]:
        tr, case = self._tr, self._case
        entries = [(mark, shift_meaning(tr, case, shift, mark.letter)) for shift, mark in self.shifts.items()]
        if case.has_contracts:
            entries.append((replace(self.shifts[Shift.EVENING], extra=True), tr.text("extra shift")))
        if self._leads:
            entries.append((replace(entries[0][0], in_charge=True), tr.text("in charge of the shift")))
        return [*entries, *((mark, mark.word.lower()) for mark in (self.leave, self.sick))]

    def _of(self, schedule: Schedule, duty: Duty) -> Mark:
        post, parts = duty.post or "", self._case.shift_table[duty.shift].parts
        return replace(
            self.shifts[duty.shift],
            extra=is_extra(schedule, duty.shift),
            post=post,
            post_number=self.post_numbers.get(post, ""),
            in_charge=any((schedule.id, duty.day, part) in self._leads for part in parts),
        )
