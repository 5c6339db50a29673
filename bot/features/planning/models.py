"""The plain data that the planning service hands to its views."""

import datetime as dt
from dataclasses import dataclass
from enum import Enum

from bot.i18n import Translator, translatable


class Fate(Enum):
    ON_REQUEST = translatable("The staff see nothing until you publish it.")
    SCHEDULED = translatable("I will publish it on {moment}, unless you hold it.")
    DUE = translatable("It is due, so I will publish it myself unless you hold it.")
    HELD = translatable("It is on hold. If it still is on {moment}, I will publish it as it stands.")
    SHORT = translatable("With a shortage, I will wait for you until {moment}, and then publish it as it stands.")
    LAST_CHANCE = translatable("The month cannot wait any longer, so I am publishing it as it stands.")


@dataclass(frozen=True)
class Outlook:
    today: dt.date
    fresh: bool
    fate: Fate
    moment: dt.datetime | None
    answers_until: dt.datetime | None  # while staff can still change what they gave

    @property
    def can_hold(self) -> bool:
        return self.fate in (Fate.SCHEDULED, Fate.DUE, Fate.SHORT)

    def say(self, tr: Translator) -> str:
        icon = "⏸ " if self.fate is Fate.HELD else "🕘 "
        return icon + tr.text(self.fate.value, moment=tr.moment(self.moment) if self.moment else "")


class MonthStage(Enum):
    ASK = translatable("{moment}: I ask for needs and availability")
    REMIND = translatable("{moment}: I remind those who have not answered")
    PLAN = translatable("{moment}: answers close, and you get the draft")
    PUBLISH = translatable("{moment}: I publish the roster, unless you hold it")


@dataclass(frozen=True)
class MonthProgress:
    today: dt.date
    published: bool
    planning: bool
    outlook: Outlook | None  # of the draft, while there is one
    ahead: dict[MonthStage, dt.datetime]
    can_nudge: bool
