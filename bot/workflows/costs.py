"""The cost report, for managers alone."""

from bot.i18n import lines
from bot.messages import Message
from bot.workflows.work import Work
from solver.audit import audit
from storage.people import managers
from storage.tables.months import RosterVersion


def send_report(work: Work, published: RosterVersion) -> None:
    total = audit(published.case, published.roster).total
    work.tell(managers(work.db), lambda voice: Message(lines(voice.money(total))))
