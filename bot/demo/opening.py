"""Sets the demo's hospital up through the chat, as its own people would, and gets the solver ready meanwhile."""

import re
import threading
from collections.abc import Callable
from contextlib import suppress

from bot.demo.actions import Actions
from bot.demo.botapi import Phone
from bot.demo.people import DemoPeople, DemoUnit, staff_sheet
from bot.runtime.solver_process import SolverFailed, SolverProcess
from bot.units.templates import TEMPLATES
from solver.search import compile_kernels

_LONGEST_COMPILE_SECONDS = 600
_SILENT = 2  # the ward's last nurses never answer, so that there is someone to remind


def warm_up(solver: SolverProcess, done: Callable[[], object] = lambda: None) -> threading.Event:
    """Has the solver load, or compile if this is its first run, in the background. The event is set at the end."""
    ready = threading.Event()

    def run() -> None:
        with suppress(SolverFailed):  # it was stopped, and the first solve will do the rest
            solver.run(compile_kernels, _LONGEST_COMPILE_SECONDS)
        ready.set()
        done()

    threading.Thread(target=run, name="warm-up", daemon=True).start()
    return ready


def open_hospital(actions: Actions) -> DemoPeople:
    """Ends just after the bot has asked about the coming month. Only the ward's staff have joined."""
    people = DemoPeople.of(actions.harness.api, actions.tr)
    people.manager.send(f"/start {actions.harness.app.claim_code}")
    for unit in people.units:
        _create(actions, people.manager, unit)
    join(actions, people.ward.staff)
    actions.next_step()
    for unit in people.units:
        actions.tap(unit.supervisor, "holidays.save")
        unit.supervisor.send(unit.needs)
        actions.tap(unit.supervisor, "demand.save")
    _answer(actions, people.ward)
    turn_to(actions, people.manager, people.ward)
    return people


def join(actions: Actions, phones: list[Phone]) -> None:
    with actions.all_at_once():
        for phone in phones:
            phone.share_contact()


def turn_to(actions: Actions, manager: Phone, unit: DemoUnit) -> None:
    """Makes it the unit that the manager's menu and files are about."""
    manager.send("/units")
    actions.harness.settle(solves=False)
    if actions.buttons(manager, "units.switch", unit_id=unit.id):  # the visitor may have removed it
        actions.tap(manager, "units.switch", unit_id=unit.id)


def _create(actions: Actions, manager: Phone, unit: DemoUnit) -> None:
    manager.send(f"/newunit {unit.name}" if unit.id > 1 else unit.name)  # the bot asks for the first one's name
    if unit.kind in TEMPLATES:
        actions.tap(manager, "rules.kind", unit.kind)
    sheet = staff_sheet(actions.tr, unit.rows)
    manager.send_document(sheet.name, sheet.data)
    actions.tap(manager, "staff.save")
    manager.send("/invite")
    actions.tap(manager, "invite.role", "supervisor")
    *_, code = re.findall(r"\?start=([\w-]+)", "\n".join(message.html for message in manager.received))
    unit.supervisor.send(f"/start {code}")


def _answer(actions: Actions, ward: DemoUnit) -> None:
    """The first nurse's answer is left to the visitor."""
    tr, answering = actions.tr, ward.staff[1:-_SILENT]
    requests = (
        tr.text("I have classes, I cannot work Tuesday mornings"),
        tr.text("I would rather be off on the 22nd"),
        tr.text("leave 24 to 27 Bahman"),
    )
    with actions.all_at_once():
        for phone, request in zip(answering, requests, strict=False):
            phone.send(request)
    with actions.all_at_once():
        for index, phone in enumerate(answering):
            actions.tap(phone, "availability.save" if index < len(requests) else "availability.free")
    actions.tap(ward.supervisor, "leave.decide", "approved")
