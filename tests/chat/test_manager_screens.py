"""`tests/chat/test_every_screen.py` presses each route once, over the wire. This opens each setting and detail too."""

import re

from tests.support.direct import Exchange
from tests.support.manager import row, sheet

OURS = re.compile(r"\+?(staff|invite|settings|units|newunit)\b")
CODES = re.compile(r"<code>.*?</code>|https://\S+|<[^>]*>")


def walk(line):
    """Presses one button of each kind on every screen that opens, short of confirming."""
    pressed = set()
    for screen in line.seen:
        for label, data in screen.buttons:
            kind = re.sub(r"[\d-]+", "", data)  # buttons that differ only in their numbers open the same kind of screen
            if OURS.match(data) and "تأیید" not in label.split()[-1] and kind not in pressed:
                pressed.add(kind)
                line.press(screen, data)


def test_no_persian_screen_holds_an_english_word_or_a_latin_digit(open_hospital):
    hospital = open_hospital(language="fa")
    wards = hospital.ward("اورژانس", size=1), hospital.ward("جراحی", size=3)
    everyone = [hospital.manager, *(phone for ward in wards for phone in (ward.supervisor, *ward.staff))]
    manager = Exchange(hospital, everyone).lines[hospital.manager.chat_id]
    rows = "1,مینا,09120000001,1100000,250000000,45000000", row(4, "سارا", "09120000004")
    manager.send_document("a.csv", sheet(*rows, header="کد,نام,موبایل,دستمزد ساعتی,پرداخت ماهانه,ذخیره ماهانه"))
    manager.press(manager.send("/staff"), f"staff.raise|{wards[1].unit_id}|1405-11")
    for text in ("۱۲٫۵", "/invite", "/settings", "/units"):
        manager.send(text)
    walk(manager)
    assert len(manager.seen) > 80
    words = [CODES.sub("", screen.html) for screen in manager.seen]
    words += [label for screen in manager.seen for label, _ in screen.buttons]
    assert [part for part in (*words, *manager.toasts) if re.search(r"[A-Za-z0-9]", part)] == []
