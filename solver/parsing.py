"""Cases and rosters from JSON. Every refusal names the place and the cause."""

import json
import re
from collections import Counter
from decimal import Decimal
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from solver.audit.cycles import cycle_faults
from solver.data.base import Data
from solver.data.case import Case
from solver.data.errors import CaseError, case_error
from solver.data.references import contradictions
from solver.data.roster import Roster
from solver.data.settings import CustomSettings, Limits, Settings
from solver.data.shifts import DEFAULT_SHIFTS

MAX_BYTES = 20_000_000
_CAUSES = {
    "missing": "is missing",
    "model_type": "should be an object, {...}",
    "dict_type": "should be an object, {...}",
    "tuple_type": "should be a list, [...]",
}
# Each is followed by the value that was given.
_EXPECTED = {
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "should be a whole number"),
    **dict.fromkeys(("decimal_type", "decimal_parsing"), "should be a number"),
    **dict.fromkeys(("bool_type", "bool_parsing"), "should be true or false"),
    "string_type": "should be text, in quotes",
}
_PYDANTIC_WORDS = re.compile(r"^(Decimal input|Input|Tuple|Dictionary|String) | after validation(, not more)?")

_Parsed = TypeVar("_Parsed", bound=Data)


def parse_case(source: str | bytes) -> Case:
    """Bytes may be UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    fields = _loaded(source)
    if "rules" not in fields and isinstance(shifts := fields.get("shifts"), dict) and shifts.keys() - DEFAULT_SHIFTS:
        raise CaseError('rules: is missing; a unit\'s own shifts need "rules": "custom"')  # not the faults that follow
    case = _validated(Case, fields)
    if faults := list(contradictions(case)):
        raise case_error(faults)
    return check_cycles(case)


def parse_roster(source: str | bytes) -> Roster:
    """Reads `staff` alone, so that a result is a roster too."""
    return _validated(Roster, {key: value for key, value in _loaded(source).items() if key == "staff"})


def check_cycles(case: Case) -> Case:
    if faults := list(cycle_faults(case)):
        raise case_error(faults)
    return case


def _loaded(source: str | bytes) -> dict[str, Any]:
    if len(source) > MAX_BYTES:
        raise CaseError(f"the file is larger than {MAX_BYTES // 1_000_000} MB")
    try:
        text = source if isinstance(source, str) else source.decode(json.detect_encoding(source))
    except UnicodeDecodeError as error:
        raise CaseError(f"byte {error.start}: the file is not Unicode text; save it as UTF-8") from None
    text = text.removeprefix("\ufeff")
    if not text.strip():
        raise CaseError("the file is empty")
    try:
        loaded = json.loads(text, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise CaseError(f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}") from None
    except CaseError:
        raise
    except RecursionError:
        raise CaseError("the file's lists or objects are nested too deeply") from None
    except (ValueError, ArithmeticError):
        raise CaseError("the file holds a number with too many digits") from None
    if not isinstance(loaded, dict):
        raise CaseError("the file should hold one object, {...}")
    return loaded


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last value and drop the other in silence."""
    fields = dict(pairs)
    if len(fields) < len(pairs):
        key, _ = Counter(key for key, _ in pairs).most_common(1)[0]
        owner = f"the object with the id {fields['id']!r}" if "id" in fields else "one object"
        raise CaseError(f"{key}: is given twice in {owner}")
    return fields


def _validated(kind: type[_Parsed], fields: dict[str, Any]) -> _Parsed:
    try:
        return kind.model_validate(fields)
    except ValidationError as error:
        causes = [details for details in error.errors() if not _is_consequence(details)]
        raise case_error([line for details in causes for line in _fault(details).splitlines()]) from None


def _is_consequence(details: ErrorDetails) -> bool:
    """A default that waits on a bad field, or a list that is short only of its bad items."""
    return details["type"] == "default_factory_not_called" or (details["type"] == "too_short" and details["input"])


def _fault(details: ErrorDetails) -> str:
    steps = [f"[{step}]" if isinstance(step, int) else f".{step}" for step in details["loc"] if step != "[key]"]
    place = "".join(steps).removeprefix(".")
    cause = _CAUSES.get(details["type"])
    if details["type"] == "value_error":
        cause = str(details["ctx"]["error"])
    elif details["type"] == "extra_forbidden":
        cause = f"is not a known field{_where_it_belongs(place)}"
    elif cause is None:
        cause = _EXPECTED.get(details["type"]) or _PYDANTIC_WORDS.sub("", details["msg"])
        if isinstance(value := details["input"], str | int | float | Decimal | None):
            cause += f", not {json.dumps(value, ensure_ascii=False, default=float):.40}"
    return f"{place}: {cause}" if place else cause


def _where_it_belongs(place: str) -> str:
    """For a setting that exists, but in another place or rule set."""
    owner, _, key = re.sub(r"\[\d+\]", "", place).rpartition(".")
    if owner == "staff" and key in Limits.model_fields:
        return '; it goes in the person\'s "limits"'
    if owner in ("", "staff", "staff.limits") and key in CustomSettings.model_fields | Settings.model_fields:
        return '; it goes in the unit\'s "settings"'
    if owner == "settings" and key in CustomSettings.model_fields:
        return '; it is only for "rules": "custom"'
    if owner == "settings" and key in Settings.model_fields:
        return '; it is not for "rules": "custom"'
    return ""
