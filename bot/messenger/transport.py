"""Turns an outgoing message into a call to the messenger."""

from dataclasses import dataclass

from telegram import (
    Bot,
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    KeyboardButton,
    LinkPreviewOptions,
    ReplyKeyboardMarkup,
)
from telegram.error import BadRequest

from bot.core.messages import File
from bot.core.messages.outgoing import Outgoing
from bot.messenger.signing import Signer
from bot.platforms import Platform

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)  # it would have the messenger open invitation links
_UPLOAD_SECONDS = 120


@dataclass(frozen=True)
class Transport:
    bot: Bot
    signer: Signer
    platform: Platform

    async def edit(self, chat_id: int, message_id: int, outgoing: Outgoing) -> bool:
        """False if that message cannot be edited: it is gone, or it is a file."""
        try:
            buttons = self._buttons(chat_id, outgoing)
            await self.bot.edit_message_text(
                self.platform.written(outgoing.text),
                chat_id,
                message_id,
                parse_mode=self.platform.parse_mode,
                reply_markup=buttons,
                link_preview_options=_NO_PREVIEW,
            )
        except BadRequest as error:
            return "not modified" in error.message.lower()
        return True

    async def send(self, chat_id: int, outgoing: Outgoing, file: File | None) -> int | None:
        """The id of the new message, if it is one."""
        if outgoing.commands:
            await self.bot.set_my_commands(outgoing.commands, BotCommandScopeChat(chat_id))
            return None
        markup = self._buttons(chat_id, outgoing) or _keys(outgoing)
        text, mode = self.platform.written(outgoing.text), self.platform.parse_mode
        if not file:
            sent = await self.bot.send_message(
                chat_id, text, mode, reply_markup=markup, link_preview_options=_NO_PREVIEW
            )
            return sent.message_id
        upload = self.bot.send_photo if file.is_picture else self.bot.send_document
        sent = await upload(
            chat_id,
            file.data,
            caption=text or None,
            parse_mode=mode,
            filename=file.name,
            reply_markup=markup,
            write_timeout=_UPLOAD_SECONDS,
        )
        return sent.message_id

    def _buttons(self, chat_id: int, outgoing: Outgoing) -> InlineKeyboardMarkup | None:
        rows = [
            [InlineKeyboardButton(label, callback_data=self.signer.sign(chat_id, data)) for label, data in row]
            for row in outgoing.buttons
        ]
        return InlineKeyboardMarkup(rows) if rows else None


def _keys(outgoing: Outgoing) -> ReplyKeyboardMarkup | None:
    row = [KeyboardButton(key.label, request_contact=key.shares_contact or None) for key in outgoing.keys]
    return ReplyKeyboardMarkup([row], resize_keyboard=True, is_persistent=True) if row else None
