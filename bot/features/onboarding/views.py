"""The screens of `/invite`: links, and who has which role."""

import datetime as dt
from collections.abc import Mapping, Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.onboarding.models import AccountLink, OpenInvitation
from bot.i18n import Html, Translator, lines, paragraphs
from bot.i18n.markup import code
from bot.units.views.people import PersonRef, fact, unit_title
from bot.widgets.navigation import back, menu, paged

# Telegram formats only the first hundred links and codes of a message.
_LINKS_IN_A_MESSAGE = 25


def overview(tr: Translator, unit: UnitRef, *, staff: int, joined: int, invited: int, has_supervisor: bool) -> Message:
    text = paragraphs(
        unit_title("🔗", tr.text("Invitations and roles"), unit),
        lines(
            tr.text("Staff who have joined: {joined} of {all}.", joined=joined, all=staff),
            None if has_supervisor else tr.text("The unit has no supervisor yet."),
        ),
        tr.text("Staff whose mobile number is on the list need no link: they open the bot and share their number."),
    )
    everyone = Button("👥 " + tr.text("Links for all who have not joined"), "invite.all", unit)
    one = Button("👤 " + tr.text("Link for one person"), "invite.who", unit)
    rows = [
        [everyone] if joined < staff else [],
        [one] if staff else [],
        [Button(tr.text("Link for a supervisor"), "invite.role", unit, "supervisor")],
        [Button(tr.text("Link for a manager"), "invite.role", unit, "manager")],
        [Button(tr.text("Open invitations ({count})", count=invited), "invite.open", unit)] if invited else [],
        [Button("🔑 " + tr.text("Who has which role"), "invite.roles", unit), menu(tr)],
    ]
    return Message(text, rows)


def whom(tr: Translator, unit: UnitRef, staff: Sequence[tuple[int, str, bool]], page: int) -> Message:
    """`staff` holds each person's id and name, and whether they have joined."""
    shown, turns = paged(tr, staff, page, "invite.who", unit)
    names = [Button("✅ " * joined + name, "invite.person", unit, key) for key, name, joined in shown]
    text = lines(
        tr.text("Who is the link for?"),
        tr.text("Those marked ✅ have joined. Tap one of them if they have changed their account."),
    )
    return Message(text, [*in_rows(names, 2), turns, [back(tr, "invite", unit)]])


def for_person(tr: Translator, person: PersonRef, link: AccountLink) -> Message:
    return _to_forward(tr, tr.text("Invitation for {name} to {unit}", name=person.name, unit=person.unit.name), link)


def for_role(tr: Translator, unit: UnitRef | None, link: AccountLink) -> Message:
    if unit:
        return _to_forward(tr, tr.text("Invitation to be a supervisor of {unit}", unit=unit.name), link)
    return _to_forward(tr, tr.text("Invitation to be a manager, who sees all units and everyone's pay"), link)


def for_many(links: Sequence[tuple[str, AccountLink]]) -> list[Message]:
    entries = [lines(name, *link.urls, code(link.code)) for name, link in links]
    starts = range(0, len(entries), _LINKS_IN_A_MESSAGE)
    return [Message(paragraphs(*entries[start : start + _LINKS_IN_A_MESSAGE])) for start in starts]


def how_to_share(tr: Translator, until: dt.datetime) -> Html:
    return lines(
        tr.text("Send each person their own link or code, privately: whoever uses it joins under that name."),
        _lifetime(tr, until),
    )


def open_ones(tr: Translator, unit: UnitRef, invitations: Sequence[OpenInvitation], page: int) -> Message:
    def label(invitation: OpenInvitation) -> str:
        who = invitation.person or (tr.text("Supervisor") if invitation.in_unit else tr.text("Manager"))
        return "🗑 " + tr.text("{who}, until {moment}", who=who, moment=tr.moment(invitation.until))

    shown, turns = paged(tr, invitations, page, "invite.open", unit)
    rows = [[Button(label(each), "invite.revoke", unit, each.id, page)] for each in shown]
    words = tr.text("Tap one to revoke it. It stops working at once.") if rows else tr.text("None is open.")
    text = lines(unit_title("🔗", tr.text("Open invitations"), unit), words)
    return Message(text, [*rows, turns, [back(tr, "invite", unit)]])


