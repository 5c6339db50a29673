"""The log of changes: who, when and what."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from bot.core.log import LogAction
from bot.core.messages import Button, Message
from bot.i18n import Currency, Translator, bold, lines, paragraphs
from bot.units.settings import SETTINGS
from bot.units.views.details import LABELS, Detail
from bot.units.views.people import full_date
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN

PAGE = 10


@dataclass(frozen=True)
class LogLine:
    at: dt.datetime
    action: LogAction
    details: Mapping[str, Any]
    names: Mapping[str, str | None]  # of those whom it mentions, and its "author"; `None` for someone since erased
    currency: Currency


def page(
    tr: Translator, of: str, found: Sequence[LogLine], number: int, turn: Callable[[str, int], Button], way_back: Button
) -> Message:
    entries = [lines(bold(what(tr, line)), f"{_when(tr, line.at)} — {who(tr, line)}") for line in found[:PAGE]]
    turns = [turn(tr.text("Newer"), number - 1)] if number > 0 else []
    turns += [turn(tr.text("Older"), number + 1)] if len(found) > PAGE else []
    heading = bold(f"📜 {tr.text('Log of changes')}: {of}")
    return Message(paragraphs(heading, *entries or [tr.html("Nothing has been recorded yet.")]), [turns, [way_back]])


def what(tr: Translator, line: LogLine) -> str:
    values = {name: _worded(tr, name, value) for name, value in line.details.items()}
    values |= {key: name or tr.text("someone since erased") for key, name in line.names.items()}
    if setting := SETTINGS.get(line.details.get("setting", "")):
        values |= {name: setting.kind.show(tr, line.details.get(name), line.currency) for name in ("old", "new")}
        values["setting"] = setting.title(tr)
    return tr.text(line.action.value, **values)


def who(tr: Translator, line: LogLine) -> str:
    return line.names.get("author", tr.text("the bot")) or tr.text("someone since erased")


def _when(tr: Translator, moment: dt.datetime) -> str:
    local = moment.astimezone(TEHRAN)
    return tr.text("{date} at {time}", date=full_date(tr, local.date()), time=tr.digits(f"{local:%H:%M}"))


def _worded(tr: Translator, name: str, value: Any) -> str | int:
    match value:
        case Month():
            return tr.month(value)
        case dt.date():
            return full_date(tr, value)
        case Decimal():
            return tr.percent(value, places=2)
        case str() if name == "label":
            return tr.text("Contracts and shifts") if value == "shifts" else tr.text(LABELS[Detail(value)])
        case _:
            return value if isinstance(value, int) else str(value)
