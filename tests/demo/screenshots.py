"""`python -m tests.demo.screenshots` makes the pictures in docs/images again."""

from pathlib import Path

from playwright.sync_api import expect

from bot.demo.actions import BEGIN, PUBLISH
from bot.demo.people import MONTH
from bot.i18n import LANGUAGES
from tests.demo.visitor import CHROMIUM, Visitor, browser_page, running_demo

IMAGES = Path(__file__).parents[2] / "docs" / "images"

# Puts the newest picture of a chat at the top of its screen.
TO_NEWEST_PICTURE = """chat => {
    const message = [...chat.querySelectorAll(".message:has(.photo)")].at(-1);
    chat.scrollTop += message.getBoundingClientRect().top - chat.getBoundingClientRect().top - 8;
}"""


def take(visitor, name, handset=None):
    """Of one phone, small and without the suggestion's glow, or else of the whole page."""
    page = visitor.page
    page.wait_for_function("() => [...document.images].every(image => image.complete)")
    page.mouse.move(0, 0)
    path = IMAGES / f"{name}-{visitor.tr.language}.png"
    if handset:
        handset.seat.evaluate("seat => seat.classList.remove('suggested')")
        handset.seat.locator(".phone").screenshot(path=path, scale="css")
    else:
        page.screenshot(path=path)


def go_through_a_month(visitor):
    tr = visitor.tr
    month = tr.month_name(MONTH)
    visitor.join_as(16)
    visitor.pick(1)
    take(visitor, "demo-manager-menu", visitor.manager)
    visitor.give_demand()
    visitor.pick_leave([12, 13, 14])
    take(visitor, "demo-staff-leave", visitor.staff)
    visitor.send_leave()
    expect(visitor.supervisor.chat).to_contain_text(tr.text("Approve"))
    take(visitor, "demo-supervisor-leave", visitor.supervisor)
    visitor.supervisor.press("Approve")
    visitor.jump_until(tr.text(PUBLISH, month=month))
    take(visitor, "demo-supervisor-draft", visitor.supervisor)
    visitor.jump_until(tr.text(BEGIN, month=month))
    visitor.staff.chat.evaluate(TO_NEWEST_PICTURE)
    take(visitor, "demo")
    take(visitor, "demo-staff-month", visitor.staff)
    take(visitor, "demo-manager-report", visitor.manager)


def main():
    if not CHROMIUM:
        raise SystemExit("There is no Chromium on PATH.")
    with running_demo("--seconds", "20") as address, browser_page(device_scale_factor=1.5) as page:
        for language in LANGUAGES:
            go_through_a_month(Visitor(page, address, language))


if __name__ == "__main__":
    main()
