"""The plain data that the views of `/invite` take."""

import datetime as dt
from typing import NamedTuple


class AccountLink(NamedTuple):
    urls: tuple[str, ...]  # one for each messenger
    code: str
    until: dt.datetime


class OpenInvitation(NamedTuple):
    id: int
    person: str | None  # the name, unless it is for a role
    in_unit: bool
    until: dt.datetime
