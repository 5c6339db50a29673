"""A month to plan."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from solver.data.base import MAX_STAFF, Data, DayNumber, Label
from solver.data.calendar import Month
from solver.data.demand import Demand
from solver.data.holidays import default_holidays
from solver.data.person import Person
from solver.data.settings import RuleSet, Settings
from solver.data.shifts import Shift

_WrittenMonth = Annotated[Month, PlainValidator(lambda value: Month.parse(str(value))), PlainSerializer(str)]


def _usual_holidays(fields: dict[str, Any]) -> tuple[int, ...]:
    return default_holidays(fields["month"]) if "month" in fields else ()


class Case(Data):
    month: _WrittenMonth
    rules: RuleSet = RuleSet.STANDARD
    settings: Settings = Settings()
    holidays: tuple[DayNumber, ...] = Field(default_factory=_usual_holidays)
    demand: Demand
    staff: tuple[Person, ...] = Field(max_length=MAX_STAFF)
    together: tuple[tuple[Label, Label], ...] = ()
    apart: tuple[tuple[Label, Label], ...] = ()

    def person(self, person_id: str) -> Person:
        for person in self.staff:
            if person.id == person_id:
                return person
        raise KeyError(person_id)

    def needed(self, day: int, part: Shift, tag: str | None = None) -> int:
        pattern = self.demand if tag is None else self.demand.tags[tag]
        return pattern.needed(day, self.month.weekday(day), day in self.holidays, part)

    def with_staff(self, staff: Iterable[Person]) -> Self:
        """The same month with these people. A pair that loses one of its two is dropped."""
        people = tuple(staff)
        ids = {person.id for person in people}
        together = tuple(pair for pair in self.together if ids.issuperset(pair))
        apart = tuple(pair for pair in self.apart if ids.issuperset(pair))
        return self.model_copy(update={"staff": people, "together": together, "apart": apart})

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        faults = [*repeated_ids([person.id for person in self.staff]), *self._pair_faults()]
        for place, days in self._named_days():
            faults += day_faults(self.month, place, days)
        if faults:
            raise ValueError("\n".join(faults))
        return self

    def _named_days(self) -> Iterator[tuple[str, Iterable[int | None]]]:
        yield "holidays", self.holidays
        yield "demand.days", self.demand.days
        for tag, pattern in self.demand.tags.items():
            yield f"demand.tags.{tag}.days", pattern.days
        for index, person in enumerate(self.staff):
            yield f"staff[{index}].leave", person.leave
            yield f"staff[{index}].unavailable", person.unavailable
            yield f"staff[{index}].sick", [duty.day for duty in person.sick]
            yield f"staff[{index}].wishes", [wish.day for wish in person.wishes]
            yield f"staff[{index}].pins", [pin.day for pin in person.pins]
            yield f"staff[{index}].first_day", [person.first_day]
            yield f"staff[{index}].last_day", [person.last_day]

    def _pair_faults(self) -> Iterator[str]:
        known = {person.id for person in self.staff}
        for name, pairs in (("together", self.together), ("apart", self.apart)):
            for index, pair in enumerate(pairs):
                yield from (f"{name}[{index}]: nobody has the id {one!r}" for one in pair if one not in known)
                if pair[0] == pair[1]:
                    yield f"{name}[{index}]: names {pair[0]!r} twice; a pair is two people"


def day_faults(month: Month, place: str, days: Iterable[int | None]) -> list[str]:
    outside = [day for day in days if day is not None and day not in month.days]
    return [f"{place}: there is no day {day} in {month}, which has {month.length} days" for day in outside]


def repeated_ids(ids: Sequence[str]) -> Iterator[str]:
    first: dict[str, int] = {}
    for index, person_id in enumerate(ids):
        if first.setdefault(person_id, index) != index:
            yield f"staff[{index}].id: {person_id!r} is already the id of staff[{first[person_id]}]"
