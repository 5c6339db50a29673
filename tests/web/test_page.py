"""The page in Chromium. One browser serves every test, since it is slow to start."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.demo.visitor import CHROMIUM, browser_page
from tests.support.changes import report_sick, stored, update
from tests.support.services import MANAGER, SUPERVISOR
from tests.web.client import COVERED, TOKENS, code_for, draft, solve_jobs
from tests.web.test_access import init_data

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium on PATH")

MARKUP = "Staff 6 <img src=x onerror=alert(1)>"
_PATIENCE_MILLISECONDS = 20_000


@pytest.fixture(scope="module")
def browser():
    with browser_page() as page:
        expect.set_options(timeout=_PATIENCE_MILLISECONDS)
        yield page.context.browser


@pytest.fixture
def open_page(browser, served):
    address, faults, contexts = served.context.config.board_url, [], []

    def open_it(fragment="", **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(_PATIENCE_MILLISECONDS)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        page.goto(address + fragment)
        return page

    yield open_it
    for context in contexts:
        context.close()
    assert faults == []


def cell(page, row, day):
    return page.locator(f"tbody tr:nth-child({row}) td").nth(day - 1)


def test_a_draft_is_edited_like_a_spreadsheet_mended_and_published(served, open_page):
    update(served, 6, name=MARKUP)
    draft(served, *COVERED)
    page = open_page(f"#code={code_for(served, MANAGER)}")
    expect(page.locator("tbody th").last).to_have_text(MARKUP)
    assert "code" not in page.url

    cell(page, 3, 1).click()
    for key in ("Escape", "ArrowDown", "ArrowRight", "n"):
        page.keyboard.press(key)
    expect(page.locator("#remark")).to_contain_text("Staff 4 has the night shift on Friday 2 Bahman, but must rest")
    expect(page.locator("#cost")).to_contain_text("▲")
    page.keyboard.press("Control+z")
    expect(cell(page, 4, 2)).to_have_text("")
    page.keyboard.press("Control+y")
    expect(cell(page, 4, 2)).to_have_text("N!")

    page.reload()
    expect(cell(page, 4, 2)).to_have_text("N!")
    page.click("#undo")
    page.context.set_offline(True)
    cell(page, 1, 3).drag_to(cell(page, 6, 3))
    expect(page.locator("#notice")).to_contain_text("No connection")
    expect(cell(page, 6, 3)).to_have_text("M")
    page.context.set_offline(False)
    expect(page.locator("#notice")).to_be_hidden()

    cell(page, 2, 8).press("Delete")
    page.click("#mend")
    expect(page.locator("#status")).to_have_text("Draft 2")
    solve_jobs(served)
    expect(page.locator("td.proposed")).to_have_count(1)
    page.get_by_role("button", name="Take them").click()
    expect(page.locator("#status")).to_have_text("Draft 3")
    page.click("#undo")
    expect(page.locator("td.short")).to_have_count(1)
    page.click("#redo")
    expect(page.locator("td.short")).to_have_count(0)

    page.click("#review")
    page.locator("#sheet .primary").click()
    expect(page.locator("#status")).to_have_text("Published, version 1")
    first, second, sixth = (each.split() for each in served.shifts(1, 2, 6))
    assert "M3" not in first and "E8" not in second and "M3" in sixth


def test_on_a_persian_phone_a_sick_call_arrives_meanwhile(served, open_page):
    served.publish(*COVERED)
    with served.acting(SUPERVISOR) as (uow, _):
        uow.actor.language = "fa"
    signed = quote(init_data(SUPERVISOR, TOKENS[0], served.now), safe="")
    page = open_page(f"#tgWebAppData={signed}", viewport={"width": 390, "height": 760}, has_touch=True)
    cell(page, 1, 2).tap()
    page.locator(".choice button", has_text="عصر").tap()
    expect(cell(page, 1, 2)).to_have_text("ع")
    assert cell(page, 1, 2).bounding_box()["x"] < cell(page, 1, 1).bounding_box()["x"]
    assert page.evaluate("() => document.documentElement.scrollWidth") == 390

    page.tap("#review")
    expect(page.locator("#sheet")).to_be_visible()
    report_sick(served, 1, 2)
    page.locator("#sheet .primary").tap()
    page.locator("#notice button").tap()
    page.get_by_role("button", name="همان بماند").tap()
    expect(cell(page, 1, 2)).to_contain_class("sick")

    page.locator("td.short").tap()
    page.locator(".offer", has_text="Staff 6").tap()
    cell(page, 4, 2).tap()
    page.locator(".choice button", has_text="شب").tap()
    served.told()
    page.tap("#review")
    page.locator("#sheet .primary").tap()
    expect(page.locator("#sheet .error")).to_be_visible()
    page.locator("#sheet input").fill("بیمار بدحال")
    page.locator("#sheet .primary").tap()
    expect(page.locator("#sheet")).to_be_hidden()
    assert (served.shifts(6), stored(served).reason) == (["M2"], "بیمار بدحال")
    assert served.told() >= {4, 6, MANAGER}


def test_the_wards_computer_takes_a_typed_code_and_keeps_nothing_after_signing_out(served, open_page):
    served.publish("M: M3")
    page = open_page()
    for code in ("AAAA-AAAA-AAAA", code_for(served)):
        page.fill("#door input", code)
        page.press("#door input", "Enter")
        expect(page.locator("#door .error:visible, tbody").first).to_be_visible()
    expect(cell(page, 1, 3)).to_have_text("M")
    page.click("#leave")
    expect(page.locator("#door")).to_be_visible()
    assert "Staff 1" not in page.content()
