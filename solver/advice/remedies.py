"""The smallest changes that would mend a shortage, each checked by solving."""

from solver.advice.causes import cause_of
from solver.advice.trials import Trials, places_open
from solver.audit import audit
from solver.audit.cover import capacity
from solver.data.advice import Explanation, Remedy
from solver.data.case import Case
from solver.data.person import Person
from solver.data.result import Result
from solver.repair import repair

_LONGER_DAY_HOURS = 18


def explain(
    case: Case, result: Result, seconds: float | None, *, workers: int | None = None, work: float | None = None
) -> Explanation:
    """The cause of each shortage, and each kind of remedy that was found to help. Lowering the demand always does."""
    trials = Trials(case, result, seconds, workers, work)
    hours = capacity(trials.case)
    if not trials.shortages:
        return Explanation(capacity=hours)
    causes = tuple(cause_of(trials.case, trials.roster, shortage) for shortage in trials.shortages)
    kinds = [_less_leave] if any(person.leave for person in trials.case.staff) else []
    kinds += (
        [_longer_days] if case.has_contracts and (case.contract_settings.max_hours or 0) < _LONGER_DAY_HOURS else []
    )
    kinds += [_more_people]
    helpful: list[Remedy] = []
    for index, kind in enumerate(kinds):
        # Hires come last and are the hardest to settle, so they count as two trials.
        remedy = kind(trials, 1 if kind is _more_people else len(kinds) - index + 1)
        if remedy and remedy.missing < places_open(trials.shortages) and remedy not in helpful:
            helpful.append(remedy)
    helpful.append(Remedy(missing=0, less_demand=trials.shortages))
    return Explanation(capacity=hours, causes=causes, remedies=tuple(sorted(helpful, key=lambda each: each.missing)))


def _less_leave(trials: Trials, trials_left: int) -> Remedy | None:
    from solver.advice.leave import leave_in_the_way  # numba and OR-Tools are slow to load

    leave, roster = leave_in_the_way(trials.case, trials.roster, trials.limits(trials_left * 1.5))
    case = trials.with_staff(
        person.model_copy(update={"leave": tuple(day for day in person.leave if day not in leave.get(person.id, ()))})
        for person in trials.case.staff
    )
    # Less leave means more required hours, which that roster may not have yet.
    if audit(case, roster).violations:
        limits = trials.limits(trials_left)
        roster = repair(case, roster, 1, limits.seconds, workers=limits.workers, work=limits.work).roster
    found = audit(case, roster)
    return None if found.violations else Remedy(missing=places_open(found.shortages), leave=leave)


def _longer_days(trials: Trials, trials_left: int) -> Remedy | None:
    case = _for_cover_alone(trials, [])
    settings = case.settings.model_copy(update={"max_hours": _LONGER_DAY_HOURS})
    result = trials.solve(case.model_copy(update={"settings": settings}), trials_left)
    return Remedy(missing=places_open(result.shortages), max_hours=_LONGER_DAY_HOURS)


def _more_people(trials: Trials, trials_left: int) -> Remedy | None:
    case = _for_cover_alone(trials, trials.enough_newcomers())
    result = trials.solve(case, trials_left)
    return Remedy(missing=places_open(result.shortages), hires=trials.hires(case, result))


def _for_cover_alone(trials: Trials, newcomers: list[Person]) -> Case:
    """Only a hire costs anything, so the cheapest roster has the fewest, and the search ends once cover is settled."""
    free = {"hourly_wage": 0, "monthly_pay": 0, "monthly_accrual": 0}
    staff = [person.model_copy(update=free) for person in trials.case.staff]
    staff += [person.model_copy(update=free | {"monthly_pay": 1_000_000}) for person in newcomers]
    case = trials.with_staff(person.model_copy(update={"base_wage": None}) for person in staff)
    free_of_cost = {"meal_costs": {}, "clothing_cost": 0} | ({} if case.has_contracts else {"away_cost": 0})
    shifts = {shift: own.model_copy(update={"fee": 0}) for shift, own in case.shifts.items()}
    return case.model_copy(update={"settings": case.settings.model_copy(update=free_of_cost), "shifts": shifts})
