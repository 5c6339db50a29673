"""Finds the rows of a roster grid that hold shifts, and matches each to one of the unit's people."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from bot.i18n import translatable
from bot.phrases.normal import name_key, normalise
from bot.sheets.codes import Codes
from bot.sheets.grid_days import Block
from bot.sheets.headings import IDENTITY, Field, meaning
from bot.sheets.problems import LISTED, AnswerOption, Answers, SheetError, Value, Words, ask, excerpt
from bot.sheets.row_kinds import is_note, is_total
from bot.sheets.staff_row import id_key
from bot.sheets.table import SheetTable, column_name

_SHORT_CODE = re.compile(r"[^\d\s]{1,4}")

_TITLES = {"اقا", "اقای", "خانم", "سرکار", "جناب", "دکتر", "mr", "mrs", "ms", "miss", "dr"}
_MOST_QUESTIONS = 10
_MOST_OFFERED = 8
_NOBODY = "-"


@dataclass(frozen=True)
class GridLine:
    table: SheetTable
    row: int
    code: str
    name: str
    cells: dict[int, tuple[int, str]]  # for each day: its column, and its text
    continued: bool  # its name is merged with the line's above
    is_coded: bool  # some cell holds known codes alone

    @property
    def label(self) -> str:
        return self.name or self.code

    @property
    def looks_rostered(self) -> bool:
        """Whether it holds shift codes, unlike a row of totals or a note."""
        texts = [text for _, text in self.cells.values() if text]
        coded = self.is_coded or sum(bool(_SHORT_CODE.fullmatch(text)) for text in texts) >= 3
        is_legend = len(texts) * 2 < len(self.cells) and is_note(self.name)
        return coded and not is_total(self.label) and not is_legend

    def fault(self, cause: Words, day: int | None = None) -> Words:
        if day is None:
            return self.table.fault(self.row, cause)
        on_day = Words(translatable("{letter} (day {day})"), letter=column_name(self.cells[day][0], ""), day=day)
        return self.table.fault(self.row, cause, on_day)


def lines_of(block: Block, codes: Codes) -> list[GridLine]:
    table = block.table
    day_columns = {day.column for day in block.days}
    _refuse_split_days(block, day_columns)
    columns = _identity_columns(block, day_columns)
    names = [columns[field] for field in (Field.FIRST_NAME, Field.NAME, Field.LAST_NAME) if field in columns]
    if Field.FIRST_NAME in columns and Field.NAME in columns:
        names = [columns[Field.NAME]]

    def day_text(row: int, column: int) -> str:
        origin = table.merged.get((row, column), (row, column))
        return table.text(row, column) if origin[1] in day_columns else ""  # a note merged across the whole table

    return [
        GridLine(
            table,
            row,
            code=table.text(row, columns[Field.ID]) if Field.ID in columns else "",
            name=" ".join(dict.fromkeys(filter(None, (table.text(row, column) for column in names)))),
            cells={day.number: (day.column, day_text(row, day.column)) for day in block.days},
            continued=any(table.merged.get((row, column), (row, column))[0] < row for column in names),
            is_coded=any(map(codes.is_code, {day_text(row, column) for column in day_columns} - {""})),
        )
        for row in block.body
        if not table.is_blank(row)
    ]


def _refuse_split_days(block: Block, day_columns: set[int]) -> None:
    table = block.table
    for column in set(range(min(day_columns), max(day_columns))) - day_columns:
        untitled = all(table.own(row, column) == "" for row in block.header_rows)
        if untitled and any(table.own(row, column) != "" for row in block.body):
            cause = translatable("it belongs to no day. Give each day one column, with all its shifts in one cell.")
            raise SheetError(table.fault(block.header_rows[0], Words(cause), column_name(column, "")))


def _identity_columns(block: Block, day_columns: set[int]) -> dict[Field, int]:
    """Finds the name and number columns. With no heading for names, the one with most distinct words is taken."""
    table = block.table
    others = [column for column in range(table.width) if column not in day_columns]
    found: dict[Field, int] = {}
    rows = (*block.header_rows, block.header_rows.start - 1, block.header_rows.stop)
    named = [(meaning(table.text(row, column)), column) for row in rows for column in others]
    headed = sorted(((said, column) for said, column in named if said), key=lambda pair: pair[0].fallback)
    has_names = any(said.field in IDENTITY and said.field is not Field.ID for said, _ in headed)
    for said, column in headed:
        may_number_rows = said.field is Field.ID and said.fallback and has_names
        if said.field in IDENTITY and column not in found.values() and not may_number_rows:
            found.setdefault(said.field, column)
    if not found.keys() - {Field.ID}:
        wordy: Counter[int] = Counter()
        for column in set(others).difference(found.values()):
            texts = {table.text(row, column) for row in block.body if not table.continues_left(row, column)}
            wordy[column] = sum(bool(re.search(r"[^\W\d]{2}", text)) for text in texts)
        if +wordy:
            found[Field.NAME] = wordy.most_common(1)[0][0]
    return found


@dataclass(frozen=True)
class GridPerson:
    """`id` is the caller's own; `code` is the staff number, which a grid may show."""

    id: str
    code: str
    name: str


def _words(name: str) -> tuple[str, ...]:
    words = normalise(name).replace("،", " ").replace(",", " ").replace(".", " ").split()
    return tuple(word.replace("ء", "") for word in words if word not in _TITLES)


