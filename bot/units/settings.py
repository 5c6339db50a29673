"""Changing a unit's settings."""

from itertools import pairwise
from typing import Any

from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import translatable
from bot.units.setting import Setting
from bot.units.settings_table import CYCLE_DAYS
from storage.preferences import UnitSettings
from storage.tables.people import Unit


def with_value(unit: Unit, setting: Setting, value: Any) -> UnitSettings:
    """The settings as they would be. `None` stands for the default."""
    settings = setting.replaced(unit.settings, value)
    days = [day.value(settings) for day in CYCLE_DAYS]
    if setting in CYCLE_DAYS and any(earlier >= later for earlier, later in pairwise(days)):
        raise Refusal(
            "The days must come in order, but would be: ask on {ask}, remind on {remind}, plan on {plan}, publish on "
            "{publish}. Send another day, or first move the one in the way.",
            **dict(zip(("ask", "remind", "plan", "publish"), days, strict=True)),
        )
    return settings


def change(uow: UnitOfWork, unit: Unit, setting: Setting, value: Any) -> None:
    old = setting.value(unit.settings)
    unit.settings = with_value(unit, setting, value)
    new = setting.value(unit.settings)
    if new != old:
        uow.record(
            translatable("“{setting}” was changed from {old} to {new}"), unit, setting=setting.key, old=old, new=new
        )
