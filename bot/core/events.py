"""How one feature reacts to what another did, without importing it. The events are in `bot.rosters.events`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from bot.core.unit_of_work import UnitOfWork

_Event = TypeVar("_Event")


@dataclass(frozen=True)
class Subscriber(Generic[_Event]):
    """`handle` runs inside `UnitOfWork.emit`, so it commits with the change, and its error undoes the change."""

    event: type[_Event]
    handle: Callable[["UnitOfWork", _Event], None]


@dataclass(frozen=True)
class Committing:
    """The last event of every transaction, for what must follow any change, whichever feature made it."""
