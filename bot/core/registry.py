"""What the features offer to the rest of the bot. `bot.wiring` fills it in, once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from bot.core.messages import Attachable

if TYPE_CHECKING:
    from bot.core.events import Subscriber
    from bot.core.jobs import JobKind
    from bot.core.unit_of_work import UnitOfWork
    from storage.tables.people import Unit

# Runs for each unit at every tick. It must be cheap when nothing is due, and safe to repeat.
PeriodicTask = Callable[["UnitOfWork", "Unit"], None]


@dataclass(frozen=True)
class Registry:
    """Jobs and attachments are found by the names under which they are stored."""

    subscribers: Sequence["Subscriber[Any]"]
    periodic_tasks: Sequence[PeriodicTask]
    jobs: Mapping[str, "type[JobKind[Any]]"]
    attachments: Mapping[str, Attachable[...]]
