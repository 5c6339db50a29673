"""Reading the files that `solve` and `audit` are given."""

from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import NoReturn, TypeVar

from bot.cli._refusing import refuse
from solver import Case, CaseError, parse_case
from solver.parsing import MAX_BYTES

_Parsed = TypeVar("_Parsed")


def refuse_file(path: Path, error: CaseError) -> NoReturn:
    refuse("\n".join(f"{path}: {line}" for line in str(error).splitlines()))


def read_case(path: Path) -> Case:
    """A name that is no file, such as `pasargad`, may be one of the examples."""
    folder = files("bot") / "examples"
    examples = {entry.name.removesuffix(".json"): entry for entry in folder.iterdir() if entry.name.endswith(".json")}
    if str(path) in examples and not path.is_file():
        return parse_case(examples[str(path)].read_bytes())
    return read_file(path, parse_case, f" The examples are: {', '.join(sorted(examples))}.")


def read_file(path: Path, parse: Callable[[bytes], _Parsed], hint: str = "") -> _Parsed:
    try:
        with path.open("rb") as source:
            return parse(source.read(MAX_BYTES + 1))
    except FileNotFoundError:
        refuse(f"{path}: there is no such file.{hint}")
    except OSError as error:
        refuse(f"{path}: cannot be read: {error.strerror}")
    except CaseError as error:
        refuse_file(path, error)
