"""The board's HTTP routes. Each request is checked afresh: where it comes from, who asks, and for which unit."""

import asyncio
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from hashlib import sha256
from http import HTTPStatus
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

from pydantic import BaseModel, ValidationError
from sqlalchemy.exc import OperationalError
from tornado.web import Application, HTTPError, RequestHandler, StaticFileHandler

import bot.reports
from bot.core.context import AppContext
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.board import service as passes
from bot.i18n import Translator, translatable
from bot.web import signing_in
from bot.web.actions import ACTIONS, Request
from bot.web.shown import Json
from bot.web.words import page_words
from bot.web.work import MovedOn
from solver.data.calendar import Month
from storage.people import units_led_by
from storage.tables.people import Unit

_log = logging.getLogger(__name__)
_Body = TypeVar("_Body", bound=BaseModel)

_PAGE = Path(__file__).parent / "page"
# Named after their contents, so that a browser keeps the page's files without asking, and an upgrade still shows.
PAGE_FILES = "page-" + sha256(b"".join(file.read_bytes() for file in sorted(_PAGE.iterdir()))).hexdigest()[:8]
# The WOFF2 files hold only the Latin and Persian letters, for a slow line. Each is made from its TTF by fontTools:
# pyftsubset --flavor=woff2 --no-hinting --unicodes=20-7E,A0,AB,B7,BB,D7,60C,61B,61F,621-655,660-66C,670,67E,686,698,
#   6A9,6AF,6C0,6CC,6F0-6F9,200C-200F,2013-2026
_FONTS = Path(bot.reports.__file__).parent / "fonts"
LARGEST_BODY = 512 * 1024
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; "
    "frame-ancestors https://web.telegram.org https://web.bale.ai"  # their web clients show a mini app in a frame
)
_LOCAL_FRAMES = " http://127.0.0.1:* http://localhost:*"  # the demo's page, for a board on loopback alone
_ERRORS = {
    HTTPStatus.BAD_REQUEST: translatable("I could not read that request. Please reload the page."),
    HTTPStatus.UNAUTHORIZED: translatable("That sign-in has expired or was already used. Send /board to the bot."),
    HTTPStatus.FORBIDDEN: translatable("The board is only for the unit's supervisors and the managers."),
    HTTPStatus.MISDIRECTED_REQUEST: translatable("Please open the board at the address that the bot gave you."),
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: translatable("That is too much at once. Nothing was changed."),
}


def board_pages(context: AppContext) -> Application:
    return Application(
        [
            ("/", _Page),
            (rf"/{PAGE_FILES}/(\w+\.(?:css|js|svg))", _Static, {"path": str(_PAGE)}),
            (r"/fonts/([\w-]+\.woff2)", _Static, {"path": str(_FONTS)}),
            ("/api/sign-in", _SignIn),
            ("/api/sign-out", _SignOut),
            ("/api/home", _Home),
            (rf"/api/units/([0-9]{{1,9}})/(1[34][0-9][0-9]-(?:0[1-9]|1[0-2]))/({'|'.join(ACTIONS)})", _Action),
        ],
        compress_response=True,
        context=context,
        log_function=lambda _: None,
    )


def security_policy(board_url: str | None) -> str:
    return _POLICY + _LOCAL_FRAMES if urlsplit(board_url or "").hostname == "127.0.0.1" else _POLICY


class _Guarded(RequestHandler):
    @property
    def context(self) -> AppContext:
        context: AppContext = self.settings["context"]
        return context

    def set_default_headers(self) -> None:
        self.set_header("Content-Security-Policy", security_policy(self.context.config.board_url))
        self.set_header("X-Content-Type-Options", "nosniff")
        self.set_header("Referrer-Policy", "same-origin")
        self.set_header("Cache-Control", "no-cache")

    def log_exception(self, kind: Any, error: BaseException | None, trace: Any) -> None:
        if not isinstance(error, HTTPError):
            _log.error("A request to the board failed", exc_info=error)


class _Static(_Guarded, StaticFileHandler):
    def get_content_type(self) -> str:
        """Not left to the host's own table, which may not know them."""
        kinds = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".woff2": "font/woff2"}
        return kinds[Path(self.path).suffix]

    def get_cache_time(self, *_: Any) -> int:
        return 30 * 24 * 3600


class _Page(_Guarded):
    def get(self) -> None:
        self.render(str(_PAGE / "index.html"), files=PAGE_FILES, **page_words(Translator(self.context.config.language)))


