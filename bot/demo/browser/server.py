"""The browser demo's HTTP server."""

import asyncio
import signal
import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from tornado.httpserver import HTTPServer
from tornado.web import Application, HTTPError, RedirectHandler, RequestHandler, StaticFileHandler

import bot.reports
from bot.demo.botapi import Phone
from bot.demo.browser.hospital import DemoHospitals
from bot.demo.moves import ClockMove
from bot.demo.people import Sample, compiling, made_up, revised_staff_sheet, staff_sheet
from bot.i18n import LANGUAGES, Translator

_PAGE = Path(__file__).parent / "page"
_FONTS = Path(bot.reports.__file__).parent / "fonts"
_POLICY = "default-src 'self'; frame-src http://127.0.0.1:*; frame-ancestors 'none'"  # the frame is the board's
_SAMPLES = (staff_sheet, revised_staff_sheet)


async def serve(sockets: list[socket.socket], language: str, solve_seconds: float, ready: Callable[[], object]) -> None:
    """Runs until it is cancelled, or the process is asked to end."""
    ended = asyncio.Event()
    with suppress(NotImplementedError):  # Windows has no such signal
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, ended.set)
    hospitals = DemoHospitals(solve_seconds)
    server = HTTPServer(_application(hospitals, language))
    server.add_sockets(sockets)
    try:
        ready()
        await hospitals.hospital(language)
        await ended.wait()
    finally:
        server.stop()
        await hospitals.close()


class _Guarded(RequestHandler):
    """Any site open in the browser can aim a request at loopback, so only the page's own are served."""

    def set_default_headers(self) -> None:
        self.set_header("Content-Security-Policy", _POLICY)
        self.set_header("X-Content-Type-Options", "nosniff")
        self.set_header("Cache-Control", "no-cache")

    def prepare(self) -> None:
        request = self.request
        if request.host_name not in ("127.0.0.1", "localhost"):
            raise HTTPError(403, "The demo answers only as 127.0.0.1 or localhost.")
        origin = request.headers.get("Origin")
        if (origin or request.method == "POST") and origin != f"http://{request.host}":
            raise HTTPError(403, "The demo takes requests only from its own page.")

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        _, error, _ = kwargs.get("exc_info", (None, None, None))
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish((error.get_message() if isinstance(error, HTTPError) else None) or self._reason)

    def log_exception(self, kind: Any, error: BaseException | None, trace: Any) -> None:
        if not isinstance(error, HTTPError):
            super().log_exception(kind, error, trace)


class _Static(_Guarded, StaticFileHandler):
    pass


class _Home(_Guarded, RedirectHandler):
    pass


class _Demo(_Guarded):
    @property
    def hospitals(self) -> DemoHospitals:
        hospitals: DemoHospitals = self.settings["hospitals"]
        return hospitals

    async def phone(self, language: str, chat_id: str) -> Phone:
        phone = (await self.hospitals.hospital(language)).phone(int(chat_id))
        if phone is None:
            raise HTTPError(404)
        return phone

    async def sample(self, language: str, index: str) -> Sample:
        makers = {str(position): make for position, make in enumerate(_SAMPLES)}
        if index not in makers:
            raise HTTPError(404)
        return makers[index](Translator(language), (await self.hospitals.hospital(language)).unit.rows)

    def offer(self, name: str, data: bytes, kind: str = "application/octet-stream") -> None:
        """Always as a download, so that an uploaded web page cannot run here."""
        self.set_header("Content-Type", kind)
        self.set_header("Content-Disposition", f"attachment; filename*=UTF-8''{quote(name, safe='')}")
        self.finish(data)


class _Page(_Demo):
    def get(self, language: str) -> None:
        tr = Translator(language)
        self.render(
            str(_PAGE / "index.html"),
            language=language,
            direction="rtl" if tr.right_to_left else "ltr",
            other_languages={code: name for code, name in LANGUAGES.items() if code != language},
            words=_page_words(tr),
            solver_is_ready=self.hospitals.solver_is_ready.is_set(),
            samples=[tr.text("Sample: the unit's staff list"), tr.text("Sample: with a raise and a newcomer")],
        )


class _State(_Demo):
    async def get(self, language: str) -> None:
        await self.hospitals.wait_for_news(
            self.get_argument("seen", ""), briefly=bool(self.get_argument("briefly", ""))
        )
        hospital = await self.hospitals.hospital(language)
        version = self.hospitals.version  # read first: a change while the state is made must bring another look
        shared = {"version": version, "solver_is_ready": self.hospitals.solver_is_ready.is_set()}
        self.finish(hospital.state(self.get_argument("staff", "")) | shared)


