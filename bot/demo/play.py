"""Plays a month in the terminal."""

from rich.console import Console

from bot.demo import script
from bot.demo.actions import Players
from bot.demo.harness import Stage
from bot.demo.people import OPENING, made_up
from bot.demo.transcript import Transcript
from bot.i18n import Voice
from bot.runtime.solver_process import SolverProcess


def play_month(console: Console, language: str, solve_seconds: float, solver: SolverProcess | None = None) -> None:
    voice = Voice(language)
    with Stage(OPENING, solver=solver, language=language, solve_seconds=solve_seconds) as stage:
        players = Players(stage, voice)
        cast = players.cast
        transcript = Transcript(console, voice, [cast.manager, cast.supervisor, *cast.staff[:2]])
        transcript.note(made_up(voice))
        players.print_to(transcript)
        players.jump(OPENING, voice.text("The unit is set up"))
        script.set_up(players)
        script.collect(players)
        script.publish(players)
        script.cover_sickness(players)
