import httpx
import pytest
from playwright.sync_api import expect

from bot.demo.actions import BEGIN
from bot.demo.people import MONTH
from tests.demo.visitor import CHROMIUM, Visitor, browser_page, running_demo

MARKUP = "<img src=x onerror=alert(1)> a_b & <b>"


@pytest.fixture(scope="module")
def address():
    """One demo serves both tests: one changes only its English hospital, and the other only its Persian one."""
    with running_demo("--language", "en", "--seconds", "2") as address:
        yield address


def test_the_server_answers_its_own_page_alone(address):
    with httpx.Client(base_url=address, headers={"Origin": address.rstrip("/")}, trust_env=False, timeout=180) as http:
        assert http.get("/").headers["Location"] == "/en/"
        before = http.get("/en/state").json()
        phone = f"/en/phones/{before['phones']['staff']['id']}"

        for path in ("/", "/en/", "/en/state", "/page/page.js"):
            assert http.get(path, headers={"Host": "other.invalid"}).status_code == 403
        for origin in ("http://other.invalid", "http://127.0.0.1:1", "null", ""):
            assert http.post("/en/next-day", headers={"Origin": origin}).status_code == 403
        for path in ("/de/", "/page/index.html", "/fonts/OFL.txt", "/en/samples/9", f"{phone}/files/none"):
            assert http.get(path).status_code == 404
        assert http.post("/en/phones/7/send", data={"text": "hello"}).status_code == 404
        too_long = http.post(f"{phone}/send", data={"text": "x" * 4097})
        assert (too_long.status_code, too_long.text) == (400, "a message is 1 to 4096 characters long")
        assert http.get("/en/state").json()["phones"] == before["phones"]

        http.post(f"{phone}/upload", params={"name": "a.html"}, content=b"<script>", headers={"Content-Type": "x/y"})
        (file,) = (m["file"] for m in http.get("/en/state").json()["phones"]["staff"]["messages"] if "file" in m)
        download = http.get(f"/en/{file['url']}")
        assert (download.content, download.headers["Content-Type"]) == (b"<script>", "application/octet-stream")

        http.post("/en/next-day")
        assert http.get("/en/state").json()["now"] == "Wednesday 16 Dey at 09:00"
        http.post("/en/restart")
        assert http.get("/en/state").json()["now"] == before["now"]


@pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium on PATH")
def test_a_month_in_the_browser(address):
    """One story, since a browser and a solve are both slow to start."""
    with browser_page() as page:
        faults, requests = [], []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
        page.on("request", lambda request: requests.append(request.url))
        visitor = Visitor(page, address, "fa")

        text_stays_text(visitor)
        a_newcomer_joins(visitor)
        visitor.is_pointed_to("supervisor")
        visitor.give_demand()
        visitor.pick_leave([12, 13, 14])
        visitor.send_leave()
        visitor.supervisor.press("Approve")
        expect(visitor.staff.chat).to_contain_text("موافقت شد")
        an_answer_is_a_toast(visitor)
        visitor.jump_until(visitor.tr.text(BEGIN, month=visitor.tr.month_name(MONTH)))
        files_go_both_ways(visitor)
        visitor.jump()
        a_sick_call_is_covered(visitor)
        an_edit_on_the_board_reaches_a_phone(visitor)

        page.get_by_role("link", name="English").click()
        expect(page.locator("html")).to_have_attribute("dir", "ltr")
        expect(page.locator("#staff .keyboard")).to_contain_text("My shifts")
        assert faults == []
        assert [url for url in requests if not url.startswith(address)] == []


def text_stays_text(visitor):
    staff = visitor.staff
    for text, direction in [(MARKUP, "ltr"), ("12 سلام hello", "rtl")]:
        staff.write(text)
        expect(staff.chat.locator(".own .line").last).to_have_text(text)
        expect(staff.chat.locator(".own .line").last).to_have_css("direction", direction)
    assert staff.chat.locator("img, b").count() == 0


def a_newcomer_joins(visitor):
    staff = visitor.staff
    visitor.join_as(16)
    expect(staff.chat).to_contain_text("همکار ۱۶ عزیز")
    staff.seat.locator(".open-commands").click()
    staff.seat.locator(".commands button", has_text="/reminders").click()
    expect(staff.chat.locator(".own").last).to_contain_text("/reminders")
    visitor.pick(1)
    expect(staff.chat).to_contain_text(MARKUP)


def an_answer_is_a_toast(visitor):
    supervisor = visitor.supervisor
    supervisor.press("Where things stand")
    supervisor.press("Nudge them")
    toast = supervisor.seat.locator(".toast")
    expect(toast).to_contain_text("یادآوری")
    toast.click()
    expect(toast).to_be_hidden()


def files_go_both_ways(visitor):
    page, manager = visitor.page, visitor.manager
    visitor.supervisor.chat.locator(".photo").last.click()
    expect(page.locator("#viewer img")).not_to_have_js_property("naturalWidth", 0)
    page.click("#viewer")
    with page.expect_download() as download:
        manager.chat.locator("a.attachment", has_text=".pdf").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    manager.seat.locator(".open-attachments").click()
    manager.seat.locator("[data-sample='1']").click()
    expect(manager.chat).to_contain_text("همکار ۱۷")
    sheet = "id,name,hourly_wage,monthly_pay,monthly_accrual\n40,نام آزمایشی,100000,20000000,4500000\n"
    upload = {"name": "staff.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
    manager.seat.locator("input[type=file]").set_input_files(upload)
    expect(manager.chat).to_contain_text("نام آزمایشی")


def a_sick_call_is_covered(visitor):
    """The roster is the solver's choice, so the first shift may be one that nobody can take."""
    staff, supervisor = visitor.staff, visitor.supervisor
    visitor.is_pointed_to("staff")
    covers = supervisor.chat.locator(".row button", has_text="اضافه‌کار")
    calls = supervisor.chat.locator(".message", has_text="🤒")
    for _ in range(5):
        earlier_calls = calls.count()
        staff.press("Menu")
        staff.press("I am sick")
        staff.chat.locator(".message").last.locator("button", has_text="بهمن").first.click()
        staff.press("Confirm")
        expect(calls).not_to_have_count(earlier_calls)
        if covers.count():
            break
    name = covers.first.inner_text().partition(" (")[0].strip("\N{RIGHT-TO-LEFT MARK}")
    covers.first.click()
    visitor.page.select_option("#picker", label=name)
    expect(staff.chat).to_contain_text(visitor.tr.text("Your shifts have changed"))


def an_edit_on_the_board_reaches_a_phone(visitor):
    visitor.pick(2)
    notices = visitor.staff.chat.locator(".message", has_text=visitor.tr.text("The supervisor made this change."))
    visitor.supervisor.press("Menu")
    visitor.supervisor.press("The board")
    with visitor.page.context.expect_page() as opened:
        visitor.supervisor.press("Open the board")
    board = opened.value
    board.locator("tbody tr").nth(1).locator("td:has(.duty)").last.press("Delete")
    board.click("#review")
    expect(board.locator("#sheet .change")).to_have_count(1)
    for reason in board.locator("#sheet input").all():  # the roster is the solver's, so it may need one
        reason.fill("درخواست خودش")
    board.click("#sheet .primary")
    expect(board.locator("#sheet")).to_be_hidden()
    board.close()
    expect(notices).to_have_count(1)
