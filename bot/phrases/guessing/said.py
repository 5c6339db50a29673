"""A message or one clause of it, and the days that it names."""

from dataclasses import dataclass, replace

from bot.phrases.context import Context
from bot.phrases.guessing.when import When, when_in
from bot.phrases.requests import Request
from bot.phrases.tokens import FIGURES, MONTHS, Kind, Token, Tokens, kind_at, kinds, only
from solver.data.calendar import Month

NEGATIONS = {Kind.NOT, Kind.CANNOT, Kind.NO}

UP, DOWN = {Kind.MORE, Kind.ADD, Kind.RAISE, Kind.HIRE}, {Kind.FEWER, Kind.REMOVE, Kind.RELEASE}
_NOW = ("الان", "now")  # seldom the day that is asked for

Reading = tuple[Request, bool]  # and whether the rules are sure of its details


@dataclass(frozen=True)
class Said:
    """`subject` is the tokens whose days and shifts are meant, and so leaves out those of a reason."""

    tokens: Tokens
    subject: Tokens
    context: Context

    @property
    def kinds(self) -> set[Kind]:
        return kinds(self.tokens)

    @property
    def colleague(self) -> str | None:
        return next((token.name for token in only(self.tokens, {Kind.PERSON})), None)

    def planned(self, *, weekly: bool = False) -> When:
        subject = [token for token in without_past(self.subject) if token.text not in _NOW]
        if any(_is_stray_past_month(subject, at) for at in range(len(subject))):
            subject = [token for token in subject if token.kind is not Kind.MONTH_OFFSET or token.value >= 0]
        if (start := rest_of_planned_month(subject, self.context)) is not None:
            del subject[start : start + 3]
        return when_in(subject, self.context.looking_ahead(), weekly=weekly)

    def rostered(self, *, past_too: bool = False, from_today: bool = False) -> When:
        """Days of the running roster."""
        subject = self.subject if past_too else without_past(self.subject)
        if past_too:  # "nights on Thursday" asks about one Thursday
            subject = [each for place, each in enumerate(subject) if not _is_plural_shift(subject, place)]
        days = [token for place, token in enumerate(subject) if kind_at(subject, place + 1) is not Kind.DAY_WORD]
        context = replace(self.context.around_today(days), collecting=True)
        return when_in(subject, context, from_today=from_today)

    def month(self, *, looking_back: bool = False) -> Month | None:
        context = self.context.looking_back() if looking_back else self.context.looking_ahead()
        return context.month_in(only(self.tokens, MONTHS)[:1])


def rest_of_planned_month(tokens: Tokens, context: Context) -> int | None:
    """Where «بقیه ماه» starts, if it is said of shifts in the month being collected and so does not begin today."""
    for place, token in enumerate(tokens if context.collecting and Kind.SHIFT in kinds(tokens) else ()):
        is_phrase = token.kind is Kind.DAY_OFFSET and token.text.startswith(("بقیه", "باقی", "rest"))
        if is_phrase and not token.text.endswith(("اینماه", "thismonth", "هفته", "week")):
            return place
    return None


def _is_stray_past_month(tokens: Tokens, place: int) -> bool:
    """«ماه قبل زیاد شیفت دادم» is a reason, and gives no day its month."""
    is_past = tokens[place].kind is Kind.MONTH_OFFSET and tokens[place].value < 0
    return is_past and not {kind_at(tokens, place - 1), kind_at(tokens, place + 1)} & FIGURES


def _is_plural_shift(tokens: Tokens, place: int) -> bool:
    return tokens[place].kind is Kind.EVERY and kind_at(tokens, place + 1) is Kind.SHIFT


def without_past(tokens: Tokens) -> Tokens:
    """«از دیشب» tells when the trouble began. The shift of «دیشب» has no text of its own."""
    kept: list[Token] = []
    is_past = False
    for token in tokens:
        is_past = (token.kind in (Kind.DAY_OFFSET, Kind.WEEK_OFFSET) and token.value < 0) or (
            is_past and not token.text
        )
        if not is_past:
            kept.append(token)
        elif kind_at(kept, len(kept) - 1) is Kind.FROM:
            kept.pop()
    return kept
