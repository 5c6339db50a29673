"""Users, chats and messages as the Bot API's JSON."""

import mimetypes
import re

from bot.demo.botapi.chats import Json, PhoneButton, PhoneChat, PhoneFile, PhoneMessage, User
from bot.demo.botapi.limits import utf16_length

BOT = {"id": 7_000_000_001, "is_bot": True, "first_name": "Nobat", "username": "nobat_demo_bot"}

_COMMAND = re.compile(r"(?<![\w/])/[A-Za-z0-9_]{1,64}(?:@[A-Za-z0-9_]+)?(?![\w/])")


def user_json(user: User) -> Json:
    written = {"id": user.id, "is_bot": False, "first_name": user.first_name, "language_code": user.language_code}
    return _present(written)


def chat_json(chat: PhoneChat) -> Json:
    if chat.is_group:
        return {"id": chat.id, "type": "supergroup", "title": chat.title}
    return {"id": chat.id, "type": "private", "first_name": chat.title}


def file_json(file: PhoneFile) -> Json:
    return {"file_id": file.id, "file_unique_id": file.id[:12], "file_size": len(file.data)}


def message_json(chat: PhoneChat, message: PhoneMessage) -> Json:
    written = {
        "message_id": message.id,
        "from": user_json(message.sender) if message.sender else BOT,
        "chat": chat_json(chat),
        "date": int(message.date.timestamp()),
        "edit_date": int(message.edited.timestamp()) if message.edited else None,
        "caption" if message.file else "text": message.text or None,
        "caption_entities" if message.file else "entities": _entities(message) or None,
    }
    if message.buttons:
        rows = [[_button_json(button) for button in row] for row in message.buttons]
        written["reply_markup"] = {"inline_keyboard": rows}
    if message.file:
        written |= _attachment_json(message.file)
    return _present(written) | message.extras


def _attachment_json(file: PhoneFile) -> Json:
    if file.dimensions:
        width, height = file.dimensions
        return {"photo": [file_json(file) | {"width": width, "height": height}]}
    named = {"file_name": file.name, "mime_type": mimetypes.guess_type(file.name)[0]}
    return {"document": file_json(file) | _present(named)}


def _button_json(button: PhoneButton) -> Json:
    if button.is_mini_app:
        return {"text": button.label, "web_app": {"url": button.url}}
    return _present({"text": button.label, "callback_data": button.data, "url": button.url})


def _entities(message: PhoneMessage) -> list[Json]:
    entities = []
    offset = 0
    for run in message.runs:
        length = utf16_length(run.text)
        for style in run.styles:
            url = run.url if style == "text_link" else None
            entities.append(_present({"type": style, "offset": offset, "length": length, "url": url}))
        offset += length
    for command in _COMMAND.finditer(message.text):
        offset = utf16_length(message.text[: command.start()])
        entities.append({"type": "bot_command", "offset": offset, "length": len(command[0])})
    return sorted(entities, key=lambda entity: entity["offset"])


def _present(fields: Json) -> Json:
    return {name: value for name, value in fields.items() if value is not None}
