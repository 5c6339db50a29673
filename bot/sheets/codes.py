"""What the cells of a roster grid say."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from enum import StrEnum

from bot.i18n import LANGUAGES, Translator, translatable
from bot.phrases.normal import normalise
from bot.sheets.problems import AnswerOption, Answers, Value, Words, ask, excerpt
from bot.wording.names import IN_CHARGE, shift_codes, shift_name
from solver.data.case import Case
from solver.data.shifts import DEFAULT_TABLE, Shift, ShiftKind, ShiftTable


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
_BY_LETTER = {letter: mark for mark, letters in _LETTERS.items() for letter in letters.split()}

_BETWEEN = re.compile(r"[\s+/\\,،;&|.()\-‐–—−_]+")
_NUMBERED = re.compile(r"(?<![\w@])([^\W\d]+)(\d\d?)(?![\w@])")
_FILLERS = ("و", "and", "کار", "شیفت", "shift")
_LONGEST_RUN = 3  # of letters written together, as in `ME`
_LONG_OR_LEAVE = "l"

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


class Codes:
    """What each code means: the usual ones or the unit's own, then the sheet's legend, then the sender's answers."""

    def __init__(self, case: Case | None = None) -> None:
        self.table = case.shift_table if case else DEFAULT_TABLE
        self._has_own_shifts = case is not None and not case.has_contracts
        self._posts = {normalise(post): post for post in case.demand.posts} if case else {}
        self._tags = [normalise(tag) for _, tag in case.demand.patterns() if tag] if case else []
        self._names, letters = _own_codes(case) if case and self._has_own_shifts else (_BY_WORD, _BY_LETTER)
        self._marks: dict[str, tuple[Mark, ...]] = {code: (mark,) for code, mark in (self._names | letters).items()}
        self._marks.pop(_LONG_OR_LEAVE, None)
        self._explained: set[str] = set()

    def read_legend(self, remarks: Iterable[str]) -> None:
        """`L: long` or `long: L`, but not the start of `ME: morning and evening`, nor a label such as `night (ICU)`."""
        name = _any_of(self._names)
        more = rf"(?![ +/&-]*(?:و |and )?(?:{name})\b(?! ?[:=(]))(?! ?(?:و |and |\+ ?)\w+\b(?! ?[:=(]))"
        code_first = re.compile(rf"(?<![\w*+/])(\w+) ?[:=(] ?({name})(?!\w){more}")
        name_first = re.compile(rf"(?<![\w*+/])({name}) ?[:=(] ?(\w+)\b{more}")
        labels = {word for label in (*self._posts, *self._tags) for word in re.findall(r"\w+", label)}
        for text in map(normalise, remarks):
            turned = [(code, word) for word, code in name_first.findall(text) if code not in labels]
            for code, word in (*code_first.findall(text), *turned):
                if code not in self._names and not code.isdecimal():
                    self._marks[code] = (self._names[word],)
                    self._explained.add(code)

    def is_code(self, cell: str) -> bool:
        """Whether the cell holds only known codes. Numbers do not count, since rows of totals have them."""
        codes = [code for text, _ in self._by_post(cell.partition("@")[0]) for code in self._split(text)]
        return bool(codes) and all(
            (code in self._marks or code == _LONG_OR_LEAVE) and not code.isdecimal() for code in codes
        )

    def unknown_post(self, cell: str) -> str | None:
        return next((text.partition("@")[2].strip() for text, _ in self._by_post(cell) if "@" in text), None)

    def unclear(self, cells: Collection[str]) -> dict[str, str]:
        """Each code to ask about, with a cell that has it. Short ones come first: `D` may settle `DE`.

        Where `D` is said to be the morning, the `M` beside it is no longer taken for one.
        """
        split = {cell: [code for text, _ in self._by_post(cell) for code in self._split(text)] for cell in cells}
        used = {code for codes in split.values() for code in codes}
        explained = {(self._marks[code], code.isascii()) for code in used & self._explained if len(code) == 1}
        found: dict[str, str] = {}
        for cell, codes in split.items():
            for code in codes:
                is_guess = len(codes) == len(code) == 1 and code not in self._explained
                marks = self._marks.get(code)
                if not marks or (is_guess and isinstance(marks[0], Shift) and (marks, code.isascii()) in explained):
                    found.setdefault(code, cell)
        return dict(sorted(found.items(), key=lambda item: len(item[0]) > 1))

    def learn(self, code: str, place: Words, answers: Answers) -> None:
        choices = self._choices(code)
        options = [AnswerOption(choice, [*map(self._label, marks)]) for choice, marks in choices.items()]
        self._marks[code] = choices[ask(answers, f"code:{excerpt(code)}", place, options)]
        self._explained.add(code)

    def marks(self, cell: str) -> list[tuple[Mark, str | None]]:
        """Each with its post, if the cell names one."""
        coded = ((code, post) for text, post in self._by_post(cell) for code in self._split(text))
        return [(mark, post) for code, post in coded for mark in self._marks[code]]

    def _by_post(self, cell: str) -> list[tuple[str, str | None]]:
        """A post follows its shifts, as in `M@ICU` or `M (ICU)`. One that is also a code needs the `@`."""
        text = normalise(cell).replace(IN_CHARGE, " ").strip()
        if not self._posts or text in self._marks:
            return [(text, None)]
        text = _NUMBERED.sub(self._with_post_named, text)
        bare = _any_of(post for post in self._posts if post not in self._marks)
        pieces = re.split(rf"(?:@ ?|(?<!\w)(?={bare}))({_any_of(self._posts)})(?!\w)", text)
        *before, after = pieces[::2]
        posts = [self._posts[post] for post in pieces[1::2]]
        placed = [*zip(before, posts, strict=True), (after, posts[-1] if posts else None)]
        # A post with no shift is asked about, as any strange word is.
        return [(words, post) for words, post in placed if _BETWEEN.sub("", words)] or [(text, placed[-1][1])]

    def _with_post_named(self, word: re.Match[str]) -> str:
        """The wall sheet writes the second post's morning as `M2`."""
        code, post = word[1], dict(enumerate(self._posts, start=1)).get(int(word[2]))
        is_shift = isinstance(self._marks.get(code, (None,))[0], Shift) or self._is_run_together(code)
        is_taken = word[0] in self._marks or any(word[0] in name for name in self._posts)
        return f"{code}@{post}" if post and is_shift and not is_taken else word[0]

    def _split(self, text: str) -> list[str]:
        """A star beside a code marks an extra shift, which the contract tells anyway."""
        if text.strip() in self._marks:
            return [text.strip()]
        words = [word for word in _BETWEEN.split(re.sub(r"(?<=\w)\*|\*(?=\w)", " ", text)) if word]
        if " ".join(words) in self._marks:
            return [" ".join(words)]
        codes: list[str] = []
        for word in [word for word in words if word not in _FILLERS or word in self._marks] or words:
            codes += word if word not in self._marks and self._is_run_together(word) else [word]
        unknown = [code for code in codes if code not in self._marks and code != _LONG_OR_LEAVE]
        # `مرخصی ساعتی` is not leave: a cell with a strange word is asked about as a whole.
        return [" ".join(words)] if unknown else codes

    def _is_run_together(self, word: str) -> bool:
        def is_shift(letter: str) -> bool:
            return letter == _LONG_OR_LEAVE or isinstance(self._marks.get(letter, (None,))[0], Shift)

        return len(word) <= _LONGEST_RUN and word.isalpha() and all(map(is_shift, word))

    def _choices(self, code: str) -> dict[str, tuple[Mark, ...]]:
        if self._has_own_shifts:
            shifts = {f"shift:{shift}": (shift,) for shift in self.table}
            return {**shifts, "leave": (Away.LEAVE,), "off": (Away.OFF,)}
        usual = sorted(_CHOICES, key=lambda choice: choice in list(Away))
        return {choice: _CHOICES[choice] for choice in (list(_CHOICES)[:2] if code == _LONG_OR_LEAVE else usual)}

    def _label(self, mark: Mark) -> Value:
        return Words(_AWAY_NAMES[mark]) if isinstance(mark, Away) else self.table.definitions[mark].name or mark


