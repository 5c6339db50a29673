"""What runs in the solver's process for advice and comparisons."""

from collections.abc import Callable
from typing import TypeVar

from bot.core.jobs import SolveLimit
from solver import PinClash, solve
from solver.data.case import Case
from solver.data.person import Employment
from solver.data.result import Result

_Found = TypeVar("_Found")


def solve_to_compare(case: Case, limit: SolveLimit) -> tuple[Case, Result]:
    """Plans the month without its applicants. Pins and pairs are dropped if no roster can keep them."""

    def solved(case: Case) -> tuple[Case, Result]:
        employees = (person for person in case.staff if person.employment is not Employment.APPLICANT)
        return case, solve(case.with_staff(employees), limit.seconds, work=limit.work)

    try:
        return solved(case)
    except PinClash:
        return solved(unpinned(case).model_copy(update={"together": (), "apart": ()}))


def against_a_new_plan(enquiry: Callable[[Case, Result], _Found], case: Case, limit: SolveLimit) -> _Found:
    """For a month whose facts have changed since it was planned: both sides must start from the same ones."""
    return enquiry(*solve_to_compare(case, limit))


def unpinned(case: Case) -> Case:
    return case.with_staff(person.model_copy(update={"pins": ()}) for person in case.staff)
