"""What staff and supervisors do in the random walk, some of it twice or too late."""

import datetime as dt

from sqlalchemy import func, select

from bot.rosters.cases import case_of
from bot.rosters.published import PublishedRosters
from solver.data.calendar import Month
from solver.data.shifts import Shift
from storage.months import setup_of
from storage.tables.months import LeaveRequest, LeaveStatus, RosterKind, RosterVersion
from tests.stories.walk import Action, in_words
from tests.support.hospital import BAHMAN, ESFAND

_STAFF_ANSWERS = {"sick.take": 6, "sick.pass": 1, "swap.accept": 6, "swap.decline": 1, "swap.withdraw": 0.2}
_DECISIONS = {"sick.assign": 1, "sick.offer": 6, "sick.dismiss": 0.5, "swap.approve": 20, "swap.refuse": 2}
_ANSWERS = _STAFF_ANSWERS | _DECISIONS | {"change.apply": 20, "sick.covers": 1, "leave.decide": 3}
_CONFIRMATIONS = ("sick.confirm", "sick.well.confirm", "swap.ask", "change.undo", "change.reason")


def newest_version(walk):
    with walk.reading() as (uow, _):
        return uow.db.scalar(select(func.max(RosterVersion.id)).filter_by(kind=RosterKind.PUBLISHED))


def changing(do):
    """Makes an action give the id of the version that it made, if it made one."""

    def action(walk):
        before = newest_version(walk)
        do(walk)
        return after if (after := newest_version(walk)) != before else None

    action.__name__ = do.__name__
    return action


def undo_version(walk, version_id):
    line = walk.lead()
    assert walk.tap(line, walk.open(line, "change.undo", version_id), "change.apply")


def can_get_shifts_back(walk, person, dates):
    """Nothing is on record against them, so whatever they lose on those days would fit again."""
    with walk.reading() as (uow, unit):
        published = PublishedRosters(uow, unit)
        versions = filter(None, map(published.version, (BAHMAN, ESFAND)))
        is_clean = not any(broken.person == person for each in versions for broken in each.overrides)
        return is_clean and not any(published.is_sick(person, date) for date in dates)


@changing
def fall_sick(walk):
    _, line = walk.someone()
    walk.tap(line, line.send("/sick"), "sick.day", "sick.confirm")


def call_in_sick(walk):
    """For some days, or one shift, in either month."""
    (person, line), first = walk.someone(), walk.near_date(2)
    is_new = can_get_shifts_back(walk, person, [first + dt.timedelta(days=step) for step in range(-2, 5)])
    shift = walk.random.choice(["", "", " morning", " evening"])
    question = line.send(f"sick {in_words(first, walk.random.randint(1, 3))}{shift}")
    starts = first - dt.timedelta(days=bool(question.leading_to("sick.keep")))
    return walk.tap(line, question, "sick.confirm") and is_new and (person, starts)


def take_illness_back(walk, call):
    person, first = call
    line = walk.staff[person]
    assert walk.tap(line, walk.open(line, "sick.well.from", person, first.toordinal()), "sick.well.confirm")


@changing
def get_well(walk):
    reports = [(line, each) for line in walk.staff.values() for each in line.seen if each.leading_to("sick.well")]
    if reports:
        line, report = walk.random.choice(reports)
        screen = walk.tap(line, report, "sick.well")
        walk.tap(line, walk.tap(line, screen, "sick.well.from") or screen, "sick.well.confirm")


def open_card(walk, line):
    return walk.tap(line, walk.open(line, "change.gaps", Month.of(walk.near_date(0))), "change.gap")


@changing
def assign_cover(walk):
    line = walk.lead()
    walk.tap(line, open_card(walk, line), "sick.assign")


@changing
def offer_cover(walk):
    line = walk.lead()
    walk.tap(line, open_card(walk, line), "sick.offer")
    press_one_of(walk, {"sick.take": 1})


def ask_swap(walk):
    _, line = walk.someone()
    way = walk.random.choice([("swap.give",), ("swap.day",), ("swap.shift", "swap.day")])
    asked = walk.tap(line, line.send("/swap"), "swap.shift", *way, "swap.pick", "swap.ask")
    if walk.random.random() < 0.25:  # and falls ill with the request still open
        walk.tap(line, line.send(f"sick {in_words(walk.near_date(), 4)}"), "sick.confirm")
    return asked


@changing
def agree_to_swap(walk):
    if not press_one_of(walk, {"swap.accept": 1, "swap.approve": 20}):
        ask_swap(walk)


def switch_swap_approval(walk):
    walk.desk.settings(swaps_need_approval=walk.random.random() < 0.5)
    return True


def press_one_of(walk, weights):
    showing = [(line, screen) for line in walk.exchange.lines.values() for screen in line.screens.values()]
    choices = [(line, screen, route) for line, screen in showing for route in weights if screen.leading_to(route)]
    return choices and walk.tap(*walk.random.choices(choices, [weights[route] for *_, route in choices])[0])


def answer(walk):
    return press_one_of(walk, _ANSWERS)


def press_an_old_button(walk):
    seen = [(line, screen) for line in walk.exchange.lines.values() for screen in line.seen[-25:]]
    choices = [(line, each, data) for line, each in seen for _, data in each.leading_to(*_ANSWERS, *_CONFIRMATIONS)]
    if choices:
        line, screen, data = walk.random.choice(choices)
        line.press(screen, data)
    return choices


def decide(walk, line, preview):
    """Some previews are left open, to be confirmed after the roster has moved on."""
    if preview and preview.leading_to("change.reason") and walk.random.random() < 0.6:
        walk.tap(line, preview, "change.reason")
        preview = line.send("Nobody else could come")
    if walk.random.random() < 0.8:
        walk.tap(line, preview, "change.apply")


