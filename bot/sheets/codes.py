"""What the cells of a roster grid say."""

import re
from collections.abc import Iterable
from enum import StrEnum

from bot.i18n import translatable
from bot.phrases.normal import normalise
from bot.sheets.problems import AnswerOption, Answers, Value, Words, ask, excerpt
from solver.data.shifts import Shift


class Away(StrEnum):
    OFF = "off"
    LEAVE = "leave"
    SICK = "sick"


Mark = Shift | Away

_WORDS: dict[Mark, str] = {
    Shift.MORNING: "صبح صبحکار morning",
    Shift.EVENING: "عصر عصرکار evening afternoon",
    Shift.LONG: "لانگ long",
    Shift.NIGHT: "شب شبکار night",
    Away.OFF: "اف استراحت تعطیل off rest",
    Away.LEAVE: "مرخصی استحقاقی leave vacation",
    Away.SICK: "استعلاجی بیماری بیمار sick",
}
_LETTERS: dict[Mark, str] = {
    Shift.MORNING: "ص m",
    Shift.EVENING: "ع e",
    Shift.LONG: "ل ld",
    Shift.NIGHT: "ش n",
    Away.OFF: "o of 0",
    Away.LEAVE: "م مر مرخ lv al",
    Away.SICK: "ب sk sl",
}
_BY_WORD = {word: mark for mark, words in _WORDS.items() for word in words.split()}
_KNOWN = _BY_WORD | {letter: mark for mark, letters in _LETTERS.items() for letter in letters.split()}

_RUN_TOGETHER = re.compile("[صعشل]{2,3}|[menl]{2,3}")
_BETWEEN = re.compile(r"[\s+/\\,،;&|.()\-‐–—−_]+")
_FILLERS = ("و", "and", "کار", "شیفت", "shift")
# `L: long`, but not the start of `ME: morning and evening`.
_LEGEND = re.compile(rf"(?<![\w*+/])(\w+) ?[:=(] ?(\w+)\b(?![ +/&-]*(?:و |and )?(?:{'|'.join(_BY_WORD)})\b(?! ?[:=(]))")

_CHOICES: dict[str, tuple[Mark, ...]] = {
    "long": (Shift.LONG,),
    "leave": (Away.LEAVE,),
    "morning": (Shift.MORNING,),
    "evening": (Shift.EVENING,),
    "night": (Shift.NIGHT,),
    "morning+night": (Shift.MORNING, Shift.NIGHT),
    "evening+night": (Shift.EVENING, Shift.NIGHT),
    "off": (Away.OFF,),
}
_AWAY_NAMES = {Away.OFF: translatable("a day off"), Away.LEAVE: translatable("on leave")}


def is_code(cell: str) -> bool:
    """Whether the cell holds only the usual codes."""
    codes = Codes(()).split(cell)
    return bool(codes) and all((code in _KNOWN and code != "0") or code == "l" for code in codes)


class Codes:
    """What each code means: the usual ones, extended by the sheet's legend and then by the sender's answers."""

    def __init__(self, remarks: Iterable[str]) -> None:
        self._marks: dict[str, tuple[Mark, ...]] = {code: (mark,) for code, mark in _KNOWN.items()}
        for pair in (pair for remark in remarks for pair in _LEGEND.findall(normalise(remark))):
            for code, word in (pair, pair[::-1]):
                if word in _BY_WORD and code not in _BY_WORD and not code.isdecimal():
                    self._marks[code] = (_BY_WORD[word],)

    def split(self, cell: str) -> list[str]:
        """A star beside a code marks an extra shift, which the contract tells anyway."""
        text = re.sub(r"(?<=\w)\*|\*(?=\w)", " ", normalise(cell))
        words = [word for word in _BETWEEN.split(text) if word]
        codes: list[str] = []
        for word in [word for word in words if word not in _FILLERS] or words:
            codes += word if word not in self._marks and _RUN_TOGETHER.fullmatch(word) else [word]
        unknown = [code for code in codes if code not in self._marks and code != "l"]
        # `مرخصی ساعتی` is not leave: a cell with a strange word is asked about as a whole.
        return [" ".join(words)] if unknown else codes

    def unclear(self, cell: str) -> list[str]:
        return [code for code in self.split(cell) if code not in self._marks]

    def learn(self, code: str, place: Words, answers: Answers) -> None:
        choices = list(_CHOICES)[:2] if code == "l" else sorted(_CHOICES, key=lambda choice: choice in list(Away))
        options = [AnswerOption(choice, _label(_CHOICES[choice])) for choice in choices]
        self._marks[code] = _CHOICES[ask(answers, f"code:{excerpt(code)}", place, options)]

    def marks(self, cell: str) -> list[Mark]:
        return [mark for code in self.split(cell) for mark in self._marks[code]]


def _label(marks: tuple[Mark, ...]) -> list[Value]:
    return [Words(_AWAY_NAMES[mark]) if isinstance(mark, Away) else mark for mark in marks]
