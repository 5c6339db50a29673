"""Prints conversations as they happen."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from bot.demo.botapi import Phone, PhoneButton, PhoneMessage
from bot.i18n import Translator

_INDENT = "    "
_FEW_ROWS = 5  # of a longer keyboard, such as a calendar, an edit prints only the rows that changed


class Transcript:
    def __init__(self, console: Console, tr: Translator, phones: Sequence[Phone]) -> None:
        self._console, self._tr, self._phones = console, tr, list(phones)
        self._printed: dict[int, PhoneMessage] = {}
        self._toasts = dict.fromkeys(phones, 0)

    def follow(self, phone: Phone, since: PhoneMessage | None) -> None:
        """Prints this phone's chat too, from that message on, or else from now."""
        if phone in self._phones:
            return
        self._phones.append(phone)
        self._toasts[phone] = len(phone.toasts)
        self._printed |= {each.id: each for each in phone.messages if not since or each.revision < since.revision}
        self.catch_up()

    def heading(self, title: str) -> None:
        self._print(f"\n━━━ {title} ━━━", "bold yellow")

    def note(self, text: str) -> None:
        self._print(f"\n{text}", "italic yellow")

    def press(self, phone: Phone, label: str) -> None:
        self._print(f"\n{phone.user.first_name}: 👆 [{label}]", "bold green")

    def catch_up(self) -> None:
        """Prints what has been sent or edited since the last call."""
        for phone in self._phones:
            for toast in phone.toasts[self._toasts[phone] :]:
                self._print(f"{_INDENT}💬 {toast.text}", "cyan")
            self._toasts[phone] = len(phone.toasts)
        shown = [(phone, message) for phone in self._phones for message in phone.messages]
        for phone, message in sorted(shown, key=lambda pair: pair[1].revision):
            before = self._printed.get(message.id)
            if before is not message:
                self._printed[message.id] = message
                if message.from_bot:
                    self._answer(phone, message, before)
                else:
                    self._print(f"\n{phone.user.first_name}: {' '.join(self._content(message))}", "bold green")

    def _answer(self, phone: Phone, message: PhoneMessage, before: PhoneMessage | None) -> None:
        tr, name = self._tr, phone.user.first_name
        if before:
            self._print("\n" + tr.text("Nobat to {name}, in the same message:", name=name), "bold cyan")
        else:
            self._print("\n" + tr.text("Nobat to {name}:", name=name), "bold cyan")
        for line in self._content(message):
            self._print(_INDENT + line if line else "")
        rows = message.buttons
        if before and len(before.buttons) == len(rows) > _FEW_ROWS:
            rows = tuple(row for row, old in zip(rows, before.buttons, strict=True) if _labels(row) != _labels(old))
        for row in rows:
            # A phone lays a row from the left, and a terminal in reading order.
            labels = _labels(row[::-1] if tr.right_to_left else row)
            self._print(_INDENT + " ".join(labels), "dim")

    def _content(self, message: PhoneMessage) -> list[str]:
        lines = message.text.splitlines()
        if contact := message.extras.get("contact"):
            return [f"👤 {self._tr.digits(contact['phone_number'])}"]
        if message.file and message.file.is_photo:
            return ["🖼 " + self._tr.text("(a picture)"), *lines]
        return [f"📎 {message.file.name}", *lines] if message.file else lines

    def _print(self, text: str, style: str = "") -> None:
        self._console.print(Text(text, style), soft_wrap=True)


def _labels(row: Sequence[PhoneButton]) -> list[str]:
    return [f"[{button.label}]" for button in row]
