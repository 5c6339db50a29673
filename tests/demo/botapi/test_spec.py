"""Compares the server with PaulSonOfLars/telegram-bot-api-spec, if `NOBAT_TELEGRAM_SPEC` names a folder with it."""

import json
import os
import struct
from pathlib import Path

import pytest

from bot.demo.botapi import limits
from bot.demo.botapi.messaging import CHAT_ACTIONS
from bot.demo.botapi.profile import SCOPES
from bot.demo.botapi.server import METHODS

FOLDER = os.environ.get("NOBAT_TELEGRAM_SPEC")
PLAIN = {"Integer": int, "String": str, "Boolean": bool, "Float": float}

pytestmark = pytest.mark.skipif(not FOLDER, reason="NOBAT_TELEGRAM_SPEC is not set")


@pytest.fixture(scope="module")
def spec():
    spec = json.loads(Path(FOLDER, "api.min.json").read_text(encoding="utf-8"))
    return spec["methods"] | spec["types"]


def fields_of(spec, name):
    return {field["name"]: field for field in spec[name].get("fields", [])}


def conforms(spec, value, kind):
    if kind in PLAIN:
        return type(value) is PLAIN[kind]
    if kind.startswith("Array of "):
        return isinstance(value, list) and all(conforms(spec, item, kind.removeprefix("Array of ")) for item in value)
    if subtypes := spec[kind].get("subtypes"):
        return any(conforms(spec, value, subtype) for subtype in subtypes)
    fields = fields_of(spec, kind)
    required = {name for name, field in fields.items() if field["required"]}
    if not isinstance(value, dict) or not required <= set(value) <= set(fields):
        return False
    return all(any(conforms(spec, item, kind) for kind in fields[name]["types"]) for name, item in value.items())


@pytest.mark.parametrize(
    ("owner", "field", "words"),
    [
        ("sendMessage", "text", f"1-{limits.TEXT} characters after entities parsing"),
        ("sendPhoto", "caption", f"0-{limits.CAPTION} characters"),
        ("sendPhoto", "photo", f"at most {limits.PHOTO_BYTES // limits.MEGABYTE} MB"),
        ("sendPhoto", "photo", f"must not exceed {limits.PHOTO_WIDTH_PLUS_HEIGHT} in total"),
        ("sendPhoto", "photo", f"ratio must be at most {limits.PHOTO_RATIO}."),
        ("sendDocument", None, f"up to {limits.DOCUMENT_BYTES // limits.MEGABYTE} MB"),
        ("getFile", None, f"up to {limits.DOWNLOAD_BYTES // limits.MEGABYTE}MB"),
        ("answerCallbackQuery", "text", f"0-{limits.CALLBACK_ANSWER} characters"),
        ("InlineKeyboardButton", "callback_data", f"1-{limits.CALLBACK_DATA_BYTES} bytes"),
        ("ReplyKeyboardMarkup", "input_field_placeholder", f"1-{limits.PLACEHOLDER} characters"),
        ("setMyCommands", "commands", f"At most {limits.COMMANDS} commands"),
        ("BotCommand", "command", f"1-{limits.COMMAND} characters"),
        ("BotCommand", "description", f"1-{limits.COMMAND_DESCRIPTION} characters"),
        ("setMyDescription", "description", f"0-{limits.DESCRIPTION} characters"),
        ("setMyShortDescription", "short_description", f"0-{limits.SHORT_DESCRIPTION} characters"),
        ("setWebhook", "secret_token", f"1-{limits.SECRET_TOKEN} characters"),
        ("getUpdates", "limit", f"1-{limits.UPDATES_IN_BATCH} are"),
        *[("sendChatAction", "action", action) for action in CHAT_ACTIONS],
    ],
)
def test_each_limit_is_the_documented_one(spec, owner, field, words):
    assert words in (fields_of(spec, owner)[field]["description"] if field else " ".join(spec[owner]["description"]))


def test_the_scopes_are_the_documented_ones(spec):
    documented = [fields_of(spec, name) for name in spec["BotCommandScope"]["subtypes"]]
    assert {fields["type"]["description"].split()[-1]: tuple(fields)[1:] for fields in documented} == SCOPES


def test_every_method_and_update_has_the_documented_shape(spec, api, http, phone):
    called = set()

    def call(method, files=None, **params):
        assert set(params) <= set(fields_of(spec, method))
        result = http.post(method, data=params, files=files).json()["result"]
        assert any(conforms(spec, result, kind) for kind in spec[method]["returns"]), (method, result)
        called.add(method)
        return result

    chat = {"chat_id": phone.chat_id}
    markup = json.dumps({"inline_keyboard": [[{"text": "Yes", "callback_data": "y"}]]})
    sent = chat | {"message_id": call("sendMessage", **chat, text="<b>x</b>", parse_mode="HTML")["message_id"]}
    call("editMessageText", **sent, text="y")
    call("editMessageReplyMarkup", **sent, reply_markup=markup)
    phone.press("Yes")
    call("answerCallbackQuery", callback_query_id=call("getUpdates")[-1]["callback_query"]["id"])
    call("deleteMessage", **sent)
    call("sendPhoto", {"photo": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", 1, 1)}, **chat)
    document = call("sendDocument", {"document": ("a.pdf", b"x")}, **chat)
    call("editMessageCaption", **chat, message_id=document["message_id"], caption="x")
    call("getFile", file_id=document["document"]["file_id"])
    call("sendChatAction", **chat, action="typing")
    call("setMyCommands", commands=json.dumps([{"command": "help", "description": "Help"}]))
    call("setWebhook", url="")
    for method in ("getMe", "getMyCommands", "deleteMyCommands", "deleteWebhook", "getWebhookInfo"):
        call(method)
    call("setMyDescription", description="x")
    call("setMyShortDescription", short_description="x")

    phone.edit_last("edited")
    phone.send_document("staff.csv", b"id", "caption")
    phone.share_contact(forwarded=True)
    phone.send_sticker()
    phone.send_voice()
    api.group(phone).send("hello")
    phone.block()
    assert len(call("getUpdates")) == 9
    assert called == {*METHODS, "getUpdates"}
