"""A supervisor decides leave."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.core.refusal import Refusal, expired
from bot.features.leave import service, views
from bot.widgets import navigation
from solver.data.calendar import Month
from storage.availability import decided_leave
from storage.months import waiting_leave
from storage.tables.months import LeaveRequest, LeaveStatus

routes = Routes()


@routes.button("leave.waiting", Access.SUPERVISOR)
def list_waiting(chat: Chat, month: Month | None = None, page: int = 0) -> None:
    month = month or chat.uow.month.plus(1)
    requests = waiting_leave(chat.uow.db, chat.unit, month)
    if len(requests) == 1:
        open_request(chat, requests[0].id)
    else:
        chat.show(views.waiting_list(chat.tr, chat.unit, month, [service.card(each) for each in requests], page))


@routes.button("leave.decided", Access.SUPERVISOR)
def list_decided(chat: Chat, month: Month, page: int = 0) -> None:
    requests = [service.card(each) for each in decided_leave(chat.uow.db, chat.unit, month)]
    chat.show(views.decided_list(chat.tr, chat.unit, month, requests, page))


@routes.button("leave.open", Access.SUPERVISOR)
def open_request(chat: Chat, leave_id: int) -> None:
    leave = _request(chat, leave_id)
    shown = service.whole_card(chat.uow, leave)
    if leave.status is LeaveStatus.WAITING:
        message = views.request(chat.tr, shown, service.effect_of(chat.uow, leave))
        listed_in = "leave.waiting" if len(waiting_leave(chat.uow.db, chat.unit, leave.month)) > 1 else "status"
    else:
        message, listed_in = views.decided(chat.tr, shown), "leave.decided"
    chat.show(Message(message.text, [*message.buttons, [navigation.back(chat.tr, listed_in, chat.unit, leave.month)]]))


@routes.button("leave.decide", Access.SUPERVISOR)
def decide(chat: Chat, leave_id: int, seen: int, verdict: LeaveStatus) -> None:
    leave = _request(chat, leave_id)
    if leave.status is not LeaveStatus.WAITING:
        raise Refusal("That request has already been decided. Nothing was changed.")
    if seen != views.fingerprint(service.whole_card(chat.uow, leave), service.effect_of(chat.uow, leave)):
        chat.toast(
            chat.tr.text("This request, or the shifts that it frees, have changed. Please look again."), alert=True
        )
        open_request(chat, leave_id)
        return
    service.decide(chat.uow, leave, chat.account, verdict)
    waiting = len(waiting_leave(chat.uow.db, chat.unit, leave.month))
    chat.show(views.decided(chat.tr, service.whole_card(chat.uow, leave), chat.account.name, waiting=waiting))


@routes.button("leave.reopen", Access.SUPERVISOR)
def take_back_decision(chat: Chat, leave_id: int, verdict: LeaveStatus, confirmed: int = 0) -> None:
    leave = _request(chat, leave_id)
    if leave.status is not verdict:
        raise expired()
    if confirmed:
        service.take_back_decision(chat.uow, leave, chat.account)
        open_request(chat, leave_id)
    else:
        chat.confirm(
            views.take_back_question(chat.tr, service.whole_card(chat.uow, leave)), "leave.reopen", leave_id, verdict, 1
        )


def _request(chat: Chat, leave_id: int) -> LeaveRequest:
    leave = chat.uow.db.get(LeaveRequest, leave_id)
    if not leave:
        raise Refusal("That request was withdrawn. Nothing was changed.")
    if leave.person.unit_id != chat.unit.id:
        raise expired()
    return leave
