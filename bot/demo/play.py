"""Plays a month in the terminal."""

from rich.console import Console

from bot.demo import script
from bot.demo.actions import Actions
from bot.demo.harness import BotHarness
from bot.demo.people import OPENING, made_up
from bot.demo.transcript import Transcript
from bot.i18n import Translator
from bot.runtime.solver_process import SolverProcess


def play_month(console: Console, language: str, solve_seconds: float, solver: SolverProcess | None = None) -> None:
    tr = Translator(language)
    with BotHarness(OPENING, solver=solver, language=language, solve_seconds=solve_seconds) as harness:
        actions = Actions(harness, tr)
        people = actions.people
        transcript = Transcript(console, tr, [people.manager, people.supervisor, *people.staff[:2]])
        transcript.note(made_up(tr))
        actions.print_to(transcript)
        actions.jump(OPENING, tr.text("The unit is set up"))
        script.set_up(actions)
        script.collect(actions)
        script.publish(actions)
        script.cover_sickness(actions)
