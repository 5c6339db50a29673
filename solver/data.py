"""The base of the solver's plain data."""

from pydantic import BaseModel, ConfigDict


class Data(BaseModel):
    """Immutable, and the same after a trip through JSON. An unknown key is a typo, so it is refused."""

    model_config = ConfigDict(frozen=True, extra="forbid")
