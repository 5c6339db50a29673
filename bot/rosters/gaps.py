"""The coming shifts that lack people."""

import datetime as dt

from bot.core.unit_of_work import UnitOfWork
from bot.rosters.published import MonthRoster, PublishedRosters
from solver.cover import shortages_of
from solver.data.calendar import Month
from solver.data.findings import Shortage
from solver.data.shifts import Shift
from storage.in_hand import vacancies_in
from storage.tables.months import RosterVersion


def coming_shortages(uow: UnitOfWork, stored: MonthRoster | RosterVersion) -> list[Shortage]:
    found = shortages_of(stored.case, stored.roster)
    return [each for each in found if each.shift.ends(stored.case.month.date(each.day)) > uow.now]


def gaps(published: PublishedRosters, month: Month) -> list[tuple[dt.date, Shift]]:
    """The coming shifts that are short of people, or that someone's absence has left open."""
    vacant = {
        (each.date, each.shift)
        for each in vacancies_in(published.uow.db, published.unit)
        if Month.of(each.date) == month
    }
    parts = {(date, part) for date, shift in vacant for part in shift.covers}
    short = {
        (month.date(each.day), each.shift) for each in coming_shortages(published.uow, published.require(month))
    } - parts
    return sorted(vacant | short, key=lambda gap: (gap[1].starts(gap[0]), gap[1].hours))
