"""What people, shifts and days are called."""

from collections.abc import Iterable
from itertools import chain, count

from bot.i18n import Translator
from solver.data.case import Case
from solver.data.shifts import DEFAULT_SHIFTS, Shift

IN_CHARGE = "★"  # beside a shift's code in a grid's workbook
_NAMES_LISTED = 6
_LONGEST_CODE = 3


def name(case: Case, person_id: str) -> str:
    return next((person.name for person in case.staff if person.id == person_id), "") or person_id


def names(tr: Translator, case: Case, person_ids: Iterable[str]) -> str:
    return tr.listing(name(case, person_id) for person_id in person_ids)


def few_names(tr: Translator, case: Case, person_ids: tuple[str, ...]) -> str:
    """A crowd is counted instead."""
    return names(tr, case, person_ids) if len(person_ids) <= _NAMES_LISTED else people(tr, len(person_ids))


def shift_name(tr: Translator, case: Case, shift: Shift) -> str:
    """A combined shift with no name is called after its parts, where they have names."""
    own = case.shifts.get(shift)
    if own and own.name:
        return own.name
    if own and own.parts and all(case.shifts[part].name for part in own.parts):
        return " + ".join(case.shifts[part].name for part in case.shift_table[shift].parts)
    return tr.shift(shift) if shift in DEFAULT_SHIFTS else shift.value


def shift_codes(tr: Translator, case: Case) -> dict[Shift, str]:
    """What a grid writes for each shift: a short id as it is, else an initial that no other shift or absence has."""
    table = case.shift_table
    codes = {shift: shift.value for shift in table if len(shift) <= _LONGEST_CODE}
    used = {code.casefold() for code in (tr.text("Lv"), tr.text("Sk"), *codes.values())}
    for shift in (shift for shift in (*table.plain, *table) if shift not in codes):
        word, parts = capitalised("".join(shift_name(tr, case, shift).split()) or "?"), table[shift].parts
        joined = ["".join(codes[part] for part in parts)] if len(parts) > 1 and shift not in DEFAULT_SHIFTS else []
        numbered = (word[0] + tr.digits(number) for number in count(2))
        codes[shift] = next(
            code for code in chain(joined, (word[0], word[:2]), numbered) if code.casefold() not in used
        )
        used.add(codes[shift].casefold())
    return {shift: codes[shift] for shift in table}


def shift_meaning(tr: Translator, case: Case, shift: Shift, code: str) -> str:
    """What a legend says of the code: the name, where that adds anything, and the times."""
    called, times = shift_name(tr, case, shift), tr.shift_times(shift, case.shift_table)
    meaning = times if called == code else f"{called} {times}"
    return meaning if case.shift_table[shift].work else tr.text("{shift} (on call)", shift=meaning)


def at_post(tr: Translator, words: str, post: str | None) -> str:
    return tr.text("{shift} at {post}", shift=words, post=post) if post else words


def duration(tr: Translator, minutes: int) -> str:
    """`154:20`, in hours and minutes."""
    return tr.digits(f"{'-' * (minutes < 0)}{abs(minutes) // 60}:{abs(minutes) % 60:02}")


def capitalised(words: str) -> str:
    """`str.capitalize` would turn a unit's `ME` into `Me`."""
    return words[:1].upper() + words[1:]


def people(tr: Translator, number: int) -> str:
    return tr.plural("{count} person", "{count} people", number)


def date(tr: Translator, case: Case, day: int) -> str:
    return tr.date(case.month.date(day))


def report_title(tr: Translator, case: Case) -> str:
    return tr.text("The cost report") if case.has_pay else tr.text("The hours report")
