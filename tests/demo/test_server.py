import socket

import httpx
import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.demo.cast import revised_staff_sheet, staff_sheet, study
from bot.i18n import Voice
from bot.sheets import read_staff
from tests.demo.visitor import running_demo


def test_the_server_answers_its_own_page_alone():
    with (
        running_demo("--language", "en") as address,
        httpx.Client(base_url=address, headers={"Origin": address.rstrip("/")}, trust_env=False, timeout=180) as http,
    ):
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


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = CliRunner().invoke(app, ["demo", "--port", port])
    assert result.exit_code == 2 and port in result.stderr


@pytest.mark.parametrize("language", ["fa", "en"])
def test_the_sample_sheets_hold_the_study_s_pay(language):
    sheets = (make(Voice(language)) for make in (staff_sheet, revised_staff_sheet))
    first, revised = (read_staff(sheet.data, sheet.name, {}) for sheet in sheets)
    assert [row.monthly_pay for row in first] == [person.monthly_pay for person in study().staff]
    assert [row.id for row in revised if row not in first] == ["1", "17"]
