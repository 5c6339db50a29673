"""The fonts, tried by drawing a roster's page in Persian."""

from collections.abc import Iterator

from bot.config import Config
from bot.core.clock import tehran_now
from bot.i18n import Translator
from bot.runtime.doctor.finding import Finding, ok, trouble
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.demand import Demand
from solver.data.person import Person
from solver.data.roster import Roster

_FONTS = (b"Vazirmatn-Regular", b"Vazirmatn-Bold")
_REMEDY = "The fonts and the typesetter come with Nobat. Install it again: pip install --force-reinstall ."


def check_fonts(_: Config) -> Iterator[Finding]:
    try:
        page = _draw()
    except Exception as error:
        yield trouble("fonts", f"cannot draw a page: {error}", _REMEDY)
        return
    if missing := [font.decode() for font in _FONTS if font not in page]:  # the typesetter falls back silently
        yield trouble("fonts", f"a page was drawn without {' and '.join(missing)}", _REMEDY)
    else:
        yield ok("fonts", "a roster's page was drawn in Persian")


def _draw() -> bytes:
    from bot import reports  # a typesetter that will not load is a finding too

    person = Person(id="1", name="نمونه", hourly_wage=1, monthly_pay=1, monthly_accrual=0)
    case = Case(month=Month.of(tehran_now().date()), demand=Demand(), staff=(person,))
    return reports.grid_pdf(Translator("fa"), reports.UnitMonth("نمونه", case, Roster(staff=())))
