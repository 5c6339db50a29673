"""Rosters written out by hand, so that a test knows who is free."""

from sqlalchemy import select

from bot.core.messages import Button
from bot.messenger.signing import Signer
from bot.rosters.cases import case_of
from bot.rosters.events import InputsChanged, LeaveApproved
from solver.audit import audit
from solver.data.roster import Duty, Roster, Schedule
from solver.data.shifts import Shift
from storage import rosters
from storage.months import availability_of
from storage.rosters import numbered_version
from storage.tables.months import LeaveRequest, LeaveStatus, RosterKind, RosterVersion
from storage.tables.people import Employee, Installation, Unit
from tests.support.hospital import BAHMAN

LETTERS = {shift.value[0].upper(): shift for shift in Shift}


class Desk:
    """People are known by their number, from 1, and a higher number earns more. No hours are required."""

    def __init__(self, ward):
        self.ward, self.hospital = ward, ward.hospital
        self.supervisor, self.manager = ward.supervisor, ward.manager
        self.ids = dict(enumerate(ward.phones, 1))
        self.rules(full_month_hours=0, max_overtime=250)

    def __getitem__(self, number):
        return self.ward.phones[self.ids[number]]

    def settings(self, **values):
        with self.hospital.context.transaction() as uow:
            unit = uow.db.get(Unit, self.ward.unit_id)
            unit.settings = unit.settings.model_copy(update=values)

    def rules(self, **values):
        with self.hospital.context.transaction() as uow:
            solver = uow.db.get(Unit, self.ward.unit_id).settings.solver
        self.settings(solver=solver.model_copy(update=values))

    def update(self, number, **values):
        with self.hospital.context.transaction() as uow:
            for name, value in values.items():
                setattr(self.person(uow, number), name, value)

    def answer(self, number, month=BAHMAN, **values):
        """Their `unavailable` or `pins`."""
        with self.hospital.context.transaction() as uow:
            given = availability_of(uow.db, self.person(uow, number), month)
            for name, value in values.items():
                setattr(given, name, value)
            uow.db.add(given)

    def give_leave(self, number, month, days):
        with self.hospital.context.transaction() as uow:
            person = self.person(uow, number)
            uow.db.add(LeaveRequest(person=person, month=month, days=tuple(days), status=LeaveStatus.APPROVED))
            uow.emit(LeaveApproved(person, month, tuple(days)))
        self.hospital.settle()

    def inputs_changed(self, what, month=BAHMAN):
        with self.hospital.context.transaction() as uow:
            uow.emit(InputsChanged(uow.db.get(Unit, self.ward.unit_id), month, what))
        self.hospital.settle()

    def person(self, uow, number):
        return uow.db.get(Employee, int(self.ids[number]))

    def publish(self, *rows, month=BAHMAN):
        """A row is a contract's letter and the shifts, as in `M: M3 E4`. Those with no row have a morning contract."""
        rows = [*rows, *["M:"] * (len(self.ids) - len(rows))]
        roster = Roster(staff=tuple(map(schedule_from, self.ids.values(), rows)))
        with self.hospital.context.transaction() as uow:
            case = case_of(uow.db, uow.db.get(Unit, self.ward.unit_id), month)
            assert not audit(case, roster).violations
            values = {"unit_id": self.ward.unit_id, "month": month, "kind": RosterKind.PUBLISHED}
            rosters.add_version(uow.db, RosterVersion(case=case, roster=roster, created_at=uow.now, **values))

    def stored(self, month=BAHMAN):
        return self.ward.roster(month)

    def shifts(self, number, month=BAHMAN):
        return written(self.stored(month).roster.of(self.ids[number]).shifts)

    def missed(self, number, month=BAHMAN):
        return written(self.stored(month).case.person(self.ids[number]).sick)

    def report_sick(self, number, words):
        self[number].send(words)
        self[number].press("Confirm")

    def open_day(self, day, month=BAHMAN):
        self._jump_to("change.day", month, day)

    def edit(self, day, *labels, month=BAHMAN):
        """Up to the preview. A number is a day on a calendar."""
        self.open_day(day, month)
        walk(self.supervisor, *labels)

    def override(self, reason="Nobody else could come"):
        self.supervisor.press("Do it anyway")
        self.supervisor.send(reason)
        self.supervisor.press("Confirm")

    def undo(self, version, month=BAHMAN):
        with self.hospital.context.database.read() as db:
            stored = numbered_version(db, db.get(Unit, self.ward.unit_id), month, version)
        self._jump_to("change.undo", stored.id)

    def ask_swap(self, number, *labels):
        self[number].send("/swap")
        walk(self[number], *labels, "Confirm")

    def heard(self):
        return {number: len(self[number].messages) for number in self.ids}

    def told_since(self, heard):
        return [number for number, count in self.heard().items() if count > heard[number]]

    def _jump_to(self, route, *args):
        """Presses the supervisor's button without the menus before it, which other tests walk through."""
        if not self.supervisor.messages:
            self.supervisor.send("/change")
        with self.hospital.context.database.read() as db:
            button = Button("", route, db.get(Unit, self.ward.unit_id), *args, keep=True)
            signer = Signer(db.scalar(select(Installation.secret)))
        self.supervisor.press_data(signer.sign(self.supervisor.chat_id, button.data))


def in_turns(month, first=1):
    """Six rows that put one person on every shift: two people take each kind, on alternate days."""
    starts = (first, 3 - first)
    return [
        f"{kind}: " + " ".join(f"{kind}{day}" for day in month.days[start - 1 :: 2])
        for kind in "MEN"
        for start in starts
    ]


def walk(phone, *labels):
    for label in labels:
        if isinstance(label, int):
            press_day(phone, label)
        else:
            phone.press(label)


def press_day(phone, day):
    phone.press(next(label for label in phone.last.labels if "".join(filter(str.isdigit, label)) == str(day)))


def named_in(message):
    """The numbers of the people on its buttons, in order."""
    return [int(label.split()[1]) for label in message.labels if label.startswith("Staff ")]


def schedule_from(person, row):
    contract, shifts = row.split(":")
    duties = (Duty(day=int(word[1:]), shift=LETTERS[word[0]]) for word in shifts.split())
    return Schedule(id=person, contract=LETTERS[contract], shifts=tuple(duties))


def written(duties):
    return " ".join(f"{duty.shift.value[0].upper()}{duty.day}" for duty in duties)
