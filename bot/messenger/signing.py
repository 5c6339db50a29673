"""A client can send any callback data, so each button is signed for the chat that it was sent to."""

import hmac
from base64 import urlsafe_b64encode
from dataclasses import dataclass

_LENGTH = 8


@dataclass(frozen=True)
class Signer:
    secret: str

    def sign(self, chat_id: int, data: str) -> str:
        digest = hmac.digest(self.secret.encode(), f"{chat_id}:{data}".encode(errors="replace"), "sha256")
        return f"{data}|{urlsafe_b64encode(digest).decode()[:_LENGTH]}"

    def webhook_secret(self, sign: int) -> str:
        """Derived, so that every instance on one database has the same. It tells the two messengers apart."""
        return hmac.digest(self.secret.encode(), b"webhook" if sign > 0 else b"second webhook", "sha256").hex()

    def verify(self, chat_id: int, signed: str) -> str | None:
        data = signed[: -_LENGTH - 1]
        expected = self.sign(chat_id, data)
        return data if hmac.compare_digest(expected.encode(errors="replace"), signed.encode(errors="replace")) else None
