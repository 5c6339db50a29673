"""An uploaded file: a staff sheet, or else a roster that was made by hand."""

from collections.abc import Mapping
from hashlib import sha256

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.incoming import Document
from bot.chat.routes import Routes
from bot.chat.sheet_questions import read_or_ask
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal
from bot.features.staff_sheets import service
from bot.features.staff_sheets.models import Reading, Upload
from bot.features.staff_sheets.service import staff_export, staff_template
from bot.features.staff_sheets.views import preview
from bot.i18n import Currency, lines, paragraphs
from bot.sheets import MAX_BYTES, SheetError, SheetQuestion, StaffRow, StaffSheet, kind_of, read_staff_sheet
from bot.sheets.limits import MEGABYTE
from bot.units import staff
from bot.units.pay import months_offered
from bot.units.views import first_steps
from bot.units.views.pay import which_month
from bot.units.views.people import unit_title
from bot.widgets.navigation import menu
from solver.data.calendar import Month
from storage.tables.traffic import Proposal

routes = Routes()


@routes.request(Document, Access.SUPERVISOR)
def receive(chat: Chat, document: Document) -> None:
    unit = chat.unit
    if document.size > MAX_BYTES:
        raise Refusal(
            "That file is larger than {most} megabytes. Please save only the sheet that I need, and send that.",
            most=MAX_BYTES // MEGABYTE,
        )
    if document.data is None:
        raise Refusal("I could not download that file from the messenger. Please send it again.")
    try:
        kind = kind_of(document.data, document.name)
    except SheetError as error:
        chat.reply(Message(lines(error.say(chat.tr)), [[menu(chat.tr)]]))
        return
    route = "staff.sheet" if kind == "staff" else "handmade.read" if chat.roles.is_manager else "draft.read"
    chat.go(route, unit, chat.propose(document.data, name=document.name))


@routes.button("staff.sheet", Access.MANAGER)
def read(chat: Chat, upload: int, choice: int | None = None) -> None:
    def reader(data: bytes, name: str, answers: Mapping[str, str]) -> int:
        sheet = _read(chat, data, name, answers)
        staff.check_size(len(sheet.rows))
        rows = [row.model_dump(mode="json") for row in sheet.rows]
        columns, notes = ([line.say(chat.tr) for line in said] for said in (sheet.columns, sheet.notes))
        return chat.propose(data, name=name, answers=answers, rows=rows, columns=columns, notes=notes)

    if proposal := read_or_ask(chat, "staff.sheet", upload, choice, reader):
        review(chat, proposal, staff.coming(chat.uow, chat.unit), 0)


@routes.button("staff.currency", Access.MANAGER)
def read_in(chat: Chat, proposal: int, currency: Currency) -> None:
    """The preview that is replaced can no longer be confirmed."""
    old = chat.proposal(proposal)
    answers = old.data["answers"] | {"currency": currency.value}
    try:
        unmoved = _read(chat, old.file or b"", old.data["name"], answers).rows == _rows(old)
    except (SheetError, SheetQuestion):
        unmoved = False
    if unmoved:
        raise Refusal("The sheet itself names its currency, and I read it in that. If it is wrong, correct the sheet.")
    read(chat, chat.propose(old.file, name=old.data["name"], answers=answers))


@routes.button("staff.review", Access.MANAGER)
def review(chat: Chat, proposal: int, month: Month, retire: int) -> None:
    uow, tr, unit = chat.uow, chat.tr, chat.unit
    kept = chat.proposal(proposal, keep=True)
    upload = service.compared(uow, unit, _rows(kept), month, retire=bool(retire))
    read_as = Currency(kept.data["answers"].get("currency", Currency.RIAL))
    currency = Currency.TOMAN if read_as is Currency.TOMAN else Currency(unit.settings.currency)
    reading = Reading(tuple(kept.data.get("columns", ())), tuple(kept.data.get("notes", ())))
    text = preview(tr, unit, upload, reading, currency)
    options = _options(chat, proposal, upload, read_as)
    try:
        service.check(uow, unit, upload)
    except Refusal as fault:
        warning = lines("⛔️ " + fault.say(tr), tr.text("I cannot save the sheet like this."))
        chat.show(Message(paragraphs(text, warning), [*options, [chat.cancel_button]]))
        return
    if upload.changes_anything:
        chat.confirm(text, "staff.save", proposal, month, retire, _fingerprint(upload), others=options)
    else:
        chat.show(Message(text, [*options, [menu(tr)]]))


