"""What stands between a month and its roster."""

import datetime as dt

from bot.core.messages import Button, Message
from bot.i18n import Html, Voice, bold, lines, paragraphs
from bot.widgets.headings import heading
from bot.wording.shortages import shortage_lines
from solver.calendar import Month
from solver.result import Result
from storage.tables.months import RosterVersion
from storage.tables.people import Unit


def no_demand(voice: Voice, unit: Unit, month: Month) -> Message:
    text = voice.text("I cannot plan this month until I know how many people each shift needs.")
    button = Button(voice.text("Staffing needs"), "demand", unit, month)
    return Message(lines(heading(voice, "⚠️", unit, month), text), [[button]])


def still_held(voice: Voice, unit: Unit, month: Month, deadline: dt.datetime) -> Message:
    text = voice.text("The draft is on hold, so the staff do not have their shifts yet.")
    return Message(
        lines(heading(voice, "⏸", unit, month), text, _deadline(voice, deadline)), _review(voice, unit, month)
    )


def still_short(voice: Voice, draft: RosterVersion, result: Result, deadline: dt.datetime) -> Message:
    text = paragraphs(
        heading(voice, "⚠️", draft.unit, draft.month),
        lines(
            bold(voice.text("The draft is short of staff, so I have not published it:")),
            *shortage_lines(voice, draft.case, result.shortages),
        ),
        _deadline(voice, deadline),
    )
    return Message(text, _review(voice, draft.unit, draft.month))


def _deadline(voice: Voice, deadline: dt.datetime) -> Html:
    return voice.html("On {moment} I will publish it as it stands.", moment=voice.moment(deadline))


def _review(voice: Voice, unit: Unit, month: Month) -> list[list[Button]]:
    return [[Button(voice.text("See the draft"), "draft", unit, month, keep=True)]]
