"""The reports that managers get unasked: at publication, and when the month is over."""

from functools import partial

from bot.core.unit_of_work import Work
from bot.features.costs.views import report
from bot.features.costs.views.closing import closing
from bot.rosters.timetable import last_round
from bot.runtime.periodic import chore
from solver.calendar import Month
from solver.shifts import Shift
from storage import rosters
from storage.months import first_time
from storage.people import all_units, managers
from storage.tables.months import RosterVersion
from storage.tables.people import Unit

# In a larger hospital the files would bury the messages, so they wait behind each report's button.
_MOST_UNITS_WITH_FILES = 10


def send_report(work: Work, published: RosterVersion) -> None:
    readers = managers(work.db)
    work.tell(readers, partial(report.summary, db=work.db, stored=published, today=work.today))
    if len(all_units(work.db)) <= _MOST_UNITS_WITH_FILES:
        for file in report.cost_files(published):
            work.tell(readers, file)


def is_over(work: Work, month: Month) -> bool:
    return work.now >= Shift.NIGHT.ends(month.date(month.length))


@chore
def close_month(work: Work, unit: Unit) -> None:
    month = Month.of(last_round(unit, work.now).date()).plus(-1)
    if not is_over(work, month) or not rosters.is_published(work.db, unit, month):
        return
    if first_time(work.db, unit, month, "costs closed", work.now) and (actual := rosters.current(work.db, unit, month)):
        work.tell(managers(work.db), partial(closing, db=work.db, actual=actual, month_is_over=True))
