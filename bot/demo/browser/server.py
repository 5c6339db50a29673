"""Serves the page until it is told to stop."""

import asyncio
import signal
import socket
from collections.abc import Callable
from contextlib import suppress

from tornado.httpserver import HTTPServer

from bot.demo.browser.handlers import application
from bot.demo.browser.hospitals import Theatre


async def serve(sockets: list[socket.socket], language: str, solve_seconds: float, ready: Callable[[], object]) -> None:
    """Runs until it is cancelled, or the process is asked to end."""
    ended = asyncio.Event()
    with suppress(NotImplementedError):  # Windows has no such signal
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, ended.set)
    theatre = Theatre(solve_seconds)
    server = HTTPServer(application(theatre, language))
    server.add_sockets(sockets)
    try:
        ready()
        await theatre.show(language)
        await ended.wait()
    finally:
        server.stop()
        await theatre.close()
