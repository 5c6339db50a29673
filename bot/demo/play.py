"""Plays a month, scene by scene, and prints the chats. The browser demo starts from the first scene."""

import re

from rich.console import Console

from bot.demo.actions import Actions
from bot.demo.harness import BotHarness
from bot.demo.people import MONTH, OPENING, made_up, staff_sheet
from bot.demo.transcript import Transcript
from bot.i18n import Translator
from bot.runtime.solver_process import SolverProcess

_LEAVE_DAYS = (12, 13, 14)
_LONGEST_ILLNESS = 5  # in days with a shift


def play_month(console: Console, language: str, solve_seconds: float, solver: SolverProcess | None = None) -> None:
    tr = Translator(language)
    with BotHarness(OPENING, solver=solver, language=language, solve_seconds=solve_seconds) as harness:
        actions = Actions(harness, tr)
        people = actions.people
        transcript = Transcript(console, tr, [people.manager, people.supervisor, *people.staff[:2]])
        transcript.note(made_up(tr))
        actions.print_to(transcript)
        actions.jump(OPENING, tr.text("The unit is set up"))
        set_up(actions)
        collect(actions)
        publish(actions)
        cover_sickness(actions)


def set_up(actions: Actions, leaving_out: int = 0) -> None:
    """The manager claims the bot and loads the unit, and all but the last `leaving_out` of the staff join."""
    tr, people = actions.tr, actions.people
    manager, sheet = people.manager, staff_sheet(tr)
    manager.send(f"/start {actions.harness.app.claim_code}")
    manager.send(tr.text("Pasargad Services"))
    manager.send_document(sheet.name, sheet.data)
    actions.tap(manager, "staff.save")
    actions.tap(manager, "invite")
    actions.tap(manager, "invite.role", "supervisor")
    *_, code = re.findall(r"\?start=([\w-]+)", "\n".join(message.html for message in manager.received))
    people.supervisor.send(f"/start {code}")
    joining = people.staff[: len(people.staff) - leaving_out]
    for phone in joining[:2]:
        phone.send("/start")
        phone.share_contact()
    with actions.all_at_once():
        for phone in joining[2:]:
            phone.share_contact()


def collect(actions: Actions) -> None:
    """The bot asks. The supervisor types, one person taps the calendar, and another answers only when reminded."""
    tr, supervisor = actions.tr, actions.people.supervisor
    first, second, *_ = actions.people.staff
    actions.next_step()
    supervisor.send(tr.text("7 4 3, holidays 5 4 3"))
    actions.tap(supervisor, "demand.save")
    actions.tap(supervisor, "holidays.save")
    actions.tap(first, "leave")
    for day in _LEAVE_DAYS:
        actions.tap(first, "availability.tap", day)
    actions.tap(first, "availability.done")
    actions.tap(supervisor, "leave.decide", "approved")
    actions.next_step()
    second.send(tr.text("I cannot work the night of the 20th"))
    actions.tap(second, "availability.save")


def publish(actions: Actions) -> None:
    """Moves the clock until the month begins. On the way, the bot plans and publishes by itself."""
    while actions.harness.now.date() < MONTH.date(1):
        actions.next_step()


def cover_sickness(actions: Actions) -> None:
    """Which shifts a colleague may take depends on the roster, so the illness lasts until there is one."""
    tr, people = actions.tr, actions.people
    ill, second = people.staff[:2]
    second.send(tr.text("When is my next shift?"))
    for _ in range(_LONGEST_ILLNESS):
        ill.send(tr.text("Menu"))
        actions.tap(ill, "sick")
        actions.tap(ill, "sick.day")
        actions.tap(ill, "sick.confirm")
        if offers := actions.buttons(people.supervisor, "sick.offer"):
            for _ in offers:
                actions.tap(people.supervisor, "sick.offer")
            break
    for phone in people.staff:
        if actions.buttons(phone, "sick.take"):
            actions.tap(phone, "sick.take")