@changing
def edit(walk):
    line, date = walk.lead(), walk.near_date(-2)
    ways = [
        ("change.whom", "change.put"),
        ("change.spot", "change.whom", "change.put"),
        ("change.spot", "change.remove"),
        ("change.spot", "change.move", "change.move.day", "change.move.to"),
        ("change.spot", "sick.shift", "sick.confirm"),
    ]
    day = walk.open(line, "change.day", Month.of(date), Month.of(date).day_of(date))
    decide(walk, line, walk.tap(line, day, *walk.random.choice(ways)))


@changing
def add_to_the_last_night(walk):
    """Whether that is legal depends on the next month's roster."""
    line = walk.lead()
    decide(walk, line, walk.tap(line, walk.open(line, "change.whom", BAHMAN, BAHMAN.length, "night"), "change.put"))


@changing
def undo_an_earlier_change(walk):
    line = walk.lead()
    history = walk.open(line, "change.history", Month.of(walk.near_date(0)))
    decide(walk, line, walk.tap(line, history, "change.version", "change.undo"))


@changing
def repair(walk):
    line = walk.lead()
    walk.open(line, "change.repair", Month.of(walk.near_date()))
    if walk.random.random() < 0.2:  # other things happen while it runs
        walk.exchange.turn_solver()
        return
    walk.solve()
    decide(walk, line, next((each for each in line.seen[:-6:-1] if "proposed repair" in each.text), None))


def ask_for_leave(walk):
    """Gives the request's id."""
    (_, line), date = walk.someone(), walk.near_date(2)
    with walk.reading() as (uow, _):
        known = uow.db.scalars(select(LeaveRequest.id)).all()
    walk.tap(line, line.send(f"leave {in_words(date)}"), "availability.save")
    with walk.reading() as (uow, _):
        return uow.db.scalar(select(LeaveRequest.id).where(LeaveRequest.id.not_in(known)))


def approve_leave(walk):
    if not (leave_id := ask_for_leave(walk)):
        return None
    with walk.reading() as (uow, _):
        leave = uow.db.get(LeaveRequest, leave_id)
        person, dates = str(leave.person_id), [leave.month.date(day) for day in (leave.days[0] - 1, *leave.days)]
    fits_again, line = can_get_shifts_back(walk, person, dates), walk.lead()
    card = walk.open(line, "leave.open", leave_id)
    line.press(card, card.leading_to("leave.decide")[0][1])
    return fits_again and leave_id


def take_leave_back(walk, leave_id):
    line = walk.lead()
    assert walk.tap(line, walk.open(line, "leave.reopen", leave_id, LeaveStatus.APPROVED), "leave.reopen")


def set_demand(walk, date_and_people):
    line, (date, people) = walk.lead(), date_and_people
    return walk.tap(line, line.send(f"{in_words(date)} morning {people}"), "demand.save")


def change_demand(walk):
    date = walk.near_date()
    with walk.reading() as (uow, unit):
        was = case_of(uow.db, unit, Month.of(date)).needed(Month.of(date).day_of(date), Shift.MORNING)
    return set_demand(walk, (date, walk.random.choice([each for each in (1, 2, 3) if each != was]))) and (date, was)


def plan(walk):
    walk.lead().send(f"/plan {ESFAND}")
    walk.solve()
    return True


def pin(walk):
    if not walk.desk.ward.draft(ESFAND):
        plan(walk)
    line, (person, _), day = walk.lead(), walk.someone(), walk.random.randint(1, 5)
    offered = walk.open(line, "draft.person", ESFAND, person, day)
    if not offered or offered.leading_to("draft.unpin"):
        return None
    pinned = walk.tap(line, offered, "draft.pin")
    return pinned and pinned.leading_to("draft.unpin") and (line, pinned)


def unpin(walk, pinned):
    walk.tap(*pinned, "draft.unpin")


def hold(walk):
    if not walk.desk.ward.draft(ESFAND):
        plan(walk)
    with walk.reading() as (uow, unit):
        was_held = setup_of(uow.db, unit, ESFAND).held
    line = walk.lead()
    summary = walk.open(line, "draft.summary", ESFAND)
    return walk.tap(line, summary, "draft.release" if was_held else "draft.hold") and not was_held


def release(walk, _):
    walk.open(walk.lead(), "draft.release", ESFAND)


def turn_solver(walk):
    return walk.exchange.turn_solver()


def wait(walk):
    walk.exchange.wait(min(dt.timedelta(minutes=walk.random.randrange(10, 14 * 60)), walk.until - walk.now))
    return True


ACTIONS = [
    Action(fall_sick, 3, undo_version),
    Action(call_in_sick, 3, take_illness_back),
    Action(get_well, 3),
    Action(assign_cover, 3, undo_version),
    Action(offer_cover, 2, undo_version),
    Action(ask_swap, 4),
    Action(agree_to_swap, 3, undo_version),
    Action(switch_swap_approval),
    Action(answer, 10),
    Action(press_an_old_button, 5),
    Action(edit, 4, undo_version),
    Action(add_to_the_last_night, 2, undo_version),
    Action(undo_an_earlier_change, 3),
    Action(repair, 1, undo_version),
    Action(ask_for_leave),
    Action(approve_leave, 2, take_leave_back),
    Action(change_demand, 1, set_demand),
    Action(plan, 1, needs_draft=True),
    Action(pin, 2, unpin, needs_draft=True),
    Action(hold, 1, release, needs_draft=True),
    Action(turn_solver, 2),
    Action(wait, 4),
]
