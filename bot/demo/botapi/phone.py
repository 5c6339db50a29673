"""One user's view of one chat, and all that they can do in it."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json, PhoneButton, PhoneChat, PhoneMessage, PhoneToast, Rows, User
from bot.demo.botapi.markup import TextRun, read_plain
from bot.demo.botapi.profile import commands_shown
from bot.demo.botapi.serialising import BOT, chat_json, file_json, message_json, user_json
from bot.demo.botapi.state import ApiState, Query


class NoSuchButton(LookupError):
    pass


class Phone:
    def __init__(self, state: ApiState, chat: PhoneChat, user: User, after_action: Callable[[], None]) -> None:
        self.user = user
        self.chat_id = chat.id
        self._state = state
        self._chat = chat
        self._after_action = after_action

    @property
    def messages(self) -> list[PhoneMessage]:
        """Both directions, oldest first, as they are shown now."""
        with self._state.lock:
            return list(self._chat.messages.values())

    @property
    def received(self) -> list[PhoneMessage]:
        return [message for message in self.messages if message.from_bot]

    @property
    def last(self) -> PhoneMessage:
        """The bot's message that was most recently sent or edited."""
        if not self.received:
            raise LookupError(f"the bot has sent nothing to {self.user.first_name}")
        return max(self.received, key=lambda message: message.revision)

    @property
    def toasts(self) -> list[PhoneToast]:
        """The answers to this user's presses that had a text."""
        with self._state.lock:
            return list(self._state.toasts[self.chat_id, self.user.id])

    @property
    def commands(self) -> dict[str, str]:
        """The command menu: each name, without its slash, and its description."""
        with self._state.lock:
            return commands_shown(self._state, self._chat, self.user)

    @property
    def keyboard(self) -> Rows:
        """The reply keyboard under the chat."""
        return self._chat.keyboard

    def send(self, text: str) -> None:
        self._post(runs=_typed(text))

    def send_document(self, name: str, data: bytes, caption: str = "") -> None:
        self._post(file=self._state.store(name, data), runs=read_plain(caption))

    def share_contact(self, number: str | None = None, own: bool = True, forwarded: bool = False) -> None:
        """A contact that is not one's `own` belongs to another account."""
        number = number or self.user.number
        if number is None:
            raise ValueError(f"{self.user.first_name} has no number to share")
        owner = self.user.id if own else self.user.id + 1
        extras: Json = {"contact": {"phone_number": number, "first_name": self.user.first_name, "user_id": owner}}
        if forwarded:
            date = int(self._state.now().timestamp())
            extras["forward_origin"] = {"type": "hidden_user", "date": date, "sender_user_name": "Someone"}
        self._post(extras=extras)

    def send_sticker(self) -> None:
        sticker = {"type": "regular", "width": 512, "height": 512, "is_animated": False, "is_video": False}
        self._post(extras={"sticker": file_json(self._state.store("sticker.webp", b"RIFF")) | sticker})

    def send_voice(self) -> None:
        self._post(extras={"voice": file_json(self._state.store("voice.ogg", b"OggS")) | {"duration": 2}})

    def edit_last(self, text: str) -> None:
        """Edits this user's newest text message."""
        with self._acting() as state:
            typed = [message for message in self.messages if message.sender == self.user and message.text]
            if not typed:
                raise LookupError(f"{self.user.first_name} has typed nothing to edit")
            edited = replace(typed[-1], runs=_typed(text), edited=state.now(), revision=next(state.revisions))
            self._chat.messages[edited.id] = edited
            state.updates.add("edited_message", message_json(self._chat, edited))

    def react(self) -> None:
        """To this user's newest message. The bot is told of an edit, in which nothing has changed."""
        with self._acting() as state:
            own = [message for message in self.messages if message.sender == self.user]
            state.updates.add("edited_message", message_json(self._chat, replace(own[-1], edited=state.now())))

    def press(self, label: str, message: PhoneMessage | None = None) -> None:
        """Looks on the message last sent or edited, then on the reply keyboard, then on older messages.

        In each place an exact label comes before one that contains `label`. A `message` that was read before an
        edit still has its old buttons, which is how a double tap is made.
        """
        holder, button = self._find(label, message)
        if button.url:
            raise NoSuchButton(f"{button.label!r} opens {button.url}, and sends nothing to the bot")
        if button.data:
            self.press_data(button.data, holder)
        elif button.asks_contact:
            self.share_contact()
        else:
            self.send(button.label)

    def press_data(self, data: str, message: PhoneMessage | None = None) -> None:
        """Sends any data as a press on a message, as an altered client can."""
        if not 0 < len(data.encode()) <= limits.CALLBACK_DATA_BYTES:
            raise ValueError(f"callback data is 1 to {limits.CALLBACK_DATA_BYTES} bytes long")
        with self._acting() as state:
            pressed = message or self.last
            query_id = str(secrets.randbits(63))
            state.queries[query_id] = Query(self.chat_id, self.user.id, state.now())
            query: Json = {"id": query_id, "from": user_json(self.user), "data": data}
            if shown := self._chat.messages.get(pressed.id):
                query["message"] = message_json(self._chat, shown)
            else:
                query["message"] = {"chat": chat_json(self._chat), "message_id": pressed.id, "date": 0}
            if state.is_bale:
                del query["message"]["date"]
            else:
                query["chat_instance"] = str(self.chat_id)
            state.updates.add("callback_query", query)

    def block(self) -> None:
        self._set_blocked(True)

    def unblock(self) -> None:
        self._set_blocked(False)

    @contextmanager
    def _acting(self) -> Iterator[ApiState]:
        with self._state.changing():
            yield self._state
        self._after_action()

    def _post(self, **content: Any) -> None:
        with self._acting() as state:
            if self._chat.blocked:
                raise ValueError(f"{self.user.first_name} has blocked the bot, and must unblock it to write")
            self._chat.started = True
            state.updates.add("message", message_json(self._chat, state.post(self._chat, self.user, **content)))

    def _set_blocked(self, blocked: bool) -> None:
        member, kicked = {"user": BOT, "status": "member"}, {"user": BOT, "status": "kicked", "until_date": 0}
        old, new = (member, kicked) if blocked else (kicked, member)
        with self._acting() as state:
            if self._chat.blocked != blocked and not state.is_bale:
                who = {"chat": chat_json(self._chat), "from": user_json(self.user)}
                change = {"date": int(state.now().timestamp()), "old_chat_member": old, "new_chat_member": new}
                state.updates.add("my_chat_member", who | change)
            self._chat.blocked = blocked

    def _find(self, label: str, message: PhoneMessage | None) -> tuple[PhoneMessage | None, PhoneButton]:
        holders = [message] if message else sorted(self.received, key=lambda shown: -shown.revision)
        places: list[tuple[PhoneMessage | None, Rows]] = [(holder, holder.buttons) for holder in holders]
        if message is None:
            places.insert(1, (None, self.keyboard))
        seen: list[str] = []
        for holder, rows in places:
            buttons = [button for row in rows for button in row]
            matching = [button for button in buttons if label in button.label]
            if matching:
                return holder, min(matching, key=lambda button: button.label != label)
            seen += [button.label for button in buttons]
        newest = holders[0].text if holders else None
        raise NoSuchButton(f"{self.user.first_name} has no button {label!r}, only {seen}, after {newest!r}")


def _typed(text: str) -> tuple[TextRun, ...]:
    if not 0 < limits.utf16_length(text.strip()) <= limits.TEXT:
        raise ValueError(f"a message is 1 to {limits.TEXT} characters long")
    return read_plain(text)
