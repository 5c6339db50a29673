"""Makes messages that ask for several things out of those that ask for one."""

import random
from collections.abc import Iterator, Sequence

from bot.phrases.guessing.when import NAMES
from bot.phrases.tokens import FIGURES, Kind, Token, Tokens, kinds, trimmed

_PLANS = ("leave", "leave", "cannot", "cannot", "want", "avoid", "other_wish")
_QUESTIONS = ("my_shifts", "next_shift", "who_is_on", "my_crew", "hours", "pay", "request_status")
_CHANGES = ("sick", "swap", "take_back")
# Beside an illness or a swap, "I cannot come" is no request of its own, so those never meet here.
_SEQUENCES = (
    *[(_PLANS, _PLANS)] * 4,
    *[(_PLANS, _PLANS, _PLANS)] * 2,
    *[(_QUESTIONS, _QUESTIONS)] * 2,
    (_QUESTIONS, ("leave", *_CHANGES)),
    (("demand", "who_is_on"), ("colleague_sick", "who_is_on")),
    (("colleague_sick", *_CHANGES), ("who_is_on", "request_status", "take_back", "leave")),
    (_CHANGES, ("leave", "leave", "swap", *_QUESTIONS)),
)
_LINKS = {  # by whether the message is in English
    False: ("", "", "", "", "،", "،", ".", ".", ".", "و", "و", "ضمنا", "راستی", "بعد", "ولی", "و اینکه"),
    True: (",", ".", ".", "and", "and", ", also", ". and", "plus", "but"),
}
_LONGEST = 14  # tokens of a message that is joined to others
_ALSO = Token(Kind.FILLER, text="هم")


def joined(messages: Sequence[tuple[Tokens, str]], count: int) -> Iterator[list[tuple[str, Tokens]]]:
    """Each as its requests, with the words that link a request to the one before."""
    chance = random.Random(0)
    pool: dict[tuple[bool, str], list[Tokens]] = {}
    for tokens, intent in messages:
        said = kinds(tokens)
        needs = FIGURES if intent == "leave" else NAMES if intent in ("cannot", "want", "avoid", "sick") else said
        if len(tokens) <= _LONGEST and said & needs and not kinds(trimmed(tokens)) & {Kind.GREETING, Kind.BREAK}:
            pool.setdefault((all(token.text.isascii() for token in tokens), intent), []).append(trimmed(tokens))
    for _ in range(count):
        is_english = chance.random() < 0.08
        intents = [chance.choice(group) for group in chance.choice(_SEQUENCES)]
        chance.shuffle(intents)
        is_repeated = len(set(intents)) < len(intents) and set(intents) != {"cannot"}
        if not is_repeated and all((is_english, intent) in pool for intent in intents):
            first, *others = (chance.choice(pool[is_english, intent]) for intent in intents)
            others = others if is_english else [_with_also(tokens, chance) for tokens in others]
            yield [("", first), *((chance.choice(_LINKS[is_english]), tokens) for tokens in others)]


def _with_also(tokens: Tokens, chance: random.Random) -> Tokens:
    """«شنبه‌ها هم نمی‌تونم»."""
    ends = [place for place in range(1, len(tokens)) if tokens[place - 1].kind in NAMES and tokens[place].text]
    ends = [place for place in ends if tokens[place].kind not in NAMES | {Kind.TO, Kind.AND, Kind.MONTH}]
    return [*tokens[: ends[0]], _ALSO, *tokens[ends[0] :]] if ends and chance.random() < 0.4 else tokens
