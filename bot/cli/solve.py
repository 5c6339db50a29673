"""`nobat solve`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._refusing import refuse

commands = typer.Typer()

_MAX_SECONDS = 86_400


@commands.command("solve")
def solve_command(
    case_path: Annotated[
        Path, typer.Argument(metavar="CASE", help="A case file, or the name of an example, such as pasargad.")
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")] = False,
    seconds: Annotated[float, typer.Option(help="The time limit. The search stops sooner once it has proof.")] = 30,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the grid, calendars and report here.")] = None,
    language: Annotated[str, typer.Option(help="The language of the files in DIR: fa or en.")] = "fa",
) -> None:
    """Plan a month at the lowest payroll."""
    from bot.cli._cases import read_case
    from bot.cli._solving import make_folder, print_result, solve_with_progress, write_files
    from bot.cli._tables import ENGLISH
    from bot.i18n import LANGUAGES, Translator
    from bot.wording.clashes import clash
    from solver import PinClash, solve

    if not 0 < seconds <= _MAX_SECONDS:
        refuse(f"--seconds: should be more than 0 and at most {_MAX_SECONDS}, not {seconds:g}")
    if language not in LANGUAGES:
        refuse(f"--language: should be {' or '.join(LANGUAGES)}, not {language!r}")
    case = read_case(case_path)
    if out:
        make_folder(out)
    try:
        result = solve(case, seconds) if as_json else solve_with_progress(case, seconds)
    except PinClash as error:
        refuse("\n".join(f"{case_path}: {clash(ENGLISH, case, each)}" for each in error.clashes))
    except OverflowError:
        refuse(f"{case_path}: the pay figures and rates are too large to plan with")
    if as_json:
        typer.echo(json.dumps(result.model_dump(mode="json")))
    else:
        print_result(case, result, seconds)
    if out:
        write_files(out, Translator(language), case, result)
