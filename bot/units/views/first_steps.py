"""From a new unit to its first roster."""

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message
from bot.i18n import Html, Translator, lines, paragraphs
from solver.data.calendar import Month
from storage.months import nearest_demand
from storage.people import staff_of
from storage.staff import published_months
from storage.tables.people import Unit


def next_step(tr: Translator, db: Session, unit: Unit, month: Month, *, invited: bool = False) -> Message | None:
    """For the coming `month`. Nothing once the unit has had a roster."""
    if published_months(db, unit):
        return None
    staff = staff_of(db, unit, month)
    if not staff:
        return ask_for_sheet(tr, unit)
    if not nearest_demand(db, unit, month):
        words = tr.html("Next, tell me how many people each shift needs.")
        return Message(words, [[Button("🔢 " + tr.text("Staffing needs"), "demand", unit, month, keep=True)]])
    if not invited and not any(person.account_id for person in staff):
        words = tr.html("Next, invite the staff and their supervisor.")
        return Message(words, [[Button("🔗 " + tr.text("Invite the staff"), "invite", unit, keep=True)]])
    words = tr.html("Next, make the first draft. There is no need to wait until everyone has joined.")
    return Message(words, [[Button("🧩 " + tr.text("Make a draft"), "plan", unit, month, keep=True)]])


def leading_on(text: Html, step: Message | None, *others: Button) -> Message:
    if not step:
        return Message(text, [others])
    return Message(paragraphs(text, step.text), [*step.buttons, others])


def ask_for_sheet(tr: Translator, unit: Unit) -> Message:
    words = lines(
        tr.text("Send me the staff list as an Excel or CSV file, with each person's number, name, mobile and pay."),
        tr.text("Your own sheet will do, or fill in the template. I show what I read before I save anything."),
    )
    template = Button("📄 " + tr.text("Get the template"), "staff.template", unit)
    return Message(words, [[template], [Button("➕ " + tr.text("Add a person"), "staff.add", unit)]])
