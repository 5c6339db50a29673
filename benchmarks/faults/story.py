"""A hospital's first cycle, all by chat, from the claim code to the lists."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from random import Random

from sqlalchemy import func, select

from benchmarks.faults.promises import check_delivery, rosters
from benchmarks.rig.hospital import demand_for, lists_on
from benchmarks.rig.rig import PLANNED_MONTH, Rig, on
from bot.core.context import AppContext
from bot.demo.botapi import Phone
from bot.i18n import Translator
from bot.units.access import claim_code
from bot.wiring import make_registry
from solver.data.shifts import Shift
from storage.tables.months import LeaveRequest
from storage.tables.people import Employee

_MONTH = Translator("en").month_name(PLANNED_MONTH)


@dataclass(frozen=True)
class Step:
    name: str
    act: Callable[[], object]


class Story:
    def __init__(self, rig: Rig, people: int, random: Random) -> None:
        self._rig = rig
        self.manager, self.supervisor = rig.api.phone(1, "Manager"), rig.api.phone(2, "Supervisor")
        self.staff = [rig.api.phone(10 + number, f"Staff {number}", f"98990{number:07}") for number in range(people)]
        self.phones = [self.manager, self.supervisor, *self.staff]
        self._wages = {phone: random.randrange(900_000, 1_200_000) for phone in self.staff}
        days = dict(zip(self.staff, random.sample(PLANNED_MONTH.days, people), strict=True))
        self._leave = {phone: days[phone] for phone in self.staff[::2]}
        self._no_night = {phone: days[phone] for phone in self.staff[1::2]}
        self._demand = demand_for(people * 3 // 4)  # easy, so that a one-second solve leaves nothing short

    def steps(self) -> list[Step]:
        rig = self._rig
        return [
            *self._setting_up(),
            *(Step("joining", phone.share_contact) for phone in self.staff),
            Step("the questions of the 15th", partial(rig.move_clock, on(15))),
            *self._answering(),
            Step("the reminders of the 22nd", partial(rig.move_clock, on(22))),
            Step("planning on the 26th", partial(rig.move_clock, on(26))),
            Step("publishing on the 27th", partial(rig.move_clock, on(27))),
            Step("the month's last day", partial(rig.move_clock, on(30))),
            Step("asking for the list", partial(self.staff[0].send, "/myshifts")),
        ]

    def check(self) -> Iterator[str]:
        with self._rig.database.read() as db:
            accounts = {person.id: person.account_id for person in db.scalars(select(Employee))}
            requests = db.scalar(select(func.count(LeaveRequest.id)))
        staff = {key: phone for key, account in accounts.items() for phone in self.staff if phone.chat_id == account}
        if not len(accounts) == len(staff) == len(self.staff):
            yield f"{len(accounts)} people are stored and {len(staff)} have joined, of {len(self.staff)}"
        if requests != len(self._leave):
            yield f"{requests} requests for leave are stored, of {len(self._leave)}"
        yield from check_delivery(self._rig, staff)
        yield from self._lost_inputs(staff)
        if len(lists_on(self.staff[0])) < 2:
            yield "a request for the list was not answered"

    def _lost_inputs(self, staff: dict[int, Phone]) -> Iterator[str]:
        for stored in rosters(self._rig):
            if stored.case.demand.workday != self._demand.workday:
                yield "the demand was lost"
            for key, phone in staff.items():
                person = stored.case.person(str(key))
                leave = (self._leave[phone],) if phone in self._leave else ()
                unavailable = {self._no_night[phone]: (Shift.NIGHT,)} if phone in self._no_night else {}
                if (person.hourly_wage, person.leave, person.unavailable) != (self._wages[phone], leave, unavailable):
                    yield f"the wage, leave or availability of {phone.user.first_name} was lost"

    def _setting_up(self) -> list[Step]:
        manager, need = self.manager, self._demand.workday
        return [
            Step("claiming the bot", self._claim),
            Step("naming the unit", partial(manager.send, "Emergency")),
            Step("the staff sheet", partial(manager.send_document, "staff.csv", self._sheet())),
            Step("confirming the sheet", partial(manager.press, "Confirm")),
            Step("opening the demand", partial(manager.send, f"/demand {_MONTH}")),
            Step("the demand", partial(manager.send, f"{need.morning} {need.evening} {need.night}")),
            Step("confirming the demand", partial(manager.press, "Confirm")),
            Step("opening the invitations", partial(manager.send, "/invite")),
            Step("inviting a supervisor", partial(manager.press, "Link for a supervisor")),
            Step("the supervisor joining", self._join_supervisor),
        ]

    def _answering(self) -> Iterator[Step]:
        for phone, day in self._leave.items():
            yield Step("asking for leave", partial(phone.send, f"leave {day} {_MONTH}"))
            yield Step("confirming leave", partial(phone.press, "Confirm"))
            yield Step("approving leave", partial(self.supervisor.press, "Approve"))
        for phone, day in self._no_night.items():
            yield Step("giving availability", partial(phone.send, f"cannot work {day} {_MONTH} night"))
            yield Step("confirming availability", partial(phone.press, "Confirm"))

    def _claim(self) -> None:
        with AppContext(
            self._rig.database, self._rig.dials.now, self._rig.config, make_registry()
        ).transaction() as uow:
            code = claim_code(uow)
        self.manager.send(f"/start {code}")

    def _join_supervisor(self) -> None:
        codes = re.findall(r"start=(\w+)", "\n".join(message.html for message in self.manager.received))
        self.supervisor.send(f"/start {codes[-1]}")

    def _sheet(self) -> bytes:
        rows = (
            f"{phone.chat_id},{phone.user.first_name},+{phone.user.number},{wage},{250 * wage},{45 * wage}\n"
            for phone, wage in self._wages.items()
        )
        return "".join(["id,name,phone,hourly_wage,monthly_pay,monthly_accrual\n", *rows]).encode()
