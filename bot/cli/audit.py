"""`nobat audit`."""

from pathlib import Path
from typing import Annotated

import typer

commands = typer.Typer()


@commands.command("audit")
def audit_command(
    case_path: Annotated[Path, typer.Argument(metavar="CASE", help="A case file, or the name of an example.")],
    roster_path: Annotated[Path, typer.Argument(metavar="ROSTER", help="A roster, as `nobat solve --json` prints it.")],
) -> None:
    """Check a roster rule by rule, and price it. Exits 1 if a rule is broken and not waived."""
    from bot.cli._cases import read_case, read_file, refuse_file
    from bot.cli._tables import ENGLISH, print_costs, print_lines, print_total, terminal
    from bot.wording.shortages import shortage_lines, under_hours_lines
    from bot.wording.violations import violation
    from solver import CaseError, audit, parse_roster

    case = read_case(case_path)
    try:
        found = audit(case, read_file(roster_path, parse_roster))
    except CaseError as error:
        refuse_file(roster_path, error)
    console = terminal()
    print_costs(console, case, found)
    print_total(console, case, found)
    print_lines(console, "Shortages", shortage_lines(ENGLISH, case, found.shortages))
    print_lines(console, "Under the required hours", under_hours_lines(ENGLISH, case, found.pay))
    waived = [f"{each.rule} (waived): {violation(ENGLISH, case, each)}" for each in found.waived]
    print_lines(console, f"Waived rules: {len(waived)}", waived)
    broken = [f"{each.rule}: {violation(ENGLISH, case, each)}" for each in found.violations]
    print_lines(console, f"Broken rules: {len(broken)}", broken)
    if broken:
        raise typer.Exit(1)
    console.print("\nEvery other rule is kept." if waived else "\nEvery rule is kept.", style="green")
