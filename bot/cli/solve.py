"""`nobat solve`."""

import json
from contextlib import nullcontext
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._refusing import refuse

commands = typer.Typer()

_USUAL_SECONDS = 30
_MAX_SECONDS = 86_400


class Method(StrEnum):
    AUTO = "auto"
    CP_SAT = "cp-sat"


@commands.command("solve")
def solve_command(
    case_path: Annotated[
        Path, typer.Argument(metavar="CASE", help="A case file, or the name of an example, such as pasargad.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")] = False,
    seconds: Annotated[
        float | None, typer.Option(help="The time limit: 30, unless --work is given. Proof ends the search sooner.")
    ] = None,
    work: Annotated[
        float | None, typer.Option(help="A limit that is counted, not timed, in units of about a second.")
    ] = None,
    seed: Annotated[int, typer.Option(help="The same seed and --work give the same roster.")] = 0,
    previous: Annotated[
        Path | None, typer.Option(metavar="ROSTER", help="Change as few of this roster's cells as cover allows.")
    ] = None,
    method: Annotated[Method, typer.Option(help="cp-sat runs the whole month's CP-SAT model alone.")] = Method.AUTO,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the grid, calendars and report here.")] = None,
    language: Annotated[str, typer.Option(help="The language of the files in DIR: fa or en.")] = "fa",
) -> None:
    """Plan a month at the lowest payroll."""
    from bot.cli._cases import read_case, read_file, refuse_file
    from bot.cli._solving import load_solver, make_folder, print_result, shown_progress, write_files
    from bot.cli._tables import ENGLISH
    from bot.i18n import LANGUAGES, Translator
    from bot.wording.clashes import clash
    from solver import CaseError, PinClash, parse_roster, solve

    for flag, limit in (("--seconds", seconds), ("--work", work)):
        if limit is not None and not 0 < limit <= _MAX_SECONDS:
            refuse(f"{flag}: should be more than 0 and at most {_MAX_SECONDS}, not {limit:g}")
    if seconds is None and work is None:
        seconds = _USUAL_SECONDS
    if language not in LANGUAGES:
        refuse(f"--language: should be {' or '.join(LANGUAGES)}, not {language!r}")
    case = read_case(case_path)
    earlier = read_file(previous, parse_roster) if previous else None
    if out:
        make_folder(out)
    load_solver()
    try:
        with nullcontext() if as_json else shown_progress(case) as progress:
            result = solve(
                case, seconds, progress=progress, seed=seed, work=work, previous=earlier, method=method.value
            )
    except PinClash as error:
        refuse("\n".join(f"{case_path}: {clash(ENGLISH, case, each)}" for each in error.clashes))
    except CaseError as error:
        refuse_file(previous or case_path, error)
    except OverflowError:
        refuse(f"{case_path}: the pay figures and rates are too large to plan with")
    if as_json:
        typer.echo(json.dumps(result.model_dump(mode="json")))
    else:
        print_result(case, result, seconds, work)
    if out:
        write_files(out, Translator(language), case, result)
