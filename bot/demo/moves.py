"""What a step of the tour asks of the visitor, and how the demo does it for them."""

import datetime as dt
from dataclasses import dataclass
from enum import StrEnum
from urllib.parse import parse_qs, urlsplit

import httpx

from bot.demo.actions import Actions
from bot.demo.botapi import Phone, PhoneButton, PhoneMessage
from bot.demo.people import MONTH, DemoUnit
from solver.data.shifts import Shift
from storage.tables.months import Cell


@dataclass(frozen=True)
class Write:
    phone: Phone
    text: str


@dataclass(frozen=True)
class Press:
    phone: Phone
    message: PhoneMessage
    button: PhoneButton


@dataclass(frozen=True)
class BoardEdit:
    """A shift for an empty cell."""

    cell: Cell
    shift: Shift


class ClockMove(StrEnum):
    """Each is also a control of the page, and a route of its server."""

    HOUR = "next-hour"
    DAY = "next-day"
    STEP = "next-step"


@dataclass(frozen=True)
class Look:
    """There is nothing to do but read, and go on."""


Move = Write | Press | BoardEdit | ClockMove | Look


def make(actions: Actions, unit: DemoUnit, move: Move) -> None:
    match move:
        case Write(phone, text):
            phone.send(text)
        case Press(phone, message, button):
            actions.press(phone, message, button)
        case BoardEdit():
            _edit_on_board(actions, unit, move)
        case ClockMove.STEP:
            actions.next_step(unit.id)
        case ClockMove():
            actions.jump(actions.harness.now + dt.timedelta(hours=1 if move is ClockMove.HOUR else 24))


def board_link(message: PhoneMessage) -> str | None:
    return next((button.url for row in message.buttons for button in row if "#code=" in (button.url or "")), None)


def _edit_on_board(actions: Actions, unit: DemoUnit, edit: BoardEdit) -> None:
    """Over HTTP, with the requests that the board's page makes."""
    with httpx.Client(base_url=f"{actions.harness.config.board_url}api/", trust_env=False, timeout=60) as http:
        if not _signs_in(http, unit.supervisor):  # a link works once
            unit.supervisor.send(f"/board {actions.tr.month(MONTH)}")
            actions.harness.settle(solves=False)
            _signs_in(http, unit.supervisor)
        month = f"units/{unit.id}/{MONTH}"
        request = {"edits": [edit.cell._asdict() | {"was": [], "now": [{"shift": str(edit.shift)}]}]}
        answer = http.post(f"{month}/check", json=request)
        if answer.is_success:
            answer = http.post(f"{month}/save", json=request | {"stamp": answer.json()["stamp"]})
        if not answer.is_success:
            raise ValueError(answer.json()["error"])


def _signs_in(http: httpx.Client, phone: Phone) -> bool:
    if not (link := board_link(phone.last)):
        return False
    answer = http.post("sign-in", json={"code": parse_qs(urlsplit(link).fragment)["code"][0]})
    if answer.is_success:
        http.headers["Authorization"] = f"Bearer {answer.json()['token']}"
    return answer.is_success