@routes.button("staff.sheet.month", Access.MANAGER)
def choose_month(chat: Chat, proposal: int, month: Month, retire: int) -> None:
    tr, unit = chat.tr, chat.unit

    def choosing(label: str, each: Month) -> Button:
        return Button(label, "staff.review", unit, proposal, each, retire)

    heading, offered = unit_title("📄", tr.text("Staff list"), unit), months_offered(chat.uow, unit)
    chat.show(which_month(tr, heading, offered, choosing, choosing(tr.text("Back"), month)))


@routes.button("staff.save", Access.MANAGER)
def save(chat: Chat, proposal: int, month: Month, retire: int, seen: str) -> None:
    uow, tr, unit = chat.uow, chat.tr, chat.unit
    rows = _rows(chat.proposal(proposal, keep=True))
    upload = service.compared(uow, unit, rows, month, retire=bool(retire))
    if _fingerprint(upload) != seen:
        chat.toast(tr.text("The unit has changed since that preview. Please look at this one."), alert=True)
        review(chat, proposal, month, retire)
        return
    chat.proposal(proposal)
    service.save(uow, unit, upload)
    done = tr.html("✅ I have saved the staff list of {unit}.", unit=unit.name)
    people = Button(tr.text("People and pay"), "staff", unit)
    invite = Button(tr.text("Invitations and roles"), "invite", unit)
    chat.show(first_steps.leading_on(tr, done, staff.next_step(uow, unit), unit, uow.month.plus(1), people, invite))


def _options(chat: Chat, proposal: int, upload: Upload, read_as: Currency) -> list[list[Button]]:
    tr, unit, retire = chat.tr, chat.unit, int(bool(upload.last_day))
    rows = []
    has_pay = any(row.has_pay for row in upload.rows)
    if has_pay and (upload.differences.added or upload.changes_pay):
        in_rial = read_as is Currency.RIAL
        label = tr.text("The sheet is in toman") if in_rial else tr.text("The sheet is in rial")
        rows.append([Button(label, "staff.currency", unit, proposal, Currency.TOMAN if in_rial else Currency.RIAL)])
    if has_pay and not upload.is_first:
        label = tr.text("Count the pay from another month")
        rows.append([Button(label, "staff.sheet.month", unit, proposal, upload.pay_from, retire)])
    if upload.differences.missing:
        label = tr.text("Keep those not on the sheet") if retire else tr.text("Retire those not on the sheet")
        rows.append([Button(label, "staff.review", unit, proposal, upload.pay_from, 1 - retire)])
    return rows


def _read(chat: Chat, data: bytes, name: str, answers: Mapping[str, str]) -> StaffSheet:
    return read_staff_sheet(data, name, answers, pay_optional=service.has_own_rules(chat.uow, chat.unit))


def _rows(proposal: Proposal) -> list[StaffRow]:
    return [StaffRow.model_validate(row) for row in proposal.data["rows"]]


def _fingerprint(upload: Upload) -> str:
    """Stands in buttons that are already sent, so it keeps the class name that release 0.1 hashed."""
    return sha256(repr(upload).replace("FieldChange(", "Change(").encode()).hexdigest()[:8]


@routes.button("staff.upload", Access.MANAGER)
def ask_for_sheet(chat: Chat) -> None:
    _make_current(chat)
    chat.reply(first_steps.ask_for_sheet(chat.tr, chat.unit))


@routes.button("staff.template", Access.MANAGER)
def template(chat: Chat) -> None:
    _make_current(chat)
    words = chat.tr.html("Fill in one row for each person, and send the file back to me.")
    chat.reply(Message(words, attachment=staff_template()))


@routes.button("staff.export", Access.MANAGER)
def export(chat: Chat) -> None:
    _make_current(chat)
    tr, unit, month = chat.tr, chat.unit, staff.coming(chat.uow, chat.unit)
    words = tr.html(
        "The staff of {unit}, with the pay of {month}. You can change the file and send it back.",
        unit=unit.name,
        month=tr.month(month),
    )
    chat.reply(Message(words, attachment=staff_export(unit.id, str(chat.uow.today), str(month))))


def _make_current(chat: Chat) -> None:
    """A file goes to its sender's current unit."""
    chat.account.unit_id = chat.unit.id
