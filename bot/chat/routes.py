"""How a handler says what it answers, and who may ask."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Any, TypeVar, get_args

from bot.chat.access import Access
from bot.core.refusal import expired
from solver.data.calendar import Month
from solver.data.shifts import Shift

_Handler = TypeVar("_Handler", bound=Callable[..., None])


class Trigger(Enum):
    COMMAND = auto()
    BUTTON = auto()
    ANSWER = auto()
    REQUEST = auto()


@dataclass(frozen=True)
class Route:
    trigger: Trigger
    name: str
    access: Access
    handler: Callable[..., None]
    looks_back: bool = False

    @cached_property
    def parameters(self) -> dict[str, inspect.Parameter]:
        """Those after `chat`."""
        return dict(list(inspect.signature(self.handler, eval_str=True).parameters.items())[1:])

    def typed(self, args: Sequence[str]) -> list[Any]:
        """A button's arguments as the handler declares them. One from an older release may no longer fit."""
        try:
            inspect.signature(self.handler).bind(None, *args)
            return [_typed(arg, each.annotation) for arg, each in zip(args, self.parameters.values(), strict=False)]
        except (TypeError, ValueError):
            raise expired() from None


@dataclass(frozen=True)
class MenuEntry:
    """`label` is a translatable message. Each role has a page of the menu, ordered by `position`."""

    command: str
    icon: str
    label: str
    access: Access = Access.MEMBER
    position: int = 0
    needs_public_url: bool = False
    needs_other_units: bool = False


class Routes(list[Route]):
    def command(self, name: str, access: Access, *, looks_back: bool = False) -> Callable[[_Handler], _Handler]:
        """`/name`, plain words for it, and buttons of that name.

        What is typed after it goes to the parameter `month` if it names one, else to `words`. For a command that
        `looks_back`, a month's name means a past one sooner than a coming one.
        """
        return self._add(Trigger.COMMAND, name, access, looks_back)

    def button(self, name: str, access: Access) -> Callable[[_Handler], _Handler]:
        """Parameters are `int`, `str`, `Month`, any unit's `Shift` or a `StrEnum`, each perhaps `| None`."""
        return self._add(Trigger.BUTTON, name, access)

    def answer(self, name: str, access: Access) -> Callable[[_Handler], _Handler]:
        """The text that follows `chat.ask(name, **data)`, as `handler(chat, text, **data)`."""
        return self._add(Trigger.ANSWER, name, access)

    def request(self, kind: type, access: Access) -> Callable[[_Handler], _Handler]:
        """A request from `bot.phrases`, a `Document` or a `Contact`, as `handler(chat, request)`."""
        return self._add(Trigger.REQUEST, kind.__name__, access)

    def _add(
        self, trigger: Trigger, name: str, access: Access, looks_back: bool = False
    ) -> Callable[[_Handler], _Handler]:
        def register(handler: _Handler) -> _Handler:
            self.append(Route(trigger, name, access, handler, looks_back))
            return handler

        return register


def _typed(text: str, annotation: Any) -> Any:
    kind, *others = get_args(annotation) or (annotation,)
    if not text and others:
        return None
    return {Month: Month.parse, Shift: Shift.of}.get(kind, kind)(text)
