import datetime as dt
from dataclasses import replace

from bot.runtime.periodic import run_periodic_tasks


def test_a_task_that_keeps_failing_is_reported_once_a_day_and_stops_no_other(ward, errors):
    hospital, done, told = ward.hospital, [], []

    def broken(uow, unit):
        raise RuntimeError

    tasks = [broken, lambda uow, unit: done.append(unit.id)]
    context = replace(hospital.context, registry=replace(hospital.context.registry, periodic_tasks=tasks))
    for hours in (0, 0, 0, 0, 24, 0, 0):
        hospital.now += dt.timedelta(hours=hours)
        run_periodic_tasks(context)
        hospital.settle()
        told.append(len(ward.manager.received))
    assert (told, len(done), len(errors)) == ([0, 0, 1, 1, 1, 1, 2], 7, 7)
    errors.clear()
