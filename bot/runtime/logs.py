"""Logs that hold no token, phone or pay."""

import logging
import traceback
from types import TracebackType

from bot.core.metrics import ERRORS

_ExceptionInfo = tuple[type[BaseException], BaseException, TracebackType | None] | tuple[None, None, None]


class _Discreet(logging.Formatter):
    """An exception's text may quote any value, so only its kind and its place are written."""

    def formatException(self, ei: _ExceptionInfo) -> str:
        kind, _, trace = ei
        return "".join(traceback.format_tb(trace)) + (kind.__name__ if kind else "")


def _screen(record: logging.LogRecord) -> bool:
    """Libraries log whole answers and updates, so their messages go without their values."""
    if record.name.partition(".")[0] not in ("bot", "storage"):
        record.msg, record.args = f"{record.name}: {record.funcName} reported trouble", ()
    if record.levelno >= logging.ERROR:
        ERRORS.inc()
    return True


def start_logging() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Discreet("%(asctime)s %(levelname)s %(message)s"))
    handler.addFilter(_screen)
    # Below warnings, the HTTP client logs each address, and the token is part of it.
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("bot").setLevel(logging.INFO)
