"""Made-up units with their own shifts."""

from sqlalchemy import select

from bot.i18n import Translator
from bot.rosters.cases import case_of
from bot.units.templates import TEMPLATES
from solver.audit import audit
from solver.data.demand import Demand
from solver.data.roster import Duty, Roster, Schedule
from storage import rosters
from storage.months import setup_of
from storage.preferences import OwnRules, Traits
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Employee, Unit
from tests.support.hospital import BAHMAN, DEY

# With these, a roster of a few shifts breaks no rule.
SPARSE = {"max_days_off_in_a_row": None, "labour": {"weekly_hours": 0}}


class OwnUnit:
    """Moves the first unit of `services.context` or `hospital.context` to a template. People count from 1.

    `sparse` requires no hours and puts nobody on a team, for rosters that are written by hand.
    """

    def __init__(self, context, template="ward", *, sparse=True, demand=None, language="en", **rules):
        self.context = context
        own = TEMPLATES[template].own_rules(Translator(language)).model_dump(mode="json")
        if sparse:
            own["solver"] |= SPARSE | {"clinical": {"weekly_hours": 0}, "max_overtime": 250}
        own = OwnRules.model_validate(own | rules | {"solver": own["solver"] | rules.get("solver", {})})
        one_each = {"workday": {part.value: 1 for part in own.shift_table.plain}}
        with context.transaction() as uow:
            unit = uow.db.scalars(select(Unit)).first()
            unit.settings = unit.settings.model_copy(update={"own_rules": {DEY: own}})
            setup = setup_of(uow.db, unit, BAHMAN)
            setup.demand = Demand.model_validate(demand or one_each)
            uow.db.add(setup)
            self.unit_id = unit.id
            self.ids = list(uow.db.scalars(select(Employee.id).filter_by(unit_id=unit.id).order_by(Employee.id)))
        for index in range(len(self.ids)) if own.teams and not sparse else ():
            self.traits(index + 1, team=index % own.teams + 1)

    def traits(self, number, **values):
        with self.context.transaction() as uow:
            person = uow.db.get_one(Employee, self.ids[number - 1])
            person.traits = Traits.model_validate(dict(person.traits) | values)

    def case(self, month=BAHMAN):
        with self.context.transaction() as uow:
            return case_of(uow.db, uow.db.get_one(Unit, self.unit_id), month)

    def publish(self, *rows, month=BAHMAN):
        """Stores a roster, and tells nobody. A row is as in `M3 N4`, or `M3@ICU` with a post."""
        case = self.case(month)
        rows = [*rows, *[""] * (len(case.staff) - len(rows))]
        schedules = (
            Schedule(id=person.id, shifts=tuple(map(_duty, row.split())), cycle_day=person.cycle_day)
            for person, row in zip(case.staff, rows, strict=True)
        )
        roster = Roster(staff=tuple(schedules))
        assert not audit(case, roster).violations
        with self.context.transaction() as uow:
            values = {"unit_id": self.unit_id, "month": month, "kind": RosterKind.PUBLISHED, "created_at": uow.now}
            rosters.add_version(uow.db, RosterVersion(case=case, roster=roster, **values))

    def shifts(self, *numbers, month=BAHMAN):
        """Those people's published shifts, as `publish` takes them."""
        with self.context.transaction() as uow:
            roster = rosters.current(uow.db, uow.db.get_one(Unit, self.unit_id), month).roster
        duties = (roster.of(str(self.ids[number - 1])).shifts for number in numbers)
        return [" ".join(f"{one.shift}{one.day}" + f"@{one.post}" * bool(one.post) for one in each) for each in duties]


def _duty(word):
    written, _, post = word.partition("@")
    shift = written.rstrip("0123456789")
    return Duty(day=int(written[len(shift) :]), shift=shift, post=post or None)