def roles(tr: Translator, unit: UnitRef, supervisors: Sequence[str], managers: Sequence[str]) -> Message:
    holders = {tr.text("Supervisors"): supervisors, tr.text("Managers"): managers}
    text = paragraphs(
        unit_title("🔑", tr.text("Who has which role"), unit),
        lines(*(fact(role, tr.listing(names) or tr.text("none")) for role, names in holders.items())),
        tr.text("A supervisor runs one unit's roster and sees no pay. A manager sees everything, in all units."),
    )
    remove = [Button("➖ " + tr.text("Remove a supervisor"), "invite.holders", unit, "supervisor")] * bool(supervisors)
    rows = [
        [Button("➕ " + tr.text("Add a supervisor"), "invite.candidates", unit, "supervisor"), *remove],
        [
            Button("➕ " + tr.text("Add a manager"), "invite.candidates", unit, "manager"),
            Button("➖ " + tr.text("Remove a manager"), "invite.holders", unit, "manager"),
        ],
        [back(tr, "invite", unit)],
    ]
    return Message(text, rows)


def candidates(tr: Translator, unit: UnitRef, role: str, names: Mapping[int, str], page: int) -> Message:
    shown, turns = paged(tr, list(names), page, "invite.candidates", unit, role)
    buttons = [Button(names[account], "invite.give", unit, role, account) for account in shown]
    other = Button("🔗 " + tr.text("Someone else, by link"), "invite.role", unit, role)
    rows = [*in_rows(buttons, 2), turns, [other], [back(tr, "invite.roles", unit)]]
    return Message(tr.html("Who should get the role?"), rows)


def holders(tr: Translator, unit: UnitRef, role: str, names: Mapping[int, str], page: int) -> Message:
    shown, turns = paged(tr, list(names), page, "invite.holders", unit, role)
    buttons = [Button(names[account], "invite.take", unit, role, account) for account in shown]
    return Message(
        tr.html("Who should lose the role?"), [*in_rows(buttons, 2), turns, [back(tr, "invite.roles", unit)]]
    )


def giving(tr: Translator, name: str, unit: UnitRef | None) -> Html:
    if unit:
        return tr.html("Make {name} a supervisor of {unit}?", name=name, unit=unit.name)
    return tr.html("Make {name} a manager? They will see all units and everyone's pay.", name=name)


def taking(tr: Translator, name: str, unit: UnitRef | None) -> Html:
    if unit:
        return tr.html("Remove {name} as a supervisor of {unit}?", name=name, unit=unit.name)
    return tr.html("Remove {name} as a manager? The open invitations that they made stop working.", name=name)


def kept_out(tr: Translator, person: PersonRef, account: str, *, has_joined: bool) -> Message:
    unit, name = person.unit, person.name
    text = tr.html(
        "🔒 {unit}: an account named “{account}” tried to join with the mobile number of {name}, whose account was "
        "disconnected. I did not let it in: only a new link does.",
        unit=unit.name,
        account=account,
        name=name,
    )
    link = Button("🔗 " + tr.text("A new link for {name}", name=name), "invite.person", unit, person.id, keep=True)
    return Message(text, [[link] * (not has_joined)])


def _to_forward(tr: Translator, heading: str, link: AccountLink) -> Message:
    text = paragraphs(
        "✉️ " + heading,
        lines(tr.text("Open this link and press Start:"), *link.urls),
        lines(tr.text("Or send the bot this code:"), code(link.code)),
        _lifetime(tr, link.until),
    )
    return Message(text)


def _lifetime(tr: Translator, until: dt.datetime) -> str:
    return tr.text("A link works once, until {moment}.", moment=tr.moment(until))
