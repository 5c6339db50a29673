"""Demand and holidays, typed or set with buttons. Nothing is stored until it is confirmed."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

from bot.chat import dialogs
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.chat.understanding import understand
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.demand import service, views
from bot.features.demand.models import DemandForm
from bot.i18n import lines, paragraphs
from bot.phrases import DemandChange, DemandGiven, Doubt, HolidayChange, NoSuchDay, SameAsLastMonth
from bot.rosters import months
from bot.rosters.cases import holidays_of
from bot.widgets import month_buttons
from solver.data.base import MAX_STAFF
from solver.data.calendar import Month
from solver.data.demand import Demand, Need
from solver.data.shifts import Shift
from storage.demand_lines import (
    ORDINARY,
    DemandLine,
    When,
    alike,
    demand_from,
    fridays_as_one_line,
    in_force,
    lines_of,
    merged,
)
from storage.months import setup_of
from storage.people import tags_in
from storage.rosters import is_published

routes = Routes()


@routes.command("demand", Access.SUPERVISOR)
def demand(chat: Chat, month: Month | None = None, words: str = "") -> None:
    month = month or chat.uow.month.plus(1)
    months.check_not_over(chat.uow, month)
    chat.expect("demand", month)
    if not words:
        _show_editor(chat, _begin(chat, month, *_so_far(chat, month)))
        return
    request = understand(chat, words, "demand", month)
    if isinstance(request, DemandGiven | DemandChange | SameAsLastMonth | NoSuchDay | Doubt):
        chat.router.request(chat, request)
    else:
        tr = chat.tr
        text = lines(
            tr.text("I could not read those figures."),
            views.examples(tr, chat.unit.settings.shift_table(month), chat.unit.settings.posts(month)),
        )
        chat.reply(Message(text, [[month_buttons.demand(tr, chat.unit, month)]]))


@routes.request(DemandGiven, Access.SUPERVISOR)
def given(chat: Chat, request: DemandGiven) -> None:
    """Figures that name no post are for the one last dealt with; a tag that names none counts across them all."""
    month, typed = request.month, lines_of(fridays_as_one_line(request.demand, request.month))
    base, post = _so_far(chat, month)
    typed = {line if line.post or line.tag else line._replace(post=post): need for line, need in typed.items()}
    _echo(chat, _begin(chat, month, merged(base, typed), next(reversed(request.demand.posts), post)))


@routes.request(DemandChange, Access.SUPERVISOR)
def more_or_fewer(chat: Chat, request: DemandChange) -> None:
    """With no days named, every line that has a figure for the shift moves."""
    month = request.month
    (base, post), table = _so_far(chat, month), chat.unit.settings.shift_table(month)
    post = request.post or post
    named: list[When] = [*request.days, *request.weekdays]
    named += ["holiday"] if request.holidays else []
    holidays, changed = holidays_of(chat.uow.db, chat.unit, month), base
    for shift in table.parts_of(each for each in request.shifts if each in table):
        own = (
            line
            for line, need in lines_of(base).items()
            if (line.tag, line.post) == (None, post) and need.of(shift) is not None
        )
        for line in [DemandLine(None, when, post) for when in named] or {ORDINARY._replace(post=post), *own}:
            people = min(max(in_force(base, line, month, holidays, [shift])[shift] + request.change, 0), MAX_STAFF)
            changed = merged(changed, {line: Need(**{shift.value: people})})
    _echo(chat, _begin(chat, month, changed, post))


@routes.button("demand.same", Access.SUPERVISOR)
def same(chat: Chat, month: Month | None = None) -> None:
    if month:
        months.check_still_open(chat.uow, chat.unit, month)
    month = month or _month_asked_about(chat)
    figures = service.last_months(chat.uow, chat.unit, month)
    if not figures:
        nothing = Refusal("I have no figures from before {month}. Please give them this once.", month=month)
        raise nothing.offering(month_buttons.demand(chat.tr, chat.unit, month))
    _echo(chat, _begin(chat, month, figures))


@routes.button("demand.save", Access.SUPERVISOR)
def save(chat: Chat, form_id: int) -> None:
    tr, form = chat.tr, _resume(chat, form_id)
    chat.proposal(form_id)
    service.check_no_past_day(chat.uow, chat.unit, form.month, form.demand)
    first = chat.unit.first_demand_at is None
    months.save_demand(chat.uow, chat.unit, form.month, form.demand)
    text = paragraphs(
        views.title(tr, chat.unit, form.month),
        views.figures(tr, form.month, form.demand, form.table),
        "✅ " + tr.text("The staffing needs are saved."),
    )
    state = months.state_of(chat.uow, chat.unit, form.month)
    chat.show(views.saved(tr, state, text, manages=chat.roles.is_manager, first=first))


def _echo(chat: Chat, form: DemandForm) -> None:
    adjust = form.button("✏️ " + chat.tr.text("Adjust the figures"), "demand.line", None, "workday")
    _offer(chat, form, [[adjust]], chat.tr.text("Shall I save this?"))


def _month_asked_about(chat: Chat) -> Month:
    hint = dialogs.hint_of(chat.uow, chat.account)
    asked = Month.parse(hint.data["month"]) if hint and hint.data.get("subject") == "demand" else None
    return asked if asked and asked >= chat.uow.month else chat.uow.month.plus(1)


def _show_editor(chat: Chat, form: DemandForm, tag: int | None = None, when: str = "workday") -> None:
    tr, unit, month = chat.tr, chat.unit, form.month
    rows = [*views.steppers(tr, form, tag, when), views.removal_button(tr, form)]
    if service.last_months(chat.uow, unit, month) and not is_published(chat.uow.db, unit, month):
        rows.append([Button("♻️ " + tr.text("Same as last month"), "demand.same", unit, month)])
    _offer(chat, form, rows, views.examples(tr, form.table, form.posts), views.focus_line(tr, form, tag, when))


@routes.button("demand.line", Access.SUPERVISOR)
def open_line(chat: Chat, form_id: int, tag: int | None, when: str) -> None:
    _show_editor(chat, _resume(chat, form_id), tag, when)


@routes.button("demand.step", Access.SUPERVISOR)
def step(chat: Chat, form_id: int, tag: int | None, when: str, part: Shift, by: int) -> None:
    """Each tap counts, however fast. All the days of a range get the figure shown, which is the first one's."""
    form = _resume(chat, form_id)
    focus = form.focus(tag, when)
    if part not in form.table.plain:
        raise expired()
    count = form.in_force(focus[0])[part] + by
    if 0 <= count <= MAX_STAFF:
        form = _update(chat, form, merged(form.demand, dict.fromkeys(focus, Need(**{part.value: count}))))
    _show_editor(chat, form, tag, when)


