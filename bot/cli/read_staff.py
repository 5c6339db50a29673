"""`nobat read-staff`: what the bot would read from a staff sheet."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli._refusing import refuse

commands = typer.Typer()

_KEYS = {"id", "name", "phone", "hourly_wage", "monthly_pay", "monthly_accrual"}


@commands.command("read-staff")
def read_staff(file: Annotated[Path, typer.Argument(help="An XLSX, XLS, ODS or CSV file.")]) -> None:
    """Print the people of a staff sheet as JSON, with their pay in rial."""
    from bot import sheets
    from bot.i18n import Translator

    tr = Translator("en")
    try:
        with file.open("rb") as source:
            sheet = sheets.read_staff_sheet(source.read(sheets.MAX_BYTES + 1), file.name)
    except OSError as error:
        refuse(f"Cannot read {file}: {error.strerror}.")
    except sheets.SheetError as error:
        refuse(error.say(tr))
    except sheets.SheetQuestion as question:
        choices = "; ".join(option.label(tr) for option in question.options)
        refuse(f"{question.say(tr)}\nThe bot would offer: {choices}.\nMake the file clear, or send it to the bot.")
    for note in sheet.notes:
        typer.echo(note.say(tr), err=True)
    printed = json.dumps([row.model_dump(include=_KEYS) for row in sheet.rows], ensure_ascii=False, indent=2)
    sys.stdout.buffer.write(f"{printed}\n".encode())  # JSON is UTF-8 whatever the terminal's code page