class _Api(_Guarded):
    """The session is a header and not a cookie, so another site's request comes with none."""

    _language: str | None = None

    def prepare(self) -> None:
        self.set_header("Cache-Control", "no-store")
        own, headers = urlsplit(self.context.config.board_url or ""), self.request.headers
        origin = f"{own.scheme}://{own.netloc}"
        if headers.get("Origin", origin) != origin:
            raise HTTPError(HTTPStatus.MISDIRECTED_REQUEST if self._is_same_site() else HTTPStatus.FORBIDDEN)
        if len(self.request.body) > LARGEST_BODY:
            raise HTTPError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        if headers.get("Content-Type", "").partition(";")[0] != "application/json":
            raise HTTPError(HTTPStatus.BAD_REQUEST)

    def _is_same_site(self) -> bool:
        """The page itself, opened under another of the server's names."""
        return self.request.headers["Origin"].partition("://")[2] == self.request.host

    @property
    def token(self) -> str:
        return self.request.headers.get("Authorization", "").removeprefix("Bearer ")

    @property
    def tr(self) -> Translator:
        return Translator(self._language or self.context.config.language)

    @contextmanager
    def signed_in(self, *, writes: bool, token: str = "") -> Iterator[UnitOfWork]:
        """Only a write waits for the lock, and only someone who is signed in can make it wait."""
        context, token = self.context, token or self.token
        with context.database.read() as db:
            reading = self._as_holder(UnitOfWork(db, context.clock(), context.config, context.registry), token)
            if not writes:
                yield reading
                return
        with context.transaction() as uow:
            yield self._as_holder(uow, token)

    def _as_holder(self, uow: UnitOfWork, token: str) -> UnitOfWork:
        if not (account := passes.holder_of(uow, token)):
            raise HTTPError(HTTPStatus.UNAUTHORIZED)
        self._language = account.language
        return replace(uow, actor=account)

    async def answer(self, work: Callable[[], Json]) -> None:
        try:
            self.write(await asyncio.to_thread(work))
        except Refusal as refusal:
            self.set_status(HTTPStatus.CONFLICT if isinstance(refusal, MovedOn) else HTTPStatus.UNPROCESSABLE_ENTITY)
            self.write({"error": refusal.say(self.tr)})
        except OperationalError:
            raise HTTPError(HTTPStatus.SERVICE_UNAVAILABLE) from None

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        other = translatable("Something went wrong on my side, and nothing was changed. Please try again.")
        self.finish({"error": self.tr.text(_ERRORS.get(HTTPStatus(status_code), other))})

    def body(self, shape: type[_Body]) -> _Body:
        try:
            return shape.model_validate_json(self.request.body)
        except ValidationError:
            raise HTTPError(HTTPStatus.BAD_REQUEST) from None


class _SignIn(_Api):
    async def post(self) -> None:
        given = self.body(signing_in.Credentials)

        def sign_in() -> Json:
            with self.context.transaction() as uow:
                if not (account := signing_in.account_for(uow, given)):
                    raise HTTPError(HTTPStatus.UNAUTHORIZED)
                _units_led(replace(uow, actor=account))  # or it refuses, and no session starts
                token = passes.start_session(uow, account)
            with self.signed_in(writes=False, token=token) as reading:
                return signing_in.home(reading, _units_led(reading), given.wanted) | {"token": token}

        await self.answer(sign_in)


class _SignOut(_Api):
    async def post(self) -> None:
        def sign_out() -> Json:
            with self.signed_in(writes=True) as uow:
                passes.end_session(uow, self.token)
            return {}

        await self.answer(sign_out)


class _Home(_Api):
    async def post(self) -> None:
        def home() -> Json:
            with self.signed_in(writes=False) as uow:
                return signing_in.home(uow, _units_led(uow), self.body(signing_in.Opening).wanted)

        await self.answer(home)


class _Action(_Api):
    async def post(self, unit_id: str, month: str, name: str) -> None:
        action = ACTIONS[name]

        def act() -> Json:
            with self.signed_in(writes=action.writes) as uow:
                unit = next((unit for unit in _units_led(uow) if unit.id == int(unit_id)), None)
                if not unit:
                    raise HTTPError(HTTPStatus.FORBIDDEN)
                return action.run(uow, unit, Month.parse(month), self.body(Request))

        await self.answer(act)


def _units_led(uow: UnitOfWork) -> list[Unit]:
    units = units_led_by(uow.db, uow.actor) if uow.actor else []
    if not units:
        raise HTTPError(HTTPStatus.FORBIDDEN)
    return units
