"""Raising everyone's pay: the question, and what the answer would do."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Flag, auto

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.rosters.views.month_text import some_names
from bot.units.setting_kinds import Percent
from bot.units.settings_table import SETTINGS
from bot.units.views import pay_months
from bot.units.views.details import LABELS, PAY
from bot.units.views.people import from_to
from bot.widgets.navigation import back, menu
from solver.data.calendar import Month
from storage import rosters
from storage.people import all_units
from storage.tables.people import Person, Unit

PERCENT = Percent(0, 200)


class RaiseTerms(Flag):
    """It travels in buttons as a number, so new members go last."""

    ALL_UNITS = auto()
    COSTS = auto()  # meals and clothing rise too
    SPARE_SET = auto()  # pay that is already set for the month, or a later one, stays


@dataclass(frozen=True)
class Raise:
    unit: Unit
    month: Month
    percent: Decimal
    choice: RaiseTerms
    before: Mapping[Person, Mapping[str, int]]
    after: Mapping[Person, Mapping[str, int]]
    already_set: Sequence[Person]
    costs: Mapping[Unit, Mapping[str, int]]  # by the setting's key: what they become, if they are to rise

    @property
    def units(self) -> list[Unit]:
        return list(dict.fromkeys(person.unit for person in self.after))


def heading(tr: Translator, unit: Unit, *, everywhere: bool = False) -> Html:
    where = tr.text("all units") if everywhere else unit.name
    return join(" ", "📈", bold(tr.text("Raise everyone's pay") + f": {where}"))


def question(tr: Translator, unit: Unit, month: Month, *, everywhere: bool) -> Message:
    names = {"month": tr.month(month), "before": tr.month_name(month.plus(-1))}
    text = paragraphs(
        heading(tr, unit, everywhere=everywhere),
        tr.html("By what percentage is pay from <b>{month}</b> above that of {before}? Send it, such as 25.", **names),
    )
    return Message(text, [[back(tr, "staff.raise", unit)]])


def preview(tr: Translator, db: Session, planned: Raise, today: dt.date) -> Html:
    return paragraphs(
        heading(tr, planned.unit, everywhere=RaiseTerms.ALL_UNITS in planned.choice),
        *(_figures(tr, planned) if planned.after else [tr.text("There is nobody to raise.")]),
        _costs(tr, planned),
        _already_set(tr, planned),
        pay_months.reach(tr, db, planned.units, planned.month, today),
    )


def options(tr: Translator, db: Session, planned: Raise) -> list[list[Button]]:
    """Each button turns one choice over: its labels are for turning it on, and off."""
    offered = {}
    if len(all_units(db)) > 1:
        offered[RaiseTerms.ALL_UNITS] = tr.text("In all units"), tr.text("Only in {unit}", unit=planned.unit.name)
    if planned.costs:
        offered[RaiseTerms.COSTS] = tr.text("Raise meals and clothing too"), tr.text("Leave meals and clothing")
    if planned.already_set:
        offered[RaiseTerms.SPARE_SET] = tr.text("Keep the pay already set"), tr.text("Replace the pay already set")
    route = ("staff.raise.review", planned.unit, planned.month, planned.percent)
    return [
        [Button(labels[choice in planned.choice], *route, (planned.choice ^ choice).value)]
        for choice, labels in offered.items()
    ]


def done(tr: Translator, db: Session, planned: Raise) -> Message:
    unit, month = planned.unit, planned.month
    text = lines(
        tr.text("✅ I have saved the new pay, from {month}.", month=tr.month(month)),
        tr.text("If the percentage changes, enter the raise again: it replaces this one."),
    )
    report = [Button(tr.text("The cost report"), "report", unit, month)] if rosters.latest(db, unit, month) else []
    return Message(text, [report, [Button(tr.text("People and pay"), "staff", unit), menu(tr)]])


def _figures(tr: Translator, planned: Raise) -> Iterator[Html]:
    currency, sample = Currency(planned.unit.settings.currency), next(iter(planned.after))
    yield tr.html(
        "From <b>{month}</b>, the pay of {people} will be <b>{percent}</b> above that of {before}.",
        month=tr.month(planned.month),
        people=tr.plural("{count} person", "{count} people", len(planned.after)),
        percent=tr.percent(planned.percent, 2),
        before=tr.month_name(planned.month.plus(-1)),
    )
    old, new = planned.before[sample], planned.after[sample]
    changes = (
        from_to(tr, tr.text(LABELS[each]), tr.money(old[each], currency), tr.money(new[each], currency)) for each in PAY
    )
    yield lines(tr.text("For example, {name}:", name=sample.name), *changes)


def _costs(tr: Translator, planned: Raise) -> Html | None:
    if not planned.costs:
        return None
    if RaiseTerms.COSTS not in planned.choice:
        return tr.html("Meals and clothing stay as they are.")
    settings, changes = planned.unit.settings, []
    for key, amount in planned.costs.get(planned.unit, {}).items():
        setting = SETTINGS[key]
        old, new = (setting.shown(tr, value, settings) for value in (setting.value(settings), amount))
        changes.append(from_to(tr, setting.title(tr), old, new))
    return lines(tr.text("Meals and clothing rise by the same percentage."), *changes)


def _already_set(tr: Translator, planned: Raise) -> str | None:
    if not planned.already_set:
        return None
    names = some_names(tr, [person.name for person in planned.already_set])
    if RaiseTerms.SPARE_SET in planned.choice:
        return tr.text("The new pay that is already set for {names} stays as it is.", names=names)
    return tr.text("⚠️ This replaces the new pay that is already set for {names}.", names=names)