class _Control(_Demo):
    async def post(self, language: str, control: str) -> None:
        if control == "restart":
            await self.hospitals.restart(language)
            return
        hospital = await self.hospitals.hospital(language)
        with _refusals():
            match control:
                case "unit":
                    await asyncio.to_thread(hospital.show_unit, int(self.get_argument("id")))
                case "take-step" | "skip":
                    await asyncio.to_thread(hospital.take_step, self.get_argument("key"), skip=control == "skip")
                case _:
                    await asyncio.to_thread(hospital.move_clock, ClockMove(control))


class _Action(_Demo):
    async def post(self, language: str, chat_id: str, action: str) -> None:
        phone = await self.phone(language, chat_id)
        with _refusals():
            await self._act(language, phone, action)

    async def _act(self, language: str, phone: Phone, action: str) -> None:
        match action:
            case "send":
                phone.send(self.get_argument("text"))
            case "press":
                pressed = {str(message.id): message for message in phone.received}.get(self.get_argument("message"))
                if pressed:  # or else the bot has just deleted it
                    phone.press_data(self.get_argument("data"), pressed)
            case "contact":
                phone.share_contact()
            case "upload":
                phone.send_document(self.get_argument("name"), self.request.body)
            case "sample":
                sample = await self.sample(language, self.get_argument("sample"))
                phone.send_document(sample.name, sample.data)
            case _:
                raise HTTPError(404)


class _File(_Demo):
    async def get(self, language: str, chat_id: str, file_id: str) -> None:
        messages = (await self.phone(language, chat_id)).messages
        file = next((message.file for message in messages if message.file and message.file.id == file_id), None)
        if file is None:
            raise HTTPError(404)
        self.offer(file.name, file.data, "image/png" if file.is_photo else "application/octet-stream")


class _SampleFile(_Demo):
    async def get(self, language: str, index: str) -> None:
        sample = await self.sample(language, index)
        self.offer(sample.name, sample.data)


@contextmanager
def _refusals() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise HTTPError(400, "%s", error) from None


def _application(hospitals: DemoHospitals, first_language: str) -> Application:
    root = f"/({'|'.join(LANGUAGES)})/"
    return Application(
        [
            ("/", _Home, {"url": f"/{first_language}/", "permanent": False}),
            (r"/page/(\w+\.(?:css|js|svg))", _Static, {"path": str(_PAGE)}),
            (r"/fonts/([\w-]+\.ttf)", _Static, {"path": str(_FONTS)}),
            (root, _Page),
            (root + "state", _State),
            (root + "(next-step|next-day|next-hour|restart|unit|take-step|skip)", _Control),
            (root + r"phones/(\d{1,19})/(\w+)", _Action),
            (root + r"phones/(\d{1,19})/files/(\w+)", _File),
            (root + r"samples/(\d+)", _SampleFile),
        ],
        hospitals=hospitals,
        log_function=lambda handler: None,
    )


def _page_words(tr: Translator) -> dict[str, str]:
    return {
        "name": tr.text("Nobat"),
        "tagline": tr.text("A hospital's rosters, planned in the messenger"),
        "units": tr.text("The hospital's units"),
        "clock": tr.text("The hospital's clock"),
        "next_hour": tr.text("An hour later"),
        "next_day": tr.text("A day later"),
        "next_step": tr.text("Jump to the next step"),
        "restart": tr.text("Start over"),
        "tour": tr.text("The tour"),
        "do_it": tr.text("Do it for me"),
        "go_on": tr.text("Go on"),
        "skip": tr.text("Skip this part"),
        "working": tr.text("The bot is at work…"),
        "compiling": compiling(tr),
        "board": tr.text("The board"),
        "open_board": tr.text("Open the board"),
        "close_board": tr.text("Back to the phones"),
        "starting": tr.text("Setting up the hospital…"),
        "stopped": tr.text("The demo has stopped. Start it again in the terminal."),
        "manager": tr.text("Manager"),
        "manager_does": tr.text("people, pay and costs"),
        "supervisor": tr.text("Supervisor"),
        "supervisor_does": tr.text("needs, leave and the roster"),
        "staff": tr.text("Staff member"),
        "picker": tr.text("Whose phone"),
        "bot": tr.text("bot"),
        "start": tr.text("Start the bot"),
        "message": tr.text("Write a message…"),
        "send": tr.text("Send the message"),
        "commands": tr.text("The bot's commands"),
        "attach": tr.text("Attach a file or a contact"),
        "choose_file": tr.text("A file from this computer"),
        "share_contact": tr.text("Share my number"),
        "download": tr.text("Download"),
        "footer": made_up(tr),
    }
