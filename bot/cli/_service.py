"""What the commands that use the installation's settings share."""

import asyncio
import signal
from collections.abc import Coroutine, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from bot.cli._refusing import refuse

if TYPE_CHECKING:
    from bot.config import Config


def read_config() -> "Config":
    from pydantic import ValidationError

    from bot.config import Config

    try:
        return Config()
    except ValidationError as error:
        refuse("\n".join(f"NOBAT_{str(each['loc'][0]).upper()}: {each['msg']}" for each in error.errors()))
    except (OSError, UnicodeError) as error:
        refuse(f"Cannot read .env, which must be a text file in UTF-8: {type(error).__name__}")


@contextmanager
def database_errors_explained() -> Iterator[None]:
    from sqlalchemy.exc import DBAPIError

    from storage.database import DatabaseRefused

    try:
        yield
    except (DatabaseRefused, DBAPIError) as error:
        refuse(f"Cannot use the database (NOBAT_DATABASE_URL): {getattr(error, 'orig', error)}")


def run_until_stopped(uow: Coroutine[Any, Any, None]) -> None:
    async def serve() -> None:
        running = asyncio.create_task(uow)
        with suppress(NotImplementedError):  # Windows has no such signal
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, running.cancel)
        with suppress(asyncio.CancelledError):
            await running

    # On Windows, psycopg refuses the default kind of loop.
    with suppress(KeyboardInterrupt), asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(serve())
