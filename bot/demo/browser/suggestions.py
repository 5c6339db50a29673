"""Suggests what to try next. It is derived from the database, so it stays right whatever the visitor has done."""

import datetime as dt
from typing import Literal, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.chat.menu import label_among
from bot.demo.botapi import Phone
from bot.i18n import Translator
from bot.rosters import timetable
from bot.wiring import FEATURES
from solver.data.calendar import Month
from storage import rosters
from storage.availability import unsent_leave
from storage.months import nearest_demand, waiting_leave
from storage.people import all_units
from storage.tables.changes import Swap, Vacancy
from storage.tables.months import LeaveRequest, RosterKind, RosterVersion
from storage.tables.people import Employee, Unit


class Suggestion(NamedTuple):
    text: str
    place: Literal["manager", "supervisor", "staff", "next-step"] | None = None  # what the page lights up


def suggest(tr: Translator, db: Session, now: dt.datetime, staff: Phone) -> Suggestion:
    unit, month = all_units(db)[0], Month.of(now.date())
    person = db.scalar(select(Employee).filter_by(account_id=staff.chat_id))
    if not person:
        return Suggestion(tr.text("This person has not joined yet. Start the bot, and share their number."), "staff")
    if unsent_leave(db, person):
        return Suggestion(tr.text("Tap more days if you like, and then send the request."), "staff")
    waiting = [*waiting_leave(db, unit, month), *waiting_leave(db, unit, month.plus(1))]
    if any(leave not in unsent_leave(db, leave.person) for leave in waiting):
        text = tr.text("The request has reached the supervisor, with its effect on cover. Approve it in one tap.")
        return Suggestion(text, "supervisor")
    if pending := _change_in_hand(tr, db, unit):
        return pending
    published = rosters.current(db, unit, month)
    if published and now < timetable.of(unit, month.plus(1)).ask:
        return _during_the_month(tr, published)
    return _before_the_month(tr, db, unit, month.plus(1))


def _before_the_month(tr: Translator, db: Session, unit: Unit, month: Month) -> Suggestion:
    if rosters.is_published(db, unit, month):
        text = tr.text("Each person has their own list, and the manager the cost report. Now jump to the month itself.")
        return Suggestion(text, "next-step")
    if rosters.current(db, unit, month, RosterKind.DRAFT):
        text = tr.text("The supervisor has the draft. Look it over and publish it, or let the clock do so.")
        return Suggestion(text, "supervisor")
    if not nearest_demand(db, unit, month):
        text = tr.text("As the supervisor, tap the first blue example, send it and confirm. Or use the buttons.")
        return Suggestion(text, "supervisor")
    if not db.scalar(select(LeaveRequest.id).filter_by(month=month)):
        text = tr.text(
            "As a member of staff, press “{button}”, tap a few days, and send the request.",
            button=menu_label(tr, "leave"),
        )
        return Suggestion(text, "staff")
    text = tr.text("Nobody has to do anything more. Jump the clock: the bot reminds, plans and publishes by itself.")
    return Suggestion(text, "next-step")


def _change_in_hand(tr: Translator, db: Session, unit: Unit) -> Suggestion | None:
    if vacancy := db.scalar(select(Vacancy).filter_by(unit_id=unit.id)):
        if vacancy.offered:
            name = db.get_one(Employee, int(next(iter(vacancy.offered)))).name
            return Suggestion(tr.text("Pick the phone of {name}, and accept the offer.", name=name), "staff")
        text = tr.text("The supervisor sees who can cover within the rules. Pick one, or offer the shift to all.")
        return Suggestion(text, "supervisor")
    if swap := db.scalar(select(Swap).filter_by(unit_id=unit.id)):
        if swap.agreed:
            return Suggestion(tr.text("Both have agreed to the swap. Approve it as the supervisor."), "supervisor")
        name = db.get_one(Employee, int(swap.partner)).name
        return Suggestion(tr.text("Pick the phone of {name}, and answer the swap.", name=name), "staff")
    return None


def _during_the_month(tr: Translator, published: RosterVersion) -> Suggestion:
    if not any(person.sick for person in published.case.staff):
        text = tr.text(
            "Someone wakes up ill. As a member of staff, press “{menu}” and then “{button}”.",
            menu=menu_label(tr, "start"),
            button=menu_label(tr, "sick"),
        )
        return Suggestion(text, "staff")
    return Suggestion(
        tr.text("Now explore: swap a shift, ask “who is on tonight?”, or see the manager's new cost report.")
    )


def menu_label(tr: Translator, command: str) -> str:
    return label_among(tr, [entry for feature in FEATURES for entry in feature.menu], command)
