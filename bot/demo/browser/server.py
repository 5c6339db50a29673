"""Serves the page until it is told to stop."""

import asyncio
import signal
import socket
from collections.abc import Callable
from contextlib import suppress

from tornado.httpserver import HTTPServer

from bot.demo.browser.handlers import application
from bot.demo.browser.hospitals import DemoHospitals


async def serve(sockets: list[socket.socket], language: str, solve_seconds: float, ready: Callable[[], object]) -> None:
    """Runs until it is cancelled, or the process is asked to end."""
    ended = asyncio.Event()
    with suppress(NotImplementedError):  # Windows has no such signal
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, ended.set)
    hospitals = DemoHospitals(solve_seconds)
    server = HTTPServer(application(hospitals, language))
    server.add_sockets(sockets)
    try:
        ready()
        await hospitals.hospital(language)
        await ended.wait()
    finally:
        server.stop()
        await hospitals.close()
