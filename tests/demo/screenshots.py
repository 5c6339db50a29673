"""`python -m tests.demo.screenshots` makes every picture in docs/images again, from the tour of the nursing ward."""

import subprocess

from playwright.sync_api import expect

from bot.demo.tour import Chapter
from bot.i18n import LANGUAGES
from tests.demo.report_pictures import IMAGES, draw_reports
from tests.demo.visitor import CHROMIUM, Visitor, browser_page, running_demo

TO_TOP = """message => {
    const chat = message.closest(".chat");
    chat.scrollTop += message.getBoundingClientRect().top - chat.getBoundingClientRect().top - 8;
}"""
UNLIT = ".suggested, .suggested .phone { box-shadow: none !important; outline: none !important }"


def take(visitor, name, part=None, **options):
    """Of a part of the page, without the tour's lights, or else of all of it."""
    page, path = visitor.page, IMAGES / f"{name}-{visitor.tr.language}.png"
    page.wait_for_function("() => [...document.images].every(image => image.complete)")
    page.mouse.move(0, 0)
    if part:
        part.screenshot(path=path, style=UNLIT, **options)
    else:
        page.screenshot(path=path)


def take_phone(visitor, name, handset):
    take(visitor, name, handset.seat.locator(".phone"), scale="css")


def pick_leave(visitor):
    """On the calendar, where the tour would type it."""
    staff = visitor.staff
    staff.seat.locator(".composer input").clear()
    staff.press("leave")
    for day in map(visitor.tr.digits, (12, 13, 14)):
        staff.chat.get_by_role("button", name=day, exact=True).last.click()
        expect(staff.chat.get_by_role("button", name=f"🌴{day}")).to_be_visible()
    take_phone(visitor, "demo-staff-leave", staff)
    expect(staff.buttons("availability.done")).to_contain_class("suggested")
    visitor.do_as_told()


def break_a_rule(visitor):
    """A morning straight after a night, which is then taken back."""
    page, board, usual = visitor.page, visitor.board, visitor.page.viewport_size
    page.set_viewport_size({"width": 1400, "height": 1000})
    after_a_night = board.locator("tbody tr").nth(5).locator("td:has(.night) + td").nth(1)
    after_a_night.click()
    after_a_night.press("m")
    expect(board.locator("#remark .broken").first).to_be_visible()
    take(visitor, "board", page.locator("#board"))
    board.locator("#undo").click()
    page.set_viewport_size(usual)


def take_the_tour(visitor):
    is_english = visitor.tr.language == "en"
    take_phone(visitor, "demo-manager-menu", visitor.manager)
    pick_leave(visitor)
    take_phone(visitor, "demo-supervisor-leave", visitor.supervisor)
    visitor.follow_until(Chapter.DRAFT, "look")
    visitor.supervisor.chat.evaluate("chat => chat.scrollTop = 0")
    take_phone(visitor, "demo-supervisor-draft", visitor.supervisor)
    visitor.follow_until(Chapter.BOARD, "board")
    visitor.guide.click()
    if is_english:
        break_a_rule(visitor)
    with visitor.one_step():
        visitor.guide.click()
    visitor.follow_until(Chapter.COSTS)
    expect(visitor.page.locator("#next-step")).to_be_enabled()
    for handset in (visitor.supervisor, visitor.staff):
        handset.chat.locator(".message:has(.photo)").last.evaluate(TO_TOP)
    if is_english:
        take(visitor, "demo")
    take_phone(visitor, "demo-staff-month", visitor.staff)
    take_phone(visitor, "demo-manager-report", visitor.manager)


def main():
    if not CHROMIUM:
        raise SystemExit("There is no Chromium on PATH.")
    if not subprocess.run(["fc-list", ":color=true"], capture_output=True, check=True).stdout:
        raise SystemExit("There is no colour emoji font, such as Noto Color Emoji.")
    # The policy is bypassed only so that `UNLIT` can be added.
    with running_demo("--seconds", "20") as address, browser_page(device_scale_factor=1.5, bypass_csp=True) as page:
        for language in LANGUAGES:
            take_the_tour(Visitor(page, address, language))
    draw_reports()


if __name__ == "__main__":
    main()
