"""The guided tour of a unit's month, which the page and `--play` both follow.

Each step is worked out from the database and the chats, so it stays right whatever else the visitor has done.
"""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from statistics import median

from sqlalchemy import select

from bot.core.unit_of_work import UnitOfWork
from bot.demo.actions import Actions
from bot.demo.botapi import Phone, PhoneMessage
from bot.demo.moves import BoardEdit, ClockMove, Look, Move, Press, Write, board_link
from bot.demo.people import MONTH, DemoUnit
from bot.features.board.service import CODE_MINUTES
from bot.features.planning.editing import choices
from bot.features.planning.jobs import PlanJob
from bot.i18n import Translator, translatable
from bot.rosters import timetable
from bot.rosters.cover import state_of
from bot.rosters.drafts import changed_cells
from bot.rosters.published import PublishedRosters
from bot.units.views.people import by_name
from solver.audit import audit
from solver.data.roster import Duty
from storage import rosters
from storage.after_publication import vacancies_in
from storage.availability import unsent_leave
from storage.changes import ChangeCause, DatedDuty
from storage.duties import duties_in, stretches
from storage.months import waiting_leave
from storage.people import name_of, people_by_id, staff_of
from storage.tables.months import Cell, LeaveRequest, RosterKind, RosterVersion
from storage.tables.people import Employee, Unit
from storage.tables.personal import ReminderRound

# In every language's demo, since it is how the bot's users write.
REQUEST = "۱۲ تا ۱۴ بهمن عروسی خواهرمه، مرخصی می‌خوام"
_LAST_DAY = MONTH.date(MONTH.length - 2)  # after it, too little of the month is left for a tour
_DAY = dt.timedelta(days=1)
_CODE_LASTS = dt.timedelta(minutes=CODE_MINUTES)


class Chapter(StrEnum):
    REQUEST = translatable("A request")
    DRAFT = translatable("A fair draft")
    BOARD = translatable("The board")
    LISTS = translatable("Personal lists")
    COSTS = translatable("The cost report")
    SICK_CALL = translatable("A sick call")
    REMINDER = translatable("A reminder")


@dataclass(frozen=True)
class TourStep:
    text: str
    move: Move | None = None  # none while the solver works, and at the end
    phone: Phone | None = None  # the one to look at
    message: PhoneMessage | None = None  # and the place in its chat
    person: Phone | None = None  # whom the staff's phone should show, if it is not `phone`


@dataclass
class Tour:
    actions: Actions
    manager: Phone
    unit: DemoUnit
    finished: set[Chapter] = field(default_factory=set)

    @property
    def chapter(self) -> Chapter | None:
        return next((chapter for chapter in Chapter if chapter not in self.finished), None)

    def step(self) -> TourStep:
        """Finishes each chapter that has nothing left to show."""
        context = self.actions.harness.context
        with context.database.read() as db:
            uow, row = UnitOfWork(db, context.clock(), context.config, context.registry), db.get(Unit, self.unit.id)
            while chapter := self.chapter:
                if row and uow.today <= _LAST_DAY and (step := _Guide(self, uow, row).step_of(chapter)):
                    return step
                self.finished.add(chapter)
        return TourStep(
            self.actions.tr.text(
                "That was the tour. Now try your own: swap a shift, ask “who is on tonight?”, or open the other unit."
            )
        )

    def finish_chapter(self) -> None:
        if chapter := self.chapter:
            self.finished.add(chapter)


