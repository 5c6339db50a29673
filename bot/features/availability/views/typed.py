"""Availability that was typed, and its echo."""

import datetime as dt
from collections.abc import Sequence
from itertools import product

from bot.features.availability.views.given import cannot_line, wish_line
from bot.features.availability.views.mark_mode import ICONS, MarkKind
from bot.i18n import Html, Translator, bold, lines
from bot.phrases import CannotWork, Leave, WishFor
from solver.data.base import Data
from solver.data.calendar import Month
from solver.data.person import Wish
from storage.availability import wish_groups
from storage.tables.people import Unit

_MOST_SPELT_OUT = 3


class TypedAvailability(Data):
    leave: tuple[dt.date, ...]
    cannot: tuple[CannotWork, ...]
    wishes: tuple[WishFor, ...]

    @classmethod
    def of(cls, requests: Sequence[Leave | CannotWork | WishFor]) -> "TypedAvailability":
        return cls(
            leave=tuple(sorted({date for each in requests if isinstance(each, Leave) for date in each.dates})),
            cannot=tuple(each for each in requests if isinstance(each, CannotWork)),
            wishes=tuple(each for each in requests if isinstance(each, WishFor)),
        )

    @property
    def months(self) -> list[Month]:
        dates = (*self.leave, *(date for each in self.cannot for date in each.dates))
        return sorted({*map(Month.of, dates), *(wish.month for wish in self.wishes)})


def wishes_in(said: WishFor) -> list[Wish]:
    combinations = product(said.days or [None], said.weekdays or [None], said.shifts or [None])
    return [Wish(want=said.want, day=day, weekday=weekday, shift=shift) for day, weekday, shift in combinations]


def echo(tr: Translator, unit: Unit, statement: TypedAvailability) -> Html:
    leave = tr.text("Leave: {dates}", dates=when_text(tr, statement.leave))
    where = tr.text(", ").join((unit.name, tr.listing(map(tr.month, statement.months))))
    return lines(
        bold(where),
        f"{ICONS[MarkKind.LEAVE]} {leave}" if statement.leave else None,
        *(cannot_line(tr, each.shifts, when_text(tr, each.dates)) for each in statement.cannot),
        *(wish_line(tr, each.month, group) for each in statement.wishes for group in wish_groups(wishes_in(each))),
        tr.text("Is that right?"),
    )


def when_text(tr: Translator, dates: Sequence[dt.date]) -> str:
    """A weekday beside each date gives a wrong one away."""
    return tr.listing(map(tr.date, dates)) if len(dates) <= _MOST_SPELT_OUT else tr.dates(dates)
