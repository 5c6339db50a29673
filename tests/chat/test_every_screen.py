"""Walks the Persian buttons of each role in a unit in mid-life, and reads every screen on the way."""

import re
import unicodedata
from collections import Counter
from random import Random

from storage.tables.people import Person
from tests.support.hospital import BAHMAN, ESFAND, at

CODES = re.compile(r"https://\S+|\b[A-Z2-9]{12}\b|(?<!\w)/[a-z]+|English")
# These would end the walk, or start a solve.
LEFT_ALONE = re.compile(r"language\.set|invite\.taken|advice|plan|publish|change\.repair|staff\.(retire|erase|move)")


def route_of(button):
    return button.data.split("|")[0].lstrip("+")


def walk(phone, presses, random):
    """Presses the route that it has pressed least, on the newest message that offers it. Gives what was shown."""
    pressed, offered, shown = Counter(), {}, {}
    phone.send("منو")
    for _ in range(presses):
        for message in phone.received:
            if (message.id, message.revision) not in shown:
                shown[message.id, message.revision] = message
                buttons = [button for row in message.buttons for button in row if button.data]
                random.shuffle(buttons)
                offered |= {route_of(each): (each, message) for each in buttons if not LEFT_ALONE.match(route_of(each))}
        route = min(reversed(offered), key=pressed.__getitem__)
        pressed[route] += 1
        phone.press_data(offered[route][0].data, offered[route][1])
    screens = [text for message in shown.values() for text in (message.text, *message.labels)]
    return list(shown.values()), [*screens, *(toast.text for toast in phone.toasts)], set(pressed)


def starts_on_the_right(line):
    return next((kind for kind in map(unicodedata.bidirectional, line) if kind in ("L", "R", "AL")), None) in (
        "R",
        "AL",
    )


def lively_ward(open_hospital):
    hospital = open_hospital(language="fa")
    ward = hospital.ward("اورژانس")
    ward.publish()
    with hospital.office.work() as work:
        person = work.db.get(Person, int(next(iter(ward.phones))))
        person.traits = person.traits.model_copy(update={"tags": ("ارشد",)})
    hospital.jump(at(BAHMAN, 16, 10))
    ward.staff[1].send("مرخصی ۳ و ۴ اسفند")
    ward.staff[1].press("تأیید")
    ward.plan(ESFAND)
    return ward


def test_no_persian_screen_has_an_english_word_a_latin_digit_or_a_line_the_wrong_way_round(open_hospital):
    ward, random, visited = lively_ward(open_hospital), Random(1), set()
    for phone, presses in [(ward.staff[0], 35), (ward.supervisor, 75), (ward.manager, 110)]:
        messages, texts, routes = walk(phone, presses, random)
        visited |= routes
        assert [text for text in texts if re.search(r"[A-Za-z0-9{}]", CODES.sub("", text))] == []
        assert [
            line for each in messages for line in each.text.splitlines() if line and not starts_on_the_right(line)
        ] == []
        if phone is ward.supervisor:
            assert [text for text in texts if re.search("ریال|تومان", text)] == []
    assert len(visited) > 80
