"""The methods that send, edit and answer."""

import struct
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json, PhoneButton, PhoneChat, PhoneFile, PhoneMessage, PhoneToast, Rows
from bot.demo.botapi.faults import ApiError, bad_request
from bot.demo.botapi.markup import TextRun, read_bale_markdown, read_html, read_plain
from bot.demo.botapi.params import Params
from bot.demo.botapi.serialising import file_json, message_json
from bot.demo.botapi.state import ApiState

CHAT_ACTIONS = (
    "typing",
    "upload_photo",
    "record_video",
    "upload_video",
    "record_voice",
    "upload_voice",
    "upload_document",
    "choose_sticker",
    "find_location",
    "record_video_note",
    "upload_video_note",
)
_PNG_START = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"


def send_message(state: ApiState, params: Params) -> Json:
    return _send(state, params, _text(state, params))


def send_document(state: ApiState, params: Params) -> Json:
    return _send(state, params, _caption(state, params), _file(state, params, "document"))


def send_photo(state: ApiState, params: Params) -> Json:
    return _send(state, params, _caption(state, params), _file(state, params, "photo"))


def send_chat_action(state: ApiState, params: Params) -> bool:
    _reachable_chat(state, params)
    if params.string("action") not in CHAT_ACTIONS:
        raise bad_request("wrong parameter action in request")
    return True


def edit_message_text(state: ApiState, params: Params) -> Json:
    chat, message = _own_message(state, params)
    if message.file:
        raise bad_request("there is no text in the message to edit")
    edited = _edit(state, params, chat, message, _text(state, params))
    return edited | {"message_id": 0} if state.is_bale else edited


def edit_message_caption(state: ApiState, params: Params) -> Json:
    chat, message = _own_message(state, params)
    if not message.file:
        raise bad_request("there is no caption in the message to edit")
    return _edit(state, params, chat, message, _caption(state, params))


def edit_message_reply_markup(state: ApiState, params: Params) -> Json:
    chat, message = _own_message(state, params)
    return _edit(state, params, chat, message, message.runs)


def delete_message(state: ApiState, params: Params) -> bool:
    chat = _reachable_chat(state, params)
    message = chat.messages.get(params.integer("message_id"))
    if message is None:
        raise bad_request("message to delete not found")
    if state.now() - message.date >= limits.TIME_TO_DELETE or (chat.is_group and not message.from_bot):
        raise bad_request("message can't be deleted")
    del chat.messages[message.id]
    return True


def answer_callback_query(state: ApiState, params: Params) -> bool:
    query_id, text = params.string("callback_query_id"), params.string("text")
    if limits.utf16_length(text) > limits.CALLBACK_ANSWER:
        raise bad_request("MESSAGE_TOO_LONG")
    query = state.queries.pop(query_id, None)
    if query is None or state.now() - query.asked > limits.TIME_TO_ANSWER_QUERY:
        raise bad_request("query is too old and response timeout expired or query ID is invalid")
    if text:
        state.toasts[query.chat_id, query.user_id].append(PhoneToast(text, params.flag("show_alert")))
    return True


def get_file(state: ApiState, params: Params) -> Json:
    file = state.files.get(params.string("file_id"))
    if file is None:
        raise bad_request("invalid file_id")
    if len(file.data) > limits.DOWNLOAD_BYTES:
        raise bad_request("file is too big")
    return file_json(file) | {"file_path": f"documents/{file.id}"}


def _reachable_chat(state: ApiState, params: Params) -> PhoneChat:
    chat = state.chats.get(params.integer("chat_id"))
    if chat is None:
        raise bad_request("no such group or user" if state.is_bale else "chat not found")
    if state.is_bale and (chat.blocked or not chat.started):
        raise ApiError(403, "Forbidden: permission_denied")
    if chat.blocked:
        cause = "was kicked from the supergroup chat" if chat.is_group else "was blocked by the user"
        raise ApiError(403, f"Forbidden: bot {cause}")
    if not chat.started:
        raise ApiError(403, "Forbidden: bot can't initiate conversation with a user")
    return chat


def _own_message(state: ApiState, params: Params) -> tuple[PhoneChat, PhoneMessage]:
    chat = _reachable_chat(state, params)
    message = chat.messages.get(params.integer("message_id"))
    if message is None:
        raise bad_request("message to edit not found")
    if not message.from_bot or message.sets_keyboard:
        raise bad_request("message can't be edited")
    return chat, message


def _send(state: ApiState, params: Params, runs: tuple[TextRun, ...], file: PhoneFile | None = None) -> Json:
    chat = _reachable_chat(state, params)
    markup = params.mapping("reply_markup")
    buttons, keyboard = inline_buttons(markup), reply_keyboard(markup, chat.is_group)
    state.rate_limits.admit(chat.id)
    if keyboard is not None:
        chat.keyboard = keyboard
    silent, sets_keyboard = params.flag("disable_notification"), keyboard is not None
    message = state.post(chat, None, runs=runs, buttons=buttons, file=file, silent=silent, sets_keyboard=sets_keyboard)
    return message_json(chat, message)


