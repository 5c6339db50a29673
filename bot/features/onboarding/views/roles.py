"""Who is a manager, and who supervises the unit."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Voice, lines, paragraphs
from bot.widgets.navigation import back, paged
from bot.widgets.people import fact, title
from storage.people import managers, supervisors
from storage.staff import known_name
from storage.tables.people import Account, RoleKind, Unit


def overview(voice: Voice, db: Session, unit: Unit) -> Message:
    def names(accounts: Sequence[Account]) -> str:
        return voice.listing(known_name(db, account) for account in accounts) or voice.text("none")

    leads = supervisors(db, unit)
    text = paragraphs(
        title("🔑", voice.text("Who has which role"), unit),
        lines(fact(voice.text("Supervisors"), names(leads)), fact(voice.text("Managers"), names(managers(db)))),
        voice.text("A supervisor runs one unit's roster and sees no pay. A manager sees everything, in all units."),
    )
    remove = Button("➖ " + voice.text("Remove a supervisor"), "invite.holders", unit, RoleKind.SUPERVISOR)
    rows = [
        [Button("➕ " + voice.text("Add a supervisor"), "invite.candidates", unit, RoleKind.SUPERVISOR)]
        + [remove] * bool(leads),
        [
            Button("➕ " + voice.text("Add a manager"), "invite.candidates", unit, RoleKind.MANAGER),
            Button("➖ " + voice.text("Remove a manager"), "invite.holders", unit, RoleKind.MANAGER),
        ],
        [back(voice, "invite", unit)],
    ]
    return Message(text, rows)


def candidates(
    voice: Voice, db: Session, unit: Unit, kind: RoleKind, accounts: Sequence[Account], page: int
) -> Message:
    shown, turns = paged(voice, accounts, page, "invite.candidates", unit, kind)
    names = [Button(known_name(db, account), "invite.give", unit, kind, account.id) for account in shown]
    other = Button("🔗 " + voice.text("Someone else, by link"), "invite.role", unit, kind)
    rows = [*in_rows(names, 2), turns, [other], [back(voice, "invite.roles", unit)]]
    return Message(voice.html("Who should get the role?"), rows)


def holders(voice: Voice, db: Session, unit: Unit, kind: RoleKind, accounts: Sequence[Account], page: int) -> Message:
    shown, turns = paged(voice, accounts, page, "invite.holders", unit, kind)
    names = [Button(known_name(db, account), "invite.take", unit, kind, account.id) for account in shown]
    rows = [*in_rows(names, 2), turns, [back(voice, "invite.roles", unit)]]
    return Message(voice.html("Who should lose the role?"), rows)


def giving(voice: Voice, name: str, unit: Unit | None) -> Html:
    if unit:
        return voice.html("Make {name} a supervisor of {unit}?", name=name, unit=unit.name)
    return voice.html("Make {name} a manager? They will see all units and everyone's pay.", name=name)


def taking(voice: Voice, name: str, unit: Unit | None) -> Html:
    if unit:
        return voice.html("Remove {name} as a supervisor of {unit}?", name=name, unit=unit.name)
    return voice.html("Remove {name} as a manager? The open invitations that they made stop working.", name=name)
