"""A month as each role lives it, in Persian. The chats are the snapshots in which the bot's wording is kept.

Buttons are found by their route, so new wording fails only the comparison. `make snapshots` renews the files.
"""

import io
import re

import pytest
from rich.console import Console
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from bot.demo.actions import Actions
from bot.demo.transcript import Transcript
from bot.i18n import Translator
from bot.rosters.cases import case_of
from solver import Result, Roster, audit
from storage import rosters
from storage.tables.months import RosterKind, RosterVersion
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, DEY, ESFAND, at
from tests.support.manager import row, sheet
from tests.support.wards import Desk, in_turns, schedule_from

PERSIAN = Translator("fa")


class TextFile(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


class Story:
    """Eight people: six take the shifts in turns, and 7 and 8 are free. Only one phone's chat is written down."""

    def __init__(self, hospital):
        self.hospital, self.desk = hospital, Desk(hospital.ward("اورژانس", size=8))
        self.actions, self._output = Actions(hospital, PERSIAN), io.StringIO()
        self._unwritten, self._followed = Actions(hospital, PERSIAN), None

    def follow(self, phone):
        transcript = Transcript(Console(file=self._output), PERSIAN, [phone])
        self.actions.print_to(transcript)
        self._followed = phone
        return phone

    def tap(self, phone, route, *args):
        (self.actions if phone is self._followed else self._unwritten).tap(phone, route, *args)

    def go_to(self, month, day, hour=10):
        self.actions.jump(at(month, day, hour), PERSIAN.month(month))

    def draft(self):
        """Written by hand, since the solver may choose another roster each time."""
        roster = Roster(staff=tuple(map(schedule_from, self.desk.ids.values(), [*in_turns(BAHMAN), "M:", "E:"])))
        with self.hospital.context.transaction() as uow:
            unit = uow.db.get(Unit, self.desk.ward.unit_id)
            case = case_of(uow.db, unit, BAHMAN)
            total = audit(case, roster).total
            result = Result(status="optimal", total=total, bound=total, shortages=(), staff=roster.staff, seconds=1)
            draft = RosterVersion(unit=unit, month=BAHMAN, kind=RosterKind.DRAFT, case=case, roster=roster)
            draft.unit_id, draft.result, draft.created_at = unit.id, result, uow.now
            rosters.add_version(uow.db, draft)

    def publish(self):
        self.draft()
        self.desk.supervisor.send("/publish")

    def report_sick(self, number, words):
        self.desk[number].send(words)
        self.tap(self.desk[number], "sick.confirm")

    def offer_shift(self, giver, words, taker):
        self.desk[giver].send("/swap")
        self.desk[giver].press(words)
        self.tap(self.desk[giver], "swap.give")
        self.tap(self.desk[giver], "swap.pick", self.desk.ids[taker])
        self.tap(self.desk[giver], "swap.ask")
        self.tap(self.desk[taker], "swap.accept")

    @property
    def chat(self):
        return re.sub(r"\b[A-Z2-9]{12}\b", "CODE", self._output.getvalue())


@pytest.fixture
def story(open_hospital):
    return Story(open_hospital(language="fa"))


@pytest.fixture
def wording(snapshot):
    return snapshot.use_extension(TextFile)


def test_staff_member(story, wording):
    desk, tap = story.desk, story.tap
    phone = story.follow(desk[1])
    story.go_to(DEY, 15)
    phone.send("مرخصی ۴ بهمن")
    tap(phone, "availability.save")
    tap(desk.supervisor, "leave.decide", "approved")
    phone.send("۲۰ام شب نمی‌تونم")
    tap(phone, "availability.save")
    story.publish()
    story.go_to(BAHMAN, 2)
    phone.send("شیفت بعدی")
    story.offer_shift(1, "۹ بهمن", 7)
    tap(desk.supervisor, "swap.approve")
    story.report_sick(1, "فردا مریضم")
    phone.send("/myshifts")
    phone.send("/mypay")

    person = desk.stored().case.person(desk.ids[1])
    assert (person.leave, desk.missed(1), desk.shifts(7)) == ((4,), "M3", "M9")
    assert story.chat == wording


def test_supervisor(story, wording):
    desk, tap = story.desk, story.tap
    phone = story.follow(desk.supervisor)
    story.go_to(DEY, 15)
    phone.send("/demand")
    phone.send("۱ ۱ ۱")
    tap(phone, "demand.save")
    tap(phone, "holidays.save")
    desk[8].send("مرخصی ۱۲ تا ۱۴ بهمن")
    tap(desk[8], "availability.save")
    tap(phone, "leave.decide", "approved")
    phone.send("/status")
    story.draft()
    phone.send("/plan")
    tap(phone, "draft.publish")
    story.go_to(BAHMAN, 2)
    phone.send("/today")
    story.report_sick(1, "فردا مریضم")
    tap(phone, "sick.offer")
    tap(desk[7], "sick.take")
    story.offer_shift(3, "۹ بهمن", 8)
    tap(phone, "swap.approve")
    assert (desk.shifts(7), desk.shifts(8)) == ("M3", "E9")
    phone.send("/change")
    tap(phone, "change.history")
    tap(phone, "change.version")
    tap(phone, "change.undo")
    tap(phone, "change.apply")

    assert (desk.shifts(7), desk.shifts(8), desk.stored().version) == ("M3", "", 5)
    assert "ریال" not in story.chat
    assert story.chat == wording


def test_manager(story, wording):
    desk, tap = story.desk, story.tap
    phone = story.follow(desk.manager)
    phone.send("/start")
    rows = [row(n, f"همکار {PERSIAN.digits(n)}", wage=1_200_000 if n == 2 else None) for n in range(1, 9)]
    phone.send_document("staff.csv", sheet(*rows))
    tap(phone, "staff.save")
    phone.send("/staff همکار ۲")
    phone.send("/invite")
    tap(phone, "invite.role", "supervisor")
    story.publish()
    planned = audit(desk.stored().case, desk.stored().roster).total
    story.go_to(BAHMAN, 2)
    story.report_sick(5, "فردا مریضم")
    tap(desk.supervisor, "sick.assign", desk.ids[7])
    phone.send("/report")
    phone.send("/settings")
    tap(phone, "settings.log")
    desk.publish(month=ESFAND)
    story.go_to(ESFAND, 1)

    worked = desk.stored()
    assert worked.case.person(desk.ids[2]).hourly_wage == 1_200_000
    assert PERSIAN.money(planned) in story.chat
    assert PERSIAN.money(audit(worked.case, worked.roster).total) in story.chat
    assert story.chat == wording
