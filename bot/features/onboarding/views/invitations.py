"""Links, and the list of those that are open."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Voice, lines, paragraphs
from bot.i18n.markup import code
from bot.widgets.navigation import back, menu, paged
from bot.widgets.people import by_name, title
from storage.people import supervisors
from storage.staff import employees, open_invitations
from storage.tables.people import Invitation, Person, Unit

# Telegram formats only the first hundred links and codes of a message.
_LINKS_IN_A_MESSAGE = 25


class Link(NamedTuple):
    url: str
    code: str
    until: dt.datetime


def overview(voice: Voice, db: Session, unit: Unit, today: dt.date, now: dt.datetime) -> Message:
    staff = employees(db, unit, today)
    joined = sum(bool(person.account_id) for person in staff)
    text = paragraphs(
        title("🔗", voice.text("Invitations and roles"), unit),
        lines(
            voice.text("Staff who have joined: {joined} of {all}.", joined=joined, all=len(staff)),
            None if supervisors(db, unit) else voice.text("The unit has no supervisor yet."),
        ),
        voice.text("Staff whose mobile number is on the list need no link: they open the bot and share their number."),
    )
    everyone = Button("👥 " + voice.text("Links for all who have not joined"), "invite.all", unit)
    one = Button("👤 " + voice.text("Link for one person"), "invite.who", unit)
    count = len(open_invitations(db, unit, now))
    rows = [
        [everyone] if joined < len(staff) else [],
        [one] if staff else [],
        [Button(voice.text("Link for a supervisor"), "invite.role", unit, "supervisor")],
        [Button(voice.text("Link for a manager"), "invite.role", unit, "manager")],
        [Button(voice.text("Open invitations ({count})", count=count), "invite.open", unit)] if count else [],
        [Button("🔑 " + voice.text("Who has which role"), "invite.roles", unit), menu(voice)],
    ]
    return Message(text, rows)


def whom(voice: Voice, unit: Unit, staff: Sequence[Person], page: int) -> Message:
    ordered = sorted(by_name(staff), key=lambda person: bool(person.account_id))
    shown, turns = paged(voice, ordered, page, "invite.who", unit)
    names = [Button("✅ " * bool(each.account_id) + each.name, "invite.person", unit, each.id) for each in shown]
    text = lines(
        voice.text("Who is the link for?"),
        voice.text("Those marked ✅ have joined. Tap one of them if they have changed their account."),
    )
    return Message(text, [*in_rows(names, 2), turns, [back(voice, "invite", unit)]])


def for_person(voice: Voice, person: Person, link: Link) -> Message:
    return _to_forward(
        voice, voice.text("Invitation for {name} to {unit}", name=person.name, unit=person.unit.name), link
    )


def for_role(voice: Voice, unit: Unit | None, link: Link) -> Message:
    if unit:
        return _to_forward(voice, voice.text("Invitation to be a supervisor of {unit}", unit=unit.name), link)
    return _to_forward(voice, voice.text("Invitation to be a manager, who sees all units and everyone's pay"), link)


def for_many(links: Sequence[tuple[Person, Link]]) -> list[Message]:
    entries = [lines(person.name, link.url, code(link.code)) for person, link in links]
    starts = range(0, len(entries), _LINKS_IN_A_MESSAGE)
    return [Message(paragraphs(*entries[start : start + _LINKS_IN_A_MESSAGE])) for start in starts]


def how_to_share(voice: Voice, until: dt.datetime) -> Html:
    return lines(
        voice.text("Send each person their own link or code, privately: whoever uses it joins under that name."),
        _lifetime(voice, until),
    )


def open_ones(voice: Voice, db: Session, unit: Unit, now: dt.datetime, page: int) -> Message:
    shown, turns = paged(voice, open_invitations(db, unit, now), page, "invite.open", unit)
    rows = [[Button("🗑 " + _label(voice, db, each), "invite.revoke", unit, each.id, page)] for each in shown]
    words = voice.text("Tap one to revoke it. It stops working at once.") if rows else voice.text("None is open.")
    text = lines(title("🔗", voice.text("Open invitations"), unit), words)
    return Message(text, [*rows, turns, [back(voice, "invite", unit)]])


def _label(voice: Voice, db: Session, invitation: Invitation) -> str:
    if invitation.person_id:
        who = db.get_one(Person, invitation.person_id).name
    else:
        who = voice.text("Supervisor") if invitation.unit_id else voice.text("Manager")
    return voice.text("{who}, until {moment}", who=who, moment=voice.moment(invitation.expires_at))


def _to_forward(voice: Voice, heading: str, link: Link) -> Message:
    text = paragraphs(
        "✉️ " + heading,
        lines(voice.text("Open this link and press Start:"), link.url),
        lines(voice.text("Or send the bot this code:"), code(link.code)),
        _lifetime(voice, link.until),
    )
    return Message(text)


def _lifetime(voice: Voice, until: dt.datetime) -> str:
    return voice.text("A link works once, until {moment}.", moment=voice.moment(until))
