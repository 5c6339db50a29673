"""From text to tokens."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence

from bot.phrases.context import USUAL_SHIFTS, Context, UnitShift
from bot.phrases.normal import normalise
from bot.phrases.spelling import mended
from bot.phrases.tokens import FIGURES, MONTHS, Kind, Token, kind_at, kinds, trimmed, without
from bot.phrases.vocabulary import LONGEST_PHRASE, vocabulary
from bot.phrases.words.notation import Meaning
from bot.phrases.words.numbers import NINE_OR_NO

_MOST_PIECES = 500  # a line of demand for every day of a month fits
_YEARS = range(1350, 1490)  # well inside the calendar, so that no range leaves it
_DATE = r"(?P<year>1[34]\d\d)[-/.](?P<month>\d\d?)(?:[-/.](?P<day>\d\d?))?(?!\d)"
_DATE_BACKWARDS = r"(?<![\d/.-])(\d\d?)([-/.])(\d\d?)\2(1[34]\d\d)(?!\d)"
_CLOCK = r"(?<![\d:])\d\d?:\d\d(?![\d:])"
_PIECE = re.compile(rf"{_DATE}|{_CLOCK}|\d+|[^\W\d_]+|\S|\n")
_MARKS = {
    Kind.COMMA: ",،٬()[]",
    Kind.DASH: "-‐‑–—_~",
    Kind.SLASH: "/\\|·٫",
    Kind.COLON: ":=",
    Kind.BREAK: "\n;؛.!•",
    Kind.ASK: "?؟",
    Kind.AND: "&",
    Kind.ADD: "+",
    Kind.REMOVE: "−",
    Kind.FILLER: '"«»“”*',
}
_MARK_KINDS = {mark: kind for kind, marks in _MARKS.items() for mark in marks}
# Emoji that only set a mood. A moon or a sun may name a shift, so those stay unknown.
_DECORATION = re.compile(r"^(?!.*(MOON|SUN|CLOCK)).*(FACE|HEART|ROSE|FLOWER|BLOSSOM|TULIP|BOUQUET|EMOJI MODIFIER)")
_OWN = 1  # the value of a shift that was called by the unit's own name for it
_PLURAL_ENDINGS = ("", "s", "ها", " ها", "های", " های")


def tokenize(text: str, context: Context) -> list[Token] | None:
    """One unknown word, and there are none."""
    pieces = pieces_of(text)
    if len(pieces) > _MOST_PIECES:
        return None
    own_words = unit_words(context)
    tokens: list[Token] = []
    place = 0
    while place < len(pieces):
        # In «7 4 3 شنبه‌ها» the 3 is a figure, and not the start of «3 شنبه».
        in_figures = pieces[place].isdecimal() and kind_at(tokens, len(tokens) - 1) is Kind.NUMBER
        meaning, length = _first_meaning(pieces[place : place + (1 if in_figures else LONGEST_PHRASE)], own_words)
        if meaning is None:
            return None
        tokens += with_unit_shifts(meaning, context)
        place += length
    return _without_fillers(settled(tokens))


def unit_words(context: Context) -> dict[str, Meaning]:
    """The unit's tags, its posts, which read as tags do, and its names for its shifts."""
    named = [(tag, Token(Kind.TAG, name=tag)) for tag in (*context.tags, *context.posts)]
    for shift in context.shifts:
        named += [(name, Token(Kind.SHIFT, _OWN, shift.key)) for name in _ways_to_name(shift, context)]
    words: dict[str, Meaning] = {}
    for name, token in named:
        word = " ".join(pieces_of(name))
        if token.kind is Kind.SHIFT:
            words[word + "م"] = (token, Token(Kind.ME), Token(Kind.DUTY))  # as «شبم» is
        words |= {word + ending: (token,) for ending in _PLURAL_ENDINGS}
    return words


def _ways_to_name(shift: UnitShift, context: Context) -> Iterator[str]:
    """A name that is also an everyday word, such as «روز», keeps that sense unless a shift is plainly meant."""
    is_alone = [each.kind for each in context.shifts].count(shift.kind) == 1
    for name in shift.names:
        usual = vocabulary().get(" ".join(pieces_of(name)), ())
        if is_alone and usual == (Token(Kind.SHIFT, name=shift.kind or ""),):
            continue  # the vocabulary has it, in all its forms
        if not usual or Kind.SHIFT in kinds(usual) or context.expecting == "demand":
            yield name
        else:
            yield from (f"شیفت {name}", f"{name} shift", f"{name} کار", f"{name}کار")