def _edit(state: ApiState, params: Params, chat: PhoneChat, message: PhoneMessage, runs: tuple[TextRun, ...]) -> Json:
    markup = params.mapping("reply_markup")
    if markup and "inline_keyboard" not in markup:
        raise bad_request("inline keyboard expected")
    buttons = inline_buttons(markup)
    if (runs, buttons) == (message.runs, message.buttons):
        raise bad_request(
            "message is not modified: specified new message content and reply markup are exactly the same "
            "as a current content and reply markup of the message"
        )
    state.rate_limits.admit(chat.id)
    edited = replace(message, runs=runs, buttons=buttons, edited=state.now(), revision=next(state.revisions))
    chat.messages[message.id] = edited
    return message_json(chat, edited)


def _text(state: ApiState, params: Params) -> tuple[TextRun, ...]:
    runs = _formatted(state, params, "text", limits.TEXT, "message is too long")
    if not runs:
        raise bad_request("message text is empty")
    return runs


def _caption(state: ApiState, params: Params) -> tuple[TextRun, ...]:
    return _formatted(state, params, "caption", limits.CAPTION, "message caption is too long")


def _formatted(state: ApiState, params: Params, name: str, limit: int, too_long: str) -> tuple[TextRun, ...]:
    readers = {"": read_plain, "html": read_html}
    read = read_bale_markdown if state.is_bale else readers.get(params.string("parse_mode").lower())
    if read is None:
        raise bad_request("unsupported parse_mode")
    runs = read(params.string(name))
    if sum(limits.utf16_length(run.text) for run in runs) > limit:
        raise bad_request(too_long)
    return runs


def _file(state: ApiState, params: Params, kind: str) -> PhoneFile:
    reference, is_photo = params.string(kind), kind == "photo"
    upload = params.uploads.get(reference.removeprefix("attach://") or kind)
    if upload is None:
        if not reference:
            raise bad_request(f"there is no {kind} in the request")
        if reference not in state.files or state.files[reference].is_photo != is_photo:
            raise bad_request("wrong file identifier/HTTP URL specified")
        return state.files[reference]
    name, data = upload
    if not data:
        raise bad_request("file must be non-empty")
    if len(data) > limits.DOCUMENT_BYTES:
        raise ApiError(413, "Request Entity Too Large")
    return state.store(name, data, _photo_dimensions(data) if is_photo else None)


def _photo_dimensions(data: bytes) -> tuple[int, int]:
    """PNG is the only kind of picture that the bot makes, and so the only kind that is taken."""
    if len(data) > limits.PHOTO_BYTES:
        raise bad_request(f"file of size {len(data)} bytes is too big for a photo")
    if not data.startswith(_PNG_START) or len(data) < len(_PNG_START) + 8:
        raise bad_request("IMAGE_PROCESS_FAILED")
    width, height = struct.unpack_from(">II", data, len(_PNG_START))
    short, long = sorted((width, height))
    if not short or short + long > limits.PHOTO_WIDTH_PLUS_HEIGHT or long > short * limits.PHOTO_RATIO:
        raise bad_request("PHOTO_INVALID_DIMENSIONS")
    return width, height


def inline_buttons(markup: Json | None) -> Rows:
    return _rows((markup or {}).get("inline_keyboard", []), _inline_button)


def reply_keyboard(markup: Json | None, in_group: bool) -> Rows | None:
    """The keyboard to show under the chat from now on, or None to leave it as it is."""
    if markup and markup.get("remove_keyboard"):
        return ()
    if not markup or "keyboard" not in markup:
        return None
    if limits.utf16_length(str(markup.get("input_field_placeholder", ""))) > limits.PLACEHOLDER:
        raise bad_request("input field placeholder is too long")
    rows = _rows(markup["keyboard"], _reply_button)
    if in_group and any(button.asks_contact for row in rows for button in row):
        raise bad_request("phone number can be requested in private chats only")
    return rows


def _rows(rows: Any, read: Callable[[Any], PhoneButton]) -> Rows:
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise bad_request("a keyboard must be an Array of Arrays")
    if any(len(row) > limits.BUTTONS_IN_ROW for row in rows):
        raise bad_request(f"a keyboard row holds more than {limits.BUTTONS_IN_ROW} buttons")
    if sum(len(row) for row in rows) > limits.BUTTONS:
        raise bad_request("reply markup is too long")
    return tuple(tuple(read(button) for button in row) for row in rows if row)


def _inline_button(button: Any) -> PhoneButton:
    label = _label(button)
    data, url = button.get("callback_data"), button.get("url")
    if app := button.get("web_app"):
        if not str(app.get("url")).startswith("https://"):
            raise bad_request("inline keyboard button Web App URL is invalid: Only HTTPS links are allowed")
        return PhoneButton(label, url=app["url"], is_mini_app=True)
    if url:
        if not str(url).startswith(("http://", "https://", "tg://")):
            raise bad_request("BUTTON_URL_INVALID")
        return PhoneButton(label, url=url)
    if not data:
        raise bad_request("can't parse inline keyboard button: Text buttons are unallowed in the inline keyboard")
    if not isinstance(data, str) or len(data.encode(errors="replace")) > limits.CALLBACK_DATA_BYTES:
        raise bad_request("BUTTON_DATA_INVALID")
    return PhoneButton(label, data)


def _reply_button(button: Any) -> PhoneButton:
    fields = {"text": button} if isinstance(button, str) else button
    return PhoneButton(_label(fields), asks_contact=bool(fields.get("request_contact")))


def _label(button: Any) -> str:
    label = button.get("text") if isinstance(button, dict) else None
    if not isinstance(label, str) or not label:
        raise bad_request('can\'t parse keyboard button: Field "text" must be a non-empty String')
    return label
