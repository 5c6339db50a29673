import re

from tests.manager.desk import row, sheet

OURS = re.compile(r"\+?(staff|invite|settings|units|newunit)\b")
CODES = re.compile(r"<code>.*?</code>|https://\S+|<[^>]*>")


def kind_of(button):
    """Buttons that differ only in their numbers lead to the same kind of screen."""
    return re.sub(r"[\d-]+", "", button.data.rpartition("|")[0])


def walk(manager):
    """Presses one button of each kind on every screen that opens, short of confirming."""
    pressed, waiting, shown = set(), list(manager.received), []
    while waiting:
        screen = waiting.pop(0)
        shown.append(screen)
        for button in (each for line in screen.buttons for each in line if OURS.match(each.data)):
            if "تأیید" not in button.label.split()[-1] and kind_of(button) not in pressed:
                pressed.add(kind_of(button))
                before = manager.last.revision
                manager.press_data(button.data, screen)
                waiting += [message for message in manager.received if message.revision > before]
    return shown


def test_no_persian_screen_holds_an_english_word_or_a_latin_digit(open_hospital):
    hospital = open_hospital(language="fa")
    hospital.ward("اورژانس", size=1)
    manager = hospital.ward("جراحی", size=3).manager
    manager.send_document(
        "a.csv", sheet("1,مینا,09120000001,1100000,250000000,45000000", row(4, "سارا", "09120000004"))
    )
    for command in ("/staff", "/invite", "/settings", "/units"):
        manager.send(command)
    screens = walk(manager)
    assert len(screens) > 80
    words = [part for screen in screens for part in (CODES.sub("", screen.html), *screen.labels)]
    words += [toast.text for toast in manager.toasts]
    assert [part for part in words if re.search(r"[A-Za-z0-9]", part.replace("Manager", ""))] == []
