"""What a feature declares. Nothing of it runs until `bot.wiring` lists it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from bot.chat.routes import MenuEntry, Routes
from bot.core.events import Subscriber
from bot.core.jobs import JobKind
from bot.core.messages import Attachable
from bot.core.registry import PeriodicTask


@dataclass(frozen=True, kw_only=True)
class Feature:
    routes: Sequence[Routes] = ()  # its commands, buttons, dialogs and typed requests
    menu: Sequence[MenuEntry] = ()
    subscribers: Sequence[Subscriber[Any]] = ()
    periodic_tasks: Sequence[PeriodicTask] = ()
    jobs: Sequence[type[JobKind[Any]]] = ()
    attachments: Sequence[Attachable[...]] = ()
