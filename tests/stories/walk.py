"""People doing things at random, some of them twice or too late."""

import datetime as dt
from random import Random

from bot.i18n.translator import MONTH_NAMES
from bot.rosters.events import Input, InputsChanged, LeaveApproved
from solver.data.calendar import Month
from solver.data.demand import Demand, Need
from storage.months import setup_of
from storage.tables.months import LeaveRequest, LeaveStatus
from storage.tables.people import Unit
from tests.support.direct import Exchange
from tests.support.hospital import BAHMAN, ESFAND, at

_STAFF_ANSWERS = {"sick.take": 6, "sick.pass": 1, "swap.accept": 6, "swap.decline": 1, "swap.withdraw": 0.2}
_DECISIONS = {"sick.assign": 1, "sick.offer": 6, "sick.dismiss": 0.3, "swap.approve": 20, "swap.refuse": 2}
_ANSWERS = _STAFF_ANSWERS | _DECISIONS | {"change.apply": 20, "sick.covers": 1}
_CONFIRMATIONS = ("sick.confirm", "sick.well.confirm", "swap.ask", "change.undo", "change.reason")


class Walk:
    def __init__(self, desk, seed):
        self.desk, self.random = desk, Random(seed)
        self.exchange = Exchange(desk.hospital, [desk.manager, desk.supervisor, *desk.ward.staff])
        lines = self.exchange.lines
        self.staff = {person: lines[phone.chat_id] for person, phone in desk.ward.phones.items()}
        self.leads = [lines[desk.supervisor.chat_id], lines[desk.manager.chat_id]]

    def step(self, wanted=()):
        """It leans toward the causes of change that are still `wanted`."""
        weights = {
            self.fall_sick: 3,
            self.get_well: 3,
            self.ask_swap: 5,
            self.answer: 16,
            self.press_an_old_button: 6,
            self.edit: 4,
            self.add_to_the_last_night: 3,
            self.undo: 3,
            self.repair: 1,
            self.exchange.turn_solver: 2,
            self.give_leave: 1,
            self.change_demand: 0.5,
            self.wait: 3,
        }
        leading_to = {
            "sick": [self.fall_sick],
            "well": [self.get_well],
            "cover": [self.fall_sick, self.answer],
            "swap": [self.ask_swap, self.answer],
            "edit": [self.edit],
            "repair": [self.repair],
            "leave": [self.give_leave],
            "undo": [self.undo],
        }
        for action in {action for cause in wanted for action in leading_to[cause]}:
            weights[action] += 30
        self.random.choices(list(weights), list(weights.values()))[0]()

    def fall_sick(self):
        line = self._someone()
        self._tap(line, line.send("/sick"), "sick.day", "sick.confirm")

    def get_well(self):
        reports = [(line, each) for line in self.staff.values() for each in line.seen if each.leading_to("sick.well")]
        if reports:
            line, report = self.random.choice(reports)
            screen = self._tap(line, report, "sick.well")
            self._tap(line, self._tap(line, screen, "sick.well.from") or screen, "sick.well.confirm")

    def ask_swap(self):
        line = self._someone()
        way = self.random.choice([("swap.give",), ("swap.day",), ("swap.shift", "swap.day")])
        self._tap(line, line.send("/swap"), "swap.shift", *way, "swap.pick", "swap.ask")
        if self.random.random() < 0.25:  # and falls ill with the request still open
            self._tap(line, line.send(self._sick_words(self._near_date(1), 4)), "sick.confirm")

    def answer(self):
        showing = [(line, screen) for line in self.exchange.lines.values() for screen in line.screens.values()]
        choices = [(*each, route) for each in showing for route in _ANSWERS if each[1].leading_to(route)]
        if choices:
            self._tap(*self.random.choices(choices, [_ANSWERS[route] for *_, route in choices])[0])

    def press_an_old_button(self):
        routes = (*_ANSWERS, *_CONFIRMATIONS)
        seen = [(line, screen) for line in self.exchange.lines.values() for screen in line.seen[-25:]]
        choices = [(line, screen, data) for line, screen in seen for _, data in screen.leading_to(*routes)]
        if choices:
            line, screen, data = self.random.choice(choices)
            line.press(screen, data)

    def edit(self):
        line, date = self.random.choice(self.leads), self._near_date(-2)
        month = Month.of(date)
        day = line.press(
            line.send(f"/change {month}"), f"change.day|{self.desk.ward.unit_id}|{month}|{month.day_of(date)}"
        )
        ways = [
            ("change.whom", "change.put"),
            ("change.spot", "change.whom", "change.put"),
            ("change.spot", "change.remove"),
            ("change.spot", "change.move", "change.move.day", "change.move.to"),
            ("change.spot", "sick.shift", "sick.confirm"),
        ]
        self._decide(line, self._tap(line, day, *self.random.choice(ways)))

    def add_to_the_last_night(self):
        """Whether that is legal depends on the next month's roster."""
        line = self.random.choice(self.leads)
        people = line.press(self._menu(line), f"change.whom|{self.desk.ward.unit_id}|{BAHMAN}|{BAHMAN.length}|night")
        self._decide(line, self._tap(line, people, "change.put"))

    def undo(self):
        line = self.random.choice(self.leads)
        self._decide(line, self._tap(line, self._menu(line), "change.history", "change.version", "change.undo"))

    def repair(self):
        """After a longer illness, so that there is something to mend."""
        line, patient, first = self.random.choice(self.leads), self._someone(), self._near_date(1)
        month = Month.of(first)
        self._tap(patient, patient.send(self._sick_words(first, 2)), "sick.confirm")
        self._tap(line, line.send(f"/change {month}"), "change.repair")
        self.exchange.turn_solver()
        if self.random.random() < 0.6:  # otherwise other things happen while it runs
            while self.exchange.turn_solver():
                pass
            self._decide(line, line.seen[-1])

    def give_leave(self):
        date = self._near_date(1)
        month, days = Month.of(date), (Month.of(date).day_of(date),)
        with self.exchange.context.transaction() as uow:
            person = self.desk.person(uow, self.random.choice(list(self.desk.ids)))
            uow.db.add(LeaveRequest(person=person, month=month, days=days, status=LeaveStatus.APPROVED))
            uow.emit(LeaveApproved(person, month, tuple(days)))
        self.exchange.deliver()

    def change_demand(self):
        date = self._near_date(1)
        month = Month.of(date)
        with self.exchange.context.transaction() as uow:
            unit = uow.db.get(Unit, self.desk.ward.unit_id)
            setup = setup_of(uow.db, unit, month)
            setup.demand = Demand(
                workday=Need(morning=1, evening=1, night=1), days={month.day_of(date): Need(morning=2)}
            )
            uow.db.add(setup)
            uow.emit(InputsChanged(unit, month, Input.DEMAND))
        self.exchange.deliver()

    def wait(self):
        if self.desk.hospital.now < at(ESFAND, 12):  # before the next month's cycle begins
            self.exchange.wait(dt.timedelta(minutes=self.random.randrange(10, 14 * 60)))

    def _someone(self):
        return self.random.choice(list(self.staff.values()))

    def _sick_words(self, first, count):
        month = Month.of(first)
        day = min(month.day_of(first), month.length - 1)
        return f"sick {day} to {min(day + count - 1, month.length)} {MONTH_NAMES[month.number - 1]}"

    def _menu(self, line):
        return line.send(f"/change {Month.of(self._near_date(0))}")

    def _near_date(self, earliest):
        return self.desk.hospital.now.date() + dt.timedelta(days=self.random.randint(earliest, 6))

    def _decide(self, line, preview):
        """Some previews are left open, to be confirmed after the roster has moved on."""
        if preview and preview.leading_to("change.reason") and self.random.random() < 0.6:
            self._tap(line, preview, "change.reason")
            preview = line.send("Nobody else could come")
        if self.random.random() < 0.8:
            self._tap(line, preview, "change.apply")

    def _tap(self, line, screen, *routes):
        """One of the first few buttons for each route in turn, and now and then the last one twice."""
        for route in routes:
            buttons = screen.leading_to(route)[:8] if screen else []
            if not buttons:
                return None
            pressed = (screen, self.random.choice(buttons)[1])
            screen = line.press(*pressed)
        if self.random.random() < 0.25:
            line.press(*pressed)
        return screen
