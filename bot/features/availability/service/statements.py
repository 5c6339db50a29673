"""Availability that was typed. It is checked when it is read, and again when it is confirmed."""

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import groupby

from bot.core.unit_of_work import UnitOfWork
from bot.features.availability.service import leave, marks
from bot.features.availability.views.typed import TypedAvailability, wishes_in
from solver.data.calendar import Month
from storage.tables.people import Person


def check(uow: UnitOfWork, person: Person, statement: TypedAvailability) -> None:
    """By doing it and undoing it, so that its parts are also checked against each other."""
    with uow.db.begin_nested() as trial:
        apply(uow, person, statement)
        trial.rollback()


def apply(uow: UnitOfWork, person: Person, statement: TypedAvailability) -> None:
    for month, days in _by_month(statement.leave):
        leave.pick(uow, person, month, days)
    for absence in statement.cannot:
        for month, days in _by_month(absence.dates):
            marks.cannot_work(uow, person, month, days, absence.shifts)
    for wish in statement.wishes:
        marks.wish_for(uow, person, wish.month, wishes_in(wish))


def _by_month(dates: Sequence[dt.date]) -> Iterator[tuple[Month, list[int]]]:
    for month, within in groupby(sorted(dates), Month.of):
        yield month, [month.day_of(date) for date in within]