@routes.button("demand.post", Access.SUPERVISOR)
def open_post(chat: Chat, form_id: int, index: int) -> None:
    form, proposal = _resume(chat, form_id), chat.proposal(form_id, keep=True)
    if index >= len(form.posts):
        raise expired()
    proposal.data = proposal.data | {"post": form.posts[index]}
    _show_editor(chat, _resume(chat, form_id))


@routes.button("demand.days", Access.SUPERVISOR)
def choose_days(chat: Chat, form_id: int, tag: int | None, first: int | None) -> None:
    chat.show(views.choose_days(chat.tr, _resume(chat, form_id), tag, first))


@routes.button("demand.tags", Access.SUPERVISOR)
def choose_tag(chat: Chat, form_id: int) -> None:
    chat.show(views.choose_tag(chat.tr, _resume(chat, form_id)))


@routes.button("demand.exceptions", Access.SUPERVISOR)
def choose_exception(chat: Chat, form_id: int) -> None:
    chat.show(views.choose_exception(chat.tr, _resume(chat, form_id)))


@routes.button("demand.remove", Access.SUPERVISOR)
def remove(chat: Chat, form_id: int, tag: int | None, when: str, post: int | None = None) -> None:
    form = _resume(chat, form_id)
    first = form.focus(tag, when)[0]._replace(post=dict(enumerate(form.posts)).get(post) if post is not None else None)
    gone = next((group for group in alike(form.demand) if first in group), [])
    kept = {line: need for line, need in lines_of(form.demand).items() if line not in gone}
    _show_editor(chat, _update(chat, form, demand_from(kept, form.posts)))


