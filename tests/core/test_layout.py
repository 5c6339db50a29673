from hypothesis import given
from hypothesis import strategies as st

from bot.core import outgoing
from bot.core.messages import Attachment, Button, Message
from bot.core.outgoing import to_outgoing
from bot.i18n import Translator, bold, lines

RLM, LRM = "\u200f", "\u200e"


def test_a_line_that_starts_with_a_foreign_name_keeps_the_readers_direction():
    assert outgoing.directed("<b>ICU</b>: شب\n🗓 شب\n۱۲", True) == f"{RLM}<b>ICU</b>: شب\n🗓 شب\n{RLM}۱۲"
    assert outgoing.directed("علی: night\n12 night", False) == f"{LRM}علی: night\n12 night"


def test_persian_rows_of_buttons_run_from_the_right():
    message = Message(lines("x"), [[Button("first", "a"), Button("second", "b")]])
    assert [label for label, _ in to_outgoing(Translator("fa"), message)[0].buttons[0]] == ["second", "first"]
    assert [label for label, _ in to_outgoing(Translator("en"), message)[0].buttons[0]] == ["first", "second"]


def test_text_too_long_for_a_caption_follows_its_file():
    file = Attachment("grid_pdf", (1,), {})
    assert [
        (bool(each.attachment), len(each.text))
        for each in to_outgoing(Translator("en"), Message(lines("x" * 1024), (), file))
    ] == [(True, 1024)]
    assert [
        (bool(each.attachment), len(each.text))
        for each in to_outgoing(Translator("en"), Message(lines("x" * 1025), (), file))
    ] == [(True, 0), (False, 1025)]


@given(st.lists(st.tuples(st.text("a<&😀 ب", min_size=1, max_size=9), st.integers(1, 1500)), min_size=1, max_size=6))
def test_splitting_keeps_every_letter_within_the_limit(pieces):
    whole = lines(*(bold(word * times) for word, times in pieces))
    parts = outgoing.split(whole)
    assert all(
        outgoing.length(part) <= outgoing.MOST_TEXT and part.count("<b>") == part.count("</b>") for part in parts
    )
    assert "".join(map(outgoing.visible, parts)).replace("\n", "") == outgoing.visible(whole).replace("\n", "")
