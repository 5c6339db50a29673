"""Reads `reply_markup`. Where Telegram would drop buttons without a word, this refuses the message."""

from collections.abc import Callable
from typing import Any

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json, PhoneButton, Rows
from bot.demo.botapi.errors import bad_request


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
