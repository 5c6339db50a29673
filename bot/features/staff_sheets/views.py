"""A staff sheet as it was read, before anything is saved."""

from collections.abc import Iterator, Sequence

from bot.core.messages import UnitRef
from bot.features.staff_sheets.models import Reading, Upload, is_someone_else
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import bullets, join
from bot.sheets import FieldChange, StaffRow
from bot.sheets.headings import FIELD_NAMES, MONEY, Field
from bot.units.views.details import PAY
from bot.units.views.pay import pay_lines, set_by_hand
from bot.units.views.people import fact, from_to, full_date, identifier, unit_title

_MOST_IN_FULL = 5


def preview(tr: Translator, unit: UnitRef, upload: Upload, reading: Reading, currency: Currency) -> Html:
    read = tr.plural("I read {count} person.", "I read {count} people.", len(upload.rows))
    head = lines(unit_title("📄", tr.text("Staff list"), unit), read)
    # What needs a look comes last, beside the buttons.
    to_check = (
        lines(bold(tr.text("How I read the columns")), bullets(reading.columns)) if reading.columns else None,
        lines(*(f"⚠️ {note}" for note in (*reading.notes, *_cautions(tr, upload)))),
        _unusual_pay(tr, upload, currency),
    )
    if upload.is_first:
        people = _names(tr, upload.rows)
        return paragraphs(head, people, *_new_people(tr, upload), *to_check, _sample(tr, upload, currency))
    found = upload.differences
    return paragraphs(
        head,
        _part(tr, tr.text("Added"), found.added, _names(tr, found.added)),
        *_new_people(tr, upload),
        _part(tr, tr.text("Changed"), found.changed, *_changes(tr, found.changed, currency)),
        set_by_hand(tr, upload.pay_from, upload.reach) if upload.changes_pay else None,
        _part(tr, tr.text("Not on the sheet"), found.missing, _names(tr, found.missing), _fate(tr, upload)),
        fact(tr.text("Unchanged"), tr.number(len(found.unchanged))) if found.unchanged else None,
        *to_check,
        _sample(tr, upload, currency) if found.added or found.changed else tr.text("Nobody is new or changed."),
    )


def _part(tr: Translator, heading: str, people: Sequence[object], *body: str) -> Html | None:
    return lines(bold(f"{heading}: {tr.number(len(people))}"), *body) if people else None


def _names(tr: Translator, rows: Sequence[StaffRow]) -> Html:
    applicant = tr.text("(applicant)")
    return join(tr.text(", "), *(f"{row.name} {applicant}" if row.applicant else row.name for row in rows))


def _new_people(tr: Translator, upload: Upload) -> list[str]:
    staff = [row for row in upload.differences.added if not row.applicant]
    notes = []
    if upload.returning:
        notes.append(tr.text("⚠️ Listed again after leaving: {names}.", names=tr.listing(upload.returning)))
    if staff and upload.first_day:
        date = full_date(tr, upload.first_day)
        notes.append(tr.text("New people start on {date}. You can change that on each one's card.", date=date))
    if without := sum(not row.phone for row in staff):
        notes.append(tr.text("With no mobile number: {count}. They will need a link to join.", count=without))
    return notes


def _cautions(tr: Translator, upload: Upload) -> Iterator[str]:
    found, rows = upload.differences, upload.new_or_changed
    if upload.new_numbers:
        yield tr.text("Staff numbers that change to agree with the sheet: {count}.", count=len(upload.new_numbers))
    if upload.unknown_posts:
        unknown = tr.listing(upload.unknown_posts)
        yield tr.text("The unit has no such posts, so I left them out: {posts}.", posts=unknown)
    with_week = [row.name for row in found.added if row.weekly_hours]
    with_week += [change.after.name for change in found.changed if Field.WEEKLY_HOURS in change.fields]
    if not upload.has_own_rules:
        if with_week or any(row.hardship_hours for row in rows):
            yield tr.text("Hardship and weekly hours are saved, but count only once the unit has its own rules.")
        return
    if with_week:
        yield tr.text(
            "The sheet's weekly hours count as written, with nothing off for service or hardship: {names}.",
            names=tr.listing(with_week),
        )
    unpaid = [row.name for row in found.added if not row.has_pay]
    if unpaid and any(row.has_pay for row in (*rows, *found.unchanged, *found.missing)):
        yield tr.text("No pay is given for {names}. Until everyone has it, I show no costs.", names=tr.listing(unpaid))


