"""A request's parameters. They come as JSON values or as form strings, and read the same either way."""

import json
from dataclasses import dataclass, field
from typing import Any

from bot.demo.botapi.chats import Json
from bot.demo.botapi.faults import bad_request


@dataclass(frozen=True)
class Params:
    values: Json
    uploads: dict[str, tuple[str, bytes]] = field(default_factory=dict)

    def string(self, name: str) -> str:
        value = self.values.get(name)
        text = "" if value is None else str(value)
        try:
            text.encode()
        except UnicodeEncodeError:
            raise bad_request("strings must be encoded in UTF-8") from None
        return text

    def integer(self, name: str, default: int | None = None) -> int:
        text = self.string(name)
        if not text and default is not None:
            return default
        try:
            return int(text)
        except ValueError:
            raise bad_request(f"{name} is {'not a number' if text else 'empty'}") from None

    def flag(self, name: str) -> bool:
        return self.string(name).lower() in ("true", "yes", "1")

    def mapping(self, name: str) -> Json | None:
        value: Json | None = self._parsed(name, dict)
        return value

    def array(self, name: str) -> list[Any] | None:
        value: list[Any] | None = self._parsed(name, list)
        return value

    def _parsed(self, name: str, kind: type) -> Any:
        value = self.values.get(name)
        try:
            value = json.loads(value) if isinstance(value, str) else value
        except ValueError:
            raise bad_request(f"can't parse {name} JSON object") from None
        if value is not None and not isinstance(value, kind):
            raise bad_request(f"can't parse {name} JSON object")
        return value
