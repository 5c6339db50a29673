"""Where a unit's month stands, and the next thing to do for it."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bot.core.messages import Button, Message, UnitRef, in_rows
from bot.features.planning.models import CycleStep, MonthProgress
from bot.features.planning.views import drafts as draft_views
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs, translatable
from bot.rosters.months import MonthState
from bot.rosters.views.month_text import NAMES_SHOWN, next_steps, some_names
from bot.widgets import month_buttons
from bot.widgets.headings import heading
from solver.data.calendar import Month

_STEPS = {
    CycleStep.ASK: translatable("{moment}: I ask for needs and availability"),
    CycleStep.REMIND: translatable("{moment}: I remind those who have not answered"),
    CycleStep.PLAN: translatable("{moment}: answers close, and you get the draft"),
    CycleStep.PUBLISH: translatable("{moment}: I publish the roster, unless you hold it"),
}


def status(tr: Translator, progress: MonthProgress, *, manages: bool) -> Message:
    state = progress.state
    unit, month = state.unit, state.month
    title = heading(tr, "📍", unit, month)
    if not state.staff:
        return _no_staff(tr, unit, month, title, manages=manages)
    waiting = dict(_waiting(tr, progress))
    steps = [tr.text(_STEPS[step], moment=tr.moment(moment)) for step, moment in progress.ahead.items()]
    text = paragraphs(
        title,
        lines(
            _count(tr, tr.text("Joined"), state.staff, state.not_joined),
            *(() if state.published else _inputs(tr, state)),
            *waiting,
            "⚠️ " + tr.text("{month} has no roster.", month=tr.month_name(state.unplanned)) if state.unplanned else None,
        ),
        _roster(tr, progress),
        lines(bold(tr.text("What happens next")), bullets(steps)) if steps else None,
    )
    first, *others = next_steps(tr, state)
    if progress.can_nudge:
        others.insert(0, Button("🔔 " + tr.text("Nudge them"), "status.nudge", unit, month))
    others += [month_buttons.decided_leave(tr, unit, each) for each in progress.decided_leave]
    if state.unplanned:
        others.append(month_buttons.plan(tr, unit, state.unplanned))
    if manages and state.not_joined:
        others.append(month_buttons.invite(tr, unit))
    if max(len(state.not_joined), 0 if state.published else len(state.silent)) > NAMES_SHOWN:
        others.append(Button("👥 " + tr.text("All the names"), "status.names", unit, month, keep=True))
    return Message(text, [[first], *in_rows(list(waiting.values()), 1), *in_rows(others, 2)])


def names(tr: Translator, state: MonthState) -> Message:
    only_silent = list((Counter(state.silent) - Counter(state.not_joined)).elements())
    groups = {tr.text("Have not joined:"): state.not_joined, tr.text("Have joined, but not answered:"): only_silent}
    lists = [lines(bold(label), bullets(people)) for label, people in groups.items() if people]
    back = month_buttons.status(tr, state.unit, state.month)
    return Message(paragraphs(heading(tr, "📍", state.unit, state.month), *lists), [[back]])


def _no_staff(tr: Translator, unit: UnitRef, month: Month, title: Html, *, manages: bool) -> Message:
    if manages:
        text = tr.text("The unit has no staff yet. The next step is to add them.")
        return Message(paragraphs(title, text), [[month_buttons.staff(tr, unit)]])
    text = tr.text("The unit has no staff yet; a manager will add them. Meanwhile you can give the staffing needs.")
    return Message(paragraphs(title, text), [[month_buttons.demand(tr, unit, month)]])


def _count(tr: Translator, label: str, staff: Sequence[str], lacking: Sequence[str]) -> str:
    count = tr.text("{label}: {count} of {all}", label=label, count=len(staff) - len(lacking), all=len(staff))
    if not lacking:
        return f"✅ {count}"
    if len(lacking) == len(staff) or len(lacking) > NAMES_SHOWN:
        return f"⏳ {count}"
    return "⏳ " + tr.text("{count}; not yet {names}", count=count, names=some_names(tr, lacking))


def _inputs(tr: Translator, state: MonthState) -> Iterator[str]:
    yield _count(tr, tr.text("Answered"), state.staff, state.silent)
    if state.demand_from == state.month:
        yield "✅ " + tr.text("The staffing needs are given.")
    elif state.demand_from:
        yield "⏳ " + tr.text("No staffing needs yet; those of {month} will do.", month=tr.month(state.demand_from))
    else:
        yield "⚠️ " + tr.text("No staffing needs yet. I cannot plan without them.")
    if not state.holidays_confirmed:
        yield "⏳ " + tr.text("The holidays are not yet confirmed.")
    else:
        yield "✅ " + tr.text("The holidays are confirmed.")


def _roster(tr: Translator, progress: MonthProgress) -> str | None:
    if progress.state.published:
        return "📣 " + tr.text("The roster is published.")
    if progress.planning:
        return "🧩 " + tr.text("I am planning the month now.")
    if not (outlook := progress.outlook):
        return None
    return lines(
        "🧩 " + tr.text("The draft is ready.") if outlook.fresh else draft_views.out_of_date(tr),
        draft_views.outlook_line(tr, outlook),
    )


def _waiting(tr: Translator, progress: MonthProgress) -> Iterator[tuple[str, Button]]:
    """A line for each kind, the most pressing first, and the button that settles it."""
    unit = progress.state.unit
    for month, count in sorted(progress.vacancies.items()):
        name = tr.month_name(month)
        line = tr.plural(
            "{count} open shift in {month} needs cover.",
            "{count} open shifts in {month} need cover.",
            count,
            month=name,
        )
        label = tr.text("Find cover in {month}", month=name)
        yield "🚨 " + line, Button("🚨 " + label, "change.gaps", unit, month, keep=True)
    if count := progress.swaps:
        line = tr.plural("{count} swap is waiting for you.", "{count} swaps are waiting for you.", count)
        yield "🔄 " + line, Button("🔄 " + tr.text("Decide the swaps"), "change.swaps", unit, keep=True)
    for month, count in sorted(progress.waiting_leave.items()):
        if count:
            line = tr.plural(
                "{count} request for leave in {month} is waiting for you.",
                "{count} requests for leave in {month} are waiting for you.",
                count,
                month=tr.month_name(month),
            )
            yield "🌴 " + line, month_buttons.waiting_leave(tr, unit, month)
