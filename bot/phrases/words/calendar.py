"""Words for months, days and shifts."""

from collections.abc import Iterator

from bot.phrases.tokens import Kind, Token
from bot.phrases.words.notation import Row, row
from solver.data.shifts import Shift

_MONTHS = (
    "farvardin, فروردین",
    "ordibehesht, اردی بهشت",
    "khordad, خرداد",
    "tir, تیر",
    "mordad, amordad, مرداد, امرداد",
    "shahrivar, شهریور",
    "mehr, مهر",
    "aban, آبان, آبون",
    "azar, آذر",
    "dey, dei, دی",
    "bahman, بهمن",
    "esfand, isfand, اسفند",
)
# English, its short forms, and what comes before «شنبه»
_WEEKDAYS = (
    ("saturday", "sat", ""),
    ("sunday", "sun", "(یک|یه|1)"),
    ("monday", "mon", "(دو|2)"),
    ("tuesday", "tue, tues", "(سه|3)"),
    ("wednesday", "wed", "(چهار|چار|4)"),
    ("thursday", "thu, thur, thurs", "(پنج|پن|5)"),
    ("friday", "fri", None),
)
_SHIFTS = {
    Shift.MORNING: ("morning", "(صبح|صب)", "m, ص"),
    Shift.EVENING: ("(evening|afternoon)", "(عصر|اصر|بعد از ظهر)", "e, ع"),
    Shift.LONG: ("long", "لانگ", "long day"),
    Shift.NIGHT: ("night", "شب", "n, ش, nite"),
}
_PLURAL = "( ها| های| هارو|ا|ای|ارو)"
_COMING = "(بعد|بعدی|آینده|دیگه|دیگر|آتی)"
_PAST = "(قبل|قبلی|پیش|گذشته)"

MORNING, EVENING, NIGHT = (Token(Kind.SHIFT, name=shift) for shift in (Shift.MORNING, Shift.EVENING, Shift.NIGHT))
THURSDAY, FRIDAY = Token(Kind.WEEKDAY, 5), Token(Kind.WEEKDAY, 6)
TODAY = Token(Kind.DAY_OFFSET, 0)


def _rows() -> Iterator[Row]:
    for number, names in enumerate(_MONTHS, 1):
        month, name = Token(Kind.MONTH, number), f"({names.replace(', ', '|')})"
        yield row(month, f"{name}( ماه|و|)")
        yield row((month, Kind.ME), f"{name}(م|مو)")
    for place, (english, short, prefix) in enumerate(_WEEKDAYS):
        weekday = Token(Kind.WEEKDAY, place)
        persian = "جمعه" if prefix is None else f"{prefix} (شنبه|شمبه)"
        yield row(weekday, english, short, persian)
        coming = Token(Kind.WEEKDAY, place, is_coming=True)
        yield row(coming, f"(this|this coming|coming) {english}", f"(این|همین) {persian}")
        yield row((Kind.EVERY, weekday), f"{english}s", persian + _PLURAL)
    for shift, (english, persian, short) in _SHIFTS.items():
        token = Token(Kind.SHIFT, name=shift)
        yield row(token, english, short, persian, f"{persian} (کار|کاری)", f"{persian}و")
        yield row((Kind.EVERY, token), f"{english}s", f"{english} shifts", persian + _PLURAL, f"هر شیفت {persian}")
        yield row((token, Kind.ME, Kind.DUTY), f"{persian}م", f"{persian} کارم")
        yield row((token, Kind.DUTY), f"{persian} کاره")


