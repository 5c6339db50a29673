"""Plain words for a command, and the two answers that cover a whole month."""

from bot.phrases.context import Context, Unclear, require
from bot.phrases.requests import Command, FreeAllMonth, Request, SameAsLastMonth
from bot.phrases.tokens import CALENDAR, MONTHS, SEPARATORS, Kind, Token, Tokens, kinds, only, without
from bot.phrases.words.calendar import TODAY
from bot.phrases.words.commands import command

_ASKING = SEPARATORS | {Kind.ME, Kind.ASK, Kind.WANT, Kind.CAN}
_OWN_WORDS = {Kind.LEAVE: "leave", Kind.OFF: "leave", Kind.SICK: "sick", Kind.HOLIDAY: "holidays", Kind.HIRE: "advice"}
# Words that may come along, because the command's own buttons ask for what they say.
_DETAILS = {
    "swap": CALENDAR | {Kind.DUTY, Kind.SHIFT, Kind.PEOPLE},
    "leave": {Kind.DAY_WORD},
    "holidays": {Kind.DAY_WORD, Kind.MONTH_WORD},
    "reminders": {Kind.DUTY},
    "roster": {Kind.DUTY, Kind.WHOLE_MONTH},
    "demand": {Kind.PEOPLE},
    "advice": {Kind.WHO, Kind.PEOPLE},
}
_ABOUT_THE_PAST = ("report", "mypay", "roster")


def read_command(tokens: Tokens, context: Context) -> Request:
    if list(tokens) == [TODAY]:
        return Command("today")
    naming = {Kind.COMMAND, *_OWN_WORDS}
    names = {token.name or _OWN_WORDS[token.kind] for token in only(tokens, naming)}
    if names & {"plan", "publish"}:
        names.discard("roster")
    require(len(names) == 1)
    name = names.pop()
    require(kinds(tokens) <= _ASKING | naming | MONTHS | _DETAILS.get(name, set()))
    context = context.looking_back() if name in _ABOUT_THE_PAST else context
    return Command(name, context.month_in(tokens))


def read_pay_rise(tokens: Tokens, context: Context) -> Request:
    """«حقوق همه رو ۴۵ درصد زیاد کن» changes nothing itself: it opens the page where a raise is given."""
    names = {token.name for token in only(tokens, {Kind.COMMAND})}
    rising = {Kind.RAISE, Kind.ADD, Kind.MORE}
    require(names and names <= {"mypay", "staff"})
    require(kinds(tokens) & rising or "staff" in names)
    require(Kind.PERCENT in kinds(tokens) or ("mypay" in names and Kind.EVERY in kinds(tokens)))
    details = {Kind.COMMAND, Kind.EVERY, Kind.NUMBER, Kind.PERCENT, Kind.FROM, Kind.BY}
    require(kinds(tokens) <= SEPARATORS | MONTHS | rising | details)
    return Command("staff")


def read_free_all_month(tokens: Tokens, context: Context) -> Request:
    said = kinds(tokens)
    always = {Kind.WHOLE_MONTH, Kind.EVERY_DAY}
    require(said <= always | MONTHS | SEPARATORS | {Kind.FREE, Kind.ME, Kind.CAN, Kind.WORK, Kind.EVERY})
    require(Kind.FREE in said or (said & always and said & {Kind.CAN, Kind.ME}))
    return FreeAllMonth(context.looking_ahead().month_in(tokens))


def read_same_as_last_month(tokens: Tokens, context: Context) -> Request:
    require(Kind.SAME in kinds(tokens))
    last_month = Token(Kind.MONTH_OFFSET, -1)
    rest = [token for token in without(tokens, SEPARATORS | {Kind.SAME, Kind.ME, Kind.WANT}) if token != last_month]
    if not rest:
        return SameAsLastMonth()
    if rest in ([command("demand")], [command("availability")]):
        return SameAsLastMonth(rest[0].name)
    raise Unclear
