"""Erasing someone who has left."""

import re

from sqlalchemy import select

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.i18n import Translator, translatable
from bot.phrases.normal import name_key
from storage import erasure
from storage.staff import career, has_left, is_erased, roles_of
from storage.tables.people import Person

# What other keyboards give for a letter of `name_key`.
_ALSO_TYPED = {"ی": "يىئ", "ک": "ك", "ا": "آأإ", "ه": "ةۀ", "و": "ؤ"}


def records_of(uow: UnitOfWork, person: Person) -> list[Person]:
    """Their rows in every unit: those that moves made, and those with their account, or their name and number."""
    accounts = {row.account_id for row in career(uow.db, person)} - {None}

    def is_theirs(row: Person) -> bool:
        same_number = row.phone is not None and row.phone == person.phone
        return row.account_id in accounts or (same_number and name_key(row.name) == name_key(person.name))

    found = [person, *filter(is_theirs, uow.db.scalars(select(Person)))]
    return sorted({each for row in found for each in career(uow.db, row)}, key=lambda row: row.id)


def check_erasable(uow: UnitOfWork, person: Person) -> None:
    if is_erased(person):
        raise expired()
    for row in records_of(uow, person):
        if not has_left(row, uow.today):
            raise Refusal(
                "{name} still has a place in {unit}. Only someone who has left can be erased.",
                name=row.name,
                unit=row.unit.name,
            )
        if row.account and roles_of(uow.db, row.account):
            raise Refusal("{name} is still a supervisor or a manager. Remove that role first.", name=row.name)


def erase(uow: UnitOfWork, person: Person) -> None:
    check_erasable(uow, person)
    rows = records_of(uow, person)
    accounts = {row.account for row in rows if row.account}
    traces = {trace for row in rows for trace in (row.name, row.phone) if trace}
    stand_in = Translator(uow.config.language).text("Erased person {number}", number=rows[0].id)
    for row in rows:
        erasure.erase_person(uow.db, row, stand_in)
    for account in accounts:
        erasure.erase_account(uow.db, account)
    erasure.erase_mentions(uow.db, [_any_spelling(trace) for trace in traces if name_key(trace)], stand_in)
    uow.record(translatable("The data of {person} was erased"), person.unit, person)


def _any_spelling(words: str) -> re.Pattern[str]:
    def letter(plain: str) -> str:
        digits = chr(ord("۰") + int(plain)) + chr(ord("٠") + int(plain)) if plain.isdecimal() else ""
        return f"[{re.escape(plain)}{_ALSO_TYPED.get(plain, digits)}]"

    # Never a tag or an entity of an unsent message.
    return re.compile(r"(?<![\w</&])" + "[ \u200cء]*".join(map(letter, name_key(words))) + r"(?!\w)", re.IGNORECASE)
