"""Numbers in words, from 0 to 59."""

from collections.abc import Iterator

from bot.phrases.tokens import Kind, Token
from bot.phrases.words.notation import Row, row

# English, its ordinal, Persian, its ordinal
WORDS = {
    1: ("one", "first", "یک", "یکم"),
    2: ("two", "second", "دو", "دوم"),
    3: ("three", "third", "سه", "سوم"),
    4: ("four", "fourth", "(چهار|چار)", "(چهارم|چارم)"),
    5: ("five", "fifth", "پنج", "پنجم"),
    6: ("six", "sixth", "(شش|شیش)", "(ششم|شیشم)"),
    7: ("seven", "seventh", "هفت", "هفتم"),
    8: ("eight", "eighth", "هشت", "هشتم"),
    9: ("nine", "ninth", "نه", "نهم"),
    10: ("ten", "tenth", "ده", "دهم"),
    11: ("eleven", "eleventh", "یازده", "یازدهم"),
    12: ("twelve", "twelfth", "(دوازده|دوازه)", "دوازدهم"),
    13: ("thirteen", "thirteenth", "(سیزده|سینزده)", "(سیزدهم|سینزدهم)"),
    14: ("fourteen", "fourteenth", "(چهارده|چارده)", "(چهاردهم|چاردهم)"),
    15: ("fifteen", "fifteenth", "(پانزده|پونزده)", "(پانزدهم|پونزدهم)"),
    16: ("sixteen", "sixteenth", "(شانزده|شونزده)", "(شانزدهم|شونزدهم)"),
    17: ("seventeen", "seventeenth", "(هفده|هیفده|هیوده)", "(هفدهم|هیفدهم|هیودهم)"),
    18: ("eighteen", "eighteenth", "(هجده|هیجده|هیژده)", "(هجدهم|هیجدهم|هیژدهم)"),
    19: ("nineteen", "nineteenth", "نوزده", "نوزدهم"),
    20: ("twenty", "twentieth", "بیست", "بیستم"),
    30: ("thirty", "thirtieth", "سی", "سی ام"),
    40: ("forty", "fortieth", "چهل", "چهلم"),
    50: ("fifty", "fiftieth", "پنجاه", "پنجاهم"),
}
NINE_OR_NO = Token(Kind.NO, 9)

# Only amounts need these, so messages do not know them.
LARGE = {
    "sixty": 60, "seventy": 70, "eighty": 80, "ninety": 90, "شصت": 60, "هفتاد": 70, "هشتاد": 80, "نود": 90,
    "صد": 100, "یکصد": 100, "دویست": 200, "سیصد": 300, "چهارصد": 400, "پانصد": 500, "پونصد": 500, "ششصد": 600,
    "هفتصد": 700, "هشتصد": 800, "نهصد": 900,
}  # fmt: skip
SCALES = {
    "thousand": 10**3, "k": 10**3, "هزار": 10**3,
    "million": 10**6, "میلیون": 10**6, "ملیون": 10**6,
    "billion": 10**9, "میلیارد": 10**9,
}  # fmt: skip


def _rows() -> Iterator[Row]:
    for value, (english, english_ordinal, persian, persian_ordinal) in WORDS.items():
        yield row(Token(Kind.NUMBER, value), english)
        yield row(NINE_OR_NO if value == 9 else Token(Kind.NUMBER, value), persian)
        yield row(Token(Kind.ORDINAL, value), english_ordinal, persian_ordinal)
    for tens in (20, 30, 40, 50):
        english_tens, _, persian_tens, _ = WORDS[tens]
        for units in range(1, 10):
            english, english_ordinal, persian, persian_ordinal = WORDS[units]
            before, persian_before = f"{english_tens} (-|)", f"{persian_tens} و"
            yield row(Token(Kind.NUMBER, tens + units), f"{before} {english}", f"{persian_before} {persian}")
            yield row(
                Token(Kind.ORDINAL, tens + units), f"{before} {english_ordinal}", f"{persian_before} {persian_ordinal}"
            )


ROWS = (
    *_rows(),
    row(Token(Kind.NUMBER, 0), "zero, صفر"),
    row(Token(Kind.NUMBER, 1), "یه"),
    row(Token(Kind.ORDINAL, 1), "اول"),
    row(Kind.ORDINAL_ENDING, "st, nd, rd, th, ام, م"),
)
