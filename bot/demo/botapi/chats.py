"""What a chat holds. A message is a snapshot: an edit puts a new one in its place."""

import datetime as dt
from dataclasses import dataclass, field
from typing import Any

from bot.demo.botapi.markup import TextRun, write_html

Json = dict[str, Any]


@dataclass(frozen=True)
class User:
    id: int
    first_name: str
    number: str | None = None
    language_code: str | None = None


@dataclass(frozen=True)
class PhoneButton:
    label: str
    data: str | None = None
    url: str | None = None
    asks_contact: bool = False
    is_mini_app: bool = False


Rows = tuple[tuple[PhoneButton, ...], ...]


@dataclass(frozen=True)
class PhoneFile:
    id: str
    name: str
    data: bytes = field(repr=False)
    dimensions: tuple[int, int] | None = None

    @property
    def is_photo(self) -> bool:
        return self.dimensions is not None


@dataclass(frozen=True, repr=False)
class PhoneMessage:
    id: int
    sender: User | None  # None is the bot
    date: dt.datetime
    revision: int  # orders all sendings and edits
    runs: tuple[TextRun, ...] = ()
    buttons: Rows = ()
    file: PhoneFile | None = None
    extras: Json = field(default_factory=dict)  # a contact, sticker or voice note, as the Bot API writes it
    silent: bool = False
    sets_keyboard: bool = False  # Telegram does not let such a message be edited
    edited: dt.datetime | None = None

    @property
    def from_bot(self) -> bool:
        return self.sender is None

    @property
    def text(self) -> str:
        """As displayed; the caption of a file."""
        return "".join(run.text for run in self.runs)

    @property
    def html(self) -> str:
        return write_html(self.runs)

    @property
    def labels(self) -> list[str]:
        return [button.label for row in self.buttons for button in row]

    def __repr__(self) -> str:
        parts = [self.text, self.file, self.labels, self.extras]
        return f"<{'bot' if self.from_bot else 'user'} #{self.id} {' '.join(repr(part) for part in parts if part)}>"


@dataclass(frozen=True)
class PhoneToast:
    """The answer to a button press."""

    text: str
    alert: bool = False


@dataclass
class PhoneChat:
    id: int
    title: str
    started: bool = False
    blocked: bool = False
    messages: dict[int, PhoneMessage] = field(default_factory=dict)
    keyboard: Rows = ()

    @property
    def is_group(self) -> bool:
        return self.id < 0
