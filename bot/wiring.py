"""The one list of features, and the router and registry that are built from it."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

from bot.chat.router import Router
from bot.core.registry import Registry
from bot.feature import Feature
from bot.features.availability.feature import FEATURE as AVAILABILITY
from bot.features.board.feature import FEATURE as BOARD
from bot.features.costs.feature import FEATURE as COSTS
from bot.features.demand.feature import FEATURE as DEMAND
from bot.features.duplicates.feature import FEATURE as DUPLICATES
from bot.features.edits.feature import FEATURE as EDITS
from bot.features.free_text.feature import FEATURE as FREE_TEXT
from bot.features.leave.feature import FEATURE as LEAVE
from bot.features.loans.feature import FEATURE as LOANS
from bot.features.names.feature import FEATURE as NAMES
from bot.features.onboarding.feature import FEATURE as ONBOARDING
from bot.features.pay.feature import FEATURE as PAY
from bot.features.planning.feature import FEATURE as PLANNING
from bot.features.privacy.feature import FEATURE as PRIVACY
from bot.features.reminders.feature import FEATURE as REMINDERS
from bot.features.repairs.feature import FEATURE as REPAIRS
from bot.features.roster.feature import FEATURE as ROSTER
from bot.features.rules.feature import FEATURE as RULES
from bot.features.settings.feature import FEATURE as SETTINGS
from bot.features.shifts.feature import FEATURE as SHIFTS
from bot.features.sickness.feature import FEATURE as SICKNESS
from bot.features.staff.feature import FEATURE as STAFF
from bot.features.staff_sheets.feature import FEATURE as STAFF_SHEETS
from bot.features.swaps.feature import FEATURE as SWAPS

# Subscribers and periodic tasks run in this order, and so their messages arrive in it.
FEATURES = (
    ONBOARDING,
    SETTINGS,
    RULES,
    NAMES,
    STAFF,
    STAFF_SHEETS,
    PRIVACY,
    PLANNING,
    ROSTER,
    SHIFTS,
    AVAILABILITY,
    LEAVE,
    DEMAND,
    PAY,
    SICKNESS,
    SWAPS,
    EDITS,
    REPAIRS,
    LOANS,
    DUPLICATES,
    BOARD,
    COSTS,
    REMINDERS,
    FREE_TEXT,
)


class _Named(Protocol):
    @property
    def name(self) -> str: ...


_Item = TypeVar("_Item", bound=_Named)


def make_router(features: Sequence[Feature] = FEATURES) -> Router:
    entries = (entry for feature in features for entry in feature.menu)
    return Router(
        (route for feature in features for routes in feature.routes for route in routes),
        sorted(entries, key=lambda entry: (entry.access.value, entry.position)),
    )


def make_registry(features: Sequence[Feature] = FEATURES) -> Registry:
    return Registry(
        subscribers=[each for feature in features for each in feature.subscribers],
        periodic_tasks=[each for feature in features for each in feature.periodic_tasks],
        jobs=_by_name(each for feature in features for each in feature.jobs),
        attachments=_by_name(each for feature in features for each in feature.attachments),
    )


def _by_name(items: Iterable[_Item]) -> dict[str, _Item]:
    found: dict[str, _Item] = {}
    for item in items:
        if found.setdefault(item.name, item) is not item:
            raise ValueError(f"two jobs or attachments are named {item.name}")
    return found
