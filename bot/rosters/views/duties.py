"""A person's shifts, a line each."""

import datetime as dt
from collections.abc import Sequence

from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.widgets.headings import shift_icon
from solver.data.calendar import Month, Weekday
from storage.changes import DatedDuty

_EXTRA, _HOLIDAY, IN_CHARGE = "➕", "🔴", "⭐"


def duty_line(tr: Translator, duty: DatedDuty, month: Month | None = None) -> Html:
    """Under a `month`'s heading the line leaves its name out, to fit a narrow phone."""
    in_month = month and f"{tr.weekday(Weekday.of(duty.date))} {tr.digits(month.day_of(duty.date))}"
    shift = join(" ", bold(tr.shift(duty.shift, duty.table)), tr.shift_times(duty.shift, duty.table))
    post = f"📍{duty.post}" if duty.post else None
    marks = IN_CHARGE * duty.in_charge + _EXTRA * duty.is_extra + _HOLIDAY * duty.on_holiday
    return join(" ", shift_icon(duty.shift, duty.table), f"{in_month or tr.date(duty.date)}:", shift, post, marks)


def legend(tr: Translator, duties: Sequence[DatedDuty]) -> Html:
    return lines(
        f"{IN_CHARGE} {tr.text('in charge of the shift')}" * any(duty.in_charge for duty in duties),
        f"{_EXTRA} {tr.text('extra shift')}" * any(duty.is_extra for duty in duties),
        f"{_HOLIDAY} {tr.text('holiday')}" * any(duty.on_holiday for duty in duties),
    )


def duty_lines(tr: Translator, duties: Sequence[DatedDuty], *, name_units: bool) -> Html:
    listed = (join(" ", duty_line(tr, duty), f"({duty.unit_name})" * name_units) for duty in duties)
    return paragraphs(lines(*listed), legend(tr, duties))


def how_soon(tr: Translator, date: dt.date, today: dt.date) -> str:
    days = (date - today).days
    if days > 1:
        return tr.text("in {count} days", count=days)
    return tr.text("tomorrow") if days else tr.text("today")
