"""Where a unit's month stands, and the next thing to do for it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from sqlalchemy.orm import Session

from bot.core.messages import Button, Message, in_rows
from bot.features.planning.models import MonthProgress, MonthStage
from bot.features.planning.views import drafts as draft_views
from bot.i18n import Html, Translator, bold, bullets, lines, paragraphs
from bot.rosters.views.month_text import NAMES_SHOWN, some_names
from bot.widgets import month_buttons
from bot.widgets.headings import heading
from solver.data.calendar import Month
from storage.in_hand import swaps_in, vacancies_in
from storage.months import nearest_demand, setup_of, waiting_leave
from storage.people import staff_of
from storage.rosters import as_worked
from storage.supervising import silent_staff
from storage.tables.people import Person, Unit


def status(tr: Translator, db: Session, unit: Unit, month: Month, progress: MonthProgress, *, manages: bool) -> Message:
    title = heading(tr, "📍", unit, month)
    staff = staff_of(db, unit, month)
    if not staff:
        return _no_staff(tr, unit, month, title, manages=manages)
    running = Month.of(progress.today)
    strangers = [person for person in staff if not person.account_id]
    silent = [] if progress.published else silent_staff(db, unit, month)
    waiting = dict(waiting_for_supervisor(tr, db, unit, {running, running.plus(1), month}))
    unplanned = month != running and not as_worked(db, unit, running)
    text = paragraphs(
        title,
        lines(
            _count(tr, tr.text("Joined"), staff, strangers),
            None if progress.published else _count(tr, tr.text("Answered"), staff, silent),
            *([] if progress.published else _inputs(tr, db, unit, month)),
            *waiting,
            "⚠️ " + tr.text("{month} has no roster.", month=tr.month_name(running)) if unplanned else None,
        ),
        _roster(tr, progress),
        _ahead(tr, progress),
    )
    first, *others = _next_steps(tr, db, unit, month, progress)
    if progress.can_nudge:
        others.insert(0, Button("🔔 " + tr.text("Nudge them"), "status.nudge", unit, month))
    others += [month_buttons.plan(tr, unit, running)] * unplanned
    others += [month_buttons.invite(tr, unit)] * (manages and bool(strangers))
    if max(len(strangers), len(silent)) > NAMES_SHOWN:
        others.append(Button("👥 " + tr.text("All the names"), "status.names", unit, month, keep=True))
    return Message(text, [[first], *in_rows(list(waiting.values()), 1), *in_rows(others, 2)])


def names(tr: Translator, db: Session, unit: Unit, month: Month) -> Message:
    groups = {
        tr.text("Have not joined:"): [person for person in staff_of(db, unit, month) if not person.account_id],
        tr.text("Have joined, but not answered:"): [each for each in silent_staff(db, unit, month) if each.account_id],
    }
    lists = [lines(bold(label), bullets(each.name for each in people)) for label, people in groups.items() if people]
    return Message(paragraphs(heading(tr, "📍", unit, month), *lists), [[month_buttons.status(tr, unit, month)]])


def saved(
    tr: Translator,
    db: Session,
    unit: Unit,
    month: Month,
    progress: MonthProgress,
    text: Html,
    *,
    manages: bool,
    first: bool,
) -> Message:
    """After demand or holidays: what was saved, and the next step. A unit's `first` demand can plan today's month."""
    running = Month.of(progress.today)
    staff = staff_of(db, unit, month)
    if not staff:
        return Message(text, [[month_buttons.staff(tr, unit) if manages else month_buttons.status(tr, unit, month)]])
    steps = _next_steps(tr, db, unit, month, progress)[:1]
    if manages and not any(person.account_id for person in staff):
        steps.insert(0, month_buttons.invite(tr, unit))
    if not progress.published:
        steps.append(_towards_draft(tr, unit, month, progress))
    if first and month != running and not as_worked(db, unit, running):
        steps.append(month_buttons.plan(tr, unit, running))
    distinct = {step.data: step for step in (*steps, month_buttons.status(tr, unit, month))}
    rows = [[step] for step in distinct.values()]
    stale = draft_views.out_of_date(tr) if progress.outlook and not progress.outlook.fresh else None
    return Message(paragraphs(text, stale), rows)


def _no_staff(tr: Translator, unit: Unit, month: Month, title: Html, *, manages: bool) -> Message:
    if manages:
        text = tr.text("The unit has no staff yet. The next step is to add them.")
        return Message(paragraphs(title, text), [[month_buttons.staff(tr, unit)]])
    text = tr.text("The unit has no staff yet; a manager will add them. Meanwhile you can give the staffing needs.")
    return Message(paragraphs(title, text), [[month_buttons.demand(tr, unit, month)]])


def _count(tr: Translator, label: str, staff: Sequence[Person], lacking: Sequence[Person]) -> str:
    count = tr.text("{label}: {count} of {all}", label=label, count=len(staff) - len(lacking), all=len(staff))
    if not lacking:
        return f"✅ {count}"
    if len(lacking) == len(staff) or len(lacking) > NAMES_SHOWN:
        return f"⏳ {count}"
    return "⏳ " + tr.text("{count}; not yet {names}", count=count, names=some_names(tr, lacking))


def _inputs(tr: Translator, db: Session, unit: Unit, month: Month) -> Iterator[str]:
    setup, source = setup_of(db, unit, month), nearest_demand(db, unit, month)
    if setup.demand:
        yield "✅ " + tr.text("The staffing needs are given.")
    elif source:
        yield "⏳ " + tr.text("No staffing needs yet; those of {month} will do.", month=tr.month(source.month))
    else:
        yield "⚠️ " + tr.text("No staffing needs yet. I cannot plan without them.")
    if setup.holidays is None:
        yield "⏳ " + tr.text("The holidays are not yet confirmed.")
    else:
        yield "✅ " + tr.text("The holidays are confirmed.")


def _roster(tr: Translator, progress: MonthProgress) -> str | None:
    if progress.published:
        return "📣 " + tr.text("The roster is published.")
    if progress.planning:
        return "🧩 " + tr.text("I am planning the month now.")
    if not (outlook := progress.outlook):
        return None
    return lines(
        "🧩 " + tr.text("The draft is ready.") if outlook.fresh else draft_views.out_of_date(tr), outlook.say(tr)
    )


def _ahead(tr: Translator, progress: MonthProgress) -> Html | None:
    """A draft's own outlook already says when it will be published."""
    ahead = {
        stage: at for stage, at in progress.ahead.items() if stage is not MonthStage.PUBLISH or not progress.outlook
    }
    steps = [tr.text(stage.value, moment=tr.moment(moment)) for stage, moment in ahead.items()]
    return lines(bold(tr.text("What happens next")), bullets(steps)) if steps else None


