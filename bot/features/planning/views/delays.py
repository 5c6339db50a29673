"""What stands between a month and its roster."""

import datetime as dt

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.widgets.headings import heading
from bot.wording.shortages import shortage_lines
from solver.data.calendar import Month
from solver.data.result import Result
from storage.tables.months import RosterVersion
from storage.tables.people import Unit


def no_demand(tr: Translator, unit: Unit, month: Month) -> Message:
    text = tr.text("I cannot plan this month until I know how many people each shift needs.")
    button = Button(tr.text("Staffing needs"), "demand", unit, month)
    return Message(lines(heading(tr, "⚠️", unit, month), text), [[button]])


def still_held(tr: Translator, unit: Unit, month: Month, deadline: dt.datetime) -> Message:
    text = tr.text("The draft is on hold, so the staff do not have their shifts yet.")
    return Message(lines(heading(tr, "⏸", unit, month), text, _deadline(tr, deadline)), _review(tr, unit, month))


def still_short(tr: Translator, draft: RosterVersion, result: Result, deadline: dt.datetime) -> Message:
    text = paragraphs(
        heading(tr, "⚠️", draft.unit, draft.month),
        lines(
            bold(tr.text("The draft is short of staff, so I have not published it:")),
            *shortage_lines(tr, draft.case, result.shortages),
        ),
        _deadline(tr, deadline),
    )
    return Message(text, _review(tr, draft.unit, draft.month))


def _deadline(tr: Translator, deadline: dt.datetime) -> Html:
    return tr.html("On {moment} I will publish it as it stands.", moment=tr.moment(deadline))


def _review(tr: Translator, unit: Unit, month: Month) -> list[list[Button]]:
    return [[Button(tr.text("See the draft"), "draft", unit, month, keep=True)]]
