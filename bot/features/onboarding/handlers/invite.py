"""`/invite`: links, changed accounts, and giving and taking roles."""

from collections.abc import Sequence

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.onboarding import views
from bot.features.onboarding.models import AccountLink, OpenInvitation
from bot.i18n import Html, lines
from bot.units import access
from bot.units.staff import next_step
from bot.units.views import first_steps, notices
from bot.units.views.people import by_name
from storage.people import everyone_in, supervisors
from storage.staff import employees, known_name, not_joined, open_invitations, roles_of
from storage.tables.people import Account, Employee, RoleKind, Unit

routes = Routes()


@routes.command("invite", Access.MANAGER)
def invite(chat: Chat) -> None:
    uow, unit = chat.uow, chat.unit
    staff, invited = employees(uow.db, unit, uow.today), open_invitations(uow.db, unit, uow.now)
    counts = {"staff": len(staff), "joined": sum(bool(each.account_id) for each in staff), "invited": len(invited)}
    chat.show(views.overview(chat.tr, unit, has_supervisor=bool(supervisors(uow.db, unit)), **counts))


@routes.button("invite.who", Access.MANAGER)
def choose_person(chat: Chat, page: int = 0) -> None:
    staff = sorted(by_name(employees(chat.uow.db, chat.unit, chat.uow.today)), key=lambda each: bool(each.account_id))
    chat.show(views.whom(chat.tr, chat.unit, [(each.id, each.name, bool(each.account_id)) for each in staff], page))


@routes.button("invite.person", Access.MANAGER)
def invite_person(chat: Chat, person_id: int) -> None:
    person, tr = chat.row(Employee, person_id), chat.tr
    if not person.account:
        _hand_over(chat, views.for_person(tr, person, _link(chat, access.invite(chat.uow, person))))
        return
    has_role = roles_of(chat.uow.db, person.account)
    question = lines(
        tr.text("{name} has already joined. Disconnect their account, and make a new link?", name=person.name),
        tr.text("If their mobile number has changed, change it on their card too.") if person.phone else None,
        tr.text("Their account also has a role, which stays until you remove it.") if has_role else None,
    )
    chat.confirm(question, "invite.rebind", person.id, person.account_id)


@routes.button("invite.rebind", Access.MANAGER)
def rebind(chat: Chat, person_id: int, account_id: int) -> None:
    person = chat.row(Employee, person_id)
    if person.account_id != account_id:
        raise expired()
    access.disconnect(chat.uow, person)
    chat.uow.db.flush()
    chat.show(Message(chat.tr.html("✅ The old account of {name} is disconnected.", name=person.name)))
    invite_person(chat, person.id)


@routes.button("invite.all", Access.MANAGER)
def invite_all(chat: Chat) -> None:
    """A link that has been handed out is never replaced without asking."""
    if people := access.uninvited(chat.uow, chat.unit):
        _invite_many(chat, people)
        return
    _waiting(chat)
    question = chat.tr.html("All who have not joined already have a link. Make new ones? The old ones stop working.")
    chat.confirm(question, "invite.renew", chat.propose())


@routes.button("invite.renew", Access.MANAGER)
def renew_all(chat: Chat, proposal: int) -> None:
    chat.proposal(proposal)
    chat.show(Message(chat.tr.html("✅ The old links no longer work.")))
    _invite_many(chat, _waiting(chat))


@routes.button("invite.role", Access.MANAGER)
def invite_to_role(chat: Chat, kind: RoleKind) -> None:
    unit = None if kind is RoleKind.MANAGER else chat.unit
    link = _link(chat, access.invite_to_role(chat.uow, unit))
    _hand_over(chat, views.for_role(chat.tr, unit, link), offer_supervisor=not unit)


@routes.button("invite.open", Access.MANAGER)
def list_open(chat: Chat, page: int = 0) -> None:
    names = {person.id: person.name for person in everyone_in(chat.uow.db, chat.unit)}
    found = [
        OpenInvitation(each.id, names.get(each.person_id or 0), bool(each.unit_id), each.expires_at)
        for each in open_invitations(chat.uow.db, chat.unit, chat.uow.now)
    ]
    chat.show(views.open_ones(chat.tr, chat.unit, found, page))


@routes.button("invite.revoke", Access.MANAGER)
def revoke(chat: Chat, invitation_id: int, page: int) -> None:
    access.revoke(chat.uow, chat.unit, invitation_id)
    chat.toast(chat.tr.text("Revoked."))
    list_open(chat, page)