def with_unit_shifts(meaning: Meaning, context: Context) -> Meaning:
    """An everyday word such as "night" means each of the unit's shifts of that kind, and is unknown if it has none."""
    if context.shifts is USUAL_SHIFTS:
        return meaning
    tokens: list[Token] = []
    for token in meaning:
        if token.kind is Kind.SHIFT and token.value != _OWN:
            own = [Token(Kind.SHIFT, name=shift.key) for shift in context.shifts if shift.kind == token.name]
            tokens += own or [Token(Kind.UNKNOWN)]
        else:
            tokens.append(token)
    return tuple(tokens)


def pieces_of(text: str) -> list[str]:
    plain = "\n".join(normalise(line) for line in text.splitlines()).replace("'", "")
    plain = re.sub(_DATE_BACKWARDS, r"\4/\3/\1", plain)
    plain = re.sub(r"(?<=\d)\.(?=\d)", "·", plain)  # a dot between digits ends no sentence
    plain = re.sub(r"(?<!\S)-(?=\d)", "−", plain)  # a dash that leans on a number is its sign
    plain = re.sub(r"(1[34]\d\d)·(\d\d?)(?:·(?=\d)|(?!\d))", lambda date: date[0].replace("·", "/"), plain)
    return [piece[0] for piece in _PIECE.finditer(plain)]


def _first_meaning(pieces: Sequence[str], own_words: Mapping[str, Meaning]) -> tuple[Meaning | None, int]:
    """The meaning of the longest phrase that the pieces start with, and its length."""
    for length in range(len(pieces), 0, -1):
        phrase = " ".join(pieces[:length])
        if meaning := own_words.get(phrase) or vocabulary().get(phrase):
            return meaning, length
    return unlisted(pieces[0]), 1


def unlisted(piece: str) -> Meaning | None:
    if piece.isdecimal():
        return (Token(Kind.NUMBER, int(piece)),) if len(piece) <= 4 else None
    if date := re.fullmatch(_DATE, piece):
        if int(date["year"]) not in _YEARS or not 1 <= int(date["month"]) <= 12:
            return None
        month = Token(Kind.MONTH, int(date["month"]), year=int(date["year"]))
        return (Token(Kind.ORDINAL, int(date["day"])), month) if date["day"] else (month,)
    if piece in _MARK_KINDS:
        return (Token(_MARK_KINDS[piece]),)
    if len(piece) == 1 and _DECORATION.search(unicodedata.name(piece, "")):
        return (Token(Kind.FILLER),)
    return mended(piece)


def settled(tokens: Sequence[Token]) -> list[Token]:
    """Settles the tokens whose meaning lies in their neighbour."""
    joined: list[Token] = []
    for place, token in enumerate(tokens):
        before, after = kind_at(joined, len(joined) - 1), kind_at(tokens, place + 1)
        if token == NINE_OR_NO and after in (Kind.MONTH, Kind.PEOPLE, Kind.ORDINAL_ENDING):
            joined.append(Token(Kind.NUMBER, token.value, text=token.text))
        elif token.kind is Kind.ORDINAL_ENDING and before in FIGURES:
            joined[-1] = Token(Kind.ORDINAL, joined[-1].value, text=joined[-1].text + token.text)
        elif token.kind is Kind.ORDINAL_ENDING:
            joined.append(Token(Kind.ME))  # «مرخصی‌ام»
        elif token.kind in (Kind.AND, Kind.TO) and Kind.BETWEEN in kinds(joined):
            joined = [*without(joined, {Kind.BETWEEN}), Token(Kind.TO)]
        elif token.kind is Kind.NUMBER and before is Kind.MONTH and token.value in _YEARS:
            joined[-1] = Token(Kind.MONTH, joined[-1].value, year=token.value)
        else:
            joined.append(token)
    return joined


def _without_fillers(tokens: Sequence[Token]) -> list[Token]:
    """A small word between two numbers ("1 in 3") means something, so it stays, and no grammar takes it."""
    kept: list[Token] = []
    for place, token in enumerate(tokens):
        before = kind_at(kept, len(kept) - 1)
        after = next((later.kind for later in tokens[place + 1 :] if later.kind is not Kind.FILLER), None)
        before_length = kind_at(tokens, place + 2) is Kind.DAY_WORD  # "from 12 for 3 days"
        if token.kind is Kind.FILLER and (before_length or not (before is after is Kind.NUMBER)):
            continue
        if token.kind is Kind.MONTH_WORD and (after in MONTHS or before in (*MONTHS, Kind.ORDINAL, Kind.MONTH_END)):
            continue
        kept.append(token)
    return trimmed(kept)
