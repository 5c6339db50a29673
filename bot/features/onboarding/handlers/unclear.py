"""Whatever is not a clear request still gets an answer."""

from typing import get_args

from pydantic import TypeAdapter

from bot.chat import dialogs, menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.incoming import Edited, Other, Unread
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.features.onboarding.handlers.start import examples, greet_stranger, redeem
from bot.features.onboarding.views.readings import reading
from bot.i18n import lines
from bot.phrases import Command, Doubt, No, NoSuchDay, Request, SameAsLastMonth, Thanks, Yes
from bot.units import access as invitations
from bot.widgets import navigation

routes = Routes()

_KINDS = {kind.__name__: kind for kind in get_args(Request)}


@routes.request(Unread, Access.ANYONE)
def unread(chat: Chat, message: Unread) -> None:
    if invitations.looks_like_code(message.text):
        redeem(chat, message.text)
    else:
        _suggest(chat, chat.tr.text("I did not understand that. You could write, for example:"))


@routes.request(Other, Access.ANYONE)
def other(chat: Chat, _: Other) -> None:
    _suggest(chat, chat.tr.text("I can only read text and spreadsheets. You could write, for example:"))


@routes.request(Edited, Access.ANYONE)
def edited(chat: Chat, _: Edited) -> None:
    chat.reply(Message(chat.tr.html("I do not act on edited messages. Please send it again as a new one.")))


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


@routes.request(Doubt, Access.MEMBER)
def doubt(chat: Chat, unsure: Doubt) -> None:
    options = [option for option in unsure.options if chat.router.allows(chat, option)]
    if not options:
        unread(chat, Unread(""))
        return
    tr = chat.tr
    kept = [(type(option).__name__, TypeAdapter(type(option)).dump_python(option, mode="json")) for option in options]
    proposal = chat.propose(options=kept)
    labels = [menu.label_of(chat, each.name) if isinstance(each, Command) else reading(tr, each) for each in options]
    rows = [[Button(label, "meant", None, proposal, index)] for index, label in enumerate(labels)]
    chat.reply(Message(tr.html("Which did you mean?"), [*rows, [chat.cancel_button]]))


@routes.button("meant", Access.MEMBER)
def meant(chat: Chat, proposal: int, index: int) -> None:
    kind, fields = chat.proposal(proposal).data["options"][index]
    chat.router.request(chat, TypeAdapter(_KINDS[kind]).validate_python(fields))


def _suggest(chat: Chat, lead: str) -> None:
    if chat.roles.has(Access.MEMBER):
        chat.reply(Message(lines(lead, examples(chat, most=3)), [[navigation.menu(chat.tr)]]))
    else:
        greet_stranger(chat)
