"""Checks an installation, and says what to do about each fault. It sends no message and changes no data."""

import re
from collections.abc import Iterator
from dataclasses import replace

from bot.config import Config
from bot.runtime.doctor.data import check_data
from bot.runtime.doctor.drawing import check_fonts
from bot.runtime.doctor.finding import Finding
from bot.runtime.doctor.messenger import check_messengers

_PASSWORD = re.compile(r"(?<=://)[^/\s]*(?=@)|(?<=password=)[^&\s]+")


def examine(config: Config) -> Iterator[Finding]:
    for check in (check_messengers, check_data, check_fonts):
        for finding in check(config):
            yield replace(finding, found=_without_secrets(config, finding.found))


def _without_secrets(config: Config, text: str) -> str:
    """Other people's error messages are quoted, and may hold an address."""
    for token in filter(None, (each.token for each in config.messengers)):
        text = text.replace(token, "***")
    return _PASSWORD.sub("***", text)
