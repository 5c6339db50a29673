"""A person's own shifts."""

from bot.i18n import Voice, lines, paragraphs
from bot.messages import Message
from bot.views.headings import heading
from storage.tables.months import RosterVersion
from storage.tables.people import Person


def month_list(voice: Voice, stored: RosterVersion, person: Person) -> Message:
    schedule = stored.roster.of(str(person.id))
    duties = (f"{voice.date(stored.month.date(duty.day))}: {voice.shift(duty.shift)}" for duty in schedule.shifts)
    return Message(paragraphs(heading(voice, "🗓", stored.unit, stored.month, voice.text("My shifts")), lines(*duties)))
