"""/rules. A supervisor may read the unit's rules, but for pay, and change one person's. A manager may change all."""

import re
from collections.abc import Sequence
from typing import Any

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.features.rules import options, service, views
from bot.features.rules.models import RuleEdit, RuleGroup, RuleOption, Scope
from bot.features.rules.posts import rename
from bot.features.rules.reading import TypedShift, read_cycle, read_shift
from bot.i18n import Html, lines, paragraphs
from bot.units import staff
from bot.units.templates import SAME_SHIFTS, SERVICE_UNIT, TEMPLATES
from bot.units.views import first_steps
from bot.units.views.own_rules import cycle_text, kind_buttons, kind_label
from bot.widgets.navigation import back, menu
from solver.data.calendar import Month
from solver.data.shifts import DAY_MINUTES, Shift
from storage.people import everyone_in
from storage.preferences import Cycle
from storage.staff import has_left
from storage.tables.people import Employee

routes = Routes()

_SHIFTS, _POSTS, _OVERVIEW = "shifts", "posts", "overview"  # where a change leads back to, if not to a group
_USUAL_TIMES = (8 * 60, 14 * 60)


@routes.command("rules", Access.SUPERVISOR)
def overview(chat: Chat, month: Month | None = None, person_id: int | None = None) -> None:
    month = month or service.first_own_month(chat.uow, chat.unit)
    if chat.unit.settings.own(month):
        _show(chat, _scope(chat, month, person_id), _OVERVIEW)
    elif chat.roles.is_manager:
        kinds(chat, month)
    else:
        raise Refusal("This unit works on monthly contracts. A manager can give it shifts and rules of its own.")


@routes.button("rules.person", Access.SUPERVISOR)
def of_person(chat: Chat, person_id: int, place: str = _OVERVIEW) -> None:
    _show(chat, _scope(chat, service.first_own_month(chat.uow, chat.unit), person_id), place)


def _scope(chat: Chat, month: Month | str, person_id: int | None = None) -> Scope:
    month, person = Month.parse(str(month)), _person(chat, person_id)
    return service.scope_of(chat.uow, chat.unit, month, person, is_manager=chat.roles.is_manager)


def _person(chat: Chat, person_id: int | None) -> Employee | None:
    person = chat.row(Employee, person_id) if person_id else None
    if person and has_left(person, chat.uow.today):
        raise expired()
    return person


# Templates


@routes.button("rules.kinds", Access.MANAGER)
def kinds(chat: Chat, month: Month) -> None:
    tr, unit = chat.tr, chat.unit
    keys = [*TEMPLATES, SERVICE_UNIT if unit.settings.own(month) else SAME_SHIFTS]
    months = [
        Button(tr.text("From {month}", month=tr.month_name(each)), "rules.kinds", unit, each)
        for each in service.months_offered(chat.uow, unit)
        if each != month
    ]
    question = tr.html("What kind of unit is {unit}, from {month} on?", unit=unit.name, month=tr.month(month))
    chat.show(Message(question, [*kind_buttons(tr, unit, month, keys), months, [menu(tr)]]))


@routes.button("rules.kind", Access.MANAGER)
def choose_kind(chat: Chat, month: Month, key: str) -> None:
    """A unit that is still empty has nothing to lose, so it is not asked twice."""
    if not everyone_in(chat.uow.db, chat.unit) and not chat.unit.settings.own_rules:
        start(chat, month, key, chat.propose())
        return
    own = service.rules_from(chat.uow, chat.tr, chat.unit, month, key)
    text = views.starting(chat.tr, chat.unit, month, kind_label(chat.tr, key), own)
    chat.confirm(text, "rules.start", month, key, chat.propose())


@routes.button("rules.start", Access.MANAGER)
def start(chat: Chat, month: Month, key: str, once: int) -> None:
    chat.proposal(once)
    uow, tr, unit = chat.uow, chat.tr, chat.unit
    own = service.rules_from(uow, tr, unit, month, key)
    service.start_from(uow, unit, month, own, kind_label(tr, key))
    text = paragraphs(lines(f"✅ {kind_label(tr, key)}"), views.summary(tr, own) if own else None)
    change = [Button("📐 " + tr.text("Shifts and rules"), "rules", unit, month, keep=True)] if own else []
    if everyone_in(uow.db, unit):
        needs = Button(
            "🔢 " + tr.text("Staffing needs"), "demand", unit, max(month, staff.coming(uow, unit)), keep=True
        )
        chat.show(Message(paragraphs(text, tr.text("Please look over the staffing needs.")), [[needs], change]))
        return
    chat.account.unit_id = unit.id
    chat.ask("names.typed")
    asking = first_steps.ask_for_names(tr, unit, may_send_sheet=True)
    chat.show(Message(paragraphs(text, asking.text), [*asking.buttons, change]))


