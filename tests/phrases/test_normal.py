import pytest

from bot.phrases import name_key, normalise, phone_key


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("۴۵ ٤٥ 45", "45 45 45"),
        ("\u200fنمی\u200cتونم\u200e", "نمی تونم"),
        ("\u202bمُرَخّصـــي\u202c", "مرخصی"),
        ("ﺷﯿﻔﺖ", "شیفت"),
        ("\ufeff My\u00a0\tSHIFTS\n", "my shifts"),
    ],
)
def test_keyboards_differ_and_the_text_does_not(typed, plain):
    assert normalise(typed) == plain


@pytest.mark.parametrize("typed", ["علي كريمي", "علی\u200cکریمی", "علیکریمی", " عَلی  کریمى\u200f"])
def test_one_name_has_one_key(typed):
    assert name_key(typed) == name_key("علی کریمی")


def test_different_names_have_different_keys():
    assert len({name_key(name) for name in ("علی کریمی", "علی کرمی", "عالی کریمی", "ولی کریمی")}) == 4


@pytest.mark.parametrize(
    "typed",
    [
        "09123456789",
        "9123456789",
        "+989123456789",
        "00989123456789",
        "989123456789",
        "۰۹۱۲-۳۴۵ ۶۷۸۹",
        "+98 (0912) 345.6789",
    ],
)
def test_an_iranian_mobile_has_one_key(typed):
    assert phone_key(typed) == "09123456789"


def test_a_mobile_that_starts_like_the_country_code_keeps_its_digits():
    assert phone_key("9812345678") == "09812345678"


def test_a_foreign_number_keeps_its_country():
    assert phone_key("+44 7700 900123") == phone_key("0044-7700-900123") == "+447700900123"


@pytest.mark.parametrize(
    "typed", ["", "0912345678", "091234567890", "02188776655", "+982188776655", "0912345678x", "+1"]
)
def test_anything_else_is_no_mobile(typed):
    assert phone_key(typed) is None
