"""The buttons that lead from one of a supervisor's tasks to another."""

from collections.abc import Collection

from bot.core.messages import Button, UnitRef
from bot.i18n import Translator
from solver.data.calendar import Month


def status(tr: Translator, unit: UnitRef, month: Month | None = None) -> Button:
    return Button("📍 " + tr.text("Where things stand"), "status", unit, month)


def demand(tr: Translator, unit: UnitRef, month: Month, *, keep: bool = False) -> Button:
    return Button("🔢 " + tr.text("Staffing needs"), "demand", unit, month, keep=keep)


def holidays(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button("📆 " + tr.text("Check the holidays"), "holidays", unit, month)


def plan(tr: Translator, unit: UnitRef, month: Month) -> Button:
    label = tr.text("Plan {month} now", month=tr.month_name(month))
    return Button("🧩 " + label, "plan", unit, month)


def draft(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button("🧩 " + tr.text("See the draft"), "draft", unit, month)


def roster(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button("📋 " + tr.text("The unit's roster"), "roster", unit, month)


def change(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button("✏️ " + tr.text("Change the roster"), "change", unit, month, keep=True)


def board(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button("🧮 " + tr.text("The board"), "board", unit, month, keep=True)


def staff(tr: Translator, unit: UnitRef) -> Button:
    return Button("🧑‍⚕️ " + tr.text("People and pay"), "staff", unit)


def invite(tr: Translator, unit: UnitRef) -> Button:
    return Button("🔗 " + tr.text("Invite the staff"), "invite", unit)


def review(tr: Translator, unit: UnitRef, month: Month, *, keep: bool = False) -> list[Button]:
    return [
        Button("📅 " + tr.text("By day"), "roster.days", unit, month, keep=keep),
        Button("👤 " + tr.text("By person"), "roster.people", unit, month, 0, keep=keep),
    ]


def files(tr: Translator, unit: UnitRef, month: Month) -> list[Button]:
    return [
        Button("🖨 " + tr.text("For printing (PDF)"), "roster.pdf", unit, month, keep=True),
        Button("📊 " + tr.text("As a workbook"), "roster.workbook", unit, month, keep=True),
    ]


def waiting_leave(tr: Translator, unit: UnitRef, month: Month) -> Button:
    label = tr.text("Decide the leave of {month}", month=tr.month_name(month))
    return Button("🌴 " + label, "leave.waiting", unit, month, keep=True)


def decided_leave(tr: Translator, unit: UnitRef, month: Month) -> Button:
    return Button("🌴 " + tr.text("Decided leave of {month}", month=tr.month_name(month)), "leave.decided", unit, month)


def repair_buttons(tr: Translator, unit: UnitRef, months: Collection[Month]) -> list[Button]:
    def label(month: Month) -> str:
        return "🛠 " + tr.text("Repair the roster") + f" ({tr.month_name(month)})" * (len(months) > 1)

    return [Button(label(month), "change.repair", unit, month, keep=True) for month in sorted(months)]
