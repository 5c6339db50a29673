"""A person's own shifts, hours and pay, and who is on a shift."""

import datetime as dt
from collections.abc import Sequence
from itertools import groupby

from bot.core.messages import Button, Message, UnitRef
from bot.features.shifts.models import Crew, Duties, NoList, PayEstimate, PersonalDays, PersonalMonth
from bot.i18n import Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.rosters import files
from bot.rosters.views.duties import IN_CHARGE, duty_line, duty_lines, how_soon, legend
from bot.rosters.views.required_hours import (
    clock_and_credit,
    clock_hours,
    credited_hours,
    credited_minutes,
    required_hours,
)
from bot.widgets.headings import heading, shift_icon, when
from solver.data.calendar import WEEK, Month, Weekday
from storage.changes import DatedDuty, DatedShift

_LOAN = "🤝"


def earlier_list_void(tr: Translator, month: Month, restored_at: dt.datetime) -> Message:
    return Message(
        tr.html(
            "⚠️ My records were restored from a backup on {moment}. If you got a list for {month} before then, "
            "it no longer holds: go by the new one.",
            moment=tr.moment(restored_at),
            month=tr.month(month),
        )
    )


def sent_list(tr: Translator, own: PersonalMonth) -> Message:
    picture = files.month_picture(own.roster_id, own.person_id)
    return Message(_list_text(tr, own, ()), [_list_buttons(tr, own.unit, own.month)], picture)


def asked_list(
    tr: Translator,
    own: PersonalMonth,
    home: UnitRef,
    *,
    note: str | None,
    loans: Sequence[PersonalMonth],
    others: Sequence[Button],
) -> Message:
    """The picture takes time to draw, so it waits behind a button.

    `home` is the person's unit now, and `others` lead to their other lists.
    """
    picture = Button("🖼 " + tr.text("As a picture"), "myshifts.picture", home, own.month, keep=True)
    return Message(
        paragraphs(note, _list_text(tr, own, loans)), [_list_buttons(tr, home, own.month), [picture, *others]]
    )


def on_loan(tr: Translator, own: PersonalMonth, estimate: PayEstimate | None = None) -> Html:
    """The hours worked in another unit, which pays them."""
    overtime = clock_hours(tr, own.hours.minutes.overtime)
    cost = estimate.line.cost if estimate else None
    amount = tr.money(cost.variable - cost.meals, estimate.currency) if estimate and cost else None
    return lines(
        f"{_LOAN} " + tr.text("Also, on loan to {unit}: {hours} hours of overtime", unit=own.unit.name, hours=overtime),
        tr.text("Estimate of what these add to your pay: {amount}", amount=amount) if amount else None,
    )


