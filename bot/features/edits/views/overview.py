"""What `/change` opens with, the shifts that lack people, and the versions of a month."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Voice, bold, lines, paragraphs, translatable
from bot.rosters.views.changes import by_person, names_of, rule_lines, when
from bot.widgets.headings import heading
from bot.widgets.navigation import back, paged
from solver.calendar import Month
from solver.shifts import Shift
from storage.changes import Cause, Change
from storage.tables.months import RosterVersion
from storage.tables.people import Account

_CAUSES = {
    Cause.SICK: translatable("an illness"),
    Cause.COVER: translatable("cover for an open shift"),
    Cause.SWAP: translatable("a swap"),
    Cause.EDIT: translatable("an edit by hand"),
    Cause.REPAIR: translatable("a repair"),
    Cause.LEAVE: translatable("leave after publication"),
    Cause.UNDO: translatable("a change taken back"),
    Cause.WELL: translatable("back from an illness"),
    Cause.PAY: translatable("new pay"),
}


def home(voice: Voice, stored: RosterVersion, gaps: int, swaps: int, others: Sequence[Month]) -> Message:
    unit, month = stored.unit, stored.month

    def counted(label: str, count: int, route: str, *args: object) -> list[Button]:
        return [Button(f"{label} ({voice.digits(count)})", route, unit, *args)] if count else []

    rows = [
        counted("⚠️ " + voice.text("Uncovered shifts"), gaps, "change.gaps", month),
        counted("🔄 " + voice.text("Swaps to approve"), swaps, "change.swaps"),
        [Button("✏️ " + voice.text("Edit a day"), "change.days", unit, month)],
        [Button("🤒 " + voice.text("Record an illness"), "sick.who", unit)],
        [Button("🛠 " + voice.text("Repair the roster"), "change.repair", unit, month, keep=True)],
        [Button("🕘 " + voice.text("History of changes"), "change.history", unit, month)],
        [back(voice, "start", unit), *(Button(voice.month_name(other), "change", unit, other) for other in others)],
    ]
    text = paragraphs(
        heading(voice, "✏️", unit, month, voice.text("Change the roster")),
        voice.text("I tell only the people whose shifts change, and you can undo it."),
    )
    return Message(text, rows)


def gaps(voice: Voice, stored: RosterVersion, found: Sequence[tuple[dt.date, Shift]], page: int) -> Message:
    unit, month = stored.unit, stored.month
    shown, turns = paged(voice, found, page, "change.gaps", unit, month)
    rows = [
        [Button(f"🔎 {when(voice, date, shift)}", "change.gap", unit, month, month.day_of(date), shift, keep=True)]
        for date, shift in shown
    ]
    advice = voice.text("Tap a shift to see who can take it.") if found else voice.text("There are none.")
    text = paragraphs(heading(voice, "⚠️", unit, month, voice.text("Uncovered shifts")), advice)
    return Message(text, [*rows, turns, [back(voice, "change", unit, month)]])


def history(voice: Voice, db: Session, versions: Sequence[RosterVersion], page: int) -> Message:
    unit, month = versions[0].unit, versions[0].month
    shown, turns = paged(voice, versions[:0:-1], page, "change.history", unit, month)
    published = voice.text("Published on {moment}.", moment=voice.moment(versions[0].created_at))
    text = paragraphs(
        lines(heading(voice, "🕘", unit, month, voice.text("History of changes")), published),
        *(lines(bold(_label(voice, each)), _who_and_when(voice, db, each)) for each in shown),
        None if shown else voice.text("The roster was not changed after publication."),
    )
    rows = [[Button(_label(voice, each), "change.version", unit, each.id)] for each in shown]
    return Message(text, [*rows, turns, [back(voice, "change", unit, month)]])


def version(voice: Voice, db: Session, stored: RosterVersion, change: Change, *, can_undo: bool) -> Message:
    unit, reason = stored.unit, stored.notes.get("reason")
    broken = rule_lines(voice, db, [(stored.case, each) for each in stored.overrides if each.person in change.people])
    text = paragraphs(
        lines(heading(voice, "🕘", unit, stored.month), bold(_label(voice, stored)), _who_and_when(voice, db, stored)),
        by_person(voice, change, names_of(db, change.people)) or voice.text("Nobody's shifts changed."),
        lines(bold(voice.text("Rules not kept")), broken) if broken else None,
        voice.text("Reason: {reason}", reason=reason) if reason else None,
    )
    undo = [Button("↩️ " + voice.text("Undo"), "change.undo", unit, stored.id)] if can_undo else []
    return Message(text, [undo, [back(voice, "change.history", unit, stored.month)]])


def _label(voice: Voice, stored: RosterVersion) -> str:
    if stored.notes.get("facts"):
        cause = voice.text("new staff details, demand or holidays")
    else:
        cause = voice.text(_CAUSES[stored.notes["cause"]])
    return voice.text("Version {number}: {cause}", number=stored.version, cause=cause) + " ⚠️" * (
        "reason" in stored.notes
    )


def _who_and_when(voice: Voice, db: Session, stored: RosterVersion) -> str:
    author = db.get(Account, stored.author_id) if stored.author_id else None
    moment = voice.moment(stored.created_at)
    return voice.text(", ").join((moment, author.name)) if author else moment
