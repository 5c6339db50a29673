"""Someone who was added by name alone has a staff number that the bot made up, so a sheet finds them by name."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from bot.phrases.normal import name_key
from bot.sheets import StaffRow
from bot.sheets.staff_row import id_key

_ALIKE = 0.8  # of two spellings of one name


def renumbered(current: Sequence[StaffRow], rows: Sequence[StaffRow], free: Iterator[str]) -> dict[str, str]:
    """New numbers by old ones, for those without pay: the sheet's, or a free one if theirs is another's there."""
    unpaid = [_keyed(person) for person in current if not person.has_pay]
    settled = {id_key(person.id) for person in current if person.has_pay}
    open_rows = [_keyed(row) for row in rows if id_key(row.id) not in settled]
    found: dict[str, str] = {}
    for is_same in (_same_number_and_name, _same_phone, _same_name, _same_number_and_alike):
        pairs = [(person, row) for person in unpaid for row in open_rows if is_same(person, row)]
        for person, row in pairs:
            if sum(one is person or other is row for one, other in pairs) == 1:
                found[person.id] = row.id
        unpaid = [person for person in unpaid if person.id not in found]
        open_rows = [row for row in open_rows if row.id not in found.values()]
    listed = {id_key(row.id) for row in rows}
    found |= {person.id: next(free) for person in unpaid if id_key(person.id) in listed}
    return {old: new for old, new in found.items() if id_key(old) != id_key(new)}


def _keyed(row: StaffRow) -> StaffRow:
    return row.model_copy(update={"name": name_key(row.name)})


def _same_number_and_name(person: StaffRow, row: StaffRow) -> bool:
    return person.id == row.id and _same_name(person, row)


def _same_phone(person: StaffRow, row: StaffRow) -> bool:
    return person.phone is not None and person.phone == row.phone


def _same_name(person: StaffRow, row: StaffRow) -> bool:
    return person.name == row.name


def _same_number_and_alike(person: StaffRow, row: StaffRow) -> bool:
    """A name that was corrected, or written out in full."""
    if id_key(person.id) != id_key(row.id):
        return False
    short, long = sorted((person.name, row.name), key=len)
    return short in long or SequenceMatcher(None, short, long).ratio() >= _ALIKE
