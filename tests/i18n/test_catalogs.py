import re
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from bot.i18n import LANGUAGES, Translator, in_context
from bot.i18n import catalog as catalogs
from bot.i18n.catalog import catalog
from bot.i18n.extract import extract, update

TRANSLATED = [language for language in LANGUAGES if language != "en"]


@pytest.fixture(scope="module")
def in_source():
    return {(each.context, each.id) for each in extract() if each.id}


def entries(language):
    return [each for each in catalog(language) if each.id]


def forms(text):
    return [text] if isinstance(text, str) else text


def placeholders(message):
    return {name for _, name, _, _ in Formatter().parse(message) if name}


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_message_is_translated(in_source, language):
    translated = {(each.context, each.id) for each in entries(language) if all(forms(each.string))}
    assert in_source - translated == set(), "run `make translations`, and translate these"


@pytest.mark.parametrize("language", TRANSLATED)
def test_no_entry_is_stale(in_source, language):
    assert {(each.context, each.id) for each in entries(language)} - in_source == set(), "run `make translations`"


@pytest.mark.parametrize("language", TRANSLATED)
def test_translations_keep_their_placeholders(language):
    pairs = ((forms(each.id)[-1], form) for each in entries(language) for form in forms(each.string))
    assert [english for english, other in pairs if placeholders(english) != placeholders(other)] == []


def test_persian_has_no_latin_or_arabic_letters_outside_codes():
    not_prose = re.compile(r"<code>.*?</code>|</?\w+>|\{\w+\}|(?<!\w)/[a-z]+")
    foreign = re.compile(r"[A-Za-z0-9يك]")
    texts = (form for each in entries("fa") for form in forms(each.string))
    assert [text for text in texts if foreign.search(not_prose.sub("", text))] == []


def test_a_new_language_gets_its_contexts_and_its_own_plural_forms(tmp_path, monkeypatch):
    source, path = tmp_path / "view.py", tmp_path / "pl.po"
    kept = """f"{tr.text(in_context('month', 'May'))}"; tr.text("May"); tr.plural("{count} day", "{count} days", n)"""
    source.write_text(kept + '; Refusal("Gone" if a else "Gone too")')
    assert len(update(path, extract(tmp_path))) == 5

    text = path.read_text().replace('"month"\nmsgid "May"\nmsgstr ""', '"month"\nmsgid "May"\nmsgstr "maj"')
    path.write_text(re.sub(r'msgstr\[(\d)\] ""', r'msgstr[\1] "{count} form \1"', text))
    source.write_text(kept)
    assert update(path, extract(tmp_path)) == ["May"]
    assert "Gone" not in path.read_text()

    with path.open("rb") as file:
        polish = read_po(file)
    monkeypatch.setattr(catalogs, "catalog", lambda language: polish if language == "pl" else catalog(language))
    tr, may = Translator("pl"), in_context("month", "May")
    assert [tr.text(may), tr.text("May"), Translator("en").text(may)] == ["maj", "May", "May"]
    assert [tr.plural("{count} day", "{count} days", n) for n in (1, 2, 5)] == ["1 form 0", "2 form 1", "5 form 2"]
