"""`kill -9` at random moments over a whole cycle."""

import time
from collections import Counter
from random import Random

from benchmarks.faults.promises import Outcome, newest_id, repeats
from benchmarks.faults.story import Step, Story
from benchmarks.rig.rig import Rig, Stuck, on, wait_for

_MOST_CALLS_BEFORE_A_KILL = 2


def kill_at_random(kills: int, people: int, seed: int) -> Outcome:
    """The seed fixes the story, each step's kills and their delays. The line at which the bot dies is chance."""
    random, broken = Random(seed), []
    amid_work = repeated = 0
    with Rig(on(10), solve_seconds=1) as rig:
        rig.start()
        story = Story(rig, people, random)
        steps = story.steps()
        allotted = Counter(random.choices(range(len(steps)), [step.weight for step in steps], k=kills))
        for number, step in enumerate(steps):
            before = newest_id(story.phones)
            try:
                step.act()
                amid_work += sum(_kill_once(rig, step, random) for _ in range(allotted[number]))
                rig.settle()
            except (Stuck, LookupError) as error:
                return Outcome(f"stopped at {step.name}", [str(error)])
            repeated += (found := repeats(story.phones, before))
            if found > allotted[number]:
                broken.append(f"{step.name}: {found} repeated messages after {allotted[number]} kills")
        broken += story.check()
        sent = sum(len(phone.received) for phone in story.phones)
    return Outcome(f"{kills} kills, {amid_work} with work in hand; {sent} messages, {repeated} repeated", broken)


def _kill_once(rig: Rig, step: Step, random: Random) -> bool:
    """A few calls to the API and a moment later. Says whether the bot had work in hand."""
    calls = len(rig.api.calls) + random.randint(0, _MOST_CALLS_BEFORE_A_KILL)
    delay = random.uniform(0, step.seconds)
    if step.seconds < 1:  # a solve makes no calls
        wait_for("a call", lambda: len(rig.api.calls) >= calls or not rig.is_busy())
    time.sleep(delay)
    rig.kill()
    was_busy = rig.is_busy()
    rig.start()
    return was_busy
