import datetime as dt
import os
from functools import partial

import pytest

from bot.core.jobs import JobKind, SolverTask
from bot.core.messages import Message
from bot.features.planning.jobs import PlanJob
from bot.i18n import lines
from bot.runtime.solver_process import SolverFailed, SolverProcess
from storage.months import first_time
from storage.people import managers
from storage.tables.months import StepName
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, texts


class Echo(JobKind):
    """Gives the unit's name back from the solver's process; a unit named "dies" kills that process."""

    name = "test-echo"
    priority = 0

    def title(self, tr):
        return "Echo"

    def prepare(self):
        name = self.unit.name
        if name == "before":
            self.unit.name = "after"  # as someone might, while the solver runs
        return SolverTask(partial(os._exit, 1) if name == "dies" else partial(str, name), 1, name)

    def finish(self, outcome):
        self.uow.tell(managers(self.uow.db), Message(lines(outcome)))


def name_and_queue(ward, name):
    ward.hospital.context.registry.jobs[Echo.name] = Echo
    with ward.hospital.context.transaction() as uow:
        unit = uow.db.get(Unit, ward.unit_id)
        unit.name = name
        Echo.queue(uow, unit, BAHMAN)
    ward.hospital.settle()


def test_an_outcome_whose_inputs_changed_is_dropped_and_solved_again(ward):
    name_and_queue(ward, "before")
    assert texts(ward.manager) == "after"


def test_a_solver_that_keeps_dying_is_tried_again_and_the_manager_is_told(ward, errors):
    name_and_queue(ward, "dies")
    assert not ward.manager.received
    ward.hospital.jump(ward.hospital.now + dt.timedelta(minutes=1))
    assert "keeps failing" in ward.manager.last.text
    ward.staff[0].send("/help")
    assert ward.staff[0].received
    name_and_queue(ward, "mended")
    assert ward.manager.last.text == "mended"
    assert len(errors) == 3
    errors.clear()


def test_the_solver_runs_in_another_process_and_its_errors_hold_no_data():
    process = SolverProcess()
    try:
        assert process.run(os.getpid, 60) != os.getpid()
        with pytest.raises(SolverFailed, match="ValueError") as failure:
            process.run(partial(int, "secret wage"), 60)
        assert "secret" not in str(failure.value)
    finally:
        process.stop()


@pytest.mark.parametrize(("others", "seconds"), [(0, 25), (59, 25), (99, 15), (299, 10)])
def test_units_that_close_together_share_the_hour_unless_someone_asks(open_hospital, others, seconds):
    hospital = open_hospital(solve_work=None)
    ward = hospital.ward()
    with hospital.context.transaction() as uow:
        own, yesterday = uow.db.get(Unit, ward.unit_id), uow.now - dt.timedelta(days=1)
        units = [Unit(name=str(number), created_at=uow.now) for number in range(others + 70)]
        uow.db.add_all(units)
        uow.db.flush()
        for number, unit in enumerate([own, *units]):
            first_time(uow.db, unit, BAHMAN, StepName.CLOSED, uow.now if number <= others else yesterday)
        PlanJob.queue(uow, own, BAHMAN)
        (job,) = PlanJob.waiting(uow, own, BAHMAN)
        assert PlanJob(uow, job).prepare().seconds == pytest.approx(seconds)
        job.asker_id = ward.supervisor.chat_id
        assert PlanJob(uow, job).prepare().seconds == 25
        uow.db.delete(job)
