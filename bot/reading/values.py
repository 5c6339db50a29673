"""Answers that are one value."""

import datetime as dt
from decimal import Decimal

from bot.reading.requests import NoSuchDay
from solver.calendar import Month


def read_month(text: str, today: dt.date) -> Month | None:
    return None


def read_dates(text: str, today: dt.date, month: Month) -> tuple[dt.date, ...] | NoSuchDay | None:
    return None


def read_number(text: str) -> int | None:
    return None


def read_decimal(text: str) -> Decimal | None:
    return None


def read_money(text: str, default_currency: str) -> int | None:
    return None


def read_time(text: str) -> dt.time | None:
    return None
