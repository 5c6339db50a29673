"""Whatever is not a clear request for one feature still gets an answer, and a way on."""

from functools import partial
from typing import Any, get_args

from pydantic import TypeAdapter

from bot.chat import dialogs, menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.incoming import Unread
from bot.chat.routes import Routes
from bot.chat.understanding import month_meant, shifts_spoken_of
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.features.free_text import service, views
from bot.phrases import (
    Doubt,
    ForSupervisor,
    No,
    NoSuchDay,
    Request,
    RequestStatus,
    SameAsLastMonth,
    Several,
    Statement,
    TakeBack,
    Thanks,
    Yes,
)
from bot.widgets import navigation
from storage.tables.people import Employee

routes = Routes()

_KINDS = {kind.__name__: kind for kind in get_args(Request)}


@routes.request(Doubt, Access.MEMBER)
def doubt(chat: Chat, unsure: Doubt) -> None:
    options = [option for option in unsure.options if chat.router.allows(chat, option)]
    if not options:
        chat.router.request(chat, Unread(chat.typed))
        return
    tr = chat.tr
    proposal = chat.propose(options=[_stored(option) for option in options], text=chat.typed)
    table = shifts_spoken_of(
        chat, chat.roles.unit(Access.MEMBER, chat.account.unit_id), month_meant(unsure, chat.uow.today)
    )
    labels = [views.reading(tr, option, partial(menu.label_of, chat), table) for option in options]
    chat.reply(views.doubt(tr, labels, proposal, chat.cancel_button))


@routes.button("meant", Access.MEMBER)
def meant(chat: Chat, proposal: int, index: int) -> None:
    data = chat.proposal(proposal).data
    chat.router.typed(chat, data.get("text", ""), _restored(*data["options"][index]))


@routes.request(ForSupervisor, Access.MEMBER)
def for_supervisor(chat: Chat, request: ForSupervisor) -> None:
    tr = chat.tr
    if not request.topic or not chat.roles.has(Access.STAFF):
        chat.router.request(chat, Unread(chat.typed))
    elif request.topic == "wish":
        text = tr.html("I can note wishes about days and shifts. This one is for your supervisor to weigh.")
        chat.show(Message(text, [[navigation.menu(tr)]]))
    else:
        chat.show(Message(tr.html("I cannot do that myself, but I can pass it on."), [[navigation.menu(tr)]]))


@routes.button("forward", Access.STAFF)
def forward(chat: Chat, proposal: int) -> None:
    text = chat.proposal(proposal).data["text"]
    chat.show(views.forwarded(chat.tr, service.forward(chat.uow, chat.person, text), text))


@routes.button("forward.reply", Access.SUPERVISOR)
def ask_for_reply(chat: Chat, person_id: int) -> None:
    person = chat.row(Employee, person_id)
    chat.ask("forward.reply", person_id=person_id)
    chat.show(Message(chat.tr.html("Write your reply to {name}.", name=person.name), [[chat.cancel_button]]))


@routes.answer("forward.reply", Access.SUPERVISOR)
def reply(chat: Chat, text: str, person_id: int) -> None:
    person = chat.row(Employee, person_id)
    service.reply(chat.uow, person, text)
    chat.reply(Message(chat.tr.html("I have sent your reply to {name}.", name=person.name)))


@routes.button("forward.again", Access.STAFF)
def ask_for_answer(chat: Chat) -> None:
    chat.ask("forward.again")
    chat.show(Message(chat.tr.html("Write your reply to your supervisor."), [[chat.cancel_button]]))


@routes.answer("forward.again", Access.STAFF)
def forward_answer(chat: Chat, text: str) -> None:
    chat.reply(views.forwarded(chat.tr, service.forward(chat.uow, chat.person, text), text))


@routes.request(RequestStatus, Access.STAFF)
def request_status(chat: Chat, request: RequestStatus) -> None:
    asked = service.asked_by(chat.uow, chat.roles.places, request.subject, request.dates)
    chat.show(views.status(chat.tr, asked, request.subject))


@routes.request(TakeBack, Access.STAFF)
def take_back(chat: Chat, request: TakeBack) -> None:
    asked = service.asked_by(chat.uow, chat.roles.places, request.subject, request.dates)
    chat.show(views.take_back(chat.tr, asked, request.subject, chat.cancel_button))


@routes.request(Thanks, Access.MEMBER)
def thanks(chat: Chat, _: Thanks) -> None:
    chat.reply(Message(chat.tr.html("You are welcome.")))


@routes.request(Yes, Access.MEMBER)
@routes.request(No, Access.MEMBER)
def bare_answer(chat: Chat, _: Yes | No) -> None:
    raise Refusal("I am not sure what that answers. Please use the buttons under the message.")


@routes.request(NoSuchDay, Access.MEMBER)
def no_such_day(chat: Chat, wrong: NoSuchDay) -> None:
    raise Refusal(
        "{month} has {length} days, so it has no day {day}. Please check the date and send it again.",
        month=wrong.month,
        length=wrong.month.length,
        day=wrong.day,
    )


@routes.request(SameAsLastMonth, Access.MEMBER)
def same_as_last_month(chat: Chat, same: SameAsLastMonth) -> None:
    hint = dialogs.hint_of(chat.uow, chat.account)
    subject = same.subject or (hint.data.get("subject") if hint else None)
    standing = chat.roles
    if not subject and standing.has(Access.SUPERVISOR) and standing.has(Access.STAFF):
        choices = [Button(menu.label_of(chat, name), f"{name}.same") for name in ("demand", "availability")]
        chat.reply(Message(chat.tr.html("Which did you mean?"), [choices]))
        return
    is_demand = subject == "demand" if subject else standing.has(Access.SUPERVISOR)
    access, route = (Access.SUPERVISOR, "demand.same") if is_demand else (Access.STAFF, "availability.same")
    chat.go(route, standing.unit(access, hint.unit_id if hint else None, chat.account.unit_id))


def _stored(request: Request) -> tuple[str, object]:
    """With the name of its class, and of each of its parts: several classes have the same fields."""
    if isinstance(request, Several):
        return "parts", [_stored(part) for part in request.requests]
    return type(request).__name__, TypeAdapter(type(request)).dump_python(request, mode="json")


def _restored(kind: str, fields: Any) -> Request:
    if kind == "parts":
        return Several(tuple(_restored(*part) for part in fields))
    if kind == "Several":  # from an earlier release, where it held only statements
        return Several(TypeAdapter(tuple[Statement, ...]).validate_python(fields["requests"]))
    request: Request = TypeAdapter(_KINDS[kind]).validate_python(fields)
    return request
