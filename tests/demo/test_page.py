"""One demo serves both tests, since a hospital, a solve and a browser are all slow to start."""

import httpx
import pytest
from playwright.sync_api import expect

from bot.demo.tour import REQUEST, Chapter
from tests.demo.visitor import CHROMIUM, Visitor, browser_page, running_demo

MARKUP = "<img src=x onerror=alert(1)> a_b & <b>"


@pytest.fixture(scope="module")
def address():
    with running_demo("--language", "fa", "--seconds", "1", module="tests.demo.small_hospital") as address:
        yield address


def test_the_server_answers_its_own_page_alone(address):
    with httpx.Client(base_url=address, headers={"Origin": address.rstrip("/")}, trust_env=False, timeout=180) as http:
        assert http.get("/").headers["Location"] == "/fa/"
        assert '<html lang="en" dir="ltr">' in http.get("/en/").text
        before = http.get("/fa/state").json()
        phone = f"/fa/phones/{before['phones']['manager']['id']}"

        for path in ("/", "/fa/", "/fa/state", "/page/page.js"):
            assert http.get(path, headers={"Host": "other.invalid"}).status_code == 403
        for origin in ("http://other.invalid", "http://127.0.0.1:1", "null", ""):
            assert http.post("/fa/next-day", headers={"Origin": origin}).status_code == 403
        for path in ("/de/", "/page/index.html", "/fonts/OFL.txt", "/fa/samples/9", f"{phone}/files/none"):
            assert http.get(path).status_code == 404
        assert http.post("/fa/phones/7/send", data={"text": "hello"}).status_code == 404
        assert http.post("/fa/unit", data={"id": 7}).status_code == 400
        too_long = http.post(f"{phone}/send", data={"text": "x" * 4097})
        assert (too_long.status_code, too_long.text) == (400, "a message is 1 to 4096 characters long")
        http.post("/fa/take-step", data={"key": "of an earlier step"})
        after = http.get("/fa/state").json()
        assert (after["phones"], after["suggestion"]) == (before["phones"], before["suggestion"])

        http.post(f"{phone}/upload", params={"name": "a.html"}, content=b"<script>", headers={"Content-Type": "x/y"})
        *_, file = (m["file"] for m in http.get("/fa/state").json()["phones"]["manager"]["messages"] if "file" in m)
        download = http.get(f"/fa/{file['url']}")
        assert (download.content, download.headers["Content-Type"]) == (b"<script>", "application/octet-stream")


@pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium on PATH")
def test_the_tour_in_the_browser(address):
    with browser_page() as page:
        faults, requests = [], []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
        page.on("request", lambda request: requests.append(request.url))
        visitor = Visitor(page, address, "fa")
        opening = page.inner_text("#now")

        the_other_unit_is_shown(visitor)
        visitor.follow_until(Chapter.DRAFT)
        expect(visitor.staff.chat.locator(".own").last).to_contain_text(REQUEST)
        text_stays_text(visitor.staff)
        an_edit_on_the_board_is_seen_in_the_chat(visitor)
        visitor.follow_until(Chapter.COSTS)
        files_open(visitor)
        visitor.follow_until(Chapter.SICK_CALL, "look")
        expect(visitor.supervisor.chat).to_contain_text(page.locator("#picker :checked").inner_text())
        visitor.follow_until(Chapter.REMINDER)
        expect(page.locator("#next-hour")).to_contain_class("suggested")
        visitor.do_as_told()
        expect(page.locator("#now")).to_contain_text("۱۰:۰۰")
        with visitor.one_step():
            page.click("#skip")
        assert visitor.chapter is None

        page.click("#restart")
        expect(page.locator("#now")).to_have_text(opening)
        assert visitor.chapter is Chapter.REQUEST
        page.click("#next-day")
        expect(page.locator("#now")).to_contain_text("۱۶ دی")
        assert faults == []
        assert [url for url in requests if not url.startswith("http://127.0.0.1:")] == []


def the_other_unit_is_shown(visitor):
    """Its last person has yet to join."""
    page, staff = visitor.page, visitor.staff
    with visitor.one_step():
        page.click("#units [value='2']")
    page.select_option("#picker", label="همکار ۶")
    staff.seat.locator(".start").click()
    staff.seat.locator(".keyboard button").first.click()
    expect(staff.chat).to_contain_text("همکار ۶")
    with visitor.one_step():
        page.click("#units [value='1']")


def text_stays_text(handset):
    for text, direction in [(MARKUP, "ltr"), ("12 سلام hello", "rtl")]:
        handset.write(text)
        expect(handset.chat.locator(".own .line").last).to_have_text(text)
        expect(handset.chat.locator(".own .line").last).to_have_css("direction", direction)
    assert handset.chat.locator("img, b").count() == 0


def an_edit_on_the_board_is_seen_in_the_chat(visitor):
    """Here the draft is published from the board; the terminal's tour only saves it."""
    page, board = visitor.page, visitor.board
    visitor.follow_until(Chapter.BOARD, "board")
    visitor.supervisor.seat.locator("button.suggested").click()
    cell = visitor.suggested_cell()
    name = cell.locator("xpath=../th").inner_text().strip()
    cell.press("m")
    expect(board.locator("#review .count")).to_be_visible()
    with visitor.one_step():
        board.locator("#review").click()
        board.locator("#sheet .primary").click()
    expect(page.locator("#board")).to_be_hidden()
    assert (visitor.chapter, visitor.move) == (Chapter.BOARD, "look")
    expect(page.locator("#picker :checked")).to_have_text(name)
    expect(visitor.staff.chat.locator(".photo")).to_be_visible()


def files_open(visitor):
    page = visitor.page
    visitor.staff.chat.locator(".photo").last.click()
    expect(page.locator("#viewer img")).not_to_have_js_property("naturalWidth", 0)
    page.click("#viewer")
    with page.expect_download() as download:
        visitor.manager.chat.locator("a.attachment", has_text=".pdf").first.click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
