"""Takes the tour of the ward in the terminal, and prints the chats."""

from contextlib import ExitStack

from rich.console import Console

from bot.demo import moves
from bot.demo.actions import Actions
from bot.demo.harness import BotHarness, board_on_loopback
from bot.demo.opening import open_hospital, warm_up
from bot.demo.people import OPENING, compiling, made_up
from bot.demo.tour import Chapter, Tour
from bot.demo.transcript import Transcript
from bot.i18n import Translator
from bot.runtime.solver_process import SolverProcess

_MOST_STEPS = 100  # the tour takes about 25


def play_month(console: Console, language: str, solve_seconds: float, solver: SolverProcess | None = None) -> None:
    tr = Translator(language)
    transcript = Transcript(console, tr, [])
    transcript.note(made_up(tr))
    with ExitStack() as stack:
        if not solver:
            stack.callback((solver := SolverProcess()).stop)
        ready = warm_up(solver)
        settings = {"language": language, "solve_seconds": solve_seconds, **board_on_loopback()}
        actions = Actions(stack.enter_context(BotHarness(OPENING, solver=solver, **settings)), tr)
        people = open_hospital(actions)
        if not ready.is_set():
            transcript.note(compiling(tr))
        for phone in (people.manager, people.ward.supervisor):
            transcript.follow(phone, since=None)
        actions.print_to(transcript)
        _take(Tour(actions, people.manager, people.ward), transcript)


def _take(tour: Tour, transcript: Transcript) -> None:
    tr, told = tour.actions.tr, ""
    chapter: Chapter | None = None
    for _ in range(_MOST_STEPS):
        step = tour.step()
        if not tour.chapter:
            return
        if chapter is not tour.chapter:
            chapter = tour.chapter
            transcript.heading(f"{tr.digits(len(tour.finished) + 1)}. {tr.text(chapter)}")
        if step.phone:
            transcript.follow(step.phone, since=step.message)
        if step.text != told:
            transcript.note(f"▶ {(told := step.text)}")
        if isinstance(step.move, moves.Look):
            tour.finish_chapter()
        elif step.move:
            moves.make(tour.actions, tour.unit, step.move)
        tour.actions.harness.settle()
    raise RuntimeError(f"the tour does not get past: {told}")
