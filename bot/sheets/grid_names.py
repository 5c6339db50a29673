"""Whose each line of a roster grid is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from bot.i18n import translatable
from bot.phrases.normal import name_key, normalise
from bot.sheets.differences import id_key
from bot.sheets.grid_lines import GridLine
from bot.sheets.problems import AnswerOption, Answers, SheetError, ask
from bot.sheets.words import LISTED, Value, Words, excerpt

_TITLES = {"اقا", "اقای", "خانم", "سرکار", "جناب", "دکتر", "mr", "mrs", "ms", "miss", "dr"}
_MOST_QUESTIONS = 10
_MOST_OFFERED = 8
_NOBODY = "-"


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
    """The line that this one goes on from, under a merged name or in the month's other half; or else itself."""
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
