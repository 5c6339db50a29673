"""Lives a month in Persian, then walks the buttons of each role, and reads every screen on the way."""

import re
import unicodedata
from collections import Counter
from random import Random

from storage.tables.people import Employee
from tests.support.direct import route_of
from tests.support.hospital import BAHMAN, DEY, ESFAND, at

LONGEST_NAME = ("بخش مراقبت‌های ویژهٔ نوزادان و کودکان " * 2)[:40]
CODES = re.compile(r"https://\S+|\b[A-Z2-9]{12}\b|(?<!\w)/[a-z]+|English")
# These would end the walk, or start a solve.
LEFT_ALONE = re.compile(r"language\.set|invite\.taken|advice|plan|publish|change\.repair|staff\.(retire|erase|move)")


class Reader:
    """Keeps each screen of one phone, also those that an edit has since replaced."""

    def __init__(self, phone):
        self.phone, self.shown, self.pressed = phone, {}, Counter()

    def look(self):
        new = [message for message in self.phone.received if (message.id, message.revision) not in self.shown]
        self.shown |= {(message.id, message.revision): message for message in new}
        return new

    def press(self, *labels):
        for label in labels:
            self.phone.press(label)
            self.look()

    def send(self, *texts):
        for text in texts:
            self.phone.send(text)
            self.look()

    def walk(self, presses, random):
        """Presses the route that has been pressed least, on the newest message that offers it."""
        offered = {}
        self.phone.send("منو")
        self.look()
        fresh = self.phone.received
        for _ in range(presses):
            for message in fresh:
                buttons = [button for row in message.buttons for button in row if button.data]
                random.shuffle(buttons)
                by_route = {route_of(each.data): (each, message) for each in buttons}
                offered |= {route: found for route, found in by_route.items() if not LEFT_ALONE.match(route)}
            route = min(reversed(offered), key=self.pressed.__getitem__)
            self.pressed[route] += 1
            self.phone.press_data(offered[route][0].data, offered[route][1])
            fresh = self.look()

    @property
    def texts(self):
        self.look()
        screens = [text for message in self.shown.values() for text in (message.text, *message.labels)]
        return [*screens, *(toast.text for toast in self.phone.toasts)]

    @property
    def lines(self):
        return [line for message in self.shown.values() for line in message.text.splitlines() if line]


def starts_on_the_right(line):
    kinds = (kind for kind in map(unicodedata.bidirectional, line) if kind in ("L", "R", "AL"))
    return next(kinds, "L") != "L"


def give_availability(person, supervisor):
    person.press("درخواست مرخصی", "از …", "۱۰", "۱۲")
    assert [button.label for button in person.phone.last.buttons[0]] == list("جپچسدیش")
    person.press("فرستادن", "نمی‌توانم بیایم", "شب", "پ", "د", "✔️", "ترجیح‌های من", "ج", "برای کل ماه")
    person.press("👎", "✔️", "حذف یک مورد", "بازگشت")
    person.send("تمام ماه آزادم", "نه")
    supervisor.look()
    supervisor.press("موافقم")
    person.send("مرخصی ۲۰ تا ۲۴، ۲۶ام صبح نمی‌تونم", "بله", "شیفتام", "ماه بعد")


def plan_and_publish(supervisor):
    def go(*labels):
        for label in labels:
            supervisor.press(label)
            assert LONGEST_NAME in supervisor.phone.last.text

    go("مثل ماه قبل", "تغییر عددها", "روزهای خاص", "۱۲", "چند روز", "۱۳", "➕", "حذف یک استثنا", "۱۲ و ۱۳", "تأیید")
    go("بررسی تعطیلات", "۱۲", "تأیید", "وضعیت کارها", "چیدن برنامهٔ بهمن", "فعلاً نگه دار", "روز به روز", "۱۰")
    go("دستور برای شیفت", "همکار ۳", "آف", "هر شیفتی", "بازگشت")
    supervisor.phone.send("/roster")
    go("دوباره بچین", "دستورها", "نفر به نفر")
    go("همکار ۲", "دستور برای یک روز", "بازگشت", "قرارداد و کل ماه", "بازگشت", "بازگشت", "بازگشت", "انتشار")
    if "منتشر شد" not in supervisor.phone.last.text:  # so brief a search may leave a shift short
        supervisor.press("📣")
    assert "منتشر شد" in supervisor.phone.last.text and not supervisor.phone.toasts


def test_no_persian_screen_has_an_english_word_a_latin_digit_or_a_line_the_wrong_way_round(open_hospital):
    hospital = open_hospital(language="fa", solve_work=0.01)
    ward = hospital.ward(LONGEST_NAME, month=DEY)
    with hospital.context.transaction() as uow:
        tagged = uow.db.get(Employee, int(next(iter(ward.phones))))
        tagged.traits = tagged.traits.model_copy(update={"tags": ("ارشد",)})
    everyone = manager, supervisor, person, colleague, *_ = [*map(Reader, (ward.manager, ward.supervisor, *ward.staff))]

    hospital.jump(at(DEY, 15))
    give_availability(person, supervisor)
    plan_and_publish(supervisor)
    hospital.jump(at(BAHMAN, 16, 21))
    person.send("شیفتام", "فردا شیفتم؟", "شیفت بعدی", "فردا کی شیفته؟", "فردا نمیتونم")
    colleague.send("مرخصی ۳ و ۴ اسفند", "بله")
    ward.plan(ESFAND)

    random = Random(1)
    person.walk(35, random)
    supervisor.walk(55, random)
    manager.pressed.update(supervisor.pressed)  # they see the same screens there
    manager.walk(70, random)

    for reader in everyone:
        assert [text for text in reader.texts if re.search(r"[A-Za-z0-9{}]", CODES.sub("", text))] == []
        assert [line for line in reader.lines if not starts_on_the_right(line)] == []
    assert [text for text in supervisor.texts if re.search("ریال|تومان", text)] == []
    assert len(person.pressed + manager.pressed) > 120
