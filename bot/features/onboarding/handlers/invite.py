"""/invite: links, and changed accounts."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.onboarding.views import invitations as views
from bot.i18n import Html, lines
from bot.units import access, invitations
from bot.widgets import first_steps
from bot.widgets.people import by_name
from storage.people import supervisors
from storage.staff import employees, not_joined, roles_of
from storage.tables.people import Person, RoleKind

routes = Routes()


@routes.command("invite", Access.MANAGER)
def invite(chat: Chat) -> None:
    work = chat.work
    chat.show(views.overview(chat.voice, work.db, chat.unit, work.today, work.now))


@routes.button("invite.who", Access.MANAGER)
def choose_person(chat: Chat, page: int = 0) -> None:
    chat.show(views.whom(chat.voice, chat.unit, employees(chat.work.db, chat.unit, chat.work.today), page))


@routes.button("invite.person", Access.MANAGER)
def invite_person(chat: Chat, person_id: int) -> None:
    person, voice = chat.row(Person, person_id), chat.voice
    if not person.account:
        _hand_over(chat, views.for_person(voice, person, _link(chat, access.invite(chat.work, person))))
        return
    has_role = roles_of(chat.work.db, person.account)
    question = lines(
        voice.text("{name} has already joined. Disconnect their account, and make a new link?", name=person.name),
        voice.text("If their mobile number has changed, change it on their card too.") if person.phone else None,
        voice.text("Their account also has a role, which stays until you remove it.") if has_role else None,
    )
    chat.confirm(question, "invite.rebind", person.id, person.account_id)


@routes.button("invite.rebind", Access.MANAGER)
def rebind(chat: Chat, person_id: int, account_id: int) -> None:
    person = chat.row(Person, person_id)
    if person.account_id != account_id:
        raise expired()
    access.disconnect(chat.work, person)
    chat.work.db.flush()
    chat.show(Message(chat.voice.html("✅ The old account of {name} is disconnected.", name=person.name)))
    invite_person(chat, person.id)


@routes.button("invite.all", Access.MANAGER)
def invite_all(chat: Chat) -> None:
    """A link that has been handed out is never replaced without asking."""
    if people := access.uninvited(chat.work, chat.unit):
        _invite_many(chat, people)
        return
    _waiting(chat)
    question = chat.voice.html("All who have not joined already have a link. Make new ones? The old ones stop working.")
    chat.confirm(question, "invite.renew", chat.propose())


@routes.button("invite.renew", Access.MANAGER)
def renew_all(chat: Chat, proposal: int) -> None:
    chat.proposal(proposal)
    chat.show(Message(chat.voice.html("✅ The old links no longer work.")))
    _invite_many(chat, _waiting(chat))


@routes.button("invite.role", Access.MANAGER)
def invite_to_role(chat: Chat, kind: RoleKind) -> None:
    unit = None if kind is RoleKind.MANAGER else chat.unit
    link = _link(chat, access.invite_to_role(chat.work, unit))
    _hand_over(chat, views.for_role(chat.voice, unit, link), offer_supervisor=not unit)


@routes.button("invite.open", Access.MANAGER)
def list_open(chat: Chat, page: int = 0) -> None:
    chat.show(views.open_ones(chat.voice, chat.work.db, chat.unit, chat.work.now, page))


@routes.button("invite.revoke", Access.MANAGER)
def revoke(chat: Chat, invitation_id: int, page: int) -> None:
    access.revoke(chat.work, chat.unit, invitation_id)
    chat.toast(chat.voice.text("Revoked."))
    list_open(chat, page)


def _waiting(chat: Chat) -> list[Person]:
    people = not_joined(chat.work.db, chat.unit, chat.work.today)
    if not people:
        raise Refusal("Everyone on the staff has already joined.")
    return people


def _invite_many(chat: Chat, people: list[Person]) -> None:
    links = [(person, _link(chat, access.invite(chat.work, person))) for person in by_name(people)]
    for message in views.for_many(links):
        chat.reply(message)
    others = len(_waiting(chat)) - len(people)
    note = chat.voice.text("Others who already have a link: {count}.", count=others) if others else None
    _lead_on(chat, lines(views.how_to_share(chat.voice, links[0][1].until), note), offer_supervisor=True)


def _hand_over(chat: Chat, invitation: Message, *, offer_supervisor: bool = True) -> None:
    chat.reply(invitation)
    words = chat.voice.html("Forward the message above to that person alone.")
    _lead_on(chat, words, offer_supervisor=offer_supervisor)


def _lead_on(chat: Chat, text: Html, *, offer_supervisor: bool) -> None:
    work, voice, unit = chat.work, chat.voice, chat.unit
    step = first_steps.next_step(voice, work.db, unit, work.month.plus(1), invited=True)
    buttons = [Button(voice.text("Invitations and roles"), "invite", unit, keep=True)]
    if offer_supervisor and not supervisors(work.db, unit):
        buttons.insert(0, Button(voice.text("Link for a supervisor"), "invite.role", unit, RoleKind.SUPERVISOR))
    chat.reply(first_steps.leading_on(text, step, *buttons))


def _link(chat: Chat, code: str) -> views.Link:
    return views.Link(invitations.link(chat.work, code), code, chat.work.now + invitations.LIFETIME)
