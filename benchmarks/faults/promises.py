"""What must hold after any fault. Each check gives the promises that were broken."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from sqlalchemy import select

from benchmarks.rig.hospital import lists_on
from benchmarks.rig.rig import PLANNED_MONTH, Rig
from bot.demo.botapi import Phone, PhoneMessage
from solver.audit import audit
from storage.tables.months import RosterKind, RosterVersion


@dataclass(frozen=True)
class Outcome:
    counted: str
    broken: list[str]


def rosters(rig: Rig, kind: RosterKind = RosterKind.PUBLISHED) -> list[RosterVersion]:
    with rig.database.read() as db:
        return list(db.scalars(select(RosterVersion).filter_by(month=PLANNED_MONTH, kind=kind)))


def check_delivery(rig: Rig, staff: Mapping[int, Phone]) -> Iterator[str]:
    """One legal roster is published, and each of these people has their own part of it, picture and text."""
    published = rosters(rig)
    if len(published) != 1:
        yield f"{len(published)} rosters were published"
        return
    if audit(published[0].case, published[0].roster).violations:
        yield "the roster breaks a rule"
    for person_id, phone in staff.items():
        shifts = len(published[0].roster.of(str(person_id)).shifts)
        if not any(f" hours in {shifts} shifts" in message.text for message in lists_on(phone)):
            yield f"{phone.user.first_name} has no list of their {shifts} shifts"
        if not any(message.file and message.file.is_photo for message in phone.received):
            yield f"{phone.user.first_name} has no picture of their month"
    if rig.api.token in rig.log.read_text():
        yield "the token is in the log"


def newest_id(phones: Iterable[Phone]) -> int:
    """Of a message. The local Bot API numbers them across all chats."""
    return max((message.id for phone in phones for message in phone.messages), default=0)


def repeats(phones: Iterable[Phone], after_id: int = 0) -> Counter[Phone]:
    """For each chat, how many of its later messages are a copy of another."""
    later = {phone: [_content(each) for each in phone.received if each.id > after_id] for phone in phones}
    return Counter({phone: len(contents) - len(set(contents)) for phone, contents in later.items()})


def _content(message: PhoneMessage) -> object:
    """A repeat is all the same once the first was edited, so a progress bar counts by its title."""
    is_progress = "▱" in message.text or message.text.endswith("Finished.")
    return message.text.partition("\n")[0] if is_progress else message.text, message.file and message.file.name