def _begin(chat: Chat, month: Month, demand: Demand, post: str | None = None) -> DemandForm:
    months.check_not_over(chat.uow, month)
    tags = sorted({*tags_in(chat.uow.db, chat.unit, chat.uow.today), *(tag for _, tag in demand.patterns() if tag)})
    form_id = chat.propose(
        unit=chat.unit.id,
        month=str(month),
        tags=tags,
        base=_stored_demand(chat, month),
        demand=demand.model_dump_json(),
        post=post,
    )
    return _resume(chat, form_id)


def _resume(chat: Chat, form_id: int) -> DemandForm:
    """What is typed next is about this form. It lapses once other figures are saved, which it would undo."""
    data = chat.proposal(form_id, keep=True).data
    month = Month.parse(data["month"])
    if data["unit"] != chat.unit.id or month < chat.uow.month:
        raise expired()
    if data["base"] != _stored_demand(chat, month):
        changed = Refusal("This has expired: other figures were saved in the meantime. Nothing was changed.")
        raise changed.offering(month_buttons.demand(chat.tr, chat.unit, month))
    chat.expect("demand", month)
    holidays = holidays_of(chat.uow.db, chat.unit, month)
    demand = service.fitted(chat.unit, month, Demand.model_validate_json(data["demand"]))
    table, posts = chat.unit.settings.shift_table(month), chat.unit.settings.posts(month)
    return DemandForm(form_id, chat.unit, month, holidays, data["tags"], demand, table, posts, _post_in(posts, data))


def _post_in(posts: Sequence[str], data: Mapping[str, Any]) -> str | None:
    return data["post"] if data.get("post") in posts else next(iter(posts), None)


def _update(chat: Chat, form: DemandForm, demand: Demand) -> DemandForm:
    proposal = chat.proposal(form.id, keep=True)
    proposal.data = proposal.data | {"demand": demand.model_dump_json()}
    return replace(form, demand=demand)


def _so_far(chat: Chat, month: Month) -> tuple[Demand, str | None]:
    """The unconfirmed figures, if there are any, for the next line to build on; and the post in hand."""
    data = service.take_unconfirmed(
        chat.uow, chat.account, unit=chat.unit.id, month=str(month), base=_stored_demand(chat, month)
    )
    demand = Demand.model_validate_json(data["demand"]) if data else service.starting_point(chat.uow, chat.unit, month)
    return demand, _post_in(chat.unit.settings.posts(month), data or {})


def _offer(chat: Chat, form: DemandForm, rows: Sequence[Sequence[Button]], *notes: str) -> None:
    """The figures, with Confirm."""
    tr, uow = chat.tr, chat.uow
    service.check_no_past_day(uow, chat.unit, form.month, form.demand)
    published = lines(
        tr.text("This month is already published. If the roster must change, I will propose how."),
        tr.text("New figures hold from today on.") if form.month == uow.month else None,
    )
    text = paragraphs(
        views.title(tr, form.unit, form.month),
        views.figures(tr, form.month, form.demand, form.table),
        views.strain_lines(tr, service.strain(uow, chat.unit, form.month, form.demand)),
        published if is_published(uow.db, chat.unit, form.month) else None,
        *notes,
    )
    chat.confirm(text, "demand.save", form.id, others=rows)


