"""One transaction. A change, its log entry and the messages about it are committed together, or not at all."""

import datetime as dt
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Unpack

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from bot.config import Config
from bot.core.clock import is_night, morning_after
from bot.core.log import LogAction
from bot.core.messages import Message
from bot.core.outgoing import Outgoing, to_outgoing
from bot.core.registry import Registry
from bot.i18n import Translator
from solver.data.calendar import Month
from solver.data.shifts import TEHRAN
from storage.tables.people import Account, Employee, LogDetails, LogEntry, Unit
from storage.tables.traffic import Dialog, OutboxItem, Slot

Compose = Callable[[Translator], Message]

STILL_AWAKE = dt.timedelta(minutes=15)
_TIMING = ("not_before", "not_after", "only_edit", "unit_id")


@dataclass(frozen=True)
class UnitOfWork:
    db: Session
    now: dt.datetime
    config: Config
    registry: Registry
    actor: Account | None = None  # none when the bot acts by itself

    @property
    def today(self) -> dt.date:
        return self.now.astimezone(TEHRAN).date()

    @property
    def month(self) -> Month:
        return Month.of(self.today)

    def emit(self, event: object) -> None:
        """Runs the event's subscribers now, in the order of the list of features."""
        for subscriber in self.registry.subscribers:
            if isinstance(event, subscriber.event):
                subscriber.handle(self, event)

    def tell(
        self,
        who: Account | Iterable[Account | None] | None,
        compose: Compose | Message,
        *,
        urgent: bool = False,
        slot: str | None = None,
        not_after: dt.datetime | None = None,
        must_reach: Unit | None = None,
    ) -> None:
        """Tells each account once, in its own language; `None` is someone who has not joined.

        Unless it is urgent, a message told at night waits until morning.
        Telling again under the same `slot` edits the first message.
        It is dropped if it is still unsent at `not_after`. The supervisors of `must_reach` hear of a failure.
        """
        accounts = [who] if who is None or isinstance(who, Account) else who
        for account in dict.fromkeys(filter(None, accounts)):
            moment = self.now if urgent else self._waking_time(account)
            if moment == self.now and is_night(self.now):
                self.release_held(account)  # what came before it must not arrive after it
            if account is not self.actor and self.now - account.last_seen < STILL_AWAKE:
                self.withdraw_yes(account)  # a "yes" could now be meant for this message instead
            if slot:
                self.db.execute(delete(OutboxItem).filter_by(chat_id=account.id, slot=slot))
            self.post(
                account,
                compose if isinstance(compose, Message) else compose(Translator(account.language)),
                slot=slot,
                not_before=moment,
                not_after=not_after,
                unit_id=must_reach.id if must_reach else None,
            )

    def revise(self, slot: str, compose: Compose, *, still_open: bool = False) -> None:
        """Edits every message that was told under the slot. Nobody is notified of an edit.

        One that is still unsent is dropped, unless its matter is `still_open`.
        """
        sent = self.db.scalars(select(Slot.chat_id).filter_by(name=slot)).all()
        unsent = {item.chat_id: item for item in self.db.scalars(select(OutboxItem).filter_by(slot=slot))}
        for account in self.db.scalars(select(Account).where(Account.id.in_({*sent, *unsent}))).all():
            waiting = unsent.get(account.id)
            kept = {name: getattr(waiting, name) for name in _TIMING} if waiting and still_open else {"only_edit": True}
            self.db.execute(delete(OutboxItem).filter_by(chat_id=account.id, slot=slot))
            self.post(account, compose(Translator(account.language)), slot=slot, **kept)

    def post(self, account: Account, message: Message, **delivery: Any) -> None:
        """Puts the message in the outbox. If it has to be split, only its last part can be edited later."""
        *first, last = to_outgoing(Translator(account.language), message)
        if edits := delivery.get("edits"):  # after several quick taps, only the last screen is sent
            self.db.execute(delete(OutboxItem).filter_by(chat_id=account.id, edits=edits))
        fresh = delivery | {"slot": None, "edits": None}
        for outgoing in first:
            self.post_outgoing(account, outgoing, **fresh)
        self.post_outgoing(account, last, **(delivery | {"edits": None} if first else delivery))

    def post_outgoing(self, account: Account, outgoing: Outgoing, **delivery: Any) -> None:
        content = outgoing.model_dump(mode="json", exclude_defaults=True)
        columns = {"not_before": self.now, "is_reply": account is self.actor} | delivery
        self.db.add(OutboxItem(chat_id=account.id, content=content, **columns))

    def release_held(self, account: Account) -> None:
        held = update(OutboxItem).filter_by(chat_id=account.id).where(OutboxItem.not_before > self.now)
        self.db.execute(held.values(not_before=self.now))

    def record(
        self, action: LogAction, unit: Unit | None = None, person: Employee | None = None, **details: Unpack[LogDetails]
    ) -> None:
        """Adds to the log of changes. With no unit, the entry concerns the whole hospital."""
        if missing := action.needs - details.keys() - ({"person"} if person else set()):
            raise ValueError(f"{action.name} needs {sorted(missing)}")
        self.db.add(
            LogEntry(
                at=self.now,
                account_id=self.actor.id if self.actor else None,
                unit_id=unit.id if unit else None,
                person_id=person.id if person else None,
                action=action.code,
                details=details,
            )
        )

    def withdraw_yes(self, account: Account) -> str | None:
        """Stops a typed "yes" from pressing the last Confirm button. Returns that button's data, if there was one."""
        dialog = self.db.get(Dialog, account.id)
        if not dialog or "yes" not in dialog.data:
            return None
        rest = dict(dialog.data)
        button_data: str = rest.pop("yes")
        dialog.data = rest
        return button_data

    def _waking_time(self, account: Account) -> dt.datetime:
        is_asleep = is_night(self.now) and self.now - account.last_seen >= STILL_AWAKE
        return morning_after(self.now) if is_asleep else self.now
