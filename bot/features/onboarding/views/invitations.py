"""The screens of `/invite`: links, and who has which role."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Translator, lines, paragraphs
from bot.i18n.markup import code
from bot.units.views.people import by_name, fact, title
from bot.widgets.navigation import back, menu, paged
from storage.people import managers, supervisors
from storage.staff import employees, known_name, open_invitations
from storage.tables.people import Account, Invitation, Person, RoleKind, Unit

# Telegram formats only the first hundred links and codes of a message.
_LINKS_IN_A_MESSAGE = 25


class Link(NamedTuple):
    url: str
    code: str
    until: dt.datetime


def overview(tr: Translator, db: Session, unit: Unit, today: dt.date, now: dt.datetime) -> Message:
    staff = employees(db, unit, today)
    joined = sum(bool(person.account_id) for person in staff)
    text = paragraphs(
        title("🔗", tr.text("Invitations and roles"), unit),
        lines(
            tr.text("Staff who have joined: {joined} of {all}.", joined=joined, all=len(staff)),
            None if supervisors(db, unit) else tr.text("The unit has no supervisor yet."),
        ),
        tr.text("Staff whose mobile number is on the list need no link: they open the bot and share their number."),
    )
    everyone = Button("👥 " + tr.text("Links for all who have not joined"), "invite.all", unit)
    one = Button("👤 " + tr.text("Link for one person"), "invite.who", unit)
    count = len(open_invitations(db, unit, now))
    rows = [
        [everyone] if joined < len(staff) else [],
        [one] if staff else [],
        [Button(tr.text("Link for a supervisor"), "invite.role", unit, "supervisor")],
        [Button(tr.text("Link for a manager"), "invite.role", unit, "manager")],
        [Button(tr.text("Open invitations ({count})", count=count), "invite.open", unit)] if count else [],
        [Button("🔑 " + tr.text("Who has which role"), "invite.roles", unit), menu(tr)],
    ]
    return Message(text, rows)


def whom(tr: Translator, unit: Unit, staff: Sequence[Person], page: int) -> Message:
    ordered = sorted(by_name(staff), key=lambda person: bool(person.account_id))
    shown, turns = paged(tr, ordered, page, "invite.who", unit)
    names = [Button("✅ " * bool(each.account_id) + each.name, "invite.person", unit, each.id) for each in shown]
    text = lines(
        tr.text("Who is the link for?"),
        tr.text("Those marked ✅ have joined. Tap one of them if they have changed their account."),
    )
    return Message(text, [*in_rows(names, 2), turns, [back(tr, "invite", unit)]])


def for_person(tr: Translator, person: Person, link: Link) -> Message:
    return _to_forward(tr, tr.text("Invitation for {name} to {unit}", name=person.name, unit=person.unit.name), link)


def for_role(tr: Translator, unit: Unit | None, link: Link) -> Message:
    if unit:
        return _to_forward(tr, tr.text("Invitation to be a supervisor of {unit}", unit=unit.name), link)
    return _to_forward(tr, tr.text("Invitation to be a manager, who sees all units and everyone's pay"), link)


def for_many(links: Sequence[tuple[Person, Link]]) -> list[Message]:
    entries = [lines(person.name, link.url, code(link.code)) for person, link in links]
    starts = range(0, len(entries), _LINKS_IN_A_MESSAGE)
    return [Message(paragraphs(*entries[start : start + _LINKS_IN_A_MESSAGE])) for start in starts]


def how_to_share(tr: Translator, until: dt.datetime) -> Html:
    return lines(
        tr.text("Send each person their own link or code, privately: whoever uses it joins under that name."),
        _lifetime(tr, until),
    )


def open_ones(tr: Translator, db: Session, unit: Unit, now: dt.datetime, page: int) -> Message:
    shown, turns = paged(tr, open_invitations(db, unit, now), page, "invite.open", unit)
    rows = [[Button("🗑 " + _label(tr, db, each), "invite.revoke", unit, each.id, page)] for each in shown]
    words = tr.text("Tap one to revoke it. It stops working at once.") if rows else tr.text("None is open.")
    text = lines(title("🔗", tr.text("Open invitations"), unit), words)
    return Message(text, [*rows, turns, [back(tr, "invite", unit)]])


def _label(tr: Translator, db: Session, invitation: Invitation) -> str:
    if invitation.person_id:
        who = db.get_one(Person, invitation.person_id).name
    else:
        who = tr.text("Supervisor") if invitation.unit_id else tr.text("Manager")
    return tr.text("{who}, until {moment}", who=who, moment=tr.moment(invitation.expires_at))


def _to_forward(tr: Translator, heading: str, link: Link) -> Message:
    text = paragraphs(
        "✉️ " + heading,
        lines(tr.text("Open this link and press Start:"), link.url),
        lines(tr.text("Or send the bot this code:"), code(link.code)),
        _lifetime(tr, link.until),
    )
    return Message(text)


def _lifetime(tr: Translator, until: dt.datetime) -> str:
    return tr.text("A link works once, until {moment}.", moment=tr.moment(until))


def roles(tr: Translator, db: Session, unit: Unit) -> Message:
    def names(accounts: Sequence[Account]) -> str:
        return tr.listing(known_name(db, account) for account in accounts) or tr.text("none")

    leads = supervisors(db, unit)
    text = paragraphs(
        title("🔑", tr.text("Who has which role"), unit),
        lines(fact(tr.text("Supervisors"), names(leads)), fact(tr.text("Managers"), names(managers(db)))),
        tr.text("A supervisor runs one unit's roster and sees no pay. A manager sees everything, in all units."),
    )
    remove = Button("➖ " + tr.text("Remove a supervisor"), "invite.holders", unit, RoleKind.SUPERVISOR)
    rows = [
        [Button("➕ " + tr.text("Add a supervisor"), "invite.candidates", unit, RoleKind.SUPERVISOR)]
        + [remove] * bool(leads),
        [
            Button("➕ " + tr.text("Add a manager"), "invite.candidates", unit, RoleKind.MANAGER),
            Button("➖ " + tr.text("Remove a manager"), "invite.holders", unit, RoleKind.MANAGER),
        ],
        [back(tr, "invite", unit)],
    ]
    return Message(text, rows)


def candidates(
    tr: Translator, db: Session, unit: Unit, kind: RoleKind, accounts: Sequence[Account], page: int
) -> Message:
    shown, turns = paged(tr, accounts, page, "invite.candidates", unit, kind)
    names = [Button(known_name(db, account), "invite.give", unit, kind, account.id) for account in shown]
    other = Button("🔗 " + tr.text("Someone else, by link"), "invite.role", unit, kind)
    rows = [*in_rows(names, 2), turns, [other], [back(tr, "invite.roles", unit)]]
    return Message(tr.html("Who should get the role?"), rows)


def holders(tr: Translator, db: Session, unit: Unit, kind: RoleKind, accounts: Sequence[Account], page: int) -> Message:
    shown, turns = paged(tr, accounts, page, "invite.holders", unit, kind)
    names = [Button(known_name(db, account), "invite.take", unit, kind, account.id) for account in shown]
    rows = [*in_rows(names, 2), turns, [back(tr, "invite.roles", unit)]]
    return Message(tr.html("Who should lose the role?"), rows)


def giving(tr: Translator, name: str, unit: Unit | None) -> Html:
    if unit:
        return tr.html("Make {name} a supervisor of {unit}?", name=name, unit=unit.name)
    return tr.html("Make {name} a manager? They will see all units and everyone's pay.", name=name)


def taking(tr: Translator, name: str, unit: Unit | None) -> Html:
    if unit:
        return tr.html("Remove {name} as a supervisor of {unit}?", name=name, unit=unit.name)
    return tr.html("Remove {name} as a manager? The open invitations that they made stop working.", name=name)
