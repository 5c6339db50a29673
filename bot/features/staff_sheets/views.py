"""A staff sheet as it was read, before anything is saved."""

from collections.abc import Sequence

from bot.core.messages import UnitRef
from bot.features.staff_sheets.models import Upload, is_someone_else
from bot.i18n import Currency, Html, Translator, bold, lines, paragraphs
from bot.i18n.markup import join
from bot.sheets import FieldChange, StaffRow
from bot.sheets.headings import MONEY, Field
from bot.units.views.pay import pay_lines, set_by_hand
from bot.units.views.people import fact, from_to, full_date, identifier, unit_title


def preview(tr: Translator, unit: UnitRef, upload: Upload, currency: Currency) -> Html:
    read = tr.plural("I read {count} person.", "I read {count} people.", len(upload.rows))
    head = lines(unit_title("📄", tr.text("Staff list"), unit), read)
    if upload.is_first:
        return paragraphs(head, _names(tr, upload.rows), *_new_people(tr, upload), _sample(tr, upload, currency))
    found = upload.differences
    return paragraphs(
        head,
        _part(tr, tr.text("Added"), found.added, _names(tr, found.added)),
        *_new_people(tr, upload),
        _part(tr, tr.text("Changed"), found.changed, *(_change(tr, each, currency) for each in found.changed)),
        set_by_hand(tr, upload.pay_from, upload.reach) if upload.changes_pay else None,
        _part(tr, tr.text("Not on the sheet"), found.missing, _names(tr, found.missing), _fate(tr, upload)),
        fact(tr.text("Unchanged"), tr.number(len(found.unchanged))) if found.unchanged else None,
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


def _sample(tr: Translator, upload: Upload, currency: Currency) -> Html:
    row = upload.rows[0]
    return lines(tr.text("Please check the pay of {name}:", name=row.name), pay_lines(tr, dict(row), currency))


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
        return tr.money(value, currency)
    if field is Field.APPLICANT:
        return tr.text("applicant") if value else tr.text("employee")
    if field is Field.YEARS:
        return tr.number(value)
    if not value:
        return tr.text("none")
    if field is Field.PHONE:
        return identifier(tr, value)
    return tr.listing(value) if field is Field.TAGS else str(value)


def _fate(tr: Translator, upload: Upload) -> str:
    if upload.last_day:
        return tr.text("⚠️ They will be retired. Their last day is {date}.", date=full_date(tr, upload.last_day))
    return tr.text("They stay on the staff, unless you choose to retire them.")
