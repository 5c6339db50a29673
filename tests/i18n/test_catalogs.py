import re
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

import bot
from bot.i18n import LANGUAGES
from bot.i18n.catalog import translations

SOURCE = Path(bot.__file__).parent
KEYWORDS = {"text": (1,), "html": (1,), "plural": (2,), "translatable": (1,), "Refusal": (1,)}
TRANSLATED = [language for language in LANGUAGES if language != "en"]


@pytest.fixture(scope="module")
def messages():
    found = extract_from_dir(SOURCE, keywords=KEYWORDS)
    return {message: path for path, _, message, _, _ in found if message and not path.startswith("botapi")}


def placeholders(message):
    return {name for _, name, _, _ in Formatter().parse(message) if name}


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_message_is_translated(messages, language):
    assert [(path, message) for message, path in messages.items() if message not in translations(language)] == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_translation_is_unused(messages, language):
    assert [message for message in translations(language) if message not in messages] == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_each_message_is_translated_once(language):
    counts = Counter()
    for path in (SOURCE / "i18n" / language).glob("*.po"):
        with path.open("rb") as source:
            counts.update(entry.id for entry in read_po(source) if entry.id)
    assert [message for message, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_translations_keep_their_placeholders(language):
    assert [en for en, other in translations(language).items() if placeholders(en) != placeholders(other)] == []


def test_persian_has_no_latin_or_arabic_letters_outside_codes():
    not_prose = re.compile(r"<code>.*?</code>|</?\w+>|\{\w+\}|(?<!\w)/[a-z]+")
    foreign = re.compile(r"[A-Za-z0-9يك]")
    assert [text for text in translations("fa").values() if foreign.search(not_prose.sub("", text))] == []
