"""One way to read a doubtful message, short enough for a button."""

import datetime as dt

from bot import phrases as requests
from bot.i18n import Voice


def reading(voice: Voice, request: requests.Request) -> str:
    match request:
        case requests.Leave(dates):
            return voice.text("Leave on {dates}", dates=voice.dates(dates))
        case requests.Sick(dates):
            return voice.text("Sick on {dates}", dates=voice.dates(dates))
        case requests.CannotWork(dates, shifts):
            parts = voice.listing(map(voice.shift, shifts))
            return voice.text("Cannot work {shifts} on {dates}", shifts=parts, dates=voice.dates(dates))
        case requests.WishFor(want, month, days, weekdays, shifts):
            when = [*map(voice.weekday, weekdays), voice.dates([month.date(day) for day in days])]
            what = " ".join(filter(None, [voice.listing(map(voice.shift, shifts)), *when]))
            return (
                voice.text("I would like: {what}", what=what) if want else voice.text("Rather not: {what}", what=what)
            )
        case requests.MyShifts(first, last):
            period = voice.dates([first + dt.timedelta(days=day) for day in range((last - first).days + 1)])
            return f"{voice.text('My shifts')}: {period}"
        case requests.WhoIsOn(date, shift):
            when = [voice.shift(shift) if shift else "", voice.date(date)]
            return voice.text("Who is on {when}", when=" ".join(filter(None, when)))
        case requests.MyHours(month):
            return f"{voice.text('My hours and pay')}: {voice.month(month)}"
        case requests.DemandGiven(month):
            return f"{voice.text('Staffing needs')}: {voice.month(month)}"
        case requests.HolidayChange(month, add, remove):
            changed = voice.dates([month.date(day) for day in (*add, *remove)])
            return voice.text("Change the holidays: {dates}", dates=changed)
        case requests.Several(all_meant):
            return voice.listing(reading(voice, each) for each in all_meant)
        case _:
            raise ValueError(f"{type(request).__name__} is never one reading among others")
