"""The screens for reporting an illness and taking it back, and an open shift as each side sees it."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, islice

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.sickness.models import Absence, CoverOption, Prospects, VacancyCard
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.changes import rule_lines, staffing
from bot.units.views.people import PersonRef
from bot.widgets.calendar import month_grid
from bot.widgets.headings import title, when, when_exactly
from bot.widgets.month_buttons import repair_buttons
from bot.widgets.navigation import back, paged
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.changes import Assignment, Change, ChangeCause, DatedShift, in_order

_DAYS_SHOWN = 5
_MOST_SHIFTS = 40
_FIRST_PEOPLE, _MOST_PEOPLE = 6, 80


def people(tr: Translator, unit: UnitRef, staff: Sequence[PersonRef], page: int) -> Message:
    shown, turns = paged(tr, staff, page, "sick.who", unit)
    rows = in_rows([Button(person.name, "sick.pick", unit, person.id) for person in shown], 2)
    text = paragraphs(title("🤒", tr.text("Sickness"), unit), tr.text("Who is sick?"))
    return Message(text, [*rows, turns, [back(tr, "start", unit)]])


def coming_days(
    tr: Translator, person: PersonRef, coming: Sequence[Assignment], ill: Sequence[dt.date], *, own: bool, leads: bool
) -> Message:
    unit, rows = person.unit, [[_well_button(tr, person)] * bool(ill)]
    for date, day in islice(groupby(coming, lambda each: each.date), _DAYS_SHOWN):
        label = tr.text(
            "{date}, {shift}", date=tr.date(date), shift=tr.listing(tr.shift(each.shift, each.table) for each in day)
        )
        rows.append([Button(label, "sick.day", unit, person.id, date.toordinal())])
    rows.append([Button("📆 " + tr.text("Several days, or another day"), "sick.days", unit, person.id)])
    if leads:
        rows.append([Button(tr.text("Someone else is sick"), "sick.who", unit)])
    rows.append([back(tr, "start", unit)])
    if ill and own:
        question = tr.text("Are you well again, or will you miss another shift?")
    elif not coming:
        question = tr.text("There are no coming shifts in the published roster.")
    elif own:
        question = tr.text("I am sorry to hear it. Which shift will you miss?")
    else:
        question = tr.text("Which shift will {name} miss?", name=person.name)
    on_record = tr.text("Already on record: {dates}", dates=tr.dates(ill)) if ill else None
    return Message(paragraphs(title("🤒", tr.text("Sickness"), unit), on_record, question), rows)


def calendar(
    tr: Translator,
    person: PersonRef,
    month: Month,
    assignments: Sequence[Assignment],
    open_dates: tuple[dt.date, dt.date],
    first: dt.date | None,
) -> Message:
    """Asks for the first day, and then for the last."""
    unit, (earliest, latest) = person.unit, open_dates

    def day_button(label: str, day: int) -> Button | None:
        date = month.date(day)
        if not earliest <= date <= latest:
            return None
        if first:
            return Button(label, "sick.span", unit, person.id, first.toordinal(), date.toordinal())
        return Button(label, "sick.days", unit, person.id, month, date.toordinal())

    marks = {each.duty.day: "▫️" for each in assignments}
    if first and Month.of(first) == month:
        marks[month.day_of(first)] = "🤒"
    others = [
        Button(tr.month_name(other), "sick.days", unit, person.id, other, first and first.toordinal())
        for other in (month.plus(-1), month.plus(1))
        if Month.of(earliest) <= other <= Month.of(latest)
    ]
    if first:
        question = tr.text("From {date}. Now tap the last day; for one day, tap it again.", date=tr.date(first))
    else:
        question = tr.text("Tap the first day of the illness.")
    text = paragraphs(
        lines(title("🤒", person.name, unit), tr.month(month)),
        lines(question, tr.text("{mark} marks a day with a shift", mark="▫️")),
    )
    grid = month_grid(tr, month, (), day_button, marks=marks)
    return Message(text, [*grid, [back(tr, "sick.pick", unit, person.id), *others]])


def question(tr: Translator, call: Absence, *, own: bool) -> Html:
    subject = tr.text("Sickness") if own else tr.text("{name} is off sick", name=call.person.name)
    return paragraphs(
        _absence(tr, title("🤒", subject, call.person.unit), call),
        tr.text("Shall I tell the supervisor? No reason is needed.") if own else tr.text("Shall I record it?"),
    )


def recorded(tr: Translator, person: PersonRef, *, own: bool, unpublished: Sequence[Month]) -> Message:
    done = tr.text("I have told the supervisor. You need not find cover.") if own else tr.text("It is recorded.")
    return Message(lines(f"✅ {done}", _planned_around(tr, unpublished)), [[_well_button(tr, person, keep=True)]])


def absent(
    tr: Translator,
    cause: ChangeCause,
    absence: Absence,
    left: Mapping[int, Assignment],
    unpublished: Sequence[Month],
    redrafted: Sequence[Month],
) -> Message:
    """For the supervisor. `left` holds the open shifts by their vacancy's id."""
    unit = absence.person.unit
    text = paragraphs(
        _absence(tr, _who_is_away(tr, cause, absence.person.name, unit), absence),
        tr.text("Tap a shift to find cover, or let me repair the roster in one go.") if left else None,
        _new_drafts(tr, redrafted) or _planned_around(tr, unpublished),
    )
    rows = [[_card_button(tr, unit, key, each)] for key, each in left.items()]
    return Message(text, [*rows[:_MOST_SHIFTS], repair_buttons(tr, unit, {each.month for each in left.values()})])