def _own_codes(case: Case) -> tuple[dict[str, Mark], dict[str, Mark]]:
    """The unit's names and its letters, as Nobat prints them. One that could mean two shifts is left out.

    The usual words and Persian letters stay where just one shift fits. Latin letters differ too much between hospitals.
    """
    fitting = _usual_shifts(case.shift_table)
    names: dict[str, set[Shift]] = defaultdict(set)
    letters: dict[str, set[Shift]] = defaultdict(set)
    for tr in map(Translator, LANGUAGES):
        for shift, code in shift_codes(tr, case).items():
            letters[normalise(code)].add(shift)
            for name in (normalise(shift), normalise(shift_name(tr, case, shift))):
                if name != normalise(code):
                    names[name].add(shift)

    def merged(usual: dict[str, Mark], own: dict[str, set[Shift]]) -> dict[str, Mark]:
        fits = {code: fitting.get(mark) if isinstance(mark, Shift) else mark for code, mark in usual.items()}
        fits |= {code: min(shifts) if len(shifts) == 1 else None for code, shifts in own.items()}
        return {code: mark for code, mark in fits.items() if code and mark}

    kept = {code: mark for code, mark in _BY_LETTER.items() if isinstance(mark, Away) or not code.isascii()}
    return merged(_BY_WORD, names), merged(kept, letters)


def _usual_shifts(table: ShiftTable) -> dict[Shift, Shift | None]:
    """The unit's morning, evening, night and long shift."""
    by_kind = {kind: [part for part in table.plain if kind in table[part].kinds] for kind in ShiftKind}
    found = {Shift(kind.value): parts[0] for kind, parts in by_kind.items() if len(parts) == 1}
    halves = [found[half] for half in DEFAULT_TABLE[Shift.LONG].parts if half in found]
    return {**found, Shift.LONG: table.made_of(halves) if len(halves) > 1 else None}


def _any_of(phrases: Iterable[str]) -> str:
    """A pattern that tries the longest first."""
    return "|".join(map(re.escape, sorted(filter(None, phrases), key=len, reverse=True))) or "(?!)"