# One rule at a time


@routes.button("rules.group", Access.SUPERVISOR)
def group(chat: Chat, month: Month, person_id: int | None, key: str) -> None:
    _show(chat, _scope(chat, month, person_id), key)


@routes.button("rules.one", Access.SUPERVISOR)
def one(chat: Chat, month: Month, person_id: int | None, key: str) -> None:
    scope = _scope(chat, month, person_id)
    place, shown, option = _find(chat, scope, key)
    if option.kind and (scope.is_manager or scope.person):
        chat.ask("rules.value", month=str(month), person_id=person_id, key=key)
    chat.show(views.one(chat.tr, scope, place, shown, option))


@routes.answer("rules.value", Access.SUPERVISOR)
def typed(chat: Chat, text: str, month: str, person_id: int | None, key: str) -> None:
    scope = _scope(chat, month, person_id)
    place, shown, option = _find(chat, scope, key)
    if not option.kind:
        raise expired()
    if (value := option.kind.read(text, scope.currency)) is None:
        way_back = back(chat.tr, "rules.group", chat.unit, *scope.args, place)
        raise Refusal("I cannot use that. {hint}", hint=option.kind.hint(chat.tr, scope.currency)).offering(way_back)
    question, said = views.change(chat.tr, scope, shown, option, value), _said(chat, scope, shown, option, value)
    _offer(chat, scope, question, [option.set_to(value)], said, place)


@routes.button("rules.choose", Access.SUPERVISOR)
def choose(chat: Chat, month: Month, person_id: int | None, key: str, index: int | None = None) -> None:
    """With no index, the person follows the unit again."""
    scope = _scope(chat, month, person_id)
    place, shown, option = _find(chat, scope, key)
    if index is None and scope.is_exception(option):
        _save(chat, scope, [RuleEdit(path=option.path, drop=True)], "", place)
    elif index is not None and index in range(len(option.presets)):
        value = list(option.presets)[index]
        _save(chat, scope, [option.set_to(value)], _said(chat, scope, shown, option, value), place)
    else:
        raise expired()


@routes.button("rules.save", Access.SUPERVISOR)
def save(chat: Chat, proposal: int) -> None:
    data = chat.proposal(proposal).data
    edits = [RuleEdit.model_validate(each) for each in data["edits"]]
    _save(chat, _scope(chat, data["month"], data["person_id"]), edits, data["said"], data["place"])


def _find(chat: Chat, scope: Scope, key: str) -> tuple[str, RuleGroup, RuleOption]:
    for place, shown in options.groups(chat.tr, scope).items():
        for option in shown.options:
            if option.key == key:
                return place, shown, option
    raise expired()


def _said(chat: Chat, scope: Scope, shown: RuleGroup, option: RuleOption, new: Any) -> str:
    """For the log."""
    old, new = (scope.shown(chat.tr, option, value) for value in (scope.value(option), new))
    what = chat.tr.text(", ").join((shown.label, option.label))
    return chat.tr.text("{what}: from {old} to {new}", what=what, old=old, new=new)


def _offer(
    chat: Chat,
    scope: Scope,
    question: Html,
    edits: Sequence[RuleEdit],
    said: str,
    place: str,
    others: Sequence[Sequence[Button]] = (),
) -> None:
    if not scope.person:
        service.edited(scope.own, scope.month, edits)
    written = [edit.model_dump(mode="json") for edit in edits]
    proposal = chat.propose(month=str(scope.month), person_id=scope.args[1], edits=written, said=said, place=place)
    chat.confirm(question, "rules.save", proposal, others=others)


def _save(chat: Chat, scope: Scope, edits: Sequence[RuleEdit], said: str, place: str) -> None:
    if person := _person(chat, scope.args[1]):
        service.change_for(chat.uow, person, scope.month, edits)
    elif scope.is_manager:
        service.change(chat.uow, chat.unit, scope.month, edits, said)
    else:
        raise Refusal("Only a manager can do that. The menu shows what you can do.")
    _show(chat, _scope(chat, *scope.args), place, chat.tr.text("✅ Saved."))


