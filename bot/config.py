"""Settings of the installation, from the environment or `.env`."""

from typing import Literal

from platformdirs import user_data_path
from pydantic import Field, HttpUrl, SecretStr
from pydantic_settings import BaseSettings, SettingsConfigDict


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
    api_url: HttpUrl = HttpUrl("https://api.telegram.org")
    database_url: str = Field(default_factory=_default_database, repr=False)
    language: Literal["fa", "en"] = "fa"
    # The longest that one solve may take. Without it, the limit follows the size of the unit.
    solve_seconds: float | None = Field(default=None, gt=0, allow_inf_nan=False)
