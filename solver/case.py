"""A month to plan."""

from typing import Annotated, Any

from pydantic import Field, PlainSerializer, PlainValidator

from solver.calendar import Month
from solver.data import Data
from solver.demand import Demand
from solver.holidays import default_holidays
from solver.person import Person
from solver.settings import RuleSet, Settings
from solver.shifts import Shift

_WrittenMonth = Annotated[Month, PlainValidator(lambda value: Month.parse(str(value))), PlainSerializer(str)]


def _usual_holidays(fields: dict[str, Any]) -> tuple[int, ...]:
    return default_holidays(fields["month"]) if "month" in fields else ()


class Case(Data):
    month: _WrittenMonth
    rules: RuleSet = RuleSet.STANDARD
    settings: Settings = Settings()
    holidays: tuple[int, ...] = Field(default_factory=_usual_holidays)
    demand: Demand
    staff: tuple[Person, ...]
    together: tuple[tuple[str, str], ...] = ()
    apart: tuple[tuple[str, str], ...] = ()

    def person(self, person_id: str) -> Person:
        return {person.id: person for person in self.staff}[person_id]

    def needed(self, day: int, part: Shift, tag: str | None = None) -> int:
        pattern = self.demand if tag is None else self.demand.tags[tag]
        return pattern.needed(day, self.month.weekday(day), day in self.holidays, part)
