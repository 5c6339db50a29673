"""What hiring, releasing or another demand would cost."""

from collections.abc import Sequence

from solver.advice.trials import Trials, employed_as, places_open
from solver.audit import audit
from solver.audit.cover import shortage_rank
from solver.data.advice import Advice, Answer, Question
from solver.data.case import Case
from solver.data.demand import Need, PostDemand
from solver.data.errors import CaseError
from solver.data.person import Employment, Person
from solver.data.result import Result
from solver.data.shifts import Shift
from solver.rules.hours import required_hours

# In choosing whom to release, each year of service makes a person's fixed pay look 1% lower, up to this many.
_MOST_YEARS_WEIGHED = 30


def advise(
    case: Case, result: Result, seconds: float | None, *, workers: int | None = None, work: float | None = None
) -> Advice:
    """Hiring is tried where there are applicants or shortages, and release where there are no shortages."""
    trials = _Staffing(case, result, seconds, workers, work)
    parts = [
        part for part in case.shift_table.plain if case.has_contracts or any(slot.part is part for slot in case.needs())
    ]
    try_hiring, try_release = bool(trials.applicants or trials.shortages), not trials.shortages
    hiring = trials.best_hires(len(parts) + try_release + 1) if try_hiring else None
    release = trials.best_release(len(parts) + 1) if try_release else None
    questions = [Question(change=1, shift=part) for part in parts]
    one_more = tuple(trials.answer(question, len(parts) - index) for index, question in enumerate(questions))
    return Advice(hiring=hiring, release=release, one_more=one_more)


def what_if(
    case: Case,
    result: Result,
    question: Question,
    seconds: float | None,
    *,
    workers: int | None = None,
    work: float | None = None,
) -> Answer:
    """Raises `CaseError` for a question about people whom the roster does not have."""
    return _Staffing(case, result, seconds, workers, work).answer(question, 1)


class _Staffing(Trials):
    def __init__(
        self, case: Case, result: Result, seconds: float | None, workers: int | None, work: float | None
    ) -> None:
        super().__init__(case, result, seconds, workers, work)
        self._cheapest = result.total - (result.fairness.cost if result.fairness else 0)
        self._gap = None if result.bound is None else max(0, self._cheapest - result.bound)
        self._lowered = result.lowered
        marked = {person.id for person in case.staff if person.employment is Employment.RELEASABLE}
        self._releasable = [
            person for person in self.case.staff if person.id in marked or (not marked and self._is_present(person))
        ]

    def answer(self, question: Question, trials_left: int) -> Answer:
        if question.shift and question.shift not in self.case.shift_table:
            raise CaseError(f"shift: the unit has no shift '{question.shift}'")
        if question.shift and question.change:
            case = self._with_demand(question.shift, question.change)
        elif question.change > 0:
            case = self.with_staff([*self.case.staff, *self._first_to_hire(question.change)])
        else:
            leaving = question.without or self._first_to_release(-question.change)
            if unknown := set(leaving) - {person.id for person in self.case.staff}:
                raise CaseError(f"without: nobody on the roster has the id {min(unknown)!r}")
            case = self.with_staff(person for person in self.case.staff if person.id not in leaving)
        return self._compared(case, self.solve(case, trials_left), question)

    def best_hires(self, trials_left: int) -> Answer:
        case = self.with_staff([*self.case.staff, *(self.applicants or self.enough_newcomers())])
        return self._if_better(case, self.solve(case, trials_left))

    def best_release(self, trials_left: int) -> Answer:
        weighed = {person.id: _weighed(person) for person in employed_as(Employment.RELEASABLE, self._releasable)}
        result = self.solve(self.with_staff(weighed.get(p.id, p) for p in self.case.staff), trials_left)
        # Priced at their real pay, and with those who get no shifts left out.
        leaving = employed_as(Employment.RELEASABLE, self._releasable)
        return self._if_better(self.with_staff({p.id: p for p in (*self.case.staff, *leaving)}.values()), result)

    def _if_better(self, case: Case, result: Result) -> Answer:
        answer = self._compared(case, result, None)
        now = (shortage_rank(self.case, self.shortages), 0)
        if (answer.hires or answer.released) and (shortage_rank(case, result.shortages), answer.difference) < now:
            return answer
        unchanged = {"total": self._cheapest, "difference": 0, "missing": answer.missing_before}
        return answer.model_copy(update=unchanged | {"hires": (), "released": ()})

    def _compared(self, case: Case, result: Result, question: Question | None) -> Answer:
        total = audit(case, result.roster).total
        known = self._gap is not None and result.bound is not None
        return Answer(
            question=question,
            total=total,
            difference=total - self._cheapest,
            margin=max(self._gap or 0, result.total - (result.bound or 0)) if known else None,
            missing_before=places_open(self.shortages),
            missing=places_open(result.shortages),
            hires=self.hires(case, result),
            released=tuple(person.id for person in self.case.staff if not _is_kept(case, result, person)),
        )

    def _with_demand(self, shift: Shift, change: int) -> Case:
        """Where there are posts, at each one that has the shift that day."""
        case, shifts = self.case, self.case.shift_table

        def changed(demand: PostDemand, post: str | None) -> PostDemand:
            days = {}
            for day in case.month.days:
                needs = {part: case.needed(day, part, post=post) for part in shifts.plain}
                for part in shifts[shift].parts:
                    needs[part] = max(0, needs[part] + change * bool(needs[part] or not post))
                days[day] = Need.model_validate({str(part): count for part, count in needs.items()})
            return demand.model_copy(update={"days": days})

        posts = {post: changed(own, post) for post, own in case.demand.posts.items()}
        demand = case.demand.model_copy(update={"posts": posts}) if posts else changed(case.demand, None)
        return case.model_copy(update={"demand": demand})

    def _first_to_hire(self, count: int) -> Sequence[Person]:
        """The applicants whose required hours cost least, and then people yet to be found."""
        chosen = sorted(self.applicants, key=self._cost_of_an_hour)[:count]
        return employed_as(Employment.KEPT, [*chosen, *self.newcomers([()] * (count - len(chosen)))])

    def _first_to_release(self, count: int) -> tuple[str, ...]:
        if count > len(self.case.staff):
            raise CaseError(f"change: the roster has only {len(self.case.staff)} people")
        order = sorted(self.case.staff, key=lambda p: (p not in self._releasable, -self._cost_of_an_hour(_weighed(p))))
        return tuple(person.id for person in order[:count])

    def _is_present(self, person: Person) -> bool:
        """Someone who is away gives few hours for their pay this month, which is no reason to release them."""
        away = person.leave or person.sick or person.first_day or person.last_day
        return not away and person.id not in self._lowered

    def _cost_of_an_hour(self, person: Person) -> float:
        """Of a full month's hours: this month's leave says nothing about a person."""
        full_month = person.model_copy(update={"leave": (), "first_day": None, "last_day": None})
        return (person.monthly_pay + person.monthly_accrual) / max(1, required_hours(self.case, full_month))


def _is_kept(case: Case, result: Result, person: Person) -> bool:
    return any(row.id == person.id and case.is_on_roster(row) for row in result.staff)


def _weighed(person: Person) -> Person:
    percent = 100 - min(person.years_of_service, _MOST_YEARS_WEIGHED)
    fixed = {name: getattr(person, name) * percent // 100 for name in ("monthly_pay", "monthly_accrual")}
    return person.model_copy(update=fixed)