def sick_days(tr: Translator, illness: Absence, page: int) -> Message:
    person, unit = illness.person, illness.person.unit
    shown, turns = paged(tr, illness.dates, page, "sick.well", unit, person.id)
    buttons = [Button(tr.date(date), "sick.well.from", unit, person.id, date.toordinal()) for date in shown]
    text = paragraphs(
        lines(title("🤒", person.name, unit), tr.dates(illness.dates)),
        tr.text("Tap the first day that is no longer a day of illness."),
    )
    return Message(text, [*in_rows(buttons, 2), turns, [back(tr, "sick.pick", unit, person.id)]])


def recovery_question(tr: Translator, illness: Absence, change: Change) -> Html:
    return paragraphs(_recovery(tr, illness, change), tr.text("Shall I record it?"))


def recovery_recorded(tr: Translator, unit: UnitRef, change: Change, *, own: bool, leads: bool) -> Message:
    done = tr.text("It is recorded, and I have told the supervisor.") if own else tr.text("It is recorded.")
    repairs = repair_buttons(tr, unit, {each.month for each in change.not_returned})
    return Message(lines(f"✅ {done}"), [repairs * leads])


def recovered(tr: Translator, illness: Absence, change: Change, redrafted: Sequence[Month]) -> Message:
    repairs = repair_buttons(tr, illness.person.unit, {each.month for each in change.not_returned})
    return Message(paragraphs(_recovery(tr, illness, change), _new_drafts(tr, redrafted)), [repairs])