def list_button(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button(
        "🗓 " + tr.text("My shifts in {month}", month=tr.month_name(month)), "myshifts", unit, month, keep=True
    )


def no_list(tr: Translator, why: NoList) -> Html:
    month = tr.month(why.month)
    if why.is_published:
        return tr.html("You are not on the roster of {month}. If that is wrong, tell your supervisor.", month=month)
    if why.due:
        date = tr.date(why.due.date())
        return tr.html("The roster of {month} is not out yet. It is due on {date}.", month=month, date=date)
    if why.is_ahead:
        return tr.html("The roster of {month} is not out yet. You will get it as soon as it is.", month=month)
    return tr.html("I have no published roster for {month}. Your supervisor can tell you more.", month=month)


def hours(tr: Translator, own: PersonalMonth, now: dt.datetime) -> Html:
    """Until the last shift is over, what has been worked stands apart from what is planned."""
    done = [duty for duty in own.duties if duty.ends <= now]
    clock, credited = sum(duty.times.minutes for duty in done), credited_minutes(own.case, own.case.staff[0], done)
    is_open = len(done) < len(own.duties)
    return paragraphs(
        heading(tr, "⏱", own.unit, own.month, tr.text("My hours")),
        tr.text("Worked so far: {hours}", hours=clock_and_credit(tr, clock, credited)) if is_open else None,
        lines(tr.text("Planned for the whole month:") if is_open else None, _hours_text(tr, own)),
    )


def workings(tr: Translator, own: PersonalMonth) -> Html:
    """How the hours come about, under a unit's own rules."""
    if own.case.has_contracts:
        return Html()
    person = own.case.staff[0]
    return paragraphs(
        lines(bold("🧮 " + tr.text("How it is worked out")), credited_hours(tr, own.case, person, own.duties)),
        required_hours(tr, own.case, person, own.traits),
    )


def pay(tr: Translator, estimate: PayEstimate) -> Html:
    """Fixed pay, meals and clothing are left out: those figures are the employer's costs, and nobody's wage."""
    line, currency = estimate.line, estimate.currency
    parts = {
        tr.text("Overtime, {hours} hours", hours=clock_hours(tr, line.minutes.overtime)): line.cost.overtime,
        tr.plural("{count} night shift", "{count} night shifts", line.nights): line.cost.nights,
        tr.text("Holiday work, {hours} hours", hours=line.holiday_hours): line.cost.holidays + line.cost.fridays,
        tr.text("Allowance for rotating shifts"): line.cost.rotation,
        tr.plural("{count} on-call duty", "{count} on-call duties", line.on_calls): line.cost.on_call,
        tr.text("Work at other posts"): line.cost.away,
    }
    paid = [f"{label}: {tr.money(amount, currency)}" for label, amount in parts.items() if amount]
    if not paid:
        return tr.html("This month has no overtime, night or holiday pay to add to your fixed pay.")
    return paragraphs(
        lines(
            bold("💰 " + tr.text("Estimate of what this adds to your pay")),
            *paid,
            bold(tr.text("Together: {amount}", amount=tr.money(sum(parts.values()), currency))) if paid[1:] else None,
        ),
        tr.text("This is an estimate, without your fixed pay and before tax and insurance. Your payslip is final."),
    )


def days(tr: Translator, own: PersonalDays) -> Html:
    """Of days that have no roster it says only that, and never that they are free."""
    is_list = not _is_run(own.dates)
    free = own.free if is_list or own.sick else own.known if not own.duties else ()
    return paragraphs(
        join(" ", "🗓", bold(_period(tr, own.dates))),
        duty_lines(tr, own.duties, name_units=own.in_several_units),
        tr.text("You have no shift on {when}.", when=tr.dates(free)) if free else None,
        _absent(tr, own),
    )


def days_off(tr: Translator, own: PersonalDays) -> Html:
    """The day on which a night ends is free of shifts, but not of work."""
    after_night = {date for duty in own.duties for date in duty.dates} & set(own.free)
    free = [date for date in own.free if date not in after_night]
    none = tr.text("You have no free day in these days.") if own.known and not own.free else None
    return paragraphs(
        join(" ", "🏖", bold(tr.text("My days off: {when}", when=tr.dates(own.dates)))),
        lines(*(f"▫️ {tr.date(date)}" for date in free)) or none,
        tr.text("Free once your night shift ends: {dates}", dates=tr.dates(sorted(after_night)))
        if after_night
        else None,
        _absent(tr, own),
    )


def under_way(tr: Translator, stretch: Duties, *, name_units: bool) -> Html:
    title = bold(tr.text("You are on duty now:"))
    return lines(title, duty_lines(tr, stretch, name_units=name_units)) if stretch else Html()


def next_shift(tr: Translator, stretch: Duties, today: dt.date, shift: str | None, *, name_units: bool) -> Html:
    soon = how_soon(tr, stretch[0].date, today)
    title = tr.text("Your next shift is {when}:", when=soon)
    if shift:
        title = tr.text("Your next {shift} shift is {when}:", shift=shift, when=soon)
    return lines(bold(title), duty_lines(tr, stretch, name_units=name_units))


def no_next_shift(tr: Translator, shift: str | None) -> str:
    if shift:
        return tr.text("You have no {shift} shift to come on any published roster.", shift=shift)
    return tr.text("You have no shift to come on any published roster.")


def crews(tr: Translator, title: str, shown: Sequence[Crew], nobody: str) -> Html:
    """Names, and nothing else about anyone."""
    return paragraphs(bold(f"👥 {title}"), *(_crew(tr, crew, nobody) for crew in shown))


def colleague(tr: Translator, name: str, duties: Duties, asked: Sequence[dt.date]) -> Html:
    """Days and shifts, as the crews would show them. Why someone is not on is their own affair."""
    free = [date for date in asked if all(duty.date != date for duty in duties)]
    return lines(
        bold(f"👤 {name}"),
        *(_shift_title(tr, duty) for duty in duties),
        tr.text("No shift on {when}.", when=tr.dates(free)) if free else None,
    )


def _crew(tr: Translator, crew: Crew, nobody: str) -> Html:
    listed = []
    for post, people in groupby(crew.people, lambda each: each.post):
        listed += [f"📍{post}"] if post else []
        for each in people:
            notes = [tr.shift(each.shift, crew.shift.table)] * (each.shift is not crew.shift.shift)
            notes += [tr.text("in charge of the shift")] * each.in_charge
            note = f" ({tr.text(', ').join(notes)})" if notes else ""
            listed.append(f"{IN_CHARGE if each.in_charge else '▫️'} {each.name}{note}")
    return lines(_shift_title(tr, crew.shift), *(listed or [nobody]))


def _shift_title(tr: Translator, each: DatedShift) -> Html:
    times = tr.shift_times(each.shift, each.table)
    return join(" ", shift_icon(each.shift, each.table), bold(when(tr, each)), times)


def _is_run(dates: Sequence[dt.date]) -> bool:
    return (dates[-1] - dates[0]).days < len(dates)


def _period(tr: Translator, dates: Sequence[dt.date]) -> str:
    if len(dates) == 1:
        return tr.date(dates[0])
    if _is_run(dates):
        return tr.text("{first} to {last}", first=tr.date(dates[0]), last=tr.date(dates[-1]))
    return tr.dates(dates)


def _absent(tr: Translator, own: PersonalDays) -> Html:
    return paragraphs(
        "🌴 " + tr.text("Leave: {dates}", dates=tr.dates(own.leave)) if own.leave else None,
        f"🤒 {tr.text('Sick')}: {tr.dates(own.sick)}" if own.sick else None,
        *(join(": ", why.unit.name if own.in_several_units else None, no_list(tr, why)) for why in own.missing),
    )


def _list_text(tr: Translator, own: PersonalMonth, loans: Sequence[PersonalMonth]) -> Html:
    """A shift on loan stands among the person's own, where they will not miss it. Its hours stand apart."""

    def line(duty: DatedDuty) -> Html:
        return join(" ", duty_line(tr, duty, own.month), f"{_LOAN} {duty.unit_name}" * (duty not in own.duties))

    duties = sorted((duty for each in (own, *loans) for duty in each.duties), key=lambda duty: duty.starts)
    weeks = groupby(duties, lambda duty: duty.date - dt.timedelta(days=WEEK.index(Weekday.of(duty.date))))
    absences = {f"🌴 {tr.text('Leave')}": own.leave, f"🤒 {tr.text('Sick')}": own.sick}
    waiting = tr.text("Leave awaiting an answer: {days}", days=tr.days_in(own.month, own.waiting_leave))
    return paragraphs(
        heading(tr, "🗓", own.unit, own.month, tr.text("My shifts")),
        *(lines(*map(line, week)) for _, week in weeks),
        legend(tr, duties) if duties else tr.text("You have no shifts in this month."),
        lines(
            *(f"{label}: {tr.days_in(own.month, dates)}" for label, dates in absences.items() if dates),
            f"⏳ {waiting}" if own.waiting_leave else None,
        ),
        lines(_hours_text(tr, own), *(on_loan(tr, each) for each in loans)),
    )


def _list_buttons(tr: Translator, unit: UnitRef, month: Month) -> list[Button]:
    return [
        Button("📲 " + tr.text("Add to my calendar"), "myshifts.ics", unit, month, keep=True),
        Button("💰 " + tr.text("My hours and pay"), "mypay", unit, month, keep=True),
    ]


def _hours_text(tr: Translator, own: PersonalMonth) -> Html:
    minutes, shifts = own.hours.minutes, tr.plural("{count} shift", "{count} shifts", len(own.duties))
    credited, clock, required, sick, overtime, under = (
        clock_hours(tr, each)
        for each in (minutes.credited, minutes.clock, minutes.required, minutes.sick, minutes.overtime, minutes.under)
    )
    return lines(
        bold(tr.text("{hours} hours in {shifts}", hours=clock, shifts=shifts)),
        tr.text("Credited as: {hours} hours", hours=credited) if clock != credited else None,
        tr.text("Required: {hours} hours", hours=required),
        tr.text("Sick: {hours} hours, which count toward the required ones", hours=sick) if minutes.sick else None,
        tr.text("Overtime: {hours} hours", hours=overtime) if minutes.overtime else None,
        tr.text("Under the required: {hours} hours", hours=under) if minutes.under else None,
        tr.text("Contract: {shift}", shift=tr.shift(own.contract)) if own.contract else None,
    )
