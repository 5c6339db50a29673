"""The buttons that lead from one of a supervisor's tasks to another."""

from bot.core.messages import Button
from bot.i18n import Voice
from solver.calendar import Month
from storage.tables.people import Unit


def status(voice: Voice, unit: Unit, month: Month | None = None) -> Button:
    return Button("📍 " + voice.text("Where things stand"), "status", unit, month)


def demand(voice: Voice, unit: Unit, month: Month, *, keep: bool = False) -> Button:
    return Button("🔢 " + voice.text("Staffing needs"), "demand", unit, month, keep=keep)


def holidays(voice: Voice, unit: Unit, month: Month) -> Button:
    return Button("📆 " + voice.text("Check the holidays"), "holidays", unit, month)


def plan(voice: Voice, unit: Unit, month: Month) -> Button:
    label = voice.text("Plan {month} now", month=voice.month_name(month))
    return Button("🧩 " + label, "plan", unit, month)


def plan_again(voice: Voice, unit: Unit, month: Month, draft_id: int | None = None) -> Button:
    """Only the draft that it names is replaced while still fresh."""
    return Button("🔁 " + voice.text("Plan again"), "plan.again", unit, month, draft_id, keep=True)


def draft(voice: Voice, unit: Unit, month: Month) -> Button:
    return Button("🧩 " + voice.text("See the draft"), "draft", unit, month)


def roster(voice: Voice, unit: Unit, month: Month) -> Button:
    return Button("📋 " + voice.text("The unit's roster"), "roster", unit, month)


def change(voice: Voice, unit: Unit, month: Month) -> Button:
    return Button("✏️ " + voice.text("Change the roster"), "change", unit, month, keep=True)


def staff(voice: Voice, unit: Unit) -> Button:
    return Button("🧑‍⚕️ " + voice.text("People and pay"), "staff", unit)


def invite(voice: Voice, unit: Unit) -> Button:
    return Button("🔗 " + voice.text("Invite the staff"), "invite", unit)


def review(voice: Voice, unit: Unit, month: Month, *, keep: bool = False) -> list[Button]:
    return [
        Button("📅 " + voice.text("By day"), "roster.days", unit, month, keep=keep),
        Button("👤 " + voice.text("By person"), "roster.people", unit, month, 0, keep=keep),
    ]


def files(voice: Voice, unit: Unit, month: Month) -> list[Button]:
    return [
        Button("🖨 " + voice.text("For printing (PDF)"), "roster.pdf", unit, month, keep=True),
        Button("📊 " + voice.text("As a workbook"), "roster.workbook", unit, month, keep=True),
    ]


def waiting_leave(voice: Voice, unit: Unit, month: Month) -> Button:
    label = voice.text("Decide the leave of {month}", month=voice.month_name(month))
    return Button("🌴 " + label, "leave.waiting", unit, month, keep=True)
