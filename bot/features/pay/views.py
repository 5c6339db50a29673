"""Raising everyone's pay: the question, and what the answer would do."""

import datetime as dt

from bot.core.messages import Button, Message, UnitRef
from bot.features.pay.models import RaisePreview, RaiseTerms
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.units.views.details import LABELS, PAY
from bot.units.views.pay import consequences, raise_button
from bot.units.views.people import from_to
from bot.widgets.navigation import back, menu
from solver.data.calendar import Month
from solver.data.shifts import Shift


def new_year(tr: Translator, unit: UnitRef, month: Month, plans: dt.datetime, *, everywhere: bool) -> Message:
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


def heading(tr: Translator, unit: UnitRef, *, everywhere: bool = False) -> Html:
    where = tr.text("all units") if everywhere else unit.name
    return join(" ", "📈", bold(tr.text("Raise everyone's pay") + f": {where}"))


def question(tr: Translator, unit: UnitRef, month: Month, *, everywhere: bool) -> Message:
    names = {"month": tr.month(month), "before": tr.month_name(month.plus(-1))}
    text = paragraphs(
        heading(tr, unit, everywhere=everywhere),
        tr.html("By what percentage is pay from <b>{month}</b> above that of {before}? Send it, such as 25.", **names),
    )
    return Message(text, [[back(tr, "staff.raise", unit)]])


def preview(tr: Translator, planned: RaisePreview) -> Html:
    later = tr.listing(planned.reach.later_pay)
    return paragraphs(
        heading(tr, planned.unit, everywhere=RaiseTerms.ALL_UNITS in planned.terms),
        _figures(tr, planned),
        _costs(tr, planned) if RaiseTerms.COSTS in planned.choices else None,
        _already_set(tr, planned) if planned.already_set else None,
        tr.text("Pay already set for later months stays as it is: {names}.", names=later) if later else None,
        consequences(tr, planned.reach),
    )


def options(tr: Translator, planned: RaisePreview) -> list[list[Button]]:
    """Each button turns one choice over. Its two labels are for turning it on, and off."""
    labels = {
        RaiseTerms.ALL_UNITS: (tr.text("In all units"), tr.text("Only in {unit}", unit=planned.unit.name)),
        RaiseTerms.COSTS: (tr.text("Raise meals and other costs too"), tr.text("Leave meals and other costs")),
        RaiseTerms.SPARE_SET: (tr.text("Keep the pay already set"), tr.text("Replace the pay already set")),
    }
    route = ("staff.raise.review", planned.unit, planned.month, planned.percent)
    return [
        [Button(labels[each][each in planned.terms], *route, (planned.terms ^ each).value)] for each in planned.choices
    ]


def done(tr: Translator, unit: UnitRef, month: Month, *, has_roster: bool) -> Message:
    text = lines(
        tr.text("✅ I have saved the new pay, from {month}.", month=tr.month(month)),
        tr.text("If the percentage changes, enter the raise again: it replaces this one."),
    )
    report = [Button(tr.text("The cost report"), "report", unit, month)] if has_roster else []
    return Message(text, [report, [Button(tr.text("People and pay"), "staff", unit), menu(tr)]])


def _figures(tr: Translator, planned: RaisePreview) -> Html:
    if not planned.example:
        return tr.html("There is nobody to raise.")
    name, old, new = planned.example
    rise = tr.html(
        "From <b>{month}</b>, the pay of {people} will be <b>{percent}</b> above that of {before}.",
        month=tr.month(planned.month),
        people=tr.plural("{count} person", "{count} people", planned.count),
        percent=tr.percent(planned.percent, 2),
        before=tr.month_name(planned.month.plus(-1)),
    )
    changes = (_change(tr, planned, tr.text(LABELS[each]), old[each], new[each]) for each in PAY)
    return paragraphs(rise, lines(tr.text("For example, {name}:", name=name), *changes))


def _costs(tr: Translator, planned: RaisePreview) -> Html:
    changes = [_change(tr, planned, _cost_name(tr, planned, key), *amounts) for key, amounts in planned.costs.items()]
    if RaiseTerms.COSTS in planned.terms and (changes or RaiseTerms.ALL_UNITS in planned.terms):
        return lines(tr.text("Meals and other costs rise by the same percentage."), *changes)
    if changes:
        return lines(tr.text("Meals and other costs go back to what they were before this raise."), *changes)
    return tr.html("Meals and other costs stay as they are.")


def _cost_name(tr: Translator, planned: RaisePreview, key: str) -> str:
    kind, _, shift = key.partition(".")
    if not shift:
        return tr.text("Clothing, a month") if kind == "clothing" else tr.text("A shift away from the home post")
    name = tr.shift(Shift.of(shift), planned.shifts)
    return tr.text("Meal, {shift} shift", shift=name) if kind == "meal" else tr.text("Fee for {shift}", shift=name)


def _already_set(tr: Translator, planned: RaisePreview) -> str:
    names = tr.listing(planned.already_set)
    if RaiseTerms.SPARE_SET in planned.terms:
        return tr.text("The new pay that is already set for {names} stays as it is.", names=names)
    return tr.text("⚠️ This replaces the new pay that is already set for {names}.", names=names)


def _change(tr: Translator, planned: RaisePreview, label: str, old: int, new: int) -> Html:
    return from_to(tr, label, tr.money(old, planned.currency), tr.money(new, planned.currency))