def card(
    tr: Translator, shown: VacancyCard, *, news: str | None = None, whole: bool = False, is_over: bool = False
) -> Message:
    """`news` is a translatable message, and `whole` lists everyone who could cover."""
    state, prospects, unit, place = shown.state, shown.prospects, shown.unit, shown.state.place
    month = place.month
    if state.absence and shown.absent:
        head = _who_is_away(tr, state.absence, shown.names[shown.absent], unit)
    else:
        head = title("🔎", tr.text("An open shift") if state.unfilled else tr.text("Cover for a shift"), unit)
    subject = lines(head, when_exactly(tr, place))
    if not prospects:
        if state.unfilled:
            outcome = tr.text("The shift is over.") if is_over else tr.text("It is left without cover.")
        else:
            outcome = "" if state.covers else tr.text("That shift needs nobody now.")
        return Message(paragraphs(subject, lines(*_covers(tr, shown), outcome)))
    resorts = prospects.last_resorts
    text = paragraphs(
        lines(subject, *_covers(tr, shown)),
        f"⏰ {tr.text(news)}" if news else None,
        lines(*(staffing(tr, place.as_shift(part), *counts) for part, counts in prospects.staffing.items())),
        _offers(tr, shown),
        _advice(tr, prospects),
        *(rule_lines(tr, broken, shown.names) for broken in resorts.values()),
    )
    free = [each for each in prospects.options if not each.said_cannot]
    listed = free[: _MOST_PEOPLE if whole else _FIRST_PEOPLE]
    edit = Button(tr.text("Edit by hand"), "change.day", unit, month, place.duty.day, keep=True)
    rows = [
        *([_assign_button(tr, shown, each)] for each in listed),
        *([Button(f"⚠️ {shown.names[each.person]}", "change.put", unit, each.code, keep=True)] for each in resorts),
        [Button(tr.text("More people"), "sick.covers", unit, shown.id, "all")] * (listed != free and not whole),
        [Button("📣 " + tr.text("Offer it to all who can"), "sick.offer", unit, shown.id)] * prospects.can_offer,
        [Button("🤝 " + tr.text("Ask other units"), "loan.vacancy", unit, shown.id, keep=True)] * prospects.can_borrow,
        [edit, *[Button(tr.text("Repair the roster"), "change.repair", unit, month, keep=True)] * prospects.can_repair],
        [Button(tr.text("No cover is needed"), "sick.dismiss", unit, shown.id)],
    ]
    return Message(text, rows)


def replaced(tr: Translator, unit: UnitRef, vacancy_id: int, shift: DatedShift) -> Message:
    text = lines(bold(unit.name), when(tr, shift), tr.text("There is newer news of this shift."))
    return Message(text, [[_card_button(tr, unit, vacancy_id, shift)]])


def offer(tr: Translator, unit: UnitRef, vacancy_id: int, place: DatedShift, own: Sequence[CoverOption]) -> Message:
    """It does not say who is missing, or why."""

    def label(part: Shift) -> str:
        half = tr.text("I will take only the {shift}", shift=tr.shift(part, place.table))
        return "✅ " + tr.text("I will take it") if part is place.shift else half

    said_cannot = any(each.said_cannot for each in own)
    text = paragraphs(
        title("🙋", tr.text("Can you take a shift?"), unit),
        when_exactly(tr, place),
        tr.text("You had said that you cannot work then. Take it only if that has changed.") if said_cannot else None,
        tr.text("The first to accept gets it."),
    )
    accept = [[Button(label(each.shift), "sick.take", unit, vacancy_id, each.shift)] for each in own]
    return Message(text, [*accept, [Button(tr.text("I cannot"), "sick.pass", unit, vacancy_id)]])


def offer_closed(tr: Translator, unit: UnitRef, shift: DatedShift, *, taken: bool) -> Message:
    outcome = tr.text("It is yours.") if taken else tr.text("This offer is closed. Thank you.")
    return Message(lines(bold(unit.name), when(tr, shift), outcome))


def accepted(tr: Translator, person: PersonRef, taken: Assignment) -> Message:
    news = tr.text("{name} has accepted the offer", name=person.name)
    return Message(lines(title("✅", news, person.unit), when_exactly(tr, taken)))


def _well_button(tr: Translator, person: PersonRef, *, keep: bool = False) -> Button:
    return Button("💚 " + tr.text("Well again, or a mistake"), "sick.well", person.unit, person.id, keep=keep)


def _card_button(tr: Translator, unit: UnitRef, vacancy_id: int, shift: DatedShift) -> Button:
    return Button("🔎 " + when(tr, shift), "sick.covers", unit, vacancy_id, keep=True)


def _assign_button(tr: Translator, shown: VacancyCard, option: CoverOption) -> Button:
    if option.shift is shown.state.shift:
        note = tr.text("overtime so far: {hours} h", hours=option.overtime_hours)
    else:
        note = tr.text("{shift} only", shift=tr.shift(option.shift, shown.state.place.table))
    label = f"{shown.names[option.person]} ({note})"
    return Button(label, "sick.assign", shown.unit, shown.id, option.person, option.shift)


