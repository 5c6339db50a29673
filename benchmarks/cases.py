"""The months to measure on: an example, one in `months/`, a file, or a generated `[KIND:]PEOPLE:SEED`."""

import json
import re
from decimal import Decimal
from importlib.resources import files
from pathlib import Path

from benchmarks.custom_generator import KINDS, generate_custom
from benchmarks.generator import generate
from solver import Case, parse_case

_FOLDERS = (files("bot") / "examples", Path(__file__).with_name("months"))
_BEST_KNOWN = Path(__file__).with_name("best-known.json")


def load(name: str) -> Case:
    """A name that ends in `+` gets an allowance of 1%."""
    if name.endswith("+"):
        case = load(name[:-1])
        return case.model_copy(update={"settings": case.settings.model_copy(update={"allowance_percent": Decimal(1)})})
    if generated := re.fullmatch(r"(\d+):(\d+)", name):
        return generate(int(generated[1]), int(generated[2]))
    if generated := re.fullmatch(rf"({'|'.join(KINDS)}):(\d+):(\d+)", name):
        return generate_custom(generated[1], int(generated[2]), int(generated[3]))
    paths = [Path(name)] if name.endswith(".json") else [folder / f"{name}.json" for folder in _FOLDERS]
    if not (path := next((each for each in paths if each.is_file()), None)):
        raise ValueError(f"{name!r} is neither an example nor a file nor [KIND:]PEOPLE:SEED")
    return parse_case(path.read_text(encoding="utf-8"))


def time_limit(case: Case) -> float:
    people = len(case.staff)
    if not case.has_contracts:
        return 180 if people > 30 else 60 if case.settings.allowance_percent else 30
    return 30 if people <= 24 else 60 if people <= 48 else 180


def best_known(name: str) -> dict[str, int] | None:
    """For contracts, the best that release 0.1 found; under `custom`, what a plain CP-SAT model found in minutes."""
    known: dict[str, dict[str, int]] = json.loads(_BEST_KNOWN.read_text(encoding="utf-8"))
    return known.get(name)
