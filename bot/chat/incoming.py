"""What a person sent, independent of any messenger."""

from dataclasses import dataclass

MOST_FILE_BYTES = 20 * 1024 * 1024  # the most that a bot can download


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Unread:
    """Text that was not understood."""

    text: str


@dataclass(frozen=True)
class Edited:
    """An earlier message was changed."""


@dataclass(frozen=True)
class Press:
    """`data` is `None` if the button was not one of ours for this chat."""

    data: str | None
    message_id: int | None


@dataclass(frozen=True)
class Contact:
    phone: str
    is_own: bool


@dataclass(frozen=True)
class Document:
    """`data` is `None` if it was not downloaded: too large, not wanted from this sender, or the download failed."""

    name: str
    size: int
    data: bytes | None = None


@dataclass(frozen=True)
class Other:
    """A sticker, a voice note, a photo."""


@dataclass(frozen=True)
class Incoming:
    sender_id: int
    sender_name: str
    content: Text | Edited | Press | Contact | Document | Other
