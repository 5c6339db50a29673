"""Raising everyone's pay: the question, and what the answer would do."""

import datetime as dt
from collections.abc import Iterator

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.features.pay.models import Raise, RaiseTerms
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.rosters.views.month_text import some_names
from bot.units.settings import SETTINGS, Percent
from bot.units.views import pay as pay_views
from bot.units.views.details import LABELS, PAY
from bot.units.views.pay import raise_button
from bot.units.views.people import from_to
from bot.widgets.navigation import back, menu
from solver.data.calendar import Month
from storage import rosters
from storage.people import all_units
from storage.tables.people import Unit

PERCENT = Percent(0, 200)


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
        pay_views.reach(tr, db, planned.units, planned.month, today),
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


def new_year(tr: Translator, unit: Unit, month: Month, plans: dt.datetime, *, everywhere: bool) -> Message:
    text = paragraphs(
        bold(f"🌱 {tr.month(month)}"),
        tr.text(
            "Does pay change in the new year? Raise everyone by one percentage, "
            "or get the staff list, write the new figures in it and send it back."
        ),
        tr.text(
            "On {moment} I plan with the pay that I have. If the new wage is announced later, you can still enter it.",
            moment=tr.moment(plans),
        ),
    )
    export = Button("📥 " + tr.text("Get the list"), "staff.export", keep=True)
    return Message(text, [[raise_button(tr, unit, month, int(everywhere), keep=True)], [export]])