def _next_steps(tr: Translator, db: Session, unit: Unit, month: Month, progress: MonthProgress) -> list[Button]:
    """What is still missing comes first."""
    setup = setup_of(db, unit, month)
    if progress.published:
        return [month_buttons.roster(tr, unit, month), month_buttons.change(tr, unit, month)]
    demand, holidays = month_buttons.demand(tr, unit, month), month_buttons.holidays(tr, unit, month)
    inputs = {demand: setup.demand, holidays: setup.holidays}
    missing = [] if progress.outlook else [button for button, given in inputs.items() if given is None]
    settled = [button for button in inputs if button not in missing]
    return [*missing, _towards_draft(tr, unit, month, progress), *settled]


def _towards_draft(tr: Translator, unit: Unit, month: Month, progress: MonthProgress) -> Button:
    if not progress.outlook:
        return month_buttons.plan(tr, unit, month)
    return month_buttons.draft(tr, unit, month) if progress.outlook.fresh else month_buttons.plan_again(tr, unit, month)


def waiting_for_supervisor(
    tr: Translator, db: Session, unit: Unit, months: Iterable[Month]
) -> Iterator[tuple[str, Button]]:
    """A line for each kind, the most pressing first, and the button that settles it."""
    for month, count in sorted(Counter(Month.of(vacancy.date) for vacancy in vacancies_in(db, unit)).items()):
        name = tr.month_name(month)
        line = tr.plural(
            "{count} open shift in {month} needs cover.",
            "{count} open shifts in {month} need cover.",
            count,
            month=name,
        )
        label = tr.text("Find cover in {month}", month=name)
        yield "🚨 " + line, Button("🚨 " + label, "change.gaps", unit, month, keep=True)
    if count := sum(swap.agreed for swap in swaps_in(db, unit)):
        line = tr.plural("{count} swap is waiting for you.", "{count} swaps are waiting for you.", count)
        yield "🔄 " + line, Button("🔄 " + tr.text("Decide the swaps"), "change.swaps", unit, keep=True)
    for month in sorted(months):
        if count := len(waiting_leave(db, unit, month)):
            line = tr.plural(
                "{count} request for leave in {month} is waiting for you.",
                "{count} requests for leave in {month} are waiting for you.",
                count,
                month=tr.month_name(month),
            )
            yield "🌴 " + line, month_buttons.waiting_leave(tr, unit, month)
