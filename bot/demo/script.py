"""The scenes of the demo's month."""

import re

from bot.demo.actions import Players
from bot.demo.people import MONTH, staff_sheet

_LEAVE_DAYS = (12, 13, 14)
_LONGEST_ILLNESS = 5  # in days with a shift


def set_up(players: Players, leaving_out: int = 0) -> None:
    """The manager claims the bot and loads the unit, and all but the last `leaving_out` of the staff join."""
    voice, cast = players.voice, players.cast
    manager, sheet = cast.manager, staff_sheet(voice)
    manager.send(f"/start {players.stage.app.claim_code}")
    manager.send(voice.text("Pasargad Services"))
    manager.send_document(sheet.name, sheet.data)
    players.tap(manager, "staff.save")
    players.tap(manager, "invite")
    players.tap(manager, "invite.role", "supervisor")
    *_, code = re.findall(r"\?start=([\w-]+)", "\n".join(message.html for message in manager.received))
    cast.supervisor.send(f"/start {code}")
    joining = cast.staff[: len(cast.staff) - leaving_out]
    for phone in joining[:2]:
        phone.send("/start")
        phone.share_contact()
    with players.all_at_once():
        for phone in joining[2:]:
            phone.share_contact()


def collect(players: Players) -> None:
    """The bot asks. The supervisor types, one person taps the calendar, and another answers only when reminded."""
    voice, supervisor = players.voice, players.cast.supervisor
    first, second, *_ = players.cast.staff
    players.next_step()
    supervisor.send(voice.text("7 4 3, holidays 5 4 3"))
    players.tap(supervisor, "demand.save")
    players.tap(supervisor, "holidays.save")
    players.tap(first, "leave")
    for day in _LEAVE_DAYS:
        players.tap(first, "availability.tap", day)
    players.tap(first, "availability.done")
    players.tap(supervisor, "leave.decide", "approved")
    players.next_step()
    second.send(voice.text("I cannot work the night of the 20th"))
    players.tap(second, "availability.save")


def publish(players: Players) -> None:
    """Nobody asks for the draft, or for its publication. One with a shortage waits for the last day."""
    while players.stage.now.date() < MONTH.date(1):
        players.next_step()


def cover_sickness(players: Players) -> None:
    """Which shifts a colleague may take depends on the roster, so the illness lasts until there is one."""
    voice, cast = players.voice, players.cast
    ill, second = cast.staff[:2]
    second.send(voice.text("When is my next shift?"))
    for _ in range(_LONGEST_ILLNESS):
        ill.send(voice.text("Menu"))
        players.tap(ill, "sick")
        players.tap(ill, "sick.day")
        players.tap(ill, "sick.confirm")
        if offers := players.buttons(cast.supervisor, "sick.offer"):
            for _ in offers:
                players.tap(cast.supervisor, "sick.offer")
            break
    for phone in cast.staff:
        if players.buttons(phone, "sick.take"):
            players.tap(phone, "sick.take")
