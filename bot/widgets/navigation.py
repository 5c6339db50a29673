"""The buttons that lead from screen to screen: back, the menu, and the pages of a long list."""

from collections.abc import Sequence
from typing import TypeVar

from bot.core.messages import Button, UnitRef
from bot.i18n import Translator

_Item = TypeVar("_Item")
_PAGE = 20


def back(tr: Translator, route: str, unit: UnitRef | None = None, *args: object) -> Button:
    return Button(tr.text("Back"), route, unit, *args)


def menu(tr: Translator, *, keep: bool = False) -> Button:
    return Button("🏠 " + tr.text("Menu"), "start", keep=keep)


def page_of(items: Sequence[_Item], page: int) -> Sequence[_Item]:
    """The last page, if the list has shrunk."""
    page = min(page, max(0, len(items) - 1) // _PAGE)
    return items[page * _PAGE : (page + 1) * _PAGE]


def paged(
    tr: Translator, items: Sequence[_Item], page: int, route: str, unit: UnitRef | None, *args: object
) -> tuple[Sequence[_Item], list[Button]]:
    """The page's items, and the buttons that turn it. The page's number is the route's last argument."""
    last = max(0, len(items) - 1) // _PAGE
    page = min(page, last)  # the list may have shrunk
    turns = ((page - 1, tr.text("Previous page")), (page + 1, tr.text("Next page")))
    row = [Button(label, route, unit, *args, other) for other, label in turns if 0 <= other <= last]
    return page_of(items, page), row
