"""One way to read a doubtful message, short enough for a button."""

import datetime as dt

from bot import phrases as requests
from bot.i18n import Translator


def reading(tr: Translator, request: requests.Request) -> str:
    match request:
        case requests.Leave(dates):
            return tr.text("Leave on {dates}", dates=tr.dates(dates))
        case requests.Sick(dates):
            return tr.text("Sick on {dates}", dates=tr.dates(dates))
        case requests.CannotWork(dates, shifts):
            parts = tr.listing(map(tr.shift, shifts))
            return tr.text("Cannot work {shifts} on {dates}", shifts=parts, dates=tr.dates(dates))
        case requests.WishFor(want, month, days, weekdays, shifts):
            when = [*map(tr.weekday, weekdays), tr.dates([month.date(day) for day in days])]
            what = " ".join(filter(None, [tr.listing(map(tr.shift, shifts)), *when]))
            return tr.text("I would like: {what}", what=what) if want else tr.text("Rather not: {what}", what=what)
        case requests.MyShifts(first, last):
            period = tr.dates([first + dt.timedelta(days=day) for day in range((last - first).days + 1)])
            return f"{tr.text('My shifts')}: {period}"
        case requests.WhoIsOn(date, shift):
            when = [tr.shift(shift) if shift else "", tr.date(date)]
            return tr.text("Who is on {when}", when=" ".join(filter(None, when)))
        case requests.MyHours(month):
            return f"{tr.text('My hours and pay')}: {tr.month(month)}"
        case requests.DemandGiven(month):
            return f"{tr.text('Staffing needs')}: {tr.month(month)}"
        case requests.HolidayChange(month, add, remove):
            changed = tr.dates([month.date(day) for day in (*add, *remove)])
            return tr.text("Change the holidays: {dates}", dates=changed)
        case requests.Several(all_meant):
            return tr.listing(reading(tr, each) for each in all_meant)
        case _:
            raise ValueError(f"{type(request).__name__} is never one reading among others")
