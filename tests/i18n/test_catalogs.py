import ast
import re
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

import bot
from bot.i18n import LANGUAGES
from bot.i18n.catalog import translations

SOURCE = Path(bot.__file__).parent
KEYWORDS = {"text": 0, "html": 0, "plural": 1, "translatable": 0, "Refusal": 0}  # which argument is the message
TRANSLATED = [language for language in LANGUAGES if language != "en"]


def marked_in(path):
    """Babel's own extractor does not look inside f-strings."""
    for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(call, ast.Call) and (name := ast.unparse(call.func).rpartition(".")[2]) in KEYWORDS:
            for argument in call.args[KEYWORDS[name] :][:1]:
                choices = (argument.body, argument.orelse) if isinstance(argument, ast.IfExp) else (argument,)
                yield from (choice.value for choice in choices if isinstance(choice, ast.Constant))


@pytest.fixture(scope="module")
def messages():
    paths = (path for path in SOURCE.rglob("*.py") if path.parent.name != "botapi")
    return {message: path.name for path in paths for message in marked_in(path)}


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
