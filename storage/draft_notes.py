"""What a draft's notes hold. The published roster inherits them."""

from collections.abc import Iterable
from typing import Any

from solver.data.findings import Clash
from storage.tables.months import RosterVersion

EXPLANATION = "explanation"
_SET_ASIDE = "set_aside"


def notes_of(set_aside: Iterable[Clash], explanation: dict[str, Any] | None) -> dict[str, Any]:
    notes = {_SET_ASIDE: [clash.model_dump(mode="json") for clash in set_aside], EXPLANATION: explanation}
    return {key: value for key, value in notes.items() if value}


def set_aside(draft: RosterVersion) -> list[Clash]:
    """The pins and pairs that could not hold, and so are missing from the draft's case."""
    return [Clash.model_validate(clash) for clash in draft.notes.get(_SET_ASIDE, ())]
