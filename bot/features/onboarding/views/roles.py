"""Who is a manager, and who supervises the unit."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.i18n import Html, Translator, lines, paragraphs
from bot.units.views.people import fact, title
from bot.widgets.navigation import back, paged
from storage.people import managers, supervisors
from storage.staff import known_name
from storage.tables.people import Account, RoleKind, Unit


def overview(tr: Translator, db: Session, unit: Unit) -> Message:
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