def _show(chat: Chat, scope: Scope, place: str, note: str | None = None) -> None:
    groups = options.groups(chat.tr, scope)
    if place in groups:
        chat.show(views.group(chat.tr, scope, place, groups[place], note))
    elif place == _SHIFTS:
        if scope.is_manager and not scope.person:
            chat.ask("rules.shift", month=str(scope.month))
        chat.show(views.shifts(chat.tr, scope, note))
    elif place == _POSTS and scope.is_manager:
        chat.ask("rules.post", month=str(scope.month))
        chat.show(views.posts(chat.tr, scope, note))
    else:
        chat.show(views.overview(chat.tr, scope, groups, service.months_offered(chat.uow, chat.unit), note))


# Shifts


@routes.button("rules.shifts", Access.SUPERVISOR)
def shifts(chat: Chat, month: Month, person_id: int | None) -> None:
    _show(chat, _scope(chat, month, person_id), _SHIFTS)


@routes.button("rules.rename", Access.MANAGER)
def ask_name(chat: Chat, month: Month, shift: str | None = None) -> None:
    """With no shift, it is a new one's name."""
    chat.ask("rules.shift", month=str(month), shift=shift)
    chat.show(Message(chat.tr.html("What is the shift to be called?"), [[chat.cancel_button]]))


@routes.answer("rules.shift", Access.MANAGER)
def typed_shifts(chat: Chat, text: str, month: str, shift: str | None = None, called: str = "") -> None:
    scope = _scope(chat, month)
    known = _shift(scope, shift)
    try:
        read = [read_shift(line, scope.own) for line in text.splitlines() if line.strip()]
        read = [each._replace(name=each.name or called) for each in (read[:1] if known or called else read)]
        if len(read) == 1 and not (known or read[0].times or read[0].parts):
            _retime(chat, scope, None, read[0].name, _USUAL_TIMES)
        elif known or all(each.name and (each.times or each.parts) for each in read):
            _offer_shifts(chat, scope, service.shift_edits(chat.unit, scope.own, read, known))
        else:
            raise Refusal("I cannot read those times. Write them like this: morning 7:30 to 14")
    except Refusal as refusal:
        raise refusal.offering(chat.cancel_button) from None


@routes.button("rules.times", Access.MANAGER)
def times(chat: Chat, month: Month, shift: str) -> None:
    scope = _scope(chat, month)
    now = scope.own.shift_table[_shift(scope, shift) or Shift.of(shift)]
    _retime(chat, scope, shift, "", (now.start, now.end % DAY_MINUTES))


@routes.button("rules.step", Access.MANAGER)
def step(chat: Chat, proposal: int, start: int, end: int) -> None:
    data = chat.proposal(proposal, keep=True).data
    _retime(chat, _scope(chat, data["month"]), data["shift"], data["called"], (start % DAY_MINUTES, end % DAY_MINUTES))


@routes.button("rules.combine", Access.MANAGER)
def combine(chat: Chat, month: Month, first: str | None = None, second: str | None = None) -> None:
    scope = _scope(chat, month)
    parts = tuple(part for each in (first, second) if (part := _shift(scope, each)))
    if len(parts) < 2:
        chat.show(views.combining(chat.tr, scope, parts[0] if parts else None))
        return
    name = chat.tr.listing(scope.own.shifts[part].name for part in parts)
    _offer_shifts(chat, scope, service.shift_edits(chat.unit, scope.own, [TypedShift(name, parts=parts)]))


@routes.button("rules.retire", Access.MANAGER)
def retire(chat: Chat, month: Month, shift: str) -> None:
    scope = _scope(chat, month)
    _offer_shifts(chat, scope, [RuleEdit(path=("shifts", str(_shift(scope, shift))), drop=True)])


def _shift(scope: Scope, shift: str | None) -> Shift | None:
    if shift and shift not in scope.own.shifts:
        raise expired()
    return Shift.of(shift) if shift else None


def _retime(chat: Chat, scope: Scope, shift: str | None, name: str, times: tuple[int, int]) -> None:
    """The times are stepped by buttons, or typed."""
    edits = service.shift_edits(chat.unit, scope.own, [TypedShift(name, times)], _shift(scope, shift))
    about = {"month": str(scope.month), "shift": shift, "called": name}
    steps = views.time_steps(chat.tr, scope, chat.propose(None, **about), *times)
    _offer_shifts(chat, scope, edits, steps, chat.tr.text("Move its times by half an hour, or write them: 7:30 to 14"))
    chat.ask("rules.shift", **about)


