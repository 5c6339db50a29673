"""Settings of the installation, from the environment or `.env`."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal

from platformdirs import user_data_path
from pydantic import AnyUrl, Field, HttpUrl, SecretStr, UrlConstraints
from pydantic_settings import BaseSettings, SettingsConfigDict

from bot.i18n.catalog import Language
from bot.platforms import PLATFORMS, Platform

_Port = Annotated[int, Field(ge=0, le=65535)]
_Proxy = Annotated[AnyUrl, UrlConstraints(allowed_schemes=["http", "https", "socks5", "socks5h"], host_required=True)]


class CannotStart(Exception):
    """The settings cannot work. The text says why, for whoever runs the bot."""


@dataclass(frozen=True)
class MessengerConfig:
    """The settings of one of the two messengers."""

    # The two can give out the same ids. So the second's chats, messages and updates are stored negated.
    sign: int
    platform: Platform
    token: str = field(repr=False)
    api_url: str | None
    proxy: str | None = field(repr=False)
    webhook_url: str | None

    @property
    def api_root(self) -> str:
        return (self.api_url or self.platform.api_url).rstrip("/")

    @property
    def prefix(self) -> str:
        """Of its settings' names."""
        return "NOBAT_" if self.sign > 0 else "NOBAT_SECOND_"


def _default_database() -> str:
    return f"sqlite:///{user_data_path('nobat', appauthor=False) / 'nobat.sqlite'}"


class Config(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="NOBAT_",
        env_file=".env",
        env_file_encoding="utf-8-sig",
        env_ignore_empty=True,
        extra="ignore",
        hide_input_in_errors=True,
        str_strip_whitespace=True,
    )

    token: SecretStr = SecretStr("")
    platform: Literal["telegram", "bale"] = "telegram"
    api_url: HttpUrl | None = None  # by default, the platform's own
    proxy: _Proxy | None = Field(default=None, repr=False)
    # With a public address, updates are pushed there and not fetched.
    webhook_url: HttpUrl | None = None
    # With a second token, the other platform is served too.
    second_token: SecretStr = SecretStr("")
    second_api_url: HttpUrl | None = None
    second_proxy: _Proxy | None = Field(default=None, repr=False)
    second_webhook_url: HttpUrl | None = None
    webhook_host: str = "127.0.0.1"
    webhook_port: _Port = 8443
    # With the address at which supervisors' browsers reach it, the board is served.
    public_url: HttpUrl | None = None
    board_host: str = "127.0.0.1"
    board_port: _Port = 8080
    health_host: str = "127.0.0.1"
    health_port: _Port = 9464  # 0 turns it off
    database_url: str = Field(default_factory=_default_database, repr=False)
    backup_folder: Path | None = None  # by default, beside the SQLite file or in the data folder
    backup_days: int = Field(default=14, ge=0)  # daily backups to keep; 0 turns them off
    language: Language = "fa"
    # The longest that one solve may take. Without it, the limit follows the size of the unit.
    solve_seconds: float | None = Field(default=None, gt=0, allow_inf_nan=False)
    # In its place: a limit on the solver's work, with which the same month always gives the same draft.
    solve_work: float | None = Field(default=None, gt=0, allow_inf_nan=False)

    @property
    def board_url(self) -> str | None:
        return f"{str(self.public_url).rstrip('/')}/" if self.public_url else None

    @property
    def platforms(self) -> list[Platform]:
        """The first messenger's, and the second's."""
        return [PLATFORMS[name] for name in sorted(PLATFORMS, key=lambda name: name != self.platform)]

    @property
    def messengers(self) -> list[MessengerConfig]:
        """Those that have a token. With none, the first."""
        settings = (
            (1, self.token, self.api_url, self.proxy, self.webhook_url),
            (-1, self.second_token, self.second_api_url, self.second_proxy, self.second_webhook_url),
        )
        both = [
            MessengerConfig(sign, platform, token.get_secret_value(), *(str(url) if url else None for url in urls))
            for platform, (sign, token, *urls) in zip(self.platforms, settings, strict=True)
        ]
        return [each for each in both if each.token] or both[:1]
