"""A phone's screen as JSON for the page."""

from dataclasses import asdict
from typing import Any

from bot.demo.botapi import Phone, PhoneMessage
from bot.demo.botapi.chats import Rows
from bot.i18n import Translator
from solver.data.shifts import TEHRAN

Json = dict[str, Any]


def screen(tr: Translator, phone: Phone) -> Json:
    return {
        "id": phone.chat_id,
        "messages": [_message(tr, phone, message) for message in phone.messages],
        "keyboard": _rows(phone.keyboard),
        "commands": phone.commands,
        "toasts": [asdict(toast) for toast in phone.toasts],
    }


def _message(tr: Translator, phone: Phone, message: PhoneMessage) -> Json:
    sent = message.date.astimezone(TEHRAN)
    shown = {
        "id": message.id,
        "revision": message.revision,
        "from_bot": message.from_bot,
        "day": tr.date(sent.date()),
        "time": tr.digits(f"{sent:%H:%M}"),
        "lines": _lines(message),
        "buttons": _rows(message.buttons),
    }
    if file := message.file:
        url = f"phones/{phone.chat_id}/files/{file.id}"
        shown["file"] = {"name": file.name, "dimensions": file.dimensions, "url": url}
    if contact := message.extras.get("contact"):
        shown["contact"] = tr.digits(contact["phone_number"])
    return shown


def _lines(message: PhoneMessage) -> list[list[Json]]:
    """The runs of each line, since each line has a direction of its own."""
    lines: list[list[Json]] = [[]] if message.runs else []
    for run in message.runs:
        for index, text in enumerate(run.text.split("\n")):
            if index:
                lines.append([])
            if text:
                lines[-1].append(asdict(run) | {"text": text})
    return lines


def _rows(rows: Rows) -> list[list[Json]]:
    return [[asdict(button) for button in row] for row in rows]
