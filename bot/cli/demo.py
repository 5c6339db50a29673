"""`nobat demo`."""

import asyncio
import errno
import socket
from contextlib import suppress
from typing import Annotated

import typer

from bot.cli._refusing import refuse
from bot.i18n.catalog import Language

commands = typer.Typer()

_USUAL_PORT = 8765


@commands.command("demo")
def demo(
    play: Annotated[bool, typer.Option("--play", help="Play a month in the terminal, with no browser.")] = False,
    language: Annotated[Language, typer.Option(envvar="NOBAT_LANGUAGE", help="Of the chats.")] = "fa",
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help=f"Of the page; by default {_USUAL_PORT}, or any that is free.")
    ] = None,
    seconds: Annotated[int, typer.Option(min=1, max=3600, help="The longest that a solve may take.")] = 10,
) -> None:
    """Try the real bot with no token and no network: three phones on one page in your browser."""
    from bot.runtime.logs import start_logging

    start_logging()
    if play:
        from rich.console import Console

        from bot.demo.play import play_month

        play_month(Console(highlight=False), language, seconds)
        return

    from bot.demo.browser.server import serve

    sockets = _listen(port)
    invitation = f"Open http://127.0.0.1:{sockets[0].getsockname()[1]}/ in your browser. Ctrl-C stops the demo."
    with suppress(KeyboardInterrupt):
        asyncio.run(serve(sockets, language, seconds, lambda: typer.echo(invitation)))


def _listen(port: int | None) -> list[socket.socket]:
    from tornado.netutil import bind_sockets

    try:
        return bind_sockets(_USUAL_PORT if port is None else port, "127.0.0.1")
    except OSError as error:
        if port is None and error.errno == errno.EADDRINUSE:
            return _listen(0)
        refuse(f"Cannot listen on port {port}: {error.strerror}. Choose another with --port.")