def _unusual_pay(tr: Translator, upload: Upload, currency: Currency) -> Html | None:
    unusual = upload.unusual_pay
    said = (
        tr.text(
            "{name}: {what} is {amount}, against the usual {usual}",
            name=each.row.name,
            what=tr.text(FIELD_NAMES[Field(each.figure)]),
            amount=tr.money(getattr(each.row, each.figure), currency),
            usual=tr.money(each.usual, currency),
        )
        for each in unusual
    )
    return _part(tr, tr.text("Pay that stands out"), unusual, bullets(said))


def _sample(tr: Translator, upload: Upload, currency: Currency) -> Html | None:
    if not (row := next((row for row in upload.rows if row.has_pay), None)):
        return None
    return lines(tr.text("Please check the pay of {name}:", name=row.name), pay_lines(tr, dict(row), currency))


def _changes(tr: Translator, changes: Sequence[FieldChange], currency: Currency) -> list[str]:
    """New pay for many, as each year brings, takes one line a person."""
    pay_only = [each for each in changes if set(each.fields) <= set(PAY) and each.after.has_pay]
    if len(pay_only) <= _MOST_IN_FULL:
        return [_change(tr, each, currency) for each in changes]

    def figure(change: FieldChange, name: str) -> str:
        old, new = getattr(change.before, name), getattr(change.after, name)
        if old == new:
            return tr.text("no change")
        percent = round(100 * abs(new - old) / old, 1) if old and change.before.has_pay else 0
        if not percent:
            return tr.money(new, currency)
        share = tr.percent(percent)
        return tr.text("{amount} more", amount=share) if new > old else tr.text("{amount} less", amount=share)

    return [
        *(_change(tr, each, currency) for each in changes if each not in pay_only),
        " | ".join(tr.text(FIELD_NAMES[Field(name)]) for name in PAY),
        *(f"• {each.before.name}: " + " | ".join(figure(each, name) for name in PAY) for each in pay_only),
    ]


def _change(tr: Translator, change: FieldChange, currency: Currency) -> Html:
    details = []
    for name, label in zip(change.fields, change.labels(tr), strict=True):
        old, new = (_value(tr, row, Field(name), currency) for row in (change.before, change.after))
        details.append(from_to(tr, label, old, new))
    if is_someone_else(change):
        details.append(tr.html("⚠️ This may be another person, so they will have to join afresh."))
    return lines(f"• {change.before.name}", *details)


def _value(tr: Translator, row: StaffRow, field: Field, currency: Currency) -> str:
    value = getattr(row, field)
    if field in MONEY:
        return tr.money(value, currency) if row.has_pay else tr.text("none")
    if field is Field.APPLICANT:
        return tr.text("applicant") if value else tr.text("employee")
    if field in (Field.YEARS, Field.HARDSHIP, Field.WEEKLY_HOURS):
        return tr.text("as for the unit") if value is None else tr.digits(f"{float(value):.4g}")
    if not value:
        return tr.text("none")
    if field is Field.PHONE:
        return identifier(tr, value)
    return tr.listing(value) if field in (Field.TAGS, Field.POSTS) else str(value)


def _fate(tr: Translator, upload: Upload) -> str:
    if upload.last_day:
        return tr.text("⚠️ They will be retired. Their last day is {date}.", date=full_date(tr, upload.last_day))
    return tr.text("They stay on the staff, unless you choose to retire them.")
