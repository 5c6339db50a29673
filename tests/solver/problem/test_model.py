"""Limits that hold what an earlier stage of the search has won."""

from dataclasses import replace

import numpy as np

from solver.problem.compiled import Measure
from solver.problem.fairness import PENALTY
from solver.problem.model import as_good_as, in_rials
from solver.search.run import problem_of
from tests.solver.wards import nurse, ward

PROBLEM = problem_of(ward(nurse())).problem


def test_a_payroll_is_as_good_as_itself_whatever_its_fraction_of_a_rial():
    for pay in 7e9 + np.arange(600) / 600:
        assert pay <= as_good_as(PROBLEM.ranks[-1], pay) < in_rials(pay) + 0.5


def test_a_plan_that_is_over_its_pay_is_not_given_up_for_one_that_is_short():
    limits, dear, short = np.full(len(Measure), np.inf), np.zeros(len(Measure)), np.zeros(len(Measure))
    limits[[Measure.PAY, Measure.SHORTAGE]] = 100, 0
    dear[[Measure.PAY, Measure.PENALTY]], short[Measure.SHORTAGE] = (101, 500), 1
    fairest = replace(PROBLEM, ranks=(PENALTY,), limits=limits, held=PROBLEM.ranks)
    assert fairest.order(dear) < fairest.order(short)
