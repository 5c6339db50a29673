"""The methods that are served, apart from `getUpdates`, which waits and so is served by `UpdateDelivery`."""

from collections.abc import Callable

from bot.demo.botapi import messaging, profile, webhooks
from bot.demo.botapi.errors import ApiError
from bot.demo.botapi.params import Params
from bot.demo.botapi.state import State

Method = Callable[[State, Params], object]

METHODS: dict[str, Method] = {
    "sendMessage": messaging.send_message,
    "sendDocument": messaging.send_document,
    "sendPhoto": messaging.send_photo,
    "sendChatAction": messaging.send_chat_action,
    "editMessageText": messaging.edit_message_text,
    "editMessageCaption": messaging.edit_message_caption,
    "editMessageReplyMarkup": messaging.edit_message_reply_markup,
    "deleteMessage": messaging.delete_message,
    "answerCallbackQuery": messaging.answer_callback_query,
    "getFile": messaging.get_file,
    "getMe": profile.get_me,
    "setMyCommands": profile.set_my_commands,
    "getMyCommands": profile.get_my_commands,
    "deleteMyCommands": profile.delete_my_commands,
    "setMyDescription": profile.set_my_description,
    "setMyShortDescription": profile.set_my_short_description,
    "setWebhook": webhooks.set_webhook,
    "deleteWebhook": webhooks.delete_webhook,
    "getWebhookInfo": webhooks.get_webhook_info,
}
_NOT_ON_BALE = (profile.set_my_description, profile.set_my_short_description)
_IN_ANY_CASE = {name.lower(): method for name, method in METHODS.items()}


def find_method(name: str, is_bale: bool) -> Method:
    method = _IN_ANY_CASE.get(name.lower())
    if method is None or (is_bale and method in _NOT_ON_BALE):
        raise ApiError(404, "Not Found")
    return method
