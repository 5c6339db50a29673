import pytest

from bot.phrases.spelling import mended
from bot.phrases.vocabulary import LONGEST_PHRASE, ROWS, vocabulary
from bot.phrases.words.notation import phrases_of


def test_no_phrase_has_two_meanings():
    for meaning, phrases in ROWS:
        for phrase in phrases_of(phrases):
            assert vocabulary()[phrase] == meaning, phrase


def test_the_tokenizer_looks_far_enough_for_every_phrase():
    assert max(len(phrase.split()) for phrase in vocabulary()) <= LONGEST_PHRASE


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("مرخسی", "مرخصی"),
        ("مرخی", "مرخصی"),
        ("شفیت", "شیفت"),
        ("سبح", "صبح"),
        ("wendesday", "wednesday"),
        ("bahmen", "bahman"),
    ],
)
def test_a_small_slip_is_mended(typed, meant):
    assert mended(typed) == vocabulary()[meant]


@pytest.mark.parametrize(
    "word",
    [
        "might",
        "light",
        "thuesday",
        "sixteem",
        "though",
        "علی",
        "مهری",
        "دیر",
        "شبه",
        "شیفتش",
        "مریضه",
        "نمیدونم",
        "کمبود",
    ],
)
def test_another_word_or_an_unclear_slip_is_not(word):
    assert word not in vocabulary()
    assert mended(word) is None
