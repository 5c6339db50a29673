"""Settings of the installation, from the environment or `.env`."""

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
    webhook_host: str = "127.0.0.1"
    webhook_port: _Port = 8443
    health_host: str = "127.0.0.1"
    health_port: _Port = 9464  # 0 turns it off
    database_url: str = Field(default_factory=_default_database, repr=False)
    backup_folder: Path | None = None  # by default, beside the SQLite file or in the data folder
    backup_days: int = Field(default=14, ge=0)  # daily backups to keep; 0 turns them off
    language: Language = "fa"
    # The longest that one solve may take. Without it, the limit follows the size of the unit.
    solve_seconds: float | None = Field(default=None, gt=0, allow_inf_nan=False)

    @property
    def messenger(self) -> Platform:
        return PLATFORMS[self.platform]

    @property
    def api_root(self) -> str:
        return str(self.api_url or self.messenger.api_url).rstrip("/")
