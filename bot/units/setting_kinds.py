"""The kinds of value that a setting has: how each is shown, asked for and read."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from bot.i18n import Currency, Translator
from bot.phrases import read_decimal, read_money, read_number


@dataclass(frozen=True)
class Whole:
    least: int
    most: int

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.number(value)

    def hint(self, tr: Translator, _: Currency) -> str:
        return tr.text("Send a whole number from {least} to {most}.", least=self.least, most=self.most)

    def read(self, text: str, _: Currency) -> int | None:
        number = read_number(text)
        return number if number is not None and self.least <= number <= self.most else None


@dataclass(frozen=True)
class Percent:
    """Typed in per cent. `stored_per` is how many of those make one of the stored value."""

    least: int
    most: int
    stored_per: int = 1

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.percent(Decimal(value) * self.stored_per, places=2)

    def hint(self, tr: Translator, _: Currency) -> str:
        if self.least:
            return tr.text("Send a percentage from {least} to {most}, or 0.", least=self.least, most=self.most)
        return tr.text("Send a percentage from 0 to {most}.", most=self.most)

    def read(self, text: str, _: Currency) -> str | None:
        number = read_decimal(text)
        if number is None or not (number == 0 or self.least <= number <= self.most) or number != round(number, 2):
            return None
        return f"{(number / self.stored_per).normalize():f}"


@dataclass(frozen=True)
class Money:
    most: int

    def show(self, tr: Translator, value: Any, currency: Currency) -> str:
        return tr.money(value, currency)

    @staticmethod
    def hint(tr: Translator, currency: Currency) -> str:
        if currency is Currency.TOMAN:
            return tr.text("Send the amount in toman, or write “rial” after it.")
        return tr.text("Send the amount in rial, or write “toman” after it.")

    def read(self, text: str, currency: Currency) -> int | None:
        rials = read_money(text, currency)
        return rials if rials is not None and rials <= self.most else None


@dataclass(frozen=True)
class Choice:
    labels: Mapping[Any, str]

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.text(self.labels[value])


@dataclass(frozen=True)
class Pairs:
    """They have a screen of their own."""

    def show(self, tr: Translator, value: Any, _: Currency) -> str:
        return tr.plural("{count} pair", "{count} pairs", len(value)) if value else tr.text("none")


Typed = Whole | Percent | Money
Kind = Typed | Choice | Pairs
