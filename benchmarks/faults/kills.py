"""`kill -9`, again and again through whole cycles, each time while the bot has work in hand."""

import time
from collections import Counter
from random import Random

from benchmarks.faults.promises import Outcome, newest_id, repeats
from benchmarks.faults.story import Step, Story
from benchmarks.rig.rig import Rig, Stuck, on, wait_for
from bot.demo.botapi import Phone

_DELAY_SECONDS = 0.02, 0.06  # on each call, so that a kill finds messages on their way
_MOST_SENDS_BEFORE_A_KILL = 3
_MOST_SECONDS_BEFORE_A_KILL = 0.08
_KILLED_SOLVES = 0.6  # the rest are left to finish, or none would
_COUNTED = (
    "{kills} kills with work in hand ({update} an update, {message} a message, {solve} a solve), and {too late} just "
    "after it; {cycles} cycles, {messages} messages, {repeated} repeated"
)


def kill_amid_work(kills: int, people: int, seed: int, only: str) -> Outcome:
    """The seed fixes the stories and the delays. The line at which the bot dies is chance."""
    random, counts, broken = Random(seed), Counter[str](), list[str]()
    while not broken and (counts["kills"] < kills or not counts["cycles"]):
        with Rig(on(10), solve_seconds=1) as rig:
            rig.api.delay(*_DELAY_SECONDS)
            rig.start()
            story = Story(rig, people, random)
            if not any(only in step.name for step in story.steps()):
                return Outcome("not tried", [f"no step is named {only}"])
            for step in story.steps():
                try:
                    if (most := _kill_through(rig, story, step, random, counts, kills if only in step.name else 0)) > 1:
                        broken.append(f"{step.name}: one kill repeated {most} messages in a chat")
                except (Stuck, LookupError) as error:
                    return Outcome(f"stopped at {step.name}", [str(error)])
            broken += story.check()
            counts.update(cycles=1, messages=sum(len(phone.received) for phone in story.phones))
    return Outcome(_COUNTED.format_map(counts), broken)


def _kill_through(rig: Rig, story: Story, step: Step, random: Random, counts: Counter[str], kills: int) -> int:
    """Kills until the step's work is done. Gives the most messages that one kill repeated in one chat."""
    before, repeated, most = newest_id(story.phones), Counter[Phone](), 0
    step.act()
    while True:
        is_killed = counts["kills"] < kills and _wait_for_a_moment(rig, random)
        if is_killed:
            rig.kill()
            in_hand = rig.work_in_hand()
            counts.update(["kills", *in_hand] if in_hand else ["too late"])
            time.sleep(_DELAY_SECONDS[1])  # what was on its way arrives
        else:
            rig.settle()
        so_far = repeats(story.phones, before)
        most, repeated = max(most, *(so_far - repeated).values(), 0), so_far
        if not is_killed:
            counts["repeated"] += repeated.total()
            return most
        rig.start()


def _wait_for_a_moment(rig: Rig, random: Random) -> bool:
    """Until there is work in hand, a few messages later, and a little longer. False if all is done by then."""
    wait_for("work", lambda: rig.work_in_hand() or not rig.is_busy())
    if "solve" not in rig.work_in_hand():
        sends = _sends(rig) + random.randint(0, _MOST_SENDS_BEFORE_A_KILL) * random.randint(0, 1)
        wait_for("a message", lambda: _sends(rig) >= sends or not rig.is_busy())
    elif random.random() > _KILLED_SOLVES:
        wait_for("the solve", lambda: "solve" not in rig.work_in_hand())
    time.sleep(random.uniform(0, _MOST_SECONDS_BEFORE_A_KILL))
    return bool(rig.work_in_hand())


def _sends(rig: Rig) -> int:
    return sum(call.method.startswith(("send", "edit")) for call in rig.api.calls)