class _Guide:
    """One method a chapter. Each gives its next step, or `None` if it has nothing to show."""

    def __init__(self, tour: Tour, uow: UnitOfWork, row: Unit) -> None:
        self.actions, self.manager, self.unit, self.uow, self.row = tour.actions, tour.manager, tour.unit, uow, row
        self.tr: Translator = tour.actions.tr
        self.supervisor, self.asker = tour.unit.supervisor, tour.unit.staff[0]
        self.stored = rosters.latest(uow.db, row, MONTH)

    def step_of(self, chapter: Chapter) -> TourStep | None:
        """A chapter that needs a draft, a published roster or a running month first leads the clock there."""
        stored = self.stored
        if chapter is Chapter.REQUEST:
            return self._request()
        if PlanJob.waiting(self.uow, self.row, MONTH):
            text = self.tr.text("The solver is planning the month, within the rules and at the lowest payroll…")
            return TourStep(text, phone=self.supervisor)
        if not stored:
            text = self.tr.text("Move the clock on. The bot reminds those who have not answered, and then plans.")
            return TourStep(text, ClockMove.STEP)
        if chapter in (Chapter.DRAFT, Chapter.BOARD):
            return self._draft(stored) if chapter is Chapter.DRAFT else self._board(stored)
        if stored.kind is RosterKind.DRAFT:
            return self._until_published(stored)
        if chapter in (Chapter.LISTS, Chapter.COSTS):
            return self._lists() if chapter is Chapter.LISTS else self._costs()
        if self.uow.month < MONTH:
            return TourStep(self.tr.text("Move the clock to the month's first day."), ClockMove.STEP)
        return self._sick_call(stored) if chapter is Chapter.SICK_CALL else self._reminder(stored)

    def _request(self) -> TourStep | None:
        tr, db, asker = self.tr, self.uow.db, self.asker
        if self.stored or PlanJob.waiting(self.uow, self.row, MONTH):
            return None
        approve = self._press(self.supervisor, "leave.decide", "approved")
        if approve and waiting_leave(db, self.row, MONTH):
            return _asking(tr.text("The supervisor sees what the leave does to cover. Approve it."), approve)
        if leave := db.scalar(select(LeaveRequest).join(Employee).filter_by(account_id=asker.chat_id)):
            send = self._press(asker, "availability.done") if unsent_leave(db, leave.person) else None
            return _asking(tr.text("Tap more days if you like, and then send the request."), send) if send else None
        if confirm := self._press(asker, "availability.save", on_screen=True):
            return _asking(tr.text("The bot shows what it understood before it acts. Confirm it."), confirm)
        text = tr.text(
            "{name} writes in everyday Persian: “12 to 14 Bahman is my sister's wedding, I need leave.” Send it.",
            name=asker.user.first_name,
        )
        return _asking(text, Write(asker, REQUEST))

    def _draft(self, stored: RosterVersion) -> TourStep:
        table, found = stored.case.shift_table, audit(stored.case, stored.roster)
        nights = [sum(table[duty.shift].is_night for duty in each.shifts) for each in stored.roster.staff]
        overtime = [line.overtime_hours for line in found.pay]
        tr = self.tr
        cover = tr.text("The draft is short of people." if found.shortages else "The draft covers every shift.")
        text = tr.text(
            "{cover} Each person has {nights} nights and {overtime} hours of overtime. Tap the picture to enlarge it.",
            cover=cover,
            nights=self._span(nights),
            overtime=self._span(overtime),
        )
        if stored.case.has_contracts:  # under which a night worker's month is not comparable with a day worker's
            text = tr.text("{cover} Here each person has a contract for one kind of shift.", cover=cover)
        return TourStep(text, Look(), self.supervisor, _newest_picture(self.supervisor))

    def _board(self, stored: RosterVersion) -> TourStep | None:
        tr, supervisor = self.tr, self.supervisor
        if edited := self._edited_cells(stored):
            return self._edit_in_chat() if stored.kind is RosterKind.DRAFT else self._edit_in_list(edited[-1])
        if not (edit := self._lawful_edit(stored)):
            return None
        if not board_link(supervisor.last) or self.uow.now - supervisor.last.date >= _CODE_LASTS:
            move = self._press(supervisor, "board", MONTH) or Write(supervisor, f"/board {tr.month(MONTH)}")
            return _asking(tr.text("The supervisor can change any cell by hand. Ask for the board."), move)
        text = tr.text(
            "On the board, tap the cell of {name} on {date}, choose {shift}, and save. Or make an edit of your own: "
            "a broken rule shows at once.",
            name=name_of(self.uow.db, edit.cell.person),
            date=tr.date(MONTH.date(edit.cell.day)),
            shift=tr.shift(edit.shift, stored.case.shift_table),
        )
        return TourStep(text, edit, supervisor, supervisor.last)

    def _lawful_edit(self, stored: RosterVersion) -> BoardEdit | None:
        """One more morning on a workday, for someone near the top of the board who has little overtime."""
        case = stored.case
        days = [day for day in MONTH.days if day not in case.holidays and MONTH.date(day) > self.uow.today]
        overtime = {line.id: line.overtime_hours for line in audit(case, stored.roster).pay}
        usual, morning = median(overtime.values()), next(iter(case.shift_table))
        rows = (str(person.id) for person in by_name(people_by_id(self.uow.db, overtime).values()))
        for person in (each for each in rows if overtime[each] <= usual):
            for cell in (Cell(person, day) for day in days if not stored.roster.of(person).on(day)):
                if choices(stored, cell).get((Duty(day=cell.day, shift=morning),)):
                    return BoardEdit(cell, morning)
        return None

    def _edited_cells(self, stored: RosterVersion) -> Sequence[Cell]:
        """By the last change to a published month, or else in its draft, which the board can publish too."""
        if stored.kind is RosterKind.PUBLISHED and stored.cause is ChangeCause.EDIT:
            before = rosters.version_before(self.uow.db, stored)
            return changed_cells(before.roster, stored.roster) if before else ()
        draft = rosters.current(self.uow.db, self.row, MONTH, RosterKind.DRAFT)
        return draft.edits if draft else ()

    def _edit_in_list(self, cell: Cell) -> TourStep | None:
        phone = next((phone for person, phone in self._joined() if str(person.id) == cell.person), None)
        text = self.tr.text(
            "The roster is published, so {name} has been told. Your edit is on {date}.",
            name=name_of(self.uow.db, cell.person),
            date=self.tr.date(MONTH.date(cell.day)),
        )
        return TourStep(text, Look(), phone, phone.last) if phone else None

    def _edit_in_chat(self) -> TourStep:
        tr, supervisor = self.tr, self.supervisor
        if self._press(supervisor, "roster.menu", on_screen=True):  # the way back from the details
            text = tr.text("The chat has the edit that was made on the board. No staff member has been told yet.")
            return TourStep(text, Look(), supervisor, supervisor.last)
        move = self._press(supervisor, "draft.details", MONTH) or Write(supervisor, "/plan")
        return _asking(tr.text("The edit is saved. Back in the chat, ask for the draft's details."), move)

    def _until_published(self, draft: RosterVersion) -> TourStep:
        if self.uow.now < timetable.publish_time(self.uow, draft):
            text = self.tr.text("Move the clock on. Unless the draft is put on hold, the bot publishes it by itself.")
            return TourStep(text, ClockMove.STEP)
        text = self.tr.text(
            "A draft that is on hold, is short of people or breaks a rule waits for the supervisor. Publish it "
            "in the chat, or move the clock to the last day."
        )
        return TourStep(text, ClockMove.STEP, self.supervisor, self.supervisor.last)

    def _lists(self) -> TourStep:
        text = self.tr.text("Everyone now has their own month, as a picture and a list, with their leave and hours.")
        return TourStep(text, Look(), self.asker, _newest_picture(self.asker))

    def _costs(self) -> TourStep | None:
        report = self._press(self.manager, "report.people", MONTH)
        text = self.tr.text("The manager has the month's cost, with a PDF and a workbook. Supervisors never see pay.")
        return TourStep(text, Look(), self.manager, report.message) if report else None

    def _sick_call(self, stored: RosterVersion) -> TourStep | None:
        if step := self._cover():
            return step
        tr, tomorrow = self.tr, self.uow.today + _DAY
        for _, phone in self._joined():
            if confirm := self._press(phone, "sick.confirm", on_screen=True):
                return _asking(tr.text("The bot names the shift that would be missed. Confirm it."), confirm)
        for person, phone in self._joined():  # if nobody can cover for one, another falls ill
            if any(duty.date == tomorrow for duty in duties_in([stored], person)):
                text = tr.text("{name} is on tomorrow, and has fallen ill. Send the message.", name=person.name)
                return _asking(text, Write(phone, tr.text("I have a fever, can't come tomorrow")))
        return None

    def _cover(self) -> TourStep | None:
        tr, published = self.tr, PublishedRosters(self.uow, self.row)
        phones = {str(person.id): phone for person, phone in self._joined()}
        for vacancy in reversed(vacancies_in(self.uow.db, self.row)):
            state = state_of(published, vacancy)
            if state.covers and (cover := phones.get(state.covers[0].person)):
                text = tr.text(
                    "{name} covers the shift. The roster has changed, and the supervisor knows.",
                    name=cover.user.first_name,
                )
                return TourStep(text, Look(), self.supervisor, self.supervisor.last, cover)
            for phone in (phones[key] for key in vacancy.offered if key in phones):
                if take := self._press(phone, "sick.take", vacancy.id):
                    text = tr.text("The first to accept gets it. Take it as {name}.", name=phone.user.first_name)
                    return _asking(text, take)
            if state.is_open and (offer := self._press(self.supervisor, "sick.offer", vacancy.id)):
                text = tr.text("The supervisor sees who can cover within the rules. Offer the shift to them all.")
                return TourStep(text, offer, offer.phone, offer.message, phones.get(str(vacancy.absent_id)))
        return None

    def _reminder(self, stored: RosterVersion) -> TourStep | None:
        tr, now, ill = self.tr, self.uow.now, {int(each.id) for each in stored.case.staff if each.sick}
        coming: list[tuple[DatedDuty, Employee, Phone]] = [
            (first, person, phone)
            for person, phone in self._joined()
            for first, *_ in stretches(duties_in([stored], person))
            if first.starts > now and person.id not in ill
        ]
        if not coming:
            return None
        duty, person, phone = min(coming, key=lambda each: each[0].starts)
        sent = self.uow.db.get(ReminderRound, self.row.id)
        if sent and (person.id, duty.starts) in sent.reminded:
            return TourStep(tr.text("The reminder has come, with nobody asking."), Look(), phone, phone.last)
        text = tr.text(
            "The next shift of {name} is on {moment}. Move the clock an hour at a time, until the reminder comes.",
            name=person.name,
            moment=tr.moment(duty.starts),
        )
        return TourStep(text, ClockMove.HOUR, phone)

    def _joined(self) -> Iterator[tuple[Employee, Phone]]:
        for person in staff_of(self.uow.db, self.row, MONTH):
            if phone := self.unit.phone_of(person.account_id):
                yield person, phone

    def _press(self, phone: Phone, route: str, *args: object, on_screen: bool = False) -> Press | None:
        """A button that is `on_screen` is on the message last sent or edited."""
        found = self.actions.buttons(phone, route, *args, unit_id=self.unit.id)
        return Press(phone, *found[0]) if found and (not on_screen or found[0][0] is phone.last) else None

    def _span(self, values: list[int]) -> str:
        least, most = min(values, default=0), max(values, default=0)
        return self.tr.text("{first} to {last}", first=least, last=most) if least < most else self.tr.digits(most)


def _asking(text: str, move: Write | Press) -> TourStep:
    return TourStep(text, move, move.phone, move.message if isinstance(move, Press) else None)


def _newest_picture(phone: Phone) -> PhoneMessage | None:
    return next((each for each in reversed(phone.received) if each.file and each.file.is_photo), None)
