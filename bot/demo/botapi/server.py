"""The HTTP side: `/botTOKEN/METHOD` and `/file/botTOKEN/PATH`. `getUpdates` waits, so `UpdateDelivery` serves it."""

import asyncio
import json
import random
import re
import socket
from collections.abc import Callable

from tornado.httpserver import HTTPServer
from tornado.httputil import format_timestamp
from tornado.web import Application, RequestHandler

from bot.demo.botapi import delivery, limits, messaging, profile
from bot.demo.botapi.chats import Json
from bot.demo.botapi.delivery import UpdateDelivery
from bot.demo.botapi.faults import ApiError, Fault, bad_request
from bot.demo.botapi.params import Params
from bot.demo.botapi.state import ApiState, Call

Method = Callable[[ApiState, Params], object]

METHODS: dict[str, Method] = {
    "sendMessage": messaging.send_message,
    "sendDocument": messaging.send_document,
    "sendPhoto": messaging.send_photo,
    "sendChatAction": messaging.send_chat_action,
    "editMessageText": messaging.edit_message_text,
    "editMessageCaption": messaging.edit_message_caption,
    "editMessageReplyMarkup": messaging.edit_message_reply_markup,
    "deleteMessage": messaging.delete_message,
    "answerCallbackQuery": messaging.answer_callback_query,
    "getFile": messaging.get_file,
    "getMe": profile.get_me,
    "setMyCommands": profile.set_my_commands,
    "getMyCommands": profile.get_my_commands,
    "deleteMyCommands": profile.delete_my_commands,
    "setMyDescription": profile.set_my_description,
    "setMyShortDescription": profile.set_my_short_description,
    "setWebhook": delivery.set_webhook,
    "deleteWebhook": delivery.delete_webhook,
    "getWebhookInfo": delivery.get_webhook_info,
}
_NOT_ON_BALE = (profile.set_my_description, profile.set_my_short_description)
_IN_ANY_CASE = {name.lower(): method for name, method in METHODS.items()}


def find_method(name: str, is_bale: bool) -> Method:
    method = _IN_ANY_CASE.get(name.lower())
    if method is None or (is_bale and method in _NOT_ON_BALE):
        raise ApiError(404, "Not Found")
    return method


_TOKEN = re.compile(r"\d+:[\w-]+")
_SECONDS_TO_CLOSE = 5


class _Endpoint(RequestHandler):
    def initialize(self, state: ApiState, delivery: UpdateDelivery) -> None:
        self.state = state
        self.delivery = delivery
        self.gone = asyncio.Event()

    def on_connection_close(self) -> None:
        self.gone.set()
        self.delivery.wake()

    def check_token(self, token: str) -> None:
        if not _TOKEN.fullmatch(token):
            raise ApiError(404, "Not Found")
        if token != self.state.token:
            raise ApiError(403, "Token not found") if self.state.is_bale else ApiError(401, "Unauthorized")

    def prepare(self) -> None:
        self.half_delay = random.uniform(*self.state.delay) / 2

    async def answer(self, body: Json, status: int = 200) -> None:
        self.set_header("Date", format_timestamp(self.state.now()))
        await asyncio.sleep(self.half_delay)
        self.set_status(status)
        self.finish(body)

    def refuse(self, error: ApiError) -> None:
        self.set_status(error.status)
        self.finish(error.reply())

    async def leave_unanswered(self, fault: Fault | None) -> None:
        while fault and fault.hangs and not (self.gone.is_set() or self.delivery.closed):
            await self.delivery.wait()
        self.detach().close()


class _Unknown(_Endpoint):
    def prepare(self) -> None:
        self.refuse(ApiError(404, "Not Found"))


class _Method(_Endpoint):
    async def post(self, token: str, method: str) -> None:
        params, fault = Params({}), None
        await asyncio.sleep(self.half_delay)
        try:
            params = self._params()
            if not self.state.offline:
                self.check_token(token)
                with self.state.lock:
                    fault = self.state.faults.take(method, params.values)
                if fault and fault.error:
                    raise fault.error
                if fault is None or fault.takes_effect:
                    result = await self._run(method, params)
                    if fault is None and not self.state.offline:
                        self.state.calls.append(Call(method, params.values, 200))
                        await self.answer({"ok": True, "result": result})
                        return
        except ApiError as error:
            self.state.calls.append(Call(method, params.values, error.status, error.description))
            await self.answer(error.reply(), error.status)
            return
        self.state.calls.append(Call(method, params.values, 0))
        await self.leave_unanswered(fault)

    async def get(self, token: str, method: str) -> None:
        await self.post(token, method)

    async def _run(self, method: str, params: Params) -> object:
        if method.lower() == "getupdates":
            return await self.delivery.poll(params, self.gone)
        with self.state.changing():
            return find_method(method, self.state.is_bale)(self.state, params)

    def _params(self) -> Params:
        request = self.request
        try:
            values = {name: given[-1].decode() for name, given in request.arguments.items()}
            if request.body and request.headers.get("Content-Type", "").startswith("application/json"):
                values |= json.loads(request.body)
        except (ValueError, TypeError):
            raise bad_request("can't parse the request's body") from None
        uploads = {name: (files[-1].filename, files[-1].body) for name, files in request.files.items()}
        return Params(values, uploads)


class _Download(_Endpoint):
    """Faults reach it under the method name `download`."""

    async def get(self, token: str, file_id: str) -> None:
        with self.state.lock:
            fault = self.state.faults.take("download", {})
            file = self.state.files.get(file_id)
        if self.state.offline or (fault and not fault.error):
            await self.leave_unanswered(fault)
        elif fault and fault.error:
            self.refuse(fault.error)
        elif token != self.state.token or file is None or len(file.data) > limits.DOWNLOAD_BYTES:
            self.refuse(ApiError(404, "Not Found"))
        else:
            self.set_header("Content-Type", "application/octet-stream")
            self.finish(file.data)


async def serve(state: ApiState, delivery: UpdateDelivery, sockets: list[socket.socket]) -> None:
    """Runs until `delivery` is closed."""
    shared = {"state": state, "delivery": delivery}
    application = Application(
        [(r"/bot([^/]*)/(\w+)", _Method, shared), (r"/file/bot([^/]*)/documents/(\w+)", _Download, shared)],
        default_handler_class=_Unknown,
        default_handler_args=shared,
        log_function=lambda handler: None,  # the path holds the token, and `calls` is the log
    )
    server = HTTPServer(application)
    server.add_sockets(sockets)
    webhook = asyncio.create_task(delivery.serve_webhook())
    while not delivery.closed:
        await delivery.wait()
    server.stop()
    webhook.cancel()
    await asyncio.sleep(0.01)  # lets the polls that were woken answer
    await asyncio.wait_for(server.close_all_connections(), _SECONDS_TO_CLOSE)
