"""Whatever is typed, reading it neither raises nor runs away."""

import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot import phrases
from bot.phrases.vocabulary import ROWS
from bot.phrases.words import free_text
from bot.phrases.words.notation import phrases_of
from solver.data.calendar import Month

BAHMAN = Month(1405, 11)
TODAY = Month(1405, 10).date(15)
CONTEXT = phrases.Context(TODAY, BAHMAN)
QUESTIONS = [None, "demand", "leave", "unavailable", "wish", "sick", "holidays"]

ONE_PHRASE_A_MEANING = [next(phrases_of(phrases)) for _, phrases in (*ROWS, *free_text.ROWS)]
COMMON = [
    "leave",
    "cant",
    "night",
    "to",
    "and",
    "day",
    "bahman",
    "senior",
    "holiday",
    "مریم",
    "xyz",
    "except",
    *",-/:\n?",
]
EDGES = ["0", "3", "12", "20th", "31", "9999", "1350/1/1", "1489/12/29", "1499-12", "هزار", "۲٫۵"]
words = st.one_of(st.sampled_from(ONE_PHRASE_A_MEANING), st.sampled_from(COMMON), st.sampled_from(EDGES))
texts = st.one_of(st.text(max_size=40), st.lists(words, max_size=8).map(" ".join))


def read_in_every_way(text, question):
    request = phrases.read(text, phrases.Context(TODAY, BAHMAN, question, tags=["senior", ""], colleagues=["مریم", ""]))
    assert isinstance(request, phrases.Request)
    if isinstance(request, phrases.Doubt):
        assert 1 <= len(request.options) <= 8
    phrases.read_dates(text, TODAY, BAHMAN)
    phrases.read_month(text, TODAY)
    phrases.read_money(text, "toman")
    for read_value in (phrases.read_number, phrases.read_decimal, phrases.phone_key):
        read_value(text)


@settings(derandomize=True, database=None, deadline=None, max_examples=120)
@given(texts, st.sampled_from(QUESTIONS))
def test_no_text_raises(text, question):
    read_in_every_way(text, question)


@settings(derandomize=True, database=None, deadline=None, max_examples=6)
@given(st.lists(words, min_size=1, max_size=4), st.sampled_from(QUESTIONS))
def test_no_message_of_the_greatest_length_raises(pattern, question):
    read_in_every_way(((" ".join(pattern) + " ") * 4096)[:4096], question)


def calls_to_read(text):
    calls = 0

    def count(frame, event, argument):
        nonlocal calls
        calls += event == "call"

    sys.setprofile(count)
    try:
        phrases.read(text, CONTEXT)
    finally:
        sys.setprofile(None)
    return calls


@pytest.mark.parametrize(
    ("start", "repeated", "end"),
    [
        ("leave ", "3, ", "cant 4 night"),
        ("", "3 ", ""),
        ("day ", "3-", "3"),
        ("", "the ", "leave 3"),
        ("cant ", "ok ", "3"),
        ("", "یک ", "xyz"),
    ],
)
def test_work_grows_in_step_with_the_length(start, repeated, end):
    calls_to_read(start + repeated + end)  # fills the caches
    short, long = (calls_to_read(start + repeated * times + end) for times in (25, 100))
    assert long <= 6 * short


@settings(derandomize=True, database=None, deadline=None, max_examples=30)
@given(st.sets(st.integers(1, 30), min_size=1, max_size=6), st.sampled_from([", ", " و ", "،", " ", "\n"]), st.data())
def test_a_list_of_days_is_read_whole_and_a_negation_anywhere_undoes_it(days, separator, data):
    pieces = ["مرخصی", *(f"{day}{separator}" for day in sorted(days))]
    assert phrases.read(" ".join(pieces), CONTEXT) == phrases.Leave(tuple(map(BAHMAN.date, sorted(days))))
    negation = data.draw(st.sampled_from(["نه", "نمیخوام", "not", "no", "جز", "لغو"]))
    pieces.insert(data.draw(st.integers(0, len(pieces))), negation)
    assert phrases.read_exactly(" ".join(pieces), CONTEXT) is None