def _who_is_away(tr: Translator, cause: ChangeCause, name: str, unit: UnitRef) -> Html:
    if cause is ChangeCause.SICK:
        return title("🤒", tr.text("{name} is off sick", name=name), unit)
    return title("🌴", tr.text("{name} is on leave", name=name), unit)


def _shift_list(tr: Translator, heading: str, shifts: Sequence[Assignment]) -> Html | None:
    return lines(heading, bullets(when_exactly(tr, each) for each in shifts)) if shifts else None


def _absence(tr: Translator, head: Html, absence: Absence) -> Html:
    elsewhere = (
        _shift_list(tr, tr.text("Shifts missed in {unit}:", unit=each.person.unit.name), each.missed)
        for each in absence.elsewhere
    )
    named = None if set(absence.shifts) >= set(absence.table) else tr.shifts(absence.shifts, absence.table)
    return paragraphs(
        lines(head, tr.text(", ").join(filter(None, (tr.dates(absence.dates), named)))),
        paragraphs(_shift_list(tr, tr.text("Shifts missed:"), absence.missed), *elsewhere)
        or tr.text("No published shift is missed."),
        _shift_list(tr, tr.text("These shifts stay:"), absence.kept),
    )


def _recovery(tr: Translator, illness: Absence, change: Change) -> Html:
    person, gone = illness.person, change.not_returned
    no_longer = tr.text("They no longer count as sick hours. Only the supervisor can give shifts in their place.")
    return paragraphs(
        lines(title("💚", tr.text("{name} can work again", name=person.name), person.unit), tr.dates(illness.dates)),
        _shift_list(tr, tr.text("These shifts come back:"), in_order(change.added)),
        lines(_shift_list(tr, tr.text("These shifts do not come back:"), gone), no_longer if gone else None),
    )


def _planned_around(tr: Translator, months: Sequence[Month]) -> str | None:
    names = tr.listing(map(tr.month_name, months))
    said = tr.text("I will plan {months} around these days, and count the workdays as sick hours.", months=names)
    return said if names else None


def _new_drafts(tr: Translator, months: Sequence[Month]) -> str | None:
    names = tr.listing(map(tr.month_name, months))
    return tr.text("I am making a new draft of {months} to allow for this.", months=names) if names else None


def _covers(tr: Translator, shown: VacancyCard) -> Iterator[str]:
    for person, group in groupby(shown.state.covers, lambda each: each.person):
        parts, name = list(group), shown.names[person]
        shift = tr.shift(parts[0].shift if len(parts) == 1 else shown.shift, parts[0].table)
        if parts[0] not in shown.state.working:
            yield "⚠️ " + tr.text("{name} had taken the {shift} shift, but is now away too.", name=name, shift=shift)
        elif person != shown.absent:
            yield "✅ " + tr.text("{name} takes the {shift} shift.", name=name, shift=shift)
        elif len(parts) == len(parts[0].table[shown.shift].parts):
            yield "✅ " + tr.text("{name} is coming after all.", name=name)
        else:
            yield "✅ " + tr.text("{name} is coming for the {shift} after all.", name=name, shift=shift)


def _offers(tr: Translator, shown: VacancyCard) -> str | None:
    if not shown.offers or not shown.offers_end:
        return None
    return "📣 " + tr.plural(
        "Offered to {count} person. If they do not take it by {moment}, I will tell you.",
        "Offered to {count} people. If nobody takes it by {moment}, I will tell you.",
        shown.offers,
        moment=tr.moment(shown.offers_end),
    )


def _advice(tr: Translator, prospects: Prospects) -> str:
    if any(not each.said_cannot for each in prospects.options):
        return tr.text("These can take it within the rules, ranked by skill, cost and overtime. Tap one to assign it.")
    if prospects.options:
        return tr.text("The only people whom the rules allow have said that they cannot work then. You can still ask.")
    if prospects.last_resorts:
        return tr.text("Nobody can take it within the rules. These would break the fewest, and need a reason from you:")
    if not prospects.can_repair:
        return tr.text("Nobody can take it within the rules. You can still give it to someone by hand, with a reason.")
    return tr.text(
        "Nobody can take it within the rules. You can edit that day by hand, or let me plan the coming days again."
    )
