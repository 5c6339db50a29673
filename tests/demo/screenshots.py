"""`python -m tests.demo.screenshots` makes the pictures in docs/images again."""

from pathlib import Path

from bot.demo.cast import MONTH
from bot.demo.steps import BEGIN
from bot.i18n import LANGUAGES
from tests.demo.visitor import CHROMIUM, Visitor, browser_page, running_demo

IMAGES = Path(__file__).parents[2] / "docs" / "images"

# Puts the newest picture of a chat at the top of its screen.
TO_NEWEST_PICTURE = """chat => {
    const message = [...chat.querySelectorAll(".message:has(.photo)")].at(-1);
    chat.scrollTop += message.getBoundingClientRect().top - chat.getBoundingClientRect().top - 8;
}"""


def main():
    if not CHROMIUM:
        raise SystemExit("There is no Chromium on PATH.")
    with running_demo("--seconds", "15") as address, browser_page(device_scale_factor=1.5) as page:
        for language in LANGUAGES:
            visitor = Visitor(page, address, language)
            visitor.join_as(16)
            visitor.pick(1)
            visitor.give_demand()
            visitor.ask_for_leave([12, 13, 14])
            visitor.jump_until(visitor.voice.text(BEGIN, month=visitor.voice.month_name(MONTH)))
            page.wait_for_function("() => [...document.images].every(image => image.complete)")
            visitor.staff.chat.evaluate(TO_NEWEST_PICTURE)
            page.mouse.move(0, 0)
            page.screenshot(path=IMAGES / f"demo-{language}.png")


if __name__ == "__main__":
    main()
