"""`nobat doctor`."""

import typer

from bot.cli._service import read_config

commands = typer.Typer()


@commands.command("doctor")
def doctor() -> None:
    """Check the token, the route, the clock, the database, the backups and the fonts. Exits 1 on trouble."""
    from bot.runtime.doctor import examine
    from bot.runtime.doctor.finding import Verdict

    verdicts = set()
    for finding in examine(read_config()):
        verdicts.add(finding.verdict)
        typer.echo(f"{finding.verdict:8} {finding.subject:11} {finding.found}")
        if finding.remedy:
            typer.echo(f"{'':21}{finding.remedy}")
    raise typer.Exit(1 if Verdict.TROUBLE in verdicts else 0)
