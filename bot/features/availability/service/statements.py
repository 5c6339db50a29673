"""Availability that was typed. It is checked when it is read, and again when it is confirmed."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import groupby

from bot.core.unit_of_work import Work
from bot.features.availability.service import leave, marks
from bot.features.availability.views.typed import Statement, wishes_in
from solver.calendar import Month
from storage.tables.people import Person


def check(work: Work, person: Person, statement: Statement) -> None:
    """By doing it and undoing it, so that its parts are also checked against each other."""
    with work.db.begin_nested() as trial:
        apply(work, person, statement)
        trial.rollback()


def apply(work: Work, person: Person, statement: Statement) -> None:
    for month, days in _by_month(statement.leave):
        leave.pick(work, person, month, days)
    for absence in statement.cannot:
        for month, days in _by_month(absence.dates):
            marks.cannot_work(work, person, month, days, absence.shifts)
    for wish in statement.wishes:
        marks.wish_for(work, person, wish.month, wishes_in(wish))


def _by_month(dates: Sequence[dt.date]) -> Iterator[tuple[Month, list[int]]]:
    for month, within in groupby(sorted(dates), Month.of):
        yield month, [month.day_of(date) for date in within]
