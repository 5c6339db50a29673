"""A staff sheet as it was read, before anything is saved."""

from collections.abc import Sequence

from bot.features.staff.views.upload import Upload, is_someone_else
from bot.i18n import Currency, Html, Voice, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.sheets import Change, StaffRow
from bot.sheets.headings import FIELD_NAMES, MONEY, Field
from bot.widgets.people import fact, from_to, full_date, identifier, title
from storage.tables.people import Unit


def preview(voice: Voice, unit: Unit, upload: Upload, currency: Currency) -> Html:
    read = voice.plural("I read {count} person.", "I read {count} people.", len(upload.rows))
    head = lines(title("📄", voice.text("Staff list"), unit), read)
    if upload.is_first:
        return paragraphs(
            head, _names(voice, upload.rows), *_new_people(voice, upload), _sample(voice, upload, currency)
        )
    found = upload.differences
    return paragraphs(
        head,
        _part(voice, voice.text("Added"), found.added, _names(voice, found.added)),
        *_new_people(voice, upload),
        _part(voice, voice.text("Changed"), found.changed, *(_change(voice, each, currency) for each in found.changed)),
        _pay(voice, upload),
        _part(voice, voice.text("Not on the sheet"), found.missing, _names(voice, found.missing), _fate(voice, upload)),
        fact(voice.text("Unchanged"), voice.number(len(found.unchanged))) if found.unchanged else None,
        _sample(voice, upload, currency) if found.added or found.changed else voice.text("Nobody is new or changed."),
    )


def pay_lines(voice: Voice, pay: object, currency: Currency) -> Html:
    fields = (Field.HOURLY, Field.MONTHLY, Field.ACCRUAL)
    return lines(*(fact(voice.text(FIELD_NAMES[each]), voice.money(getattr(pay, each), currency)) for each in fields))


def _part(voice: Voice, heading: str, people: Sequence[object], *body: str) -> Html | None:
    return lines(bold(f"{heading}: {voice.number(len(people))}"), *body) if people else None


def _names(voice: Voice, rows: Sequence[StaffRow]) -> Html:
    applicant = voice.text("(applicant)")
    return join(voice.text(", "), *(f"{row.name} {applicant}" if row.applicant else row.name for row in rows))


def _new_people(voice: Voice, upload: Upload) -> list[str]:
    staff = [row for row in upload.differences.added if not row.applicant]
    notes = []
    if upload.returning:
        notes.append(voice.text("⚠️ Listed again after leaving: {names}.", names=voice.listing(upload.returning)))
    if staff and upload.first_day:
        date = full_date(voice, upload.first_day)
        notes.append(voice.text("New people start on {date}. You can change that on each one's card.", date=date))
    if without := sum(not row.phone for row in staff):
        notes.append(voice.text("With no mobile number: {count}. They will need a link to join.", count=without))
    return notes


def _sample(voice: Voice, upload: Upload, currency: Currency) -> Html:
    row = upload.rows[0]
    return lines(voice.text("Please check the pay of {name}:", name=row.name), pay_lines(voice, row, currency))


def _change(voice: Voice, change: Change, currency: Currency) -> Html:
    details = []
    for name, label in zip(change.fields, change.labels(voice), strict=True):
        old, new = (_value(voice, row, Field(name), currency) for row in (change.before, change.after))
        details.append(from_to(voice, label, old, new))
    if is_someone_else(change):
        details.append(voice.html("⚠️ This may be another person, so they will have to join afresh."))
    return lines(f"• {change.before.name}", *details)


def _value(voice: Voice, row: StaffRow, field: Field, currency: Currency) -> str:
    value = getattr(row, field)
    if field in MONEY:
        return voice.money(value, currency)
    if field is Field.APPLICANT:
        return voice.text("applicant") if value else voice.text("employee")
    if field is Field.YEARS:
        return voice.number(value)
    if not value:
        return voice.text("none")
    if field is Field.PHONE:
        return identifier(voice, value)
    return voice.listing(value) if field is Field.TAGS else str(value)


def _pay(voice: Voice, upload: Upload) -> Html | None:
    if not upload.changes_pay:
        return None
    later = voice.text("It replaces pay already set for later months: {names}.", names=voice.listing(upload.later_pay))
    return lines(
        voice.html("New pay counts from <b>{month}</b>.", month=voice.month(upload.pay_from)),
        later if upload.later_pay else None,
    )


def _fate(voice: Voice, upload: Upload) -> str:
    if upload.last_day:
        return voice.text("⚠️ They will be retired. Their last day is {date}.", date=full_date(voice, upload.last_day))
    return voice.text("They stay on the staff, unless you choose to retire them.")
