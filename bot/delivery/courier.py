"""Turns a parcel into a call to the messenger."""

from dataclasses import dataclass
from typing import Any

from telegram import (
    Bot,
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    KeyboardButton,
    LinkPreviewOptions,
    ReplyKeyboardMarkup,
)
from telegram.constants import ParseMode
from telegram.error import BadRequest

from bot.delivery.signing import Signer
from bot.messages import File
from bot.messages.parcel import Parcel

_TEXT: dict[str, Any] = {"parse_mode": ParseMode.HTML, "link_preview_options": LinkPreviewOptions(is_disabled=True)}
_UPLOAD_SECONDS = 120


@dataclass(frozen=True)
class Courier:
    bot: Bot
    signer: Signer

    async def edit(self, chat_id: int, message_id: int, parcel: Parcel) -> bool:
        """False if that message cannot be edited: it is gone, or it is a file."""
        try:
            buttons = self._buttons(chat_id, parcel)
            await self.bot.edit_message_text(parcel.text, chat_id, message_id, reply_markup=buttons, **_TEXT)
        except BadRequest as error:
            return "not modified" in error.message.lower()
        return True

    async def send(self, chat_id: int, parcel: Parcel, file: File | None) -> int | None:
        """The id of the new message, if it is one."""
        if parcel.commands:
            await self.bot.set_my_commands(parcel.commands, BotCommandScopeChat(chat_id))
            return None
        markup = self._buttons(chat_id, parcel) or _keys(parcel)
        if not file:
            return (await self.bot.send_message(chat_id, parcel.text, reply_markup=markup, **_TEXT)).message_id
        upload = self.bot.send_photo if file.is_picture else self.bot.send_document
        sent = await upload(
            chat_id,
            file.data,
            caption=parcel.text or None,
            parse_mode=ParseMode.HTML,
            filename=file.name,
            reply_markup=markup,
            write_timeout=_UPLOAD_SECONDS,
        )
        return sent.message_id

    def _buttons(self, chat_id: int, parcel: Parcel) -> InlineKeyboardMarkup | None:
        rows = [
            [InlineKeyboardButton(label, callback_data=self.signer.sign(chat_id, data)) for label, data in row]
            for row in parcel.buttons
        ]
        return InlineKeyboardMarkup(rows) if rows else None


def _keys(parcel: Parcel) -> ReplyKeyboardMarkup | None:
    row = [KeyboardButton(key.label, request_contact=key.shares_contact or None) for key in parcel.keys]
    return ReplyKeyboardMarkup([row], resize_keyboard=True, is_persistent=True) if row else None
