"""Turns an outgoing message into a call to the messenger."""

from dataclasses import dataclass

from telegram import (
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    KeyboardButton,
    LinkPreviewOptions,
    Message,
    ReplyKeyboardMarkup,
    WebAppInfo,
)
from telegram.error import BadRequest

from bot.core.messages import File, Link
from bot.core.outgoing import Outgoing
from bot.messenger.client import Messenger
from bot.messenger.signing import Signer

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)  # it would have the messenger open invitation links


@dataclass(frozen=True)
class Transport:
    """For one chat. Ids come and go in their stored form: see `MessengerConfig.sign`."""

    messenger: Messenger
    signer: Signer
    chat_id: int

    async def put(self, outgoing: Outgoing, file: File | None, target: int | None, *, only_edit: bool) -> int | None:
        """Edits the message `target` if it can, or else sends a new one. Gives the id of whichever it was."""
        if outgoing.commands:
            await self.messenger.bot.set_my_commands(outgoing.commands, BotCommandScopeChat(abs(self.chat_id)))
            return None
        if target and not file and not outgoing.keys and await self._edit(target, outgoing):
            return target
        if only_edit:
            return None
        sent = await self._send(outgoing, file)
        self.messenger.note_sent_at(sent.date)
        return sent.message_id * self.messenger.config.sign

    async def _edit(self, message_id: int, outgoing: Outgoing) -> bool:
        """False if that message cannot be edited: it is gone, or it is a file."""
        platform = self.messenger.config.platform
        try:
            await self.messenger.bot.edit_message_text(
                platform.written(outgoing.text),
                abs(self.chat_id),
                abs(message_id),
                parse_mode=platform.parse_mode,
                reply_markup=self._buttons(outgoing),
                link_preview_options=_NO_PREVIEW,
            )
        except BadRequest as error:
            return "not modified" in error.message.lower()
        return True

    async def _send(self, outgoing: Outgoing, file: File | None) -> Message:
        bot, platform, chat_id = self.messenger.bot, self.messenger.config.platform, abs(self.chat_id)
        markup = self._buttons(outgoing) or _keys(outgoing)
        text, mode = platform.written(outgoing.text), platform.parse_mode
        if not file:
            return await bot.send_message(chat_id, text, mode, reply_markup=markup, link_preview_options=_NO_PREVIEW)
        upload = bot.send_photo if file.is_picture else bot.send_document
        return await upload(
            chat_id, file.data, caption=text or None, parse_mode=mode, filename=file.name, reply_markup=markup
        )

    def _buttons(self, outgoing: Outgoing) -> InlineKeyboardMarkup | None:
        rows = [
            [InlineKeyboardButton(label, callback_data=self.signer.sign(self.chat_id, data)) for label, data in row]
            for row in outgoing.buttons
        ]
        rows[:0] = [[_link(link)] for link in outgoing.links]
        return InlineKeyboardMarkup(rows) if rows else None


def _link(link: Link) -> InlineKeyboardButton:
    if link.is_mini_app:
        return InlineKeyboardButton(link.label, web_app=WebAppInfo(link.url))
    return InlineKeyboardButton(link.label, url=link.url)


def _keys(outgoing: Outgoing) -> ReplyKeyboardMarkup | None:
    row = [KeyboardButton(key.label, request_contact=key.shares_contact or None) for key in outgoing.keys]
    return ReplyKeyboardMarkup([row], resize_keyboard=True, is_persistent=True) if row else None
