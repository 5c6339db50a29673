"""What `/change` opens with, the shifts that lack people, and the versions of a month."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.changes import by_person, rule_lines
from bot.widgets.headings import heading, when
from bot.widgets.navigation import back, paged
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Change, ChangeCause
from storage.people import names_of
from storage.tables.months import RosterVersion
from storage.tables.people import Account

_CAUSES = {
    ChangeCause.SICK: translatable("an illness"),
    ChangeCause.COVER: translatable("cover for an open shift"),
    ChangeCause.SWAP: translatable("a swap"),
    ChangeCause.EDIT: translatable("an edit by hand"),
    ChangeCause.REPAIR: translatable("a repair"),
    ChangeCause.LEAVE: translatable("leave after publication"),
    ChangeCause.UNDO: translatable("a change taken back"),
    ChangeCause.WELL: translatable("back from an illness"),
    ChangeCause.PAY: translatable("new pay"),
}


def home(tr: Translator, stored: RosterVersion, gaps: int, swaps: int, others: Sequence[Month]) -> Message:
    unit, month = stored.unit, stored.month

    def counted(label: str, count: int, route: str, *args: object) -> list[Button]:
        return [Button(f"{label} ({tr.digits(count)})", route, unit, *args)] if count else []

    rows = [
        counted("⚠️ " + tr.text("Uncovered shifts"), gaps, "change.gaps", month),
        counted("🔄 " + tr.text("Swaps to approve"), swaps, "change.swaps"),
        [Button("✏️ " + tr.text("Edit a day"), "change.days", unit, month)],
        [Button("🤒 " + tr.text("Record an illness"), "sick.who", unit)],
        [Button("🛠 " + tr.text("Repair the roster"), "change.repair", unit, month, keep=True)],
        [Button("🕘 " + tr.text("History of changes"), "change.history", unit, month)],
        [back(tr, "start", unit), *(Button(tr.month_name(other), "change", unit, other) for other in others)],
    ]
    text = paragraphs(
        heading(tr, "✏️", unit, month, tr.text("Change the roster")),
        tr.text("I tell only the people whose shifts change, and you can undo it."),
    )
    return Message(text, rows)


def gaps(tr: Translator, stored: RosterVersion, found: Sequence[tuple[dt.date, Shift]], page: int) -> Message:
    unit, month = stored.unit, stored.month
    shown, turns = paged(tr, found, page, "change.gaps", unit, month)
    rows = [
        [Button(f"🔎 {when(tr, date, shift)}", "change.gap", unit, month, month.day_of(date), shift, keep=True)]
        for date, shift in shown
    ]
    advice = tr.text("Tap a shift to see who can take it.") if found else tr.text("There are none.")
    text = paragraphs(heading(tr, "⚠️", unit, month, tr.text("Uncovered shifts")), advice)
    return Message(text, [*rows, turns, [back(tr, "change", unit, month)]])


def history(tr: Translator, db: Session, versions: Sequence[RosterVersion], page: int) -> Message:
    unit, month = versions[0].unit, versions[0].month
    shown, turns = paged(tr, versions[:0:-1], page, "change.history", unit, month)
    published = tr.text("Published on {moment}.", moment=tr.moment(versions[0].created_at))
    text = paragraphs(
        lines(heading(tr, "🕘", unit, month, tr.text("History of changes")), published),
        *(lines(bold(_label(tr, each)), _who_and_when(tr, db, each)) for each in shown),
        None if shown else tr.text("The roster was not changed after publication."),
    )
    rows = [[Button(_label(tr, each), "change.version", unit, each.id)] for each in shown]
    return Message(text, [*rows, turns, [back(tr, "change", unit, month)]])


def version(tr: Translator, db: Session, stored: RosterVersion, change: Change, *, can_undo: bool) -> Message:
    unit, reason = stored.unit, stored.notes.get("reason")
    broken = rule_lines(tr, db, [(stored.case, each) for each in stored.overrides if each.person in change.people])
    text = paragraphs(
        lines(heading(tr, "🕘", unit, stored.month), bold(_label(tr, stored)), _who_and_when(tr, db, stored)),
        by_person(tr, change, names_of(db, change.people)) or tr.text("Nobody's shifts changed."),
        lines(bold(tr.text("Rules not kept")), broken) if broken else None,
        tr.text("Reason: {reason}", reason=reason) if reason else None,
    )
    undo = [Button("↩️ " + tr.text("Undo"), "change.undo", unit, stored.id)] if can_undo else []
    return Message(text, [undo, [back(tr, "change.history", unit, stored.month)]])


def _label(tr: Translator, stored: RosterVersion) -> str:
    if stored.notes.get("facts"):
        cause = tr.text("new staff details, demand or holidays")
    else:
        cause = tr.text(_CAUSES[stored.notes["cause"]])
    return tr.text("Version {number}: {cause}", number=stored.version, cause=cause) + " ⚠️" * ("reason" in stored.notes)


def _who_and_when(tr: Translator, db: Session, stored: RosterVersion) -> str:
    author = db.get(Account, stored.author_id) if stored.author_id else None
    moment = tr.moment(stored.created_at)
    return tr.text(", ").join((moment, author.name)) if author else moment
