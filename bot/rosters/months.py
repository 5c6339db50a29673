"""Which months a supervisor can still act on."""

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import Work
from bot.i18n import Voice
from bot.widgets import month_buttons
from solver.calendar import Month
from storage.rosters import is_published
from storage.tables.people import Unit

_MONTHS_AHEAD = 12


def check_not_over(work: Work, month: Month) -> None:
    if month < work.month:
        raise Refusal("{month} is over, so this has expired. Nothing was changed.", month=month)
    if month > work.month.plus(_MONTHS_AHEAD):
        raise Refusal("{month} is more than a year away. Please name a nearer month.", month=month)


def check_unpublished(work: Work, unit: Unit, month: Month) -> None:
    """For a command, which is told the way on."""
    if month < work.month:
        over = Refusal("{month} is over, and can no longer be planned.", month=month)
        if is_published(work.db, unit, month):
            raise over.offering(month_buttons.change(actors_voice(work), unit, month))
        raise over.offering(month_buttons.status(actors_voice(work), unit))
    check_not_over(work, month)
    if is_published(work.db, unit, month):
        published = Refusal("The roster of {month} is already published. You can still change it.", month=month)
        raise published.offering(month_buttons.change(actors_voice(work), unit, month))


def check_still_open(work: Work, unit: Unit, month: Month) -> None:
    """For a button from before the month was published."""
    if month < work.month or is_published(work.db, unit, month):
        raise expired()


def actors_voice(work: Work) -> Voice:
    return Voice(work.actor.language if work.actor else work.config.language)