@routes.button("invite.roles", Access.MANAGER)
def overview(chat: Chat) -> None:
    leads, heads = (list(_names(chat, access.holders(chat.uow, each)).values()) for each in (chat.unit, None))
    chat.show(views.roles(chat.tr, chat.unit, leads, heads))


@routes.button("invite.candidates", Access.MANAGER)
def list_candidates(chat: Chat, kind: RoleKind, page: int = 0) -> None:
    chat.show(views.candidates(chat.tr, chat.unit, kind, _names(chat, _candidates(chat, kind)), page))


@routes.button("invite.give", Access.MANAGER)
def ask_to_give(chat: Chat, kind: RoleKind, account_id: int) -> None:
    name = known_name(chat.uow.db, _among(_candidates(chat, kind), account_id))
    chat.confirm(views.giving(chat.tr, name, _scope(chat, kind)), "invite.given", kind, account_id)


@routes.button("invite.given", Access.MANAGER)
def give(chat: Chat, kind: RoleKind, account_id: int) -> None:
    access.give_role(chat.uow, _among(_candidates(chat, kind), account_id), _scope(chat, kind))
    overview(chat)


@routes.button("invite.holders", Access.MANAGER)
def list_holders(chat: Chat, kind: RoleKind, page: int = 0) -> None:
    chat.show(views.holders(chat.tr, chat.unit, kind, _names(chat, _holders(chat, kind)), page))


@routes.button("invite.take", Access.MANAGER)
def ask_to_take(chat: Chat, kind: RoleKind, account_id: int) -> None:
    account, unit = _among(_holders(chat, kind), account_id), _scope(chat, kind)
    access.check_can_lose_role(chat.uow, account, unit)
    chat.confirm(views.taking(chat.tr, known_name(chat.uow.db, account), unit), "invite.taken", kind, account_id)


@routes.button("invite.taken", Access.MANAGER)
def take(chat: Chat, kind: RoleKind, account_id: int) -> None:
    access.take_role(chat.uow, _among(_holders(chat, kind), account_id), _scope(chat, kind))
    if chat.roles.is_manager:
        overview(chat)
    else:
        chat.show(notices.role_taken(chat.tr, None))


def _waiting(chat: Chat) -> list[Employee]:
    people = not_joined(chat.uow.db, chat.unit, chat.uow.today)
    if not people:
        raise Refusal("Everyone on the staff has already joined.")
    return people


def _invite_many(chat: Chat, people: list[Employee]) -> None:
    links = [(person.name, _link(chat, access.invite(chat.uow, person))) for person in by_name(people)]
    for message in views.for_many(links):
        chat.reply(message)
    others = len(_waiting(chat)) - len(people)
    note = chat.tr.text("Others who already have a link: {count}.", count=others) if others else None
    _lead_on(chat, lines(views.how_to_share(chat.tr, links[0][1].until), note), offer_supervisor=True)


def _hand_over(chat: Chat, invitation: Message, *, offer_supervisor: bool = True) -> None:
    chat.reply(invitation)
    words = chat.tr.html("Forward the message above to that person alone.")
    _lead_on(chat, words, offer_supervisor=offer_supervisor)


def _lead_on(chat: Chat, text: Html, *, offer_supervisor: bool) -> None:
    uow, tr, unit = chat.uow, chat.tr, chat.unit
    step = next_step(uow, unit, invited=True)
    buttons = [Button(tr.text("Invitations and roles"), "invite", unit, keep=True)]
    if offer_supervisor and not supervisors(uow.db, unit):
        buttons.insert(0, Button(tr.text("Link for a supervisor"), "invite.role", unit, RoleKind.SUPERVISOR))
    chat.reply(first_steps.leading_on(tr, text, step, unit, uow.month.plus(1), *buttons))


def _link(chat: Chat, code: str) -> AccountLink:
    return AccountLink(tuple(access.links(chat.uow, code).values()), code, chat.uow.now + access.LIFETIME)


def _scope(chat: Chat, kind: RoleKind) -> Unit | None:
    """A manager's role is in no one unit."""
    return None if kind is RoleKind.MANAGER else chat.unit


def _candidates(chat: Chat, kind: RoleKind) -> list[Account]:
    return access.candidates(chat.uow, chat.unit, _scope(chat, kind))


def _holders(chat: Chat, kind: RoleKind) -> list[Account]:
    return access.holders(chat.uow, _scope(chat, kind))


def _names(chat: Chat, accounts: Sequence[Account]) -> dict[int, str]:
    return {account.id: known_name(chat.uow.db, account) for account in accounts}


def _among(accounts: Sequence[Account], account_id: int) -> Account:
    found = next((account for account in accounts if account.id == account_id), None)
    if not found:
        raise expired()
    return found
