"""A unit is taken through the chat in Persian, from nothing to its payroll workbook. All its people are made up."""

import io
from fractions import Fraction

import openpyxl
import pytest
from sqlalchemy import select

from bot.demo.actions import Actions
from bot.i18n import Translator
from solver import audit
from storage import rosters
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.manager import row, sheet

PERSIAN = Translator("fa")
NAMES = "سارا مریم زهرا نرگس لیلا مینا الهام نسرین رضا علی حسین مهدی امیر سعید"
WAGE, FIXED = 1_000_000, 295_000_000
# How many people, the needs as they are typed, the week's hours, and each shift's minutes.
UNITS = {
    "ward": (9, "صبح ۲ عصر ۱ شب ۱", 41, {"M": 390, "E": 390, "N": 750, "L": 750}),
    "guards12": (7, "روز ۲ شب ۲", 44, {"D": 720, "N": 720}),
    "guards24": (7, "۲", 44, {"F": 1440}),
    "crew": (10, "صبح ۳ عصر ۲ شب ۲", 44, {"M": 480, "E": 480, "N": 480}),
    "lab": (8, "صبح ۳ عصر ۲ آنکال ۱", 44, {"M": 450, "E": 450, "C": 0, "MC": 450, "EC": 450}),
}


class Story:
    def __init__(self, hospital, template):
        self.hospital, self.template, self.head = hospital, template, hospital.manager
        self.actions = Actions(hospital, PERSIAN)
        self.tap, self.size = self.actions.tap, UNITS[template][0]
        self.names = [f"{name} نمونه" for name in NAMES.split()[: self.size]]
        self.phones = {}

    def stored(self, month=BAHMAN):
        with self.hospital.context.database.read() as db:
            return rosters.current(db, db.scalars(select(Unit)).one(), month)

    def set_up(self):
        head, tap = self.head, self.tap
        head.send("/newunit داخلی")
        tap(head, "rules.kind", self.template)
        head.send("\n".join(f"{name}، ۰۹۹۰۰۰۱{number:04}" for number, name in enumerate(self.names, 1)))
        tap(head, "names.save")
        tap(head, "demand")
        head.send(UNITS[self.template][1])
        tap(head, "demand.save")
        tap(head, "plan")
        tap(head, "draft.publish")
        for number, name in enumerate(self.names, 1):
            phone = self.phones[str(number)] = self.hospital.stranger(name, f"98990001{number:04}")
            phone.share_contact()

    def call_in_sick(self):
        """Gives who was ill. The first who can cover is assigned, if anyone can."""
        self.hospital.jump(at(BAHMAN, 2, 10))
        stored = self.stored()
        ill = next(one.id for one in stored.roster.staff if any(stored.case.shift_table[s].work for s in one.on(3)))
        self.phones[ill].send("فردا مریضم")
        self.tap(self.phones[ill], "sick.confirm")
        if self.actions.buttons(self.head, "sick.assign"):
            self.tap(self.head, "sick.assign")
        return ill

    def swap(self):
        """The first shift that anyone can give away or exchange. Says whether there was one."""
        for phone in self.phones.values():
            phone.send("/swap")
            for message, shift in self._on_screen(phone, "swap.shift")[2:5]:
                phone.press_data(shift.data, message)
                for way_message, way in self._on_screen(phone, "swap.give") + self._on_screen(phone, "swap.day")[:1]:
                    phone.press_data(way.data, way_message)
                    if self._on_screen(phone, "swap.pick"):
                        self.tap(phone, "swap.pick")
                        self.tap(phone, "swap.ask")
                        self.tap(
                            next(p for p in self.phones.values() if self._on_screen(p, "swap.accept")), "swap.accept"
                        )
                        self.tap(self.head, "swap.approve")
                        return True
        return False

    def _on_screen(self, phone, route):
        return [(message, button) for message, button in self.actions.buttons(phone, route) if message == phone.last]

    def add_pay(self):
        self.head.send_document("pay.csv", sheet(*(row(n, name, wage=WAGE) for n, name in enumerate(self.names, 1))))
        self.tap(self.head, "staff.sheet.month")
        self.tap(self.head, "staff.review", BAHMAN)
        self.tap(self.head, "staff.save")

    def workbook(self):
        self.hospital.live_until(at(ESFAND, 2, 10))
        sent = [each.file for each in self.head.received if each.file and each.file.name.endswith(".xlsx")]
        return openpyxl.load_workbook(io.BytesIO(sent[-1].data), data_only=True)


def by_hand(template, case, schedule):
    """A person's pay from the law's own figures, with none of the solver's arithmetic."""
    _, _, week, minutes = UNITS[template]

    def credit(duty):
        if template != "ward":
            return minutes[duty.shift]
        factor = Fraction(3, 2) if duty.shift == "N" or duty.day in case.holidays else 1
        return factor * (780 if duty.shift == "L" else minutes[duty.shift])

    required = 10 * week * (30 - len(case.holidays)) - sum(map(credit, case.person(schedule.id).sick))
    paid_minutes = Fraction(14, 10) * max(0, sum(map(credit, schedule.shifts)) - required)
    if template != "ward":
        paid_minutes += Fraction(4, 10) * sum(minutes[one.shift] for one in schedule.shifts if one.day in case.holidays)
    if template == "guards24":
        paid_minutes += Fraction(35, 100) * 480 * len(schedule.shifts)
    rotating = {"guards12": Fraction(225, 1000), "crew": Fraction(15, 100), "lab": Fraction(1, 10)}.get(template, 0)
    return FIXED + WAGE * (paid_minutes / 60 + 180 * rotating)


def live(hospital, template):
    story = Story(hospital, template)
    story.set_up()
    first = story.stored()
    found = audit(first.case, first.roster)
    assert (found.violations, found.shortages, first.case.has_pay) == ((), (), False)
    story.phones["1"].send("/mypay")
    assert "یک‌ششمِ" in story.phones["1"].last.text
    assert not any("ریال" in message.text for phone in (story.head, story.phones["1"]) for message in phone.received)

    ill = story.call_in_sick()
    assert [duty.day for duty in story.stored().case.person(ill).sick][-1] == 3
    version = story.stored().version
    assert story.swap() and story.stored().version == version + 1
    story.add_pay()
    book = story.workbook()

    worked, following = story.stored(), story.stored(ESFAND)
    assert not audit(following.case, following.roster).violations
    assert all(one.history[-1] == worked.roster.of(one.id).on(30) for one in following.case.staff)
    total = round(sum(by_hand(template, worked.case, schedule) for schedule in worked.roster.staff))
    assert total in {cell for page in book for line in page.values for cell in line}
    return story


@pytest.mark.parametrize("template", ["ward"])
def test_a_list_of_names_becomes_a_roster_and_then_a_payroll(open_hospital, template):
    live(open_hospital(language="fa"), template)