class Directory:
    """The unit's people, by staff number and by the ways to write their name."""

    def __init__(self, people: Sequence[GridPerson]) -> None:
        self.people = people
        self._by_code: dict[str, set[GridPerson]] = defaultdict(set)
        self._by_name: dict[str, set[GridPerson]] = defaultdict(set)
        self._by_turned_name: dict[str, set[GridPerson]] = defaultdict(set)
        self._by_word: dict[str, set[GridPerson]] = defaultdict(set)
        for person in people:
            words = _words(person.name)
            if person.code:
                self._by_code[id_key(person.code)].add(person)
            self._by_name["".join(words)].add(person)
            for cut, word in enumerate(words):
                self._by_turned_name["".join(words[cut:] + words[:cut])].add(person)
                self._by_word[word].add(person)

    def sure(self, line: GridLine) -> GridPerson | None:
        """The one person whom the name and the staff number point to, where neither contradicts the other."""
        key = "".join(_words(line.name))
        named = (self._by_name[key] or self._by_turned_name[key]) if key else set()
        coded = self._by_code[id_key(line.code or line.name)] if line.label else set()
        if line.code and line.name and coded:
            return _only(coded & (named or self._partly(line)))
        return _only(named or coded)

    def likely(self, line: GridLine) -> GridPerson | None:
        """The one person whose name has all the line's words, as with a last name alone."""
        is_anothers_number = line.code and self._by_code[id_key(line.code)]
        return None if is_anothers_number else _only(self._partly(line))

    def _partly(self, line: GridLine) -> set[GridPerson]:
        sharing = [self._by_word[word] for word in _words(line.name)]
        return set.intersection(*sharing) if sharing else set()


def _only(people: set[GridPerson]) -> GridPerson | None:
    return next(iter(people)) if len(people) == 1 else None


def owners(lines: list[GridLine], people: Sequence[GridPerson], answers: Answers) -> list[tuple[GridLine, GridPerson]]:
    """The lines of the unit's people, in the sheet's order."""
    directory = Directory(people)
    found = {line.row: person for line in lines if (person := directory.sure(line))}
    unknown = [line for line in lines if line.row not in found and line.looks_rostered]
    # Below the last person, codes without a name are the legend.
    last = max((line.row for line in lines if line.label and line.looks_rostered), default=0)
    unknown = [line for line in unknown if line.label or line.row <= last + 1]

    taken = set(found.values())
    guesses = [(line, person) for line in unknown if (person := directory.likely(line)) and person not in taken]
    strangers = [line for line in unknown if line.row not in {guessed.row for guessed, _ in guesses}]
    if len({line.label or line.row for line in strangers}) > _MOST_QUESTIONS:
        cause = translatable("“{name}” is not on this unit's staff list.")
        raise SheetError(*(line.fault(Words(cause, name=excerpt(line.label))) for line in strangers))
    for start in range(0, len(guesses), LISTED):
        batch = guesses[start : start + LISTED]
        if _accepts(batch, answers):
            found |= {line.row: person for line, person in batch}
    for line in (line for line in unknown if line.row not in found):
        first = _first_part(line, unknown)
        free = [person for person in people if person not in found.values()]
        if person := _ask_who(line, free, answers) if first is line else found.get(first.row):
            found[line.row] = person
    return _without_mentions([(line, found[line.row]) for line in lines if line.row in found])


def _first_part(line: GridLine, lines: list[GridLine]) -> GridLine:
    """The earlier line that this one continues, under a merged name or in the month's other half; or else itself."""
    same = (other for other in lines if line.label and (other.code, other.name) == (line.code, line.name))
    first = next(same, line)
    return first if line.continued or first.cells.keys().isdisjoint(line.cells) else line


def _without_mentions(owned: list[tuple[GridLine, GridPerson]]) -> list[tuple[GridLine, GridPerson]]:
    """A name may come again with no shifts, as a signature or in a table of hours."""
    days_seen: dict[GridPerson, set[int]] = defaultdict(set)
    kept = []
    for line, person in owned:
        if line.looks_rostered or line.continued or days_seen[person].isdisjoint(line.cells):
            kept.append((line, person))
            days_seen[person].update(line.cells)
    return kept


def _accepts(guesses: list[tuple[GridLine, GridPerson]], answers: Answers) -> bool:
    pairs: list[Value] = [
        Words(translatable("“{written}” for {name}"), written=excerpt(written), name=excerpt(name))
        for written, name in dict.fromkeys((line.name, person.name) for line, person in guesses)
    ]
    question = Words(translatable("Some names are written in part. Do they stand as follows: {pairs}?"), pairs=pairs)
    options = [
        AnswerOption("yes", Words(translatable("Yes, all of them"))),
        AnswerOption("no", Words(translatable("Ask me one by one"))),
    ]
    return ask(answers, f"names:{guesses[0][0].row}", question, options) == "yes"


def _ask_who(line: GridLine, free: list[GridPerson], answers: Answers) -> GridPerson | None:
    def likeness(person: GridPerson) -> tuple[bool, float]:
        same_code = bool(line.code) and id_key(line.code) == id_key(person.code)
        return same_code, SequenceMatcher(None, name_key(excerpt(line.name)), name_key(person.name)).ratio()

    offered = sorted(free, key=likeness, reverse=True)[:_MOST_OFFERED]
    label = translatable("{name} (staff number {code})")
    options = [AnswerOption(one.id, Words(label, name=excerpt(one.name), code=excerpt(one.code))) for one in offered]
    options.append(AnswerOption(_NOBODY, Words(translatable("Skip this row"))))
    cause = Words(translatable("I cannot tell who “{name}” is. Whose row is it?"), name=excerpt(line.label))
    if not line.label:
        cause = Words(translatable("it has shifts and no name. Whose row is it?"))
    answer = ask(answers, f"person:{line.table.number}:{line.row}", line.fault(cause), options)
    return next((person for person in offered if person.id == answer), None)
