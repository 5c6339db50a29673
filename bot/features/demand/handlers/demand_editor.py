"""Demand by + and − buttons."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button
from bot.features.demand.handlers import pending
from bot.features.demand.service.demand import last_months
from bot.features.demand.views import demand_editor as views
from bot.features.demand.views.demand import examples
from bot.features.demand.views.demand_editor import DemandForm
from solver.data.base import MAX_STAFF
from solver.data.demand import Need
from solver.data.shifts import Shift
from storage.demand_lines import alike, demand_from, in_force, lines_of, merged
from storage.rosters import is_published

routes = Routes()


def show_editor(chat: Chat, sheet: DemandForm, tag: int | None = None, when: str = "workday") -> None:
    tr, unit, month = chat.tr, sheet.unit, sheet.month
    rows = [*views.steppers(tr, sheet, tag, when), views.removal_button(tr, sheet)]
    if last_months(chat.uow, unit, month) and not is_published(chat.uow.db, unit, month):
        rows.append([Button("♻️ " + tr.text("Same as last month"), "demand.same", unit, month)])
    pending.offer(chat, sheet, rows, examples(tr), views.focus_line(tr, sheet, tag, when))


@routes.button("demand.line", Access.SUPERVISOR)
def open_line(chat: Chat, sheet_id: int, tag: int | None, when: str) -> None:
    show_editor(chat, pending.resume(chat, sheet_id), tag, when)


@routes.button("demand.step", Access.SUPERVISOR)
def step(chat: Chat, sheet_id: int, tag: int | None, when: str, part: Shift, by: int) -> None:
    """Each tap counts, however fast. All the days of a range get the figure shown, which is the first one's."""
    sheet = pending.resume(chat, sheet_id)
    focus = sheet.focus(tag, when)
    count = in_force(sheet.demand, focus[0], sheet.month, sheet.holidays)[part] + by
    if 0 <= count <= MAX_STAFF:
        sheet = pending.update(chat, sheet, merged(sheet.demand, dict.fromkeys(focus, Need(**{part.value: count}))))
    show_editor(chat, sheet, tag, when)


@routes.button("demand.days", Access.SUPERVISOR)
def choose_days(chat: Chat, sheet_id: int, tag: int | None, first: int | None) -> None:
    chat.show(views.choose_days(chat.tr, pending.resume(chat, sheet_id), tag, first))


@routes.button("demand.tags", Access.SUPERVISOR)
def choose_tag(chat: Chat, sheet_id: int) -> None:
    chat.show(views.choose_tag(chat.tr, pending.resume(chat, sheet_id)))


@routes.button("demand.exceptions", Access.SUPERVISOR)
def choose_exception(chat: Chat, sheet_id: int) -> None:
    chat.show(views.choose_exception(chat.tr, pending.resume(chat, sheet_id)))


@routes.button("demand.remove", Access.SUPERVISOR)
def remove(chat: Chat, sheet_id: int, tag: int | None, when: str) -> None:
    sheet = pending.resume(chat, sheet_id)
    first = sheet.focus(tag, when)[0]
    gone = next((group for group in alike(sheet.demand) if first in group), [])
    kept = {line: need for line, need in lines_of(sheet.demand).items() if line not in gone}
    show_editor(chat, pending.update(chat, sheet, demand_from(kept)))
