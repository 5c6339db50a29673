"""The real router, database and solver without the wire, so that a walk can take many steps and stop a job halfway."""

from dataclasses import dataclass
from functools import cached_property

from sqlalchemy import select

from bot.chat.incoming import Document, Incoming, Press, Text
from bot.core.jobs import JobKind
from bot.core.outgoing import Outgoing, visible
from bot.runtime import job_runner
from bot.runtime.periodic import run_periodic_tasks
from storage.tables.traffic import Job, OutboxItem, Slot


def route_of(data):
    return data.lstrip("+").split("|")[0]


@dataclass(frozen=True)
class Screen:
    id: int
    html: str
    buttons: tuple[tuple[str, str], ...]

    @cached_property
    def text(self):
        return visible(self.html)

    def leading_to(self, *routes):
        return [(label, data) for label, data in self.buttons if route_of(data) in routes]


class Line:
    """One account's chat. `screens` is what it shows now, and `seen` all that it ever showed."""

    def __init__(self, exchange, phone):
        self.exchange, self.chat_id, self.name = exchange, phone.chat_id, phone.user.first_name
        self.screens, self.seen, self.toasts = {}, [], []
        self.slots = {}  # by message, for those that the bot can rewrite

    def send(self, text):
        return self._act(Text(text))

    def send_document(self, name, data):
        return self._act(Document(name=name, size=len(data), data=data))

    def press(self, screen, data):
        return self._act(Press(data, screen.id))

    def _act(self, content):
        """Gives the answer, which comes before any news."""
        count = len(self.seen)
        with self.exchange.context.transaction() as uow:
            self.toasts.append(self.exchange.router.handle(uow, Incoming(self.chat_id, self.name, content)).text)
        self.exchange.deliver()
        return self.seen[count] if len(self.seen) > count else None


class Exchange:
    def __init__(self, hospital, phones):
        hospital.stop()
        self.hospital, self.context, self.router = hospital, hospital.context, hospital.app.router
        self.lines = {phone.chat_id: Line(self, phone) for phone in phones}
        self._running = None

    def deliver(self):
        """In the sender's order: replies first."""
        with self.context.transaction() as uow:
            due = select(OutboxItem).where(OutboxItem.not_before <= uow.now)
            for item in uow.db.scalars(due.order_by(OutboxItem.is_reply.desc(), OutboxItem.id)).all():
                uow.db.delete(item)
                outgoing, line = Outgoing.model_validate(item.content), self.lines[item.chat_id]
                slot = uow.db.get(Slot, (item.slot, item.chat_id)) if item.slot else None
                target = item.edits or (slot.message_id if slot else None)
                if outgoing.commands or (item.only_edit and not target) or (item.not_after or uow.now) < uow.now:
                    continue
                buttons = tuple(button for row in outgoing.buttons for button in row)
                screen = Screen(target or len(line.screens) + 1, outgoing.text, buttons)
                line.screens[screen.id] = screen
                line.seen.append(screen)
                if item.slot:
                    line.slots[screen.id] = item.slot
                    uow.db.merge(Slot(name=item.slot, chat_id=item.chat_id, message_id=screen.id, sent_at=uow.now))

    def wait(self, time):
        self.hospital.now += time
        run_periodic_tasks(self.context)
        self.deliver()

    def turn_solver(self):
        """Starts the next job, or else hands in the outcome of the one that is running. False if there is none."""
        with self.context.transaction() as uow:
            if job := uow.db.scalar(select(Job).order_by(Job.id)):
                if self._running:
                    job_runner._end(JobKind.of(uow, job), self._running, self._running.run())
                    self._running = None
                else:
                    self._running = job_runner._begin(JobKind.of(uow, job))
        self.deliver()
        return job is not None