def _offer_shifts(
    chat: Chat,
    scope: Scope,
    edits: Sequence[RuleEdit],
    others: Sequence[Sequence[Button]] = (),
    hint: str | None = None,
) -> None:
    new = service.edited(scope.own, scope.month, edits)
    said = chat.tr.text("; ").join(views.differences(chat.tr, scope.own, new))
    _offer(chat, scope, views.shift_change(chat.tr, scope, new, hint), edits, said, _SHIFTS, others)


# Posts and cycles


@routes.button("rules.posts", Access.MANAGER)
def posts(chat: Chat, month: Month) -> None:
    _show(chat, _scope(chat, month), _POSTS)


@routes.answer("rules.post", Access.MANAGER)
def typed_posts(chat: Chat, text: str, month: str) -> None:
    scope = _scope(chat, month)
    edits = service.post_edits(scope.own, [name for name in re.split(r"[,،;؛\n]", text) if name.strip()])
    said = chat.tr.text(
        "New posts: {posts}", posts=chat.tr.listing(edit.member for edit in edits) or chat.tr.text("none")
    )
    _offer(chat, scope, paragraphs(views.top(chat.tr, scope, "📍", chat.tr.text("Posts")), said), edits, said, _POSTS)


@routes.button("rules.repost", Access.MANAGER)
def ask_post_name(chat: Chat, month: Month, index: int) -> None:
    post = _post(_scope(chat, month), index)
    chat.ask("rules.post_name", month=str(month), post=post)
    question = chat.tr.html("What is {post} to be called? Published months keep its present name.", post=post)
    chat.show(Message(question, [[back(chat.tr, "rules.posts", chat.unit, month)]]))


@routes.answer("rules.post_name", Access.MANAGER)
def typed_post_name(chat: Chat, text: str, month: str, post: str) -> None:
    try:
        rename(chat.uow, chat.unit, post, text)
    except Refusal as refusal:
        raise refusal.offering(chat.cancel_button) from None
    _show(chat, _scope(chat, month), _POSTS, chat.tr.text("✅ Saved."))


def _post(scope: Scope, index: int) -> str:
    if index not in range(len(scope.own.posts)):
        raise expired()
    return scope.own.posts[index]


@routes.button("rules.unpost", Access.MANAGER)
def remove_post(chat: Chat, month: Month, index: int) -> None:
    scope = _scope(chat, month)
    post = _post(scope, index)
    said, edit = chat.tr.text("Removed post: {post}", post=post), RuleEdit(path=("posts",), member=post, value=False)
    _offer(chat, scope, paragraphs(views.top(chat.tr, scope, "📍", chat.tr.text("Posts")), said), [edit], said, _POSTS)


@routes.button("rules.cycle", Access.SUPERVISOR)
def cycle(chat: Chat, month: Month, person_id: int | None) -> None:
    _build_cycle(chat, _scope(chat, month, person_id), ())


@routes.button("rules.day", Access.SUPERVISOR)
def cycle_day(chat: Chat, proposal: int, index: int | None = None) -> None:
    data = chat.proposal(proposal).data
    scope = _scope(chat, data["month"], data["person_id"])
    days = tuple(_shift(scope, day) for day in data["days"])
    tapped = None if index is None else dict(enumerate(scope.own.shifts)).get(index)
    _build_cycle(chat, scope, days[:-1] if index is None else (*days, tapped))


@routes.answer("rules.days", Access.SUPERVISOR)
def typed_cycle(chat: Chat, text: str, month: str, person_id: int | None) -> None:
    scope = _scope(chat, month, person_id)
    try:
        _build_cycle(chat, scope, read_cycle(text, scope.own), is_typed=True)
    except Refusal as refusal:
        raise refusal.offering(chat.cancel_button) from None


def _build_cycle(chat: Chat, scope: Scope, days: Cycle, *, is_typed: bool = False) -> None:
    about: dict[str, Any] = {"month": str(scope.month), "person_id": scope.args[1]}
    steps = views.cycle_steps(chat.tr, scope, chat.propose(days=list(days), **about))
    said = f"{chat.tr.text('Cycle')}: {cycle_text(chat.tr, scope.own, days)}"
    _offer(chat, scope, views.cycle(chat.tr, scope, days), service.cycle_edits(scope, days), said, _OVERVIEW, steps)
    if not is_typed:
        chat.ask("rules.days", **about)