def _stored_demand(chat: Chat, month: Month) -> str | None:
    demand = setup_of(chat.uow.db, chat.unit, month).demand
    return demand.model_dump_json() if demand else None


@routes.command("holidays", Access.SUPERVISOR)
def holidays(chat: Chat, month: Month | None = None, words: str = "") -> None:
    month = month or chat.uow.month.plus(1)
    if not words:
        _show_holidays(chat, month, _stored_holidays(chat, month))
    elif isinstance(request := understand(chat, words, "holidays", month), HolidayChange | NoSuchDay | Doubt):
        chat.router.request(chat, request)
    else:
        unclear = Refusal("I could not read that. Write, for example, “the 12th is a holiday”, or use the calendar.")
        raise unclear.offering(month_buttons.holidays(chat.tr, chat.unit, month))


@routes.request(HolidayChange, Access.SUPERVISOR)
def change_holidays(chat: Chat, request: HolidayChange) -> None:
    days = _take_holidays(chat, request.month)
    _show_holidays(chat, request.month, days.union(request.add).difference(request.remove))


@routes.button("holidays.edit", Access.SUPERVISOR)
def edit_holidays(chat: Chat, month: Month, days: int, shown: int) -> None:
    if views.unpacked(month, shown) != _stored_holidays(chat, month):
        raise expired()
    _show_holidays(chat, month, views.unpacked(month, days))


@routes.button("holidays.save", Access.SUPERVISOR)
def save_holidays(chat: Chat, month: Month, days: int, shown: int) -> None:
    tr, chosen = chat.tr, views.unpacked(month, days)
    _take_holidays(chat, month)
    service.save_holidays(chat.uow, chat.unit, month, chosen, shown=views.unpacked(month, shown))
    chat.expect("demand", month)  # the question that usually comes with it
    text = paragraphs(
        views.holidays_title(tr, chat.unit, month),
        views.holiday_list(tr, month, chosen, confirmed=True),
        "✅ " + tr.text("The holidays are confirmed."),
    )
    chat.show(views.saved(tr, months.state_of(chat.uow, chat.unit, month), text, manages=chat.roles.is_manager))


def _show_holidays(chat: Chat, month: Month, days: Set[int]) -> None:
    tr, unit, db, stored = chat.tr, chat.unit, chat.uow.db, _stored_holidays(chat, month)
    published = is_published(db, unit, month)
    settled = days == stored and (published or setup_of(db, unit, month).holidays is not None)
    note = lines(
        "✅ " + tr.text("The holidays are confirmed.") if settled else None,
        tr.text("Tap a day to make it a holiday, or a workday again."),
        tr.text("This month is already published. If the roster must change, I will propose how.") * published,
    )
    text = views.proposed_holidays(tr, unit, month, days, stored, note)
    grid = views.holiday_calendar(tr, unit, month, days, stored)
    _take_holidays(chat, month)  # this screen replaces the last
    chat.expect("holidays", month)
    if settled:
        chat.show(Message(text, [*grid, [month_buttons.status(tr, unit, month)]]))
    else:
        chat.propose(unit=unit.id, month=str(month), shown=views.packed(stored), days=views.packed(days))
        chat.confirm(text, "holidays.save", month, views.packed(days), views.packed(stored), others=grid)


def _take_holidays(chat: Chat, month: Month) -> set[int]:
    """The unconfirmed days, if there are any, for a typed correction to build on."""
    stored = _stored_holidays(chat, month)
    data = service.take_unconfirmed(
        chat.uow, chat.account, unit=chat.unit.id, month=str(month), shown=views.packed(stored)
    )
    return views.unpacked(month, data["days"]) if data else stored


def _stored_holidays(chat: Chat, month: Month) -> set[int]:
    months.check_not_over(chat.uow, month)
    return set(holidays_of(chat.uow.db, chat.unit, month))
