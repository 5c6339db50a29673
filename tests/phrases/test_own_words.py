"""What the bot itself shows as a label or an example can be typed to it."""

import pytest

from bot.chat.menu import label_among
from bot.features.onboarding.handlers.start import EXAMPLES
from bot.i18n import LANGUAGES, Translator
from bot.phrases import Command, Context, Doubt, MyShifts, WhoIsOn, read
from bot.wiring import make_router
from solver.data.calendar import Month

THIS_MONTH = Month(1405, 10)
TODAY = THIS_MONTH.date(15)
ENTRIES = make_router().menu_entries
COMMANDS = [
    "start",
    "help",
    "language",
    "cancel",
    "units",
    *(entry.command for entry in ENTRIES),
]
QUESTIONS = {"myshifts": MyShifts.of(THIS_MONTH), "today": WhoIsOn(TODAY)}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("command", COMMANDS)
def test_a_menu_label_does_what_its_button_does(command, language):
    label = label_among(Translator(language), ENTRIES, command)
    for expecting in (None, "demand", "leave", "unavailable", "wish", "sick", "holidays"):
        request = read(label, Context(TODAY, THIS_MONTH.plus(1), expecting))
        assert request == QUESTIONS.get(command, Command(command)), (label, expecting)


@pytest.mark.parametrize("example", [example for role in EXAMPLES.values() for example in role])
def test_an_example_means_the_same_in_every_language(example):
    first, *others = (
        read(Translator(language).text(example), Context(TODAY, THIS_MONTH.plus(1))) for language in LANGUAGES
    )
    assert first and not isinstance(first, Doubt)
    assert all(other == first for other in others)
