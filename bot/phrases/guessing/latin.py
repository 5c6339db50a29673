"""Persian in Latin letters. It has no fixed spelling, so a word is matched to the known ones that sound like it."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache

from bot.phrases.guessing.examples import known_words
from bot.phrases.normal import normalise
from bot.phrases.vocabulary import free_text_vocabulary

_CONSONANTS = {
    "ب": "b", "پ": "p", "تط": "t", "سصث": "s", "ج": "j", "چ": "ch", "خ": "kh|x", "د": "d", "زذضظ": "z", "ر": "r",
    "ژ": "zh", "ش": "sh", "قغ": "gh|q", "ف": "f", "ک": "k|c", "گ": "g", "ل": "l", "م": "m", "ن": "n",
}  # fmt: skip
_SPELLINGS = {letter: latin for letters, latin in _CONSONANTS.items() for letter in letters} | {
    "ا": "a", "و": "v|w|o|u", "ی": "y|i|ee", "ع": "a|e|", "ه": "h", "ح": "h", "ء": "",
}  # fmt: skip
_LETTERS = {each: letters[0] for letters, latin in _CONSONANTS.items() for each in latin.split("|")}
_VOWELS = {"oo": "و", "ou": "و", "ee": "ی", "u": "و", "v": "و", "w": "و", "i": "ی", "y": "ی", "h": "ه"}
_LONG_VOWELS = {"ا": "a", "و": "vwou", "ی": "yie"}
_SOUND = re.compile("|".join(sorted([*_LETTERS, *_VOWELS], key=len, reverse=True)))
_LATIN_WORD = re.compile("[a-z]+")
_PERSIAN_LOOK = re.compile("kh|^gh|^(ne)?mi[^lnsg]|am[oe]?$|aa")
# Many of these sound like some short Persian word, but Persian is not spelt that way.
_ENGLISH_LOOK = re.compile("the|they|and|is|was|she|he|her|his|my|you|for|with|it|at|we|th|.{3,}ing")
_IN_BOTH = ("plz", "pls", "please", "ok", "sorry", "thanks", "hi", "cancel", "next")
_LONGEST_WORD = 20


def in_persian_letters(text: str) -> str:
    """The text as it is, unless it has more Persian words in Latin letters than English ones."""
    plain = "\n".join(normalise(line) for line in text.splitlines()).replace("'", "")
    english = free_text_vocabulary()
    words = [word for word in _LATIN_WORD.findall(plain) if 1 < len(word) <= _LONGEST_WORD]
    if sum(_leaning(word) for word in words) <= 0:
        return text

    def written(match: re.Match[str]) -> str:
        word = match[0]
        if len(word) > _LONGEST_WORD or (len(word) == 1 and word in english):
            return word
        return _known(word) or (word if word in english else _letter_by_letter(word))

    return _LATIN_WORD.sub(written, plain)


def _leaning(word: str) -> float:
    """How much a word speaks for Persian, or when negative, for English."""
    if _ENGLISH_LOOK.fullmatch(word):
        return -1
    if _known(word):
        return 0 if word in free_text_vocabulary() else 1
    if word in _IN_BOTH:
        return 0
    return -1 if word in free_text_vocabulary() else 0.6 * bool(_PERSIAN_LOOK.search(word))


def sound_alike(first: str, second: str) -> bool:
    """Whether one word is the other in Latin letters."""
    latin, persian = (first, second) if first.isascii() else (second, first)
    return latin.isascii() and not persian.isascii() and _is_spelt(latin, persian)


def consonants(word: str) -> str:
    """One letter for each sound, the same in either script."""
    letters = _letter_by_letter(word) if word and word.isascii() else word
    sounds = (_SPELLINGS.get(letter, "").split("|")[0] for letter in letters)
    return re.sub(r"(.)\1+", r"\1", "".join(_LETTERS.get(sound, "") for sound in sounds))


@lru_cache(maxsize=4096)
def _known(word: str) -> str | None:
    """Failing the whole word, one with the linking vowel of "shifte man" or the ending of "shifto"."""
    for stem in dict.fromkeys((word, re.sub("(?<=...)(ye|e|o)$", "", word))):
        alike = (persian for persian in _by_consonants().get(consonants(stem), ()) if _is_spelt(stem, persian))
        if first := next(alike, None):
            is_loose = stem.endswith("a") and first.endswith("ه")  # "kia" is «کیا» before it is «کیه»
            return next((persian for persian in alike if persian == first[:-1] + "ا"), first) if is_loose else first
    return None


def _letter_by_letter(word: str) -> str:
    start, end = "ا" * (word[0] in "aeiou"), {"a": "ا", "e": "ه", "o": "و"}.get(word[-1], "")
    letters = "".join(_LETTERS.get(sound) or _VOWELS[sound] for sound in _SOUND.findall(word))
    return re.sub(r"(.)\1", r"\1", start + letters + end)


def _is_spelt(latin: str, persian: str) -> bool:
    """A pattern is slow to compile, so first the letters that it would need are counted."""
    needed = persian[1:].replace("خوا", "خا").replace("یی", "ی")
    has_enough = all(needed.count(letter) <= sum(map(latin.count, own)) for letter, own in _LONG_VOWELS.items())
    return has_enough and bool(_pattern(persian).fullmatch(latin))


@lru_cache(maxsize=1024)
def _pattern(persian: str) -> re.Pattern[str]:
    """Persian does not write short vowels or doubled letters, so they may come anywhere."""
    parts = []
    for place, letter in enumerate(persian):
        spellings = _SPELLINGS.get(letter, re.escape(letter))
        if letter == "ا" and place == 0:
            spellings = "a|e|o|" if persian[1:2] in ("ی", "و") else "a|e|o"
        elif letter == "ه" and place == len(persian) - 1:
            parts.append("[hea]")
            continue
        elif (letter == "ه" and persian[place + 1] == "ه") or (
            letter == "و" and persian[place - 1 : place + 2] == "خوا"
        ):
            spellings += "|"
        if persian[place : place + 2] == "یی":
            spellings += "|e|"
        parts.append(f"(?:{spellings}){{1,2}}")
    return re.compile("[aeo]?".join(parts) + ("a?" if persian == "و" else ""))


@cache
def _by_consonants() -> Mapping[str, list[str]]:
    """The Persian words of the vocabulary and the training messages, the commonest first."""
    counts = known_words() + Counter(word for word in free_text_vocabulary() if word.isalpha())
    index = defaultdict(list)
    for word, _ in counts.most_common():
        if not word.isascii():
            index[consonants(word)].append(word)
    return index
