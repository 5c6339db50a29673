"""The methods about the bot itself: its name, descriptions and command lists."""

import re
from typing import Any

from bot.demo.botapi import limits
from bot.demo.botapi.chats import Json, PhoneChat, User
from bot.demo.botapi.faults import bad_request
from bot.demo.botapi.params import Params
from bot.demo.botapi.serialising import BOT
from bot.demo.botapi.state import ApiState

# Each scope, with the ids that it needs.
SCOPES = {
    "default": (),
    "all_private_chats": (),
    "all_group_chats": (),
    "all_chat_administrators": (),
    "chat": ("chat_id",),
    "chat_administrators": ("chat_id",),
    "chat_member": ("chat_id", "user_id"),
}
_COMMAND = re.compile(rf"[a-z0-9_]{{1,{limits.COMMAND}}}")


def get_me(state: ApiState, params: Params) -> Json:
    return BOT


def set_my_commands(state: ApiState, params: Params) -> bool:
    commands = params.array("commands") or []
    if len(commands) > limits.COMMANDS:
        raise bad_request("BOT_COMMANDS_TOO_MUCH")
    state.commands[_audience(state, params)] = dict(_command(command) for command in commands)
    return True


def get_my_commands(state: ApiState, params: Params) -> list[Json]:
    commands = state.commands.get(_audience(state, params), {})
    return [{"command": name, "description": description} for name, description in commands.items()]


def delete_my_commands(state: ApiState, params: Params) -> bool:
    state.commands.pop(_audience(state, params), None)
    return True


def set_my_description(state: ApiState, params: Params) -> bool:
    return _describe(state, params, "description", limits.DESCRIPTION)


def set_my_short_description(state: ApiState, params: Params) -> bool:
    return _describe(state, params, "short_description", limits.SHORT_DESCRIPTION)


def commands_shown(state: ApiState, chat: PhoneChat, user: User) -> dict[str, str]:
    """The narrowest scope that has a list wins, and within a scope the user's language."""
    if chat.is_group:
        scopes = [("chat_member", chat.id, user.id), ("chat", chat.id, 0), ("all_group_chats", 0, 0)]
    else:
        scopes = [("chat", chat.id, 0), ("all_private_chats", 0, 0)]
    for scope in (*scopes, ("default", 0, 0)):
        for language in (user.language_code or "", ""):
            if commands := state.commands.get((*scope, language)):
                return dict(commands)
    return {}


def _describe(state: ApiState, params: Params, kind: str, limit: int) -> bool:
    if limits.utf16_length(params.string(kind)) > limit:
        raise bad_request(f"{kind} is too long")
    state.descriptions[kind, _language(params)] = params.string(kind)
    return True


def _command(command: Any) -> tuple[str, str]:
    fields = Params(command if isinstance(command, dict) else {})
    name, description = fields.string("command").removeprefix("/"), fields.string("description").strip()
    if not _COMMAND.fullmatch(name):
        raise bad_request("BOT_COMMAND_INVALID")
    if not 0 < limits.utf16_length(description) <= limits.COMMAND_DESCRIPTION:
        raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
    return name, description


def _audience(state: ApiState, params: Params) -> tuple[str, int, int, str]:
    scope = Params(params.mapping("scope") or {"type": "default"})
    kind = scope.string("type")
    if kind not in SCOPES:
        raise bad_request("can't parse BotCommandScope: Unsupported type specified")
    ids = {name: scope.integer(name) for name in SCOPES[kind]}
    if "chat_id" in ids:
        chat = state.chats.get(ids["chat_id"])
        if chat is None or not chat.started:
            raise bad_request("chat not found")
        if kind != "chat" and not chat.is_group:
            raise bad_request("can't use specified scope in private chats")
    return kind, ids.get("chat_id", 0), ids.get("user_id", 0), _language(params)


def _language(params: Params) -> str:
    language = params.string("language_code")
    if not re.fullmatch("([a-z]{2})?", language):
        raise bad_request("invalid language code specified")
    return language
