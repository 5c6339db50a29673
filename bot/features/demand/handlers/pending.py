"""Demand that has been typed or tapped, and not yet confirmed."""

from collections.abc import Sequence
from dataclasses import replace

from bot.chat import dialogs
from bot.chat.chat import Chat
from bot.core.messages import Button
from bot.core.refusal import Refusal, expired
from bot.features.demand.service import demand as service
from bot.features.demand.views import demand as views
from bot.features.demand.views.demand_editor import DemandForm
from bot.i18n import paragraphs
from bot.rosters.cases import holidays_of
from bot.rosters.months import check_not_over
from bot.widgets import month_buttons
from solver.data.calendar import Month
from solver.data.demand import Demand
from storage.months import setup_of
from storage.people import tags_in
from storage.rosters import is_published
from storage.tables.traffic import Proposal


def begin(chat: Chat, month: Month, demand: Demand) -> DemandForm:
    check_not_over(chat.uow, month)
    tags = sorted({*tags_in(chat.uow.db, chat.unit, chat.uow.today), *demand.tags})
    sheet_id = chat.propose(
        unit=chat.unit.id, month=str(month), tags=tags, base=_stored(chat, month), demand=demand.model_dump_json()
    )
    return resume(chat, sheet_id)


def resume(chat: Chat, sheet_id: int) -> DemandForm:
    """What is typed next is about this sheet. It lapses once other figures are saved, which it would undo."""
    data = chat.proposal(sheet_id, keep=True).data
    month = Month.parse(data["month"])
    if data["unit"] != chat.unit.id or month < chat.uow.month:
        raise expired()
    if data["base"] != _stored(chat, month):
        changed = Refusal("This has expired: other figures were saved in the meantime. Nothing was changed.")
        raise changed.offering(month_buttons.demand(chat.tr, chat.unit, month))
    hint = {"subject": "demand", "month": str(month), "sheet": sheet_id}
    dialogs.ask(chat.uow, chat.account, dialogs.HINT, chat.unit, hint)
    holidays = holidays_of(chat.uow.db, chat.unit, month)
    return DemandForm(sheet_id, chat.unit, month, holidays, data["tags"], Demand.model_validate_json(data["demand"]))


def update(chat: Chat, sheet: DemandForm, demand: Demand) -> DemandForm:
    proposal = chat.proposal(sheet.id, keep=True)
    proposal.data = proposal.data | {"demand": demand.model_dump_json()}
    return replace(sheet, demand=demand)


def take_unconfirmed(chat: Chat, month: Month) -> Demand | None:
    """The figures on the screen, for a typed correction to build on. Their own Confirm button then expires."""
    hint = dialogs.hint_of(chat.uow, chat.account)
    proposal = chat.uow.db.get(Proposal, hint.data["sheet"]) if hint and "sheet" in hint.data else None
    same = {"unit": chat.unit.id, "month": str(month), "base": _stored(chat, month)}
    if not proposal or not same.items() <= proposal.data.items():
        return None
    return Demand.model_validate_json(chat.proposal(proposal.id).data["demand"])


def offer(chat: Chat, sheet: DemandForm, rows: Sequence[Sequence[Button]], *notes: str) -> None:
    """The figures, with Confirm."""
    tr, uow = chat.tr, chat.uow
    published = tr.text("This month is already published. If the roster must change, I will propose how.")
    text = paragraphs(
        views.title(tr, sheet.unit, sheet.month),
        views.figures(tr, sheet.month, sheet.demand),
        views.strain_lines(tr, service.strain(uow, sheet.unit, sheet.month, sheet.demand)),
        published if is_published(uow.db, sheet.unit, sheet.month) else None,
        *notes,
    )
    chat.confirm(text, "demand.save", sheet.id, others=rows)


def _stored(chat: Chat, month: Month) -> str | None:
    demand = setup_of(chat.uow.db, chat.unit, month).demand
    return demand.model_dump_json() if demand else None
