"""A month to plan."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import Field, PlainSerializer, PlainValidator, ValidationInfo, field_validator, model_validator

from solver.data.base import MAX_STAFF, Data, DayNumber, Label, optional
from solver.data.calendar import Month, Weekday
from solver.data.demand import Demand, DemandSlot
from solver.data.holidays import default_holidays
from solver.data.person import NO_PAY, Employment, Person
from solver.data.references import faults_of
from solver.data.roster import Schedule
from solver.data.settings import CustomSettings, RuleSet, Settings
from solver.data.shifts import DEFAULT_SHIFTS, MAX_SHIFTS, Shift, ShiftDefinition, ShiftId, ShiftTable, shift_table

_WrittenMonth = Annotated[Month, PlainValidator(lambda value: Month.parse(str(value))), PlainSerializer(str)]


def _usual_holidays(fields: dict[str, Any]) -> tuple[int, ...]:
    return default_holidays(fields["month"]) if "month" in fields else ()


class Case(Data):
    month: _WrittenMonth
    rules: RuleSet = RuleSet.STANDARD
    shifts: dict[ShiftId, ShiftDefinition] = optional({}, max_length=MAX_SHIFTS)
    settings: Settings | CustomSettings = Settings()
    holidays: tuple[DayNumber, ...] = Field(default_factory=_usual_holidays)
    demand: Demand
    staff: tuple[Person, ...] = Field(max_length=MAX_STAFF)
    together: tuple[tuple[Label, Label], ...] = ()
    apart: tuple[tuple[Label, Label], ...] = ()

    @property
    def shift_table(self) -> ShiftTable:
        return shift_table(self.shifts or DEFAULT_SHIFTS)

    @property
    def has_contracts(self) -> bool:
        return self.rules is not RuleSet.CUSTOM

    @property
    def contract_settings(self) -> Settings:
        """Of `study` or `standard`, with the defaults written out."""
        assert isinstance(self.settings, Settings)
        return self.settings.completed(self.rules)

    @property
    def custom_settings(self) -> CustomSettings:
        assert isinstance(self.settings, CustomSettings)
        return self.settings

    @property
    def has_pay(self) -> bool:
        """False where everyone has the stand-in figures of a case that leaves pay out."""
        figures = (getattr(person, name) != stand_in for person in self.staff for name, stand_in in NO_PAY.items())
        return any(figures) or (self.has_contracts and not self.staff)

    @property
    def fridays(self) -> range:
        first = next(day for day in self.month.days if self.month.weekday(day) is Weekday.FRIDAY)
        return self.month.days[first - 1 :: 7]

    def person(self, person_id: str) -> Person:
        for person in self.staff:
            if person.id == person_id:
                return person
        raise KeyError(person_id)

    def employed_days(self, person: Person) -> range:
        return range(person.first_day or 1, (person.last_day or self.month.length) + 1)

    def is_on_roster(self, schedule: Schedule) -> bool:
        """False for someone who is released or not hired: they have no contract or, under `custom`, no shift."""
        if self.has_contracts:
            return schedule.contract is not None
        person = self.person(schedule.id)
        return person.employment is Employment.KEPT or bool(schedule.shifts or person.sick)

    def needed(self, day: int, part: Shift, tag: str | None = None, post: str | None = None) -> int:
        place = self.demand if post is None else self.demand.posts[post]
        pattern = place if tag is None else place.tags[tag]
        return pattern.needed(day, self.month.weekday(day), day in self.holidays, part)

    def needed_in_all(self, day: int, part: Shift) -> int:
        """In the whole unit: at all its posts, if it has any."""
        return sum(self.needed(day, part, post=post) for post in (None, *self.demand.posts))

    def needs(self) -> dict[DemandSlot, int]:
        """Every demand that is over 0, in order of day and shift."""
        patterns, parts = self.demand.patterns().items(), self.shift_table.plain
        days = [(day, self.month.weekday(day), day in self.holidays) for day in self.month.days]
        return {
            DemandSlot(day, part, post, tag): count
            for day, weekday, is_holiday in days
            for part in parts
            for (post, tag), pattern in patterns
            if (count := pattern.needed(day, weekday, is_holiday, part))
        }

    def with_staff(self, staff: Iterable[Person]) -> Self:
        """The same month with these people. A pair that loses one of its two is dropped."""
        people = tuple(staff)
        ids = {person.id for person in people}
        together = tuple(pair for pair in self.together if ids.issuperset(pair))
        apart = tuple(pair for pair in self.apart if ids.issuperset(pair))
        return self.model_copy(update={"staff": people, "together": together, "apart": apart})

    def completed(self) -> Self:
        """With every default written out, so that a stored case costs the same whatever later releases change."""
        if self.has_contracts:
            return self.model_copy(update={"shifts": self.shifts or DEFAULT_SHIFTS, "settings": self.contract_settings})
        shifts = {}
        for shift, times in self.shift_table.items():
            own = self.shifts[shift]
            kind = own.kind or (None if own.parts else min(times.kinds, default=None))
            shifts[shift] = own.model_copy(update={"kind": kind, "days_off_after": times.days_off_after})
        return self.model_copy(update={"shifts": shifts})

    def __eq__(self, other: object) -> bool:
        """Writing the defaults out does not make it another case."""
        return isinstance(other, Case) and (self is other or self.completed().__dict__ == other.completed().__dict__)

    __hash__ = None  # type: ignore[assignment]

    @model_validator(mode="before")
    @classmethod
    def _with_custom_defaults(cls, fields: Any) -> Any:
        """Under `custom`, the settings may be left out, and so may pay if nobody has any."""
        if not isinstance(fields, dict) or fields.get("rules") != RuleSet.CUSTOM:
            return fields
        staff = fields.get("staff")
        if isinstance(staff, list | tuple) and all(isinstance(one, dict) and not one.keys() & NO_PAY for one in staff):
            fields = fields | {"staff": [NO_PAY | one for one in staff]}
        return {"settings": {}} | fields

    @field_validator("settings", mode="wrap")
    @classmethod
    def _of_the_rule_set(cls, value: object, _: object, info: ValidationInfo) -> Settings | CustomSettings:
        if "rules" not in info.data:  # `rules` is wrong and is reported; the settings cannot be judged without it
            return Settings()
        return (CustomSettings if info.data["rules"] is RuleSet.CUSTOM else Settings).model_validate(value)

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        if faults := faults_of(self):
            raise ValueError("\n".join(faults))
        return self
