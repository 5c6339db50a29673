"""The reports that managers get unasked: at publication, and when the month is over."""

from functools import partial

from bot.core.unit_of_work import UnitOfWork
from bot.features.costs import views
from bot.features.costs.views import closing
from bot.rosters.events import RosterPublished
from bot.rosters.timetable import is_over, last_round
from solver.data.calendar import Month
from storage import rosters
from storage.months import first_time
from storage.people import all_units, managers
from storage.tables.months import StepName
from storage.tables.people import Unit

# In a larger hospital the files would bury the messages, so they wait behind each report's button.
_MOST_UNITS_WITH_FILES = 10


def send_report(uow: UnitOfWork, event: RosterPublished) -> None:
    published, readers = event.version, managers(uow.db)
    uow.tell(readers, partial(views.summary, db=uow.db, stored=published, today=uow.today))
    if len(all_units(uow.db)) <= _MOST_UNITS_WITH_FILES:
        for file in views.cost_files(published):
            uow.tell(readers, file)


def close_month(uow: UnitOfWork, unit: Unit) -> None:
    month = Month.of(last_round(unit, uow.now).date()).plus(-1)
    if not is_over(uow, month) or not rosters.is_published(uow.db, unit, month):
        return
    if first_time(uow.db, unit, month, StepName.COSTS_CLOSED, uow.now) and (
        actual := rosters.current(uow.db, unit, month)
    ):
        uow.tell(managers(uow.db), partial(closing, db=uow.db, actual=actual, month_is_over=True))
