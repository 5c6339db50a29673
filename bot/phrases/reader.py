"""From a message to a request: exactly where a grammar fits every word, and by the classifier otherwise."""

import datetime as dt
import re

from bot.phrases.caps import read_cap
from bot.phrases.context import Context
from bot.phrases.exact import read_exactly
from bot.phrases.guessing.guesses import decided, guess, guesses_of
from bot.phrases.guessing.latin import in_persian_letters
from bot.phrases.guessing.said import Said, rest_of_planned_month
from bot.phrases.guessing.scanner import scan
from bot.phrases.requests import (
    Command,
    DemandGiven,
    Doubt,
    ForSupervisor,
    HolidayChange,
    MyCrew,
    MyDaysOff,
    MyHours,
    MyShifts,
    NextShift,
    Request,
    Several,
    Statement,
    SwapWanted,
    WhatIf,
    WhoIsOn,
    WishFor,
    one_of,
)
from bot.phrases.tokens import CALENDAR, DAYS, Kind, Tokens, kinds
from solver.data.calendar import Month

_INVITATION_CODE = re.compile(r"[A-Z\d]{4}([- ]?[A-Z\d]{4}){2}|(?=.*\d)[a-z\d]{4}(-?[a-z\d]{4}){2}")
_OVERRULING = WishFor | SwapWanted | MyCrew | WhoIsOn | MyHours | MyDaysOff
_LONGEST = 600  # characters; a longer message is a letter, and is for a person to read


def read(text: str, context: Context) -> Request:
    """What the text asks. When that is not sure it is a `Doubt`, and when the bot cannot do it, `ForSupervisor`."""
    if context.works_shifts and context.expecting != "demand" and (cap := read_cap(text, context)):
        return cap
    exact = read_exactly(text, context)
    if not exact:
        if len(text) > _LONGEST or _INVITATION_CODE.fullmatch(text):
            return ForSupervisor()
        text = in_persian_letters(text)
        exact = read_exactly(text, context)
    tokens = scan(text, context)
    request = (exact and _kept(exact, tokens, context)) or guess(tokens, context)
    return _for_role(request, tokens, context)


def speaks_of_absence(text: str) -> bool:
    """Whether any word says "cannot", "not", "ill" or "late", whatever the message asks."""
    today = dt.date(2000, 1, 1)  # no day is read
    tokens = scan(in_persian_letters(text[:_LONGEST]), Context(today, Month.of(today)))
    return bool(kinds(tokens) & {Kind.CANNOT, Kind.NOT, Kind.SICK, Kind.LATE})


def _kept(exact: Request, tokens: Tokens, context: Context) -> Request | None:
    """The exact reading, except where the grammars are known to see too little of a sentence."""
    said = kinds(tokens)
    match exact:
        case Command("swap" | "leave") if Kind.DECISION in said:
            return None  # «مرخصیم چی شد؟»
        case Command("swap"):
            return decided(guesses_of(Said(tokens, tokens, context), {"swap": 1}))
        case Command("leave") if Kind.ASK in said and said & {Kind.OFF, Kind.REST, Kind.WHO}:
            return None  # "which days am I off"
        case Several() if rest_of_planned_month(tokens, context) is not None:
            return None
        case MyShifts() if Kind.ASK not in said and any(token.text == "باشم" for token in tokens):
            return None  # «۲۰ام شیفت باشم» is a wish
        case WhatIf(shift=shift) if shift and Kind.IF not in said and context.role != "manager":
            return None  # from a supervisor, "one more on mornings" is an order
    if isinstance(exact, Statement) and any(token.kind is Kind.COUNT and token.text == "یه" for token in tokens):
        return None  # «یه مرخصی» is not leave on the 1st
    if Kind.REST in said and not context.expecting:  # only «۱۲ بهمن آف» has no verb to tell its sense by
        is_bare = said <= CALENDAR | {Kind.REST} and any(token.text == "اف" for token in tokens)
        if not is_bare and (isinstance(exact, Doubt) or (isinstance(exact, MyShifts) and not said & DAYS)):
            return None
    return _checked(exact, tokens, context)


def _checked(exact: Request, tokens: Tokens, context: Context) -> Request:
    """The grammars of questions skip small words and take the rest in any order, so a sure guess overrules them."""
    if isinstance(exact, MyShifts | MyHours | MyCrew | NextShift | WhoIsOn):
        guessed = guess(tokens, context)
        best = guessed.options[0] if isinstance(guessed, Doubt) else guessed
        if isinstance(best, Several) or (isinstance(guessed, _OVERRULING) and type(guessed) is not type(exact)):
            return guessed
    return exact


def _for_role(request: Request, tokens: Tokens, context: Context) -> Request:
    """Staff have no roster but their own and give no demand. A supervisor's figures for shifts are demand."""
    is_staff = context.role == "staff"
    match request:
        case Command("roster", month) if is_staff:
            return MyShifts.of(month or context.this_month)
        case Command("leave") if not context.works_shifts and Kind.WANT not in kinds(tokens):
            return Command("status")  # the requests that wait for them
        case Command("today") if is_staff:
            return Doubt((MyShifts.on([context.today]), WhoIsOn(context.today)))
        case Doubt(options) if is_staff:
            own = [option for option in options if not isinstance(option, DemandGiven | HolidayChange)]
            return one_of(own) if len(own) > 1 else request
        case Doubt([*_, DemandGiven()]) if Kind.SHIFT in kinds(tokens) and Kind.UNKNOWN not in kinds(tokens):
            return one_of([option for option in request.options if isinstance(option, DemandGiven)])
    return request
