"""A phone's screen as JSON for the page."""

from dataclasses import asdict
from typing import Any

from bot.demo.botapi import Message, Phone
from bot.demo.botapi.chats import Rows
from bot.i18n import Voice
from solver.shifts import TEHRAN

Json = dict[str, Any]


def screen(voice: Voice, phone: Phone) -> Json:
    return {
        "id": phone.chat_id,
        "messages": [_message(voice, phone, message) for message in phone.messages],
        "keyboard": _rows(phone.keyboard),
        "commands": phone.commands,
        "toasts": [asdict(toast) for toast in phone.toasts],
    }


def _message(voice: Voice, phone: Phone, message: Message) -> Json:
    sent = message.date.astimezone(TEHRAN)
    shown = {
        "id": message.id,
        "revision": message.revision,
        "from_bot": message.from_bot,
        "day": voice.date(sent.date()),
        "time": voice.digits(f"{sent:%H:%M}"),
        "lines": _lines(message),
        "buttons": _rows(message.buttons),
    }
    if file := message.file:
        url = f"phones/{phone.chat_id}/files/{file.id}"
        shown["file"] = {"name": file.name, "dimensions": file.dimensions, "url": url}
    if contact := message.extras.get("contact"):
        shown["contact"] = voice.digits(contact["phone_number"])
    return shown


def _lines(message: Message) -> list[list[Json]]:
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