ROWS = (
    *_rows(),
    row(Token(Kind.MONTH_OFFSET, 0), "(this|current) month(s|), (این|همین) ماه(و|), ماه جاری"),
    row((Token(Kind.MONTH_OFFSET, 0), Kind.ME), "این ماهم"),
    row(Token(Kind.MONTH_OFFSET, 1), "(next|coming) month(s|)", f"ماه {_COMING}, ماه بعدو"),
    row(Token(Kind.MONTH_OFFSET, -1), "(last|previous) month(s|)", f"ماه {_PAST}"),
    row((Token(Kind.MONTH_OFFSET, 1), Kind.ME), "ماه (بعدم|بعدمو|آینده ام)"),
    row((Token(Kind.MONTH_OFFSET, -1), Kind.ME), "ماه (قبلم|پیشم)"),
    row(Token(Kind.WEEK_OFFSET, 0), "(this|current) week(s|), (این|همین) هفته, هفته جاری"),
    row(Token(Kind.WEEK_OFFSET, 1), "(next|coming) week(s|)", f"هفته (ی|) {_COMING}"),
    row(Token(Kind.WEEK_OFFSET, -1), "(last|previous) week(s|)", f"هفته (ی|) {_PAST}"),
    row((Token(Kind.WEEK_OFFSET, 1), Kind.ME), "هفته (بعدم|آینده ام)"),
    row((Token(Kind.WEEK_OFFSET, 0), Kind.ME), "این (هفتم|هفتمو|هفته ام)"),
    row((TODAY, Kind.TO, Kind.MONTH_END), "rest of (the|this) month, (بقیه|باقی) (ی|) (این|) ماه"),
    row(TODAY, "today(s|), (right|) now, امروز(و|), الان"),
    row(Token(Kind.DAY_OFFSET, 1), "tomorrow(s|), tmrw, tmr, tommorow, فردا(رو|ی|)"),
    row(Token(Kind.DAY_OFFSET, 2), "day after tomorrow, پس فردا"),
    row(Token(Kind.DAY_OFFSET, -1), "yesterday, دیروز"),
    row((TODAY, Kind.ME), "امروزم"),
    row((Token(Kind.DAY_OFFSET, 1), Kind.ME), "فردام"),
    row((TODAY, MORNING), "this morning"),
    row((TODAY, EVENING), "this (evening|afternoon)"),
    row((TODAY, NIGHT), "tonight(s|), tonite, امشب(و|)"),
    row((TODAY, NIGHT, Kind.ME), "امشبم"),
    row((Token(Kind.DAY_OFFSET, 1), NIGHT), "فردا شب"),
    row((Token(Kind.DAY_OFFSET, -1), NIGHT), "last night, دیشب"),
    row(NIGHT, "at night"),
    row((Kind.EVERY, NIGHT), "at nights"),
    row(Kind.FRIDAY_EVE, "شب جمعه"),
    row((Kind.EVERY, Kind.FRIDAY_EVE), "شب( ها| های|ای) جمعه, شب جمعه ها"),
    row((THURSDAY, Kind.AND, FRIDAY), "(this|) weekend, (این|) آخر هفته"),
    row((Kind.EVERY, THURSDAY, Kind.AND, FRIDAY), "(at|) weekends, آخر هفته ها"),
    row((THURSDAY, Kind.AND, FRIDAY, Token(Kind.WEEK_OFFSET, 1)), "next weekend", f"آخر هفته (ی|) {_COMING}"),
    row(Kind.MONTH_END, "end, آخر, پایان"),
    row(Kind.DAY_WORD, "day(s|), date(s|), تاریخ( های|)", f"روز, روز{_PLURAL}"),
    row((Token(Kind.NUMBER, 1), Kind.DAY_WORD), "a day"),
    row(Kind.MONTH_WORD, "month(s|), ماه, برج"),
    row(Kind.WHOLE_MONTH, "(all|whole|entire|all the) month, all of, (کل|تمام|تموم|همه) (ی|) ماه(و|), کل, تمام"),
    *(
        row((Kind.WHOLE_MONTH, Token(Kind.MONTH_OFFSET, offset)), f"(کل|تمام|همه) ماه {which}")
        for offset, which in ((1, _COMING), (-1, _PAST))
    ),
    row(
        Kind.EVERY_DAY,
        "(every|each|any) day, all days, daily, any time, always, هر روز(ی|), همه (ی|) روز( ها|ا|ه), همیشه",
    ),
    row(Kind.EVERY, "every, each, per, all, any, هر, همه (ی|)"),
    row(Kind.NEXT, "next (time|), upcoming", f"(دفعه|سری|) {_COMING}"),
    row(
        (MORNING, EVENING, NIGHT),
        "(all|whole|full) day, (each|every|per|any) shift, (کل|تمام) روز, هر شیفت",
    ),
    row(
        Kind.WORKDAY,
        "(work|working|week|normal|regular|ordinary|other) day(s|), otherwise, normally, non (-|) holiday(s|)",
        "عادی(ه|), معمولی, کاری(ه|), غیر تعطیل, (بقیه|سایر|باقی) (ی|) (روز ها|روزا|ایام), بقیه",
    ),
    row(
        Kind.HOLIDAY,
        "(public|official|) holiday(s|), hol(s|), (to|from) (the|) holidays",
        "تعطیل(ه|ی|ات| ها|ا|ی ها|یا|) (رسمی|), (از|ایام) (تعطیل|تعطیلات|تعطیلی ها)",
    ),
)
