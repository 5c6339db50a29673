"""From free text to tokens. Unknown words stay, and each token keeps its text for the classifier."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from bot.phrases.context import Context
from bot.phrases.guessing.bounds import with_bounds
from bot.phrases.guessing.examples import known_words
from bot.phrases.guessing.latin import consonants, sound_alike
from bot.phrases.normal import name_key
from bot.phrases.spelling import mended
from bot.phrases.tokenizer import pieces_of, settled, unit_words, unlisted, with_unit_shifts
from bot.phrases.tokens import CALENDAR, DAYS, FIGURES, MONTHS, Kind, Token, Tokens, kind_at, kinds
from bot.phrases.vocabulary import LONGEST_PHRASE, free_text_vocabulary
from bot.phrases.words.notation import Meaning
from bot.phrases.words.numbers import NINE_OR_NO

_ENDINGS = ("و", "م", "ه", "ی", "مو", "رو", "ام", "مم", "مه", "یه", "ست", "هم", "امو", "مون", "ش", "شو", "s")
_NEGATIVE = re.compile(r"نمی.|ن(ذار|زار|گذار|باش|دار|دید|دین|یست|کن|خوا|تون|یا[مد]|شد|شه|یفت|نداز|چین|زن[یه]|رس)")
_CANNOT_IN_DIALECT = re.compile(r"نی?می?ت(و|ا|وا)?نم|نتونم|نتوانم|نیسم$")
_ENGLISH_NEGATIVE = re.compile(r"(do|does|did|is|was|are|has|have|could|would|should)nt|never")
_NUMBERING = re.compile(r"^ *(\d) ?[-.)_ـ] *", re.MULTILINE)
_PHONE = re.compile(r"(?<![\d/.-])[0۰٠][1-9۱-۹١-٩]\d(?:[ -]?\d){8}(?!\d)")
_KEYBOARD = ("ضصثقفغعهخحجچ", "شسیبلاتنمکگ", "ظطزرذدپو", "qwertyuiop", "asdfghjkl", "zxcvbnm")
_DEAR = ("جان", "جون", "عزیز")
_COUNTED = {Kind.MEASURE, Kind.CLOCK, Kind.HOURS, Kind.PEOPLE, Kind.PERCENT, Kind.MORE, Kind.FEWER, Kind.TAG}
_WORTH_MENDING = {Kind.LEAVE, Kind.DUTY, Kind.NEXT, Kind.WEEKDAY, Kind.CANNOT, Kind.HOURS, Kind.COMMAND}
_TOPICS = {Kind.LEAVE, Kind.DUTY, Kind.HOURS, Kind.COMMAND}
_SECOND = Token(Kind.ORDINAL, 2)
_NEW_YEAR = ("عید", "نوروز")
_LINKS = {Kind.AND, Kind.COMMA, Kind.TO, Kind.DASH, Kind.OR}
_BY_A_LETTER = FIGURES | {Kind.OR, Kind.ME, Kind.DAY_OFFSET, Kind.MORE, Kind.FEWER}  # "N" is a shift beside these
_SHORTEST_WORD, _LONGEST_PAIR = 3, 20
_MOST_NAMESAKES = 3
_HIGHEST_DAY, _NOON = 31, 12
_MOST_SHIFTS_COUNTED = 10


def scan(text: str, context: Context) -> list[Token]:
    text = _PHONE.sub("0", _without_numbering(text))  # its groups of digits are no days
    pieces = [word for piece in pieces_of(text) for word in _parted(piece, context)]
    own_words = unit_words(context)
    tokens: list[Token] = []
    place = 0
    while place < len(pieces):
        ahead = pieces[place : place + LONGEST_PHRASE]
        meaning, length = _colleagues(ahead, tokens, context.colleagues) or _meaning(ahead, tokens, own_words)
        first, *rest = with_unit_shifts(meaning, context)
        tokens += [replace(first, text="".join(ahead[:length])), *rest]
        place += length
    return with_bounds(list(_with_counts(settled(_without_addressee(tokens)))))


def is_new_word(token: Token) -> bool:
    """Neither the vocabulary nor any training message has it."""
    return token.kind is Kind.UNKNOWN and token.text.isalpha() and token.text not in known_words()


def _without_numbering(text: str) -> str:
    numbers = [int(number) for number in _NUMBERING.findall(text)]
    return _NUMBERING.sub("", text) if numbers[:2] == [1, 2] else text


def _parted(piece: str, context: Context) -> Sequence[str]:
    """Two words of the vocabulary with no space between them: «امروزنمیام»."""
    words = free_text_vocabulary()
    if piece.isascii() or piece in words or len(piece) > _LONGEST_PAIR:
        return [piece]
    for cut in range(_SHORTEST_WORD, len(piece) - _SHORTEST_WORD + 1):
        if piece[:cut] in words and piece[cut:] in words:
            is_one = _with_ending(piece, {}) or piece in unit_words(context) or _named(piece, tuple(context.colleagues))
            return [piece] if is_one else [piece[:cut], piece[cut:]]
    return [piece]


def _meaning(pieces: Sequence[str], before: Tokens, own_words: Mapping[str, Meaning]) -> tuple[Meaning, int]:
    words = free_text_vocabulary()
    # In «7 4 3 شنبه‌ها» the 3 is a figure, and not the start of «3 شنبه».
    in_figures = pieces[0].isdecimal() and kind_at(before, len(before) - 1) is Kind.NUMBER
    for length in range(1 if in_figures else len(pieces), 0, -1):
        phrase = " ".join(pieces[:length])
        if meaning := own_words.get(phrase) or words.get(phrase) or _with_ending(phrase, own_words):
            return meaning, length
    length = 2 if pieces[0] in ("می", "نمی") and "".join(pieces[1:2]).isalpha() else 1
    word = "".join(pieces[:length])
    if re.fullmatch(r"\d\d?:\d\d", word):
        return (Token(Kind.CLOCK),), length
    if word in ("امو", "مو", "امم", "امه") and kind_at(before, len(before) - 1) is Kind.NUMBER:
        return (Token(Kind.ORDINAL_ENDING),), length
    if _CANNOT_IN_DIALECT.match(word):
        return (Token(Kind.CANNOT),), length
    if word.isdecimal() and before and before[-1].text == "برج" and 1 <= int(word[:3]) <= 12:
        return (Token(Kind.MONTH, int(word)),), length
    if meaning := _mended(word, before) if word.isalpha() else unlisted(word):
        return meaning, length
    is_negative = (_ENGLISH_NEGATIVE.fullmatch if word.isascii() else _NEGATIVE.match)(word)
    return (Token(Kind.NOT if is_negative else Kind.UNKNOWN),), length


def _mended(word: str, before: Tokens) -> Meaning | None:
    """Most unknown words of free text are spelt right, and one taken for a slip could add a day or move a month."""
    if meaning := mended(word):
        if kinds(meaning) & MONTHS:
            return meaning if kind_at(before, len(before) - 1) in FIGURES else None
        return None if Kind.DAY_OFFSET in kinds(meaning) and word in known_words() else meaning
    if not 4 <= len(word) <= 12 or word in known_words():
        return None
    for place, letter in enumerate(word[1:], 1):
        row = next((row for row in _KEYBOARD if letter in row), letter)
        for key in row[max(row.index(letter) - 1, 0) : row.index(letter) + 2]:
            meaning = free_text_vocabulary().get(word[:place] + key + word[place + 1 :], ())
            if kinds(meaning) & _WORTH_MENDING:
                return meaning
    return None


def _with_ending(phrase: str, own_words: Mapping[str, Meaning]) -> Meaning | None:
    """A day, a shift or a topic with an ending of speech: «پنجشنبمو», «فردارو», «حقوقمم»."""
    for ending in _ENDINGS if phrase.endswith(_ENDINGS) else ():
        if phrase.endswith(ending) and len(stem := phrase.removesuffix(ending)) > 1 and stem[-1] != " ":
            for word in (stem, stem + "ه"):
                meaning = own_words.get(word) or free_text_vocabulary().get(word, ())
                is_distinct = len(word) > 3 or kinds(meaning) & {
                    Kind.SHIFT,
                    Kind.ORDINAL,
                }  # «دیه» is not the month of دی
                if is_distinct and kinds(meaning) & (DAYS | MONTHS | {Kind.SHIFT}) - {Kind.NUMBER, Kind.MONTH_END}:
                    return meaning
                if len(stem) > 3 and not word.isascii() and kinds(meaning) & _TOPICS:
                    return meaning
    return None


def _colleagues(pieces: Sequence[str], before: Tokens, names: Sequence[str]) -> tuple[Meaning, int] | None:
    """Everyone whom the most words fit. A name that is also a word, such as «بهمن», needs a title or a second word."""
    for length in (3, 2, 1):
        typed = pieces[:length]
        if len(typed) < length or not all(piece.isalpha() for piece in typed):
            continue
        if length > 1 and typed[-1].isascii() and typed[-1] in free_text_vocabulary():
            continue
        if length == 1 and typed[0] in free_text_vocabulary() and kind_at(before, len(before) - 1) is not Kind.TITLE:
            continue
        if found := _named("".join(typed), tuple(names)):
            return tuple(Token(Kind.PERSON, name=name) for name in found[:_MOST_NAMESAKES]), length
    return None


@lru_cache(maxsize=4096)
def _named(typed: str, names: tuple[str, ...]) -> list[str]:
    stems = {typed.removesuffix(ending) for ending in ("", "و", "ه", "رو", "م", "s")}
    found = (
        name
        for stem in sorted(stems)
        for form, name in _name_forms(names).get(consonants(stem), ())
        if form == stem or (typed in (stem, stem + "s") and sound_alike(form, stem))
    )
    return list(dict.fromkeys(found))


@lru_cache(maxsize=256)
def _name_forms(names: tuple[str, ...]) -> Mapping[str, list[tuple[str, str]]]:
    """People go by the whole name, or by its first or its last words."""
    index = defaultdict(list)
    for name in names:
        words = [word for word in pieces_of(name) if word.isalpha()]
        for part in (part for cut in range(len(words)) for part in (words[:cut], words[cut:])):
            if len(form := name_key("".join(part))) > 2:
                index[consonants(form)].append((form, name))
    return index


def _without_addressee(tokens: Tokens) -> list[Token]:
    """«سلام خانم احمدی» and «مریم جان» speak to someone, and not about them."""
    kept: list[Token] = []
    for place, token in enumerate(tokens):
        if token.kind is Kind.PERSON:
            near = _MOST_NAMESAKES + 2
            greeted = [each.kind for each in tokens[max(place - near, 0) : place] if each.kind is not Kind.PERSON][-2:]
            after = next((each for each in tokens[place : place + near] if each.kind is not Kind.PERSON), token)
            is_greeted = greeted == [Kind.GREETING, Kind.TITLE] and after.kind in (Kind.GREETING, Kind.ME)
            if is_greeted or after.text in _DEAR:
                continue
        kept.append(token)
    return kept


def _with_counts(tokens: Tokens) -> Iterator[Token]:
    """Settles what only neighbours can: above all, which numbers are no days."""
    last: list[Kind] = []
    for place, token in enumerate(tokens):
        beside = {kind_at(tokens, place - 1), kind_at(tokens, place + 1)}
        if token.kind is Kind.BUT and Kind.LEAVE in last and _comes_on(tokens[place + 1 :]):
            token = replace(token, kind=Kind.EXCEPT)  # «۱۰ تا ۱۴ مرخصی، ولی ۱۲ام میام»
        elif token.kind is Kind.SHIFT and len(token.text) == 1 and not token.value and not beside & _BY_A_LETTER:
            token = Token(Kind.UNKNOWN, text=token.text)
        elif token.text == "+" and kind_at(tokens, place + 1) is not Kind.NUMBER:
            token = replace(token, kind=Kind.BREAK)
        elif token.text in _NEW_YEAR and (kind_at(tokens, place - 1) is Kind.ORDINAL or not kinds(tokens) & DAYS):
            token = replace(token, kind=Kind.MONTH, value=1)  # «هفته اول عید», but not «۲۸ام، برای خرید عید»
        elif token == NINE_OR_NO and _is_nine(tokens, place):
            token = replace(token, kind=Kind.NUMBER)
        elif token.kind in FIGURES and (last[-2:] == [Kind.COUNT, Kind.TO] or _is_count(tokens, place)):
            token = replace(token, kind=Kind.COUNT)
        last.append(token.kind)
        yield token


def _comes_on(tokens: Tokens) -> bool:
    words = (token for token in tokens if token.kind not in CALENDAR | {Kind.FILLER})
    return kind_at(tokens, 0) in DAYS and any(token.affirms for token in islice(words, 2))


def _is_nine(tokens: Tokens, place: int) -> bool:
    """«نه» is "no", except in «از نه تا یازده», «نه و ده» and «نه روز»."""
    before, after, further = (kind_at(tokens, place + step) for step in (-1, 1, 2))
    if after is Kind.DAY_WORD:
        return before in (Kind.DAY_OFFSET, Kind.WEEKDAY, Kind.FILLER) and further not in DAYS
    opens_a_list = after in (Kind.TO, Kind.AND) and further in FIGURES and before not in DAYS | MONTHS | {Kind.SHIFT}
    return before is Kind.FROM or (opens_a_list and tokens[place + 2].text.isalpha())


def _is_time(tokens: Tokens, place: int) -> bool:
    """«۱۴ام ۸ صبح», «۷ و نیم», «ساعت ۱۰.۳۰», «شنبه‌ها ۸ تا ۱۲ کلاس دارم» and «دو روز پیش»."""
    earlier, before, after = (kind_at(tokens, place + step) for step in (-2, -1, 1))
    words = [token.text for token in tokens[place + 1 : place + 3]]
    if words == ["و", "نیم"] or (before is Kind.SLASH and kind_at(tokens, place - 3) is Kind.HOURS):
        return True
    if after in (Kind.DAY_WORD, Kind.PERIOD):
        return words[1:] in (["پیش"], ["ago"]) or (before is Kind.FROM and earlier is Kind.NEXT)
    if after is Kind.TO and kind_at(tokens, place + 3) is Kind.REASON:
        start = place - (before is Kind.FROM)
        return (kind_at(tokens, start - 2), kind_at(tokens, start - 1)) == (Kind.EVERY, Kind.WEEKDAY)
    follows_a_day = before in (Kind.ORDINAL, Kind.DAY_OFFSET) or (before is Kind.MONTH and earlier in FIGURES)
    has_reason = kind_at(tokens, place + 2) in (Kind.REASON, Kind.UNKNOWN)
    return follows_a_day and after is Kind.SHIFT and has_reason and tokens[place].value <= _NOON


def _is_count(tokens: Tokens, place: int) -> bool:
    token = tokens[place]
    before, after, further = (kind_at(tokens, place + step) for step in (-1, 1, 2))
    if after in MONTHS and token.text != "یه":
        return False
    if token.kind is Kind.NUMBER and _is_time(tokens, place):
        return True
    if token.kind is Kind.ORDINAL:  # «اول» and "first" are days only beside the calendar
        is_word = token.text.startswith(("اول", "first", "second", "ابتدا", "beginning"))
        calendar = {*MONTHS, *_LINKS, Kind.PERIOD, Kind.WEEKDAY, Kind.DAY_WORD, Kind.MONTH_WORD, Kind.NUMBER}
        opens_a_list = (after in _LINKS and further is Kind.ORDINAL) or tokens[place + 1 : place + 2] == [_SECOND]
        return is_word and not opens_a_list and not {before, after, further} & (calendar - {Kind.AND, Kind.COMMA})
    says_hour = before is Kind.HOURS or (place > 0 and tokens[place - 1].text == "at")
    if says_hour or before in (Kind.LABEL, Kind.PATIENT) or after in _COUNTED or not 0 < token.value <= _HIGHEST_DAY:
        return True
    if after in (Kind.DAY_WORD, Kind.PERIOD):
        return False  # a length
    if after is Kind.MONTH_WORD and token.value < _MOST_SHIFTS_COUNTED:
        return True
    if (after, further) == (Kind.TO, Kind.WEEKDAY) and kind_at(tokens, place + 3) in (Kind.ORDINAL, Kind.MONTH_END):
        return False  # «دو تا جمعه اول»
    if after is Kind.TO and further not in (*DAYS, *MONTHS, Kind.DAY_WORD, Kind.FILLER):
        return True  # «۳ تا شب»
    in_a_list = before in (*_LINKS, *MONTHS, Kind.FROM, Kind.DAY_WORD) or (after in _LINKS and further in FIGURES)
    if token.text.isdecimal():
        counts_shifts = after is Kind.DUTY and further is not Kind.SHIFT and token.value <= 3
        counts_nights = after is Kind.EVERY and further is Kind.SHIFT and token.value <= _MOST_SHIFTS_COUNTED
        return not in_a_list and (counts_shifts or counts_nights)
    is_listed = after in FIGURES or before in FIGURES or (in_a_list and (before is not Kind.FROM or after in _LINKS))
    return token.text in ("یه", "one") or (not is_listed and token.value <= _MOST_SHIFTS_COUNTED)
