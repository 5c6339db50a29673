"""/invite: links, and changed accounts."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.onboarding.views import invitations as views
from bot.i18n import Html, lines
from bot.units import access, invitations
from bot.units.views import first_steps
from bot.units.views.people import by_name
from storage.people import supervisors
from storage.staff import employees, not_joined, roles_of
from storage.tables.people import Person, RoleKind

routes = Routes()


@routes.command("invite", Access.MANAGER)
def invite(chat: Chat) -> None:
    uow = chat.uow
    chat.show(views.overview(chat.tr, uow.db, chat.unit, uow.today, uow.now))


@routes.button("invite.who", Access.MANAGER)
def choose_person(chat: Chat, page: int = 0) -> None:
    chat.show(views.whom(chat.tr, chat.unit, employees(chat.uow.db, chat.unit, chat.uow.today), page))


@routes.button("invite.person", Access.MANAGER)
def invite_person(chat: Chat, person_id: int) -> None:
    person, tr = chat.row(Person, person_id), chat.tr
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
    person = chat.row(Person, person_id)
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
    chat.show(views.open_ones(chat.tr, chat.uow.db, chat.unit, chat.uow.now, page))


@routes.button("invite.revoke", Access.MANAGER)
def revoke(chat: Chat, invitation_id: int, page: int) -> None:
    access.revoke(chat.uow, chat.unit, invitation_id)
    chat.toast(chat.tr.text("Revoked."))
    list_open(chat, page)


def _waiting(chat: Chat) -> list[Person]:
    people = not_joined(chat.uow.db, chat.unit, chat.uow.today)
    if not people:
        raise Refusal("Everyone on the staff has already joined.")
    return people


def _invite_many(chat: Chat, people: list[Person]) -> None:
    links = [(person, _link(chat, access.invite(chat.uow, person))) for person in by_name(people)]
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
    step = first_steps.next_step(tr, uow.db, unit, uow.month.plus(1), invited=True)
    buttons = [Button(tr.text("Invitations and roles"), "invite", unit, keep=True)]
    if offer_supervisor and not supervisors(uow.db, unit):
        buttons.insert(0, Button(tr.text("Link for a supervisor"), "invite.role", unit, RoleKind.SUPERVISOR))
    chat.reply(first_steps.leading_on(text, step, *buttons))


def _link(chat: Chat, code: str) -> views.Link:
    return views.Link(invitations.link(chat.uow, code), code, chat.uow.now + invitations.LIFETIME)
