"""From a new unit to its first roster."""

from enum import Enum, auto

from bot.core.messages import Button, Message, UnitRef
from bot.i18n import Html, Translator, lines, paragraphs
from solver.data.calendar import Month


class FirstStep(Enum):
    SHEET = auto()
    DEMAND = auto()
    INVITE = auto()
    DRAFT = auto()


def leading_on(
    tr: Translator, text: Html, step: FirstStep | None, unit: UnitRef, month: Month, *others: Button
) -> Message:
    """The text, and then the next step toward the first roster, which is for `month`."""
    match step:
        case None:
            return Message(text, [others])
        case FirstStep.SHEET:
            asking = ask_for_sheet(tr, unit)
            return Message(paragraphs(text, asking.text), [*asking.buttons, others])
        case FirstStep.DEMAND:
            words = tr.text("Next, tell me how many people each shift needs.")
            button = Button("🔢 " + tr.text("Staffing needs"), "demand", unit, month, keep=True)
        case FirstStep.INVITE:
            words = tr.text("Next, invite the staff and their supervisor.")
            button = Button("🔗 " + tr.text("Invite the staff"), "invite", unit, keep=True)
            others = (Button("🧩 " + tr.text("Make a draft"), "plan", unit, month, keep=True), *others)
        case FirstStep.DRAFT:
            words = tr.text("Next, make the first draft. There is no need to wait until everyone has joined.")
            button = Button("🧩 " + tr.text("Make a draft"), "plan", unit, month, keep=True)
    return Message(paragraphs(text, words), [[button], others])


def ask_for_sheet(tr: Translator, unit: UnitRef) -> Message:
    words = lines(
        tr.text("Send me the staff list as an Excel or CSV file, with each person's number, name, mobile and pay."),
        tr.text("Your own sheet will do, or fill in the template. I show what I read before I save anything."),
    )
    names = Button("📋 " + tr.text("Only names, for now"), "names.add", unit)
    template = Button("📄 " + tr.text("Get the template"), "staff.template", unit)
    return Message(words, [[template], [Button("➕ " + tr.text("Add a person"), "staff.add", unit), names]])


def ask_for_names(tr: Translator, unit: UnitRef, *, may_send_sheet: bool) -> Message:
    words = lines(
        tr.text("Send me the names in one message, one on each line. Pay can come later."),
        tr.text("After a name you may add years of service and a mobile number, with which that person can join:"),
        tr.text("Sara Ahmadi, 9 years, 09120000000"),
    )
    return Message(words, [[Button("📤 " + tr.text("Send a sheet"), "staff.upload", unit)] * may_send_sheet])
