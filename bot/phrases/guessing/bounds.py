"""Days that are told by other days ("after the 20th"), and days that are only hinted at ("around the 20th")."""

import re
from dataclasses import replace

from bot.phrases.tokens import DAYS, FIGURES, MONTHS, Kind, Token, Tokens, kind_at, kinds, only

MAYBE = "maybe"  # «بعد ۲۰ام», with no «از», may also be "then, the 20th"
_COUNTED = (Kind.DAY_WORD, Kind.PERIOD, Kind.SHIFT, Kind.DUTY)
_SIDES = {"بعد": 1, "پس": 1, "after": 1, "قبل": -1, "before": -1}
_ROUGHLY = ("حدود", "حوالی", "تقریبا", "اوایل", "اواسط", "اواخر", "وسط", "around", "mid")
_LETTERS = {
    **dict.fromkeys(FIGURES, "n"), **dict.fromkeys(MONTHS, "m"), Kind.ONLY: "!", Kind.TO: ">", Kind.FROM: "<",
    Kind.ONWARDS: "+", Kind.CAN: "y", Kind.FREE: "y", Kind.THEREAFTER: "t", Kind.NOT: "x", Kind.CANNOT: "x",
    Kind.LEAVE: "x", Kind.SHIFT: "s", Kind.WEEKDAY: "s", Kind.DAY_OFFSET: "s",
}  # fmt: skip
_OFFER_THEN_REFUSAL = re.compile(r"(?:!\.*)?(?:>\.?(nm?)|<\.?(nm?)\+?)\.*y[.y]*(t)(?=[.>]*x[.xy]*$)")
_UNSETTLED_SIDE = re.compile(r"^[^xn]*n[^x]*t[^nx]*x[^n]*$")


def with_bounds(tokens: Tokens) -> list[Token]:
    """Marks the "after" or "before" of a day. «تا ۱۵ هستم بعدش نمی‌تونم» comes to «بعد از ۱۵ نمی‌تونم»."""
    if match := _OFFER_THEN_REFUSAL.search(_letters(tokens)):
        side = tokens[match.start(3)]
        if (side.value > 0) == bool(match[1]):
            day = tokens[slice(*match.span(1 if match[1] else 2))]
            return [*tokens[: match.start()], replace(side, kind=Kind.BEYOND), *day, *tokens[match.end() :]]
    marked = list(tokens)
    for place, token in enumerate(tokens):
        if token.text in _SIDES:
            after = [each for each in tokens[place + 1 : place + 5] if each.kind not in (Kind.FILLER, Kind.FROM)]
            is_count = kind_at(after, 0) is Kind.NUMBER and kind_at(after, 1) in _COUNTED
            if kind_at(after, 0) not in FIGURES or is_count:
                continue
            if token.text.isascii() or kind_at(tokens, place + 1) is Kind.FROM or kind_at(tokens, place - 1) is Kind.TO:
                marked[place] = Token(Kind.BEYOND, _SIDES[token.text], text=token.text)
            elif token.text != "پس" and not kinds(tokens[:place]) & {*DAYS, Kind.FROM, Kind.MEASURE}:
                marked[place] = Token(Kind.BEYOND, _SIDES[token.text], MAYBE, text=token.text)
    return marked


def has_vague_days(tokens: Tokens) -> bool:
    """Whether some word makes the days that are named other than the days that are meant."""
    for place, token in enumerate(tokens):
        before, after, further = (kind_at(tokens, place + step) for step in (-1, 1, 2))
        is_vague = (
            (token.text.startswith(_ROUGHLY) and after in {*DAYS, *MONTHS, Kind.MONTH_WORD, Kind.PERIOD})
            or (token.kind is Kind.COUNT and after is Kind.WEEK_OFFSET)  # «اول هفته بعد», «دو هفته دیگه»
            or (token.text == "یکی" and Kind.FROM in (after, further))
            or (token.text == "سوری" and before is Kind.WEEKDAY)
            or (token.text == "اخرهفته" and kind_at(tokens, place + 3) is Kind.ORDINAL)
            or (token.kind is Kind.PERIOD and before in (Kind.FROM, Kind.TO) and after in MONTHS)  # «از نیمه بهمن»
        )
        if is_vague:
            return True
    return bool(only(tokens, {Kind.THEREAFTER}) and _UNSETTLED_SIDE.search(_letters(tokens)))


def _letters(tokens: Tokens) -> str:
    return "".join("y" if token.affirms else _LETTERS.get(token.kind, ".") for token in tokens)
