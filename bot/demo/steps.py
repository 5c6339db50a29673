"""Where the demo's clock goes next."""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.i18n import Translator, translatable
from bot.rosters import timetable
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage.people import all_units
from storage.rosters import is_published
from storage.tables.people import Unit

ASK = translatable("Questions about {month} go out")
REMIND = translatable("Reminders go out")
PLAN = translatable("The draft for {month} is made")
PUBLISH = translatable("The roster for {month} is published")
DEADLINE = translatable("The last day to publish {month}")
BEGIN = translatable("{month} begins")


class ClockStep(NamedTuple):
    moment: dt.datetime
    kind: str
    month: Month

    def title(self, tr: Translator) -> str:
        return tr.text(self.kind, month=tr.month_name(self.month))


def next_step(db: Session, now: dt.datetime) -> ClockStep:
    """The earliest of any unit's."""
    month = Month.of(now.date()).plus(1)
    begin = ClockStep(dt.datetime.combine(month.date(1), dt.time(9), TEHRAN), BEGIN, month)
    steps = [begin, *(step for unit in all_units(db) for step in _cycle(db, unit, month))]
    return min((step for step in steps if step.moment > now), key=lambda step: step.moment)


def _cycle(db: Session, unit: Unit, month: Month) -> Iterator[ClockStep]:
    if not is_published(db, unit, month):
        due = timetable.of(unit, month)
        moments = {ASK: due.ask, REMIND: due.remind, PLAN: due.plan, PUBLISH: due.publish, DEADLINE: due.deadline}
        yield from (ClockStep(moment, kind, month) for kind, moment in moments.items())
