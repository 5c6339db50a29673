"""Finds where one request of a message may end and the next begin. People seldom mark the place."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, product
from math import prod

from bot.phrases.guessing.classifier import Features, hashed, kind_name, shipped
from bot.phrases.guessing.clauses import CUES, GIVE, clauses_of, says_also
from bot.phrases.guessing.when import NAMES, WHEN
from bot.phrases.tokens import MONTHS, SEPARATORS, Kind, Token, Tokens, kinds, trimmed
from bot.phrases.words.commands import command
from bot.phrases.words.hints import hint_of

_SMALL = SEPARATORS | {
    Kind.FILLER, Kind.UNKNOWN, Kind.GREETING, Kind.THANKS, Kind.TITLE, Kind.ME, Kind.REASON, Kind.BUT, Kind.YES,
}  # fmt: skip
_MARKS = ((Kind.BREAK,), (Kind.BUT, Kind.ASK), (Kind.COMMA,), (Kind.AND,))  # the strongest first
_WITH = ("با", "with")
_REACH = 7  # telling words on either side of a gap
_UNLIKELY = 0.02
_MOST_OPEN = 3  # gaps that are tried both ways


@dataclass(frozen=True)
class Gap:
    """The small words, if any, between two telling ones. With no mark among them, they go to both sides of a cut."""

    start: int
    end: int
    features: Features

    def cut(self, tokens: Tokens) -> tuple[int, int]:
        """Where the request before it ends, and where the one after it starts."""
        for marks in _MARKS:
            for place in reversed(range(self.start, self.end)):
                if tokens[place].kind in marks and tokens[place].text not in _WITH:
                    return place + 1, place + 1
        return self.end, self.start


def splits(tokens: Tokens) -> Iterator[tuple[float, list[Tokens]]]:
    """The likely ways to part the message into requests, each with its chance. One way may be to leave it whole."""
    gaps = [(gap, shipped("cuts").chances(gap.features)["cut"]) for gap in gaps_in(tokens)]
    gaps = [(gap, chance) for gap, chance in gaps if chance >= _UNLIKELY]
    in_doubt = sorted((abs(chance - 0.5), gap.start) for gap, chance in gaps)[:_MOST_OPEN]
    starts = {start for _, start in in_doubt}
    for choice in product(*((False, True) if gap.start in starts else (chance > 0.5,) for gap, chance in gaps)):
        chosen = list(zip(gaps, choice, strict=True))
        edges = [(0, 0), *(gap.cut(tokens) for (gap, _), is_cut in chosen if is_cut), (len(tokens), 0)]
        parts: list[Tokens] = [trimmed(tokens[start:end]) for (_, start), (end, _) in pairwise(edges)]
        if len(parts) == 1 or not any(map(_is_a_heading, parts)):
            yield prod(chance if is_cut else 1 - chance for (_, chance), is_cut in chosen), parts


def without_heading(tokens: Tokens) -> Tokens:
    """«برنامه بهمن من» over a list of days asks for nothing, and only its month matters."""
    lines = [list(line) for is_mark, line in groupby(tokens, lambda token: token.kind is Kind.BREAK) if not is_mark]
    dated = [place for place, line in enumerate(lines) if kinds(line) & NAMES]
    if len(dated) < 2 or not dated[0]:
        return tokens
    heading = lines[dated[0] - 1]
    others = [token for token in heading if _is_telling(token) and token.kind not in {*MONTHS, Kind.EVERY, Kind.DUTY}]
    if any(token != command("roster") for token in others) or any(map(_asks_to_see, heading)):
        return tokens
    left_out = {id(token) for token in heading if token.kind in (Kind.COMMAND, Kind.DUTY, Kind.EVERY)}
    return [token for token in tokens if id(token) not in left_out]


def _asks_to_see(token: Token) -> bool:
    return token.kind is Kind.ASK or token.text in GIVE or hint_of(token.text) == "send"


def gaps_in(tokens: Tokens) -> Iterator[Gap]:
    telling = [place for place, token in enumerate(tokens) if _is_telling(token)]
    opening = {id(clause.tokens[0]) for clause in clauses_of(tokens)}
    for count, (last, first) in enumerate(pairwise(telling), 1):
        between = tokens[last + 1 : first]
        is_one_phrase = not any(token.text for token in (*between, tokens[first]))
        is_one_date = tokens[first].kind is Kind.MONTH or tokens[last].kind in (Kind.TO, Kind.FROM, Kind.EVERY)
        if is_one_phrase or (is_one_date and not between):
            continue
        before, after = telling[max(count - _REACH, 0) : count], telling[count : count + _REACH]
        names = _feature_names(
            tokens[before[0] if count > _REACH else 0 : last + 1],
            between,
            tokens[first : after[-1] + 1 if count + _REACH < len(telling) else None],
            any(id(token) in opening for token in (*between, tokens[first])),
        )
        yield Gap(last + 1, first, dict.fromkeys(map(hashed, names), 1.0))


def _is_a_heading(tokens: Tokens) -> bool:
    """As «بهمن من» above a list."""
    return all(token.kind in MONTHS for token in tokens if _is_telling(token))


def _is_telling(token: Token) -> bool:
    return token.affirms or (token.kind not in _SMALL and token.text not in ("?", "؟"))


def _feature_names(before: Tokens, between: Tokens, after: Tokens, opens_a_clause: bool) -> Iterator[str]:
    """What stands nearest on each side, and what each side asks for."""
    left, right = _outline(before[::-1]), _outline(after)
    marks = " ".join(sorted({token.kind.name for token in between if token.text not in _WITH})) or "none"
    shape = f"{_shape(before[::-1])}|{_shape(after)}"
    yield from (f"shape {shape}", f"shape {shape} {opens_a_clause}", f"shape {shape} {marks}")
    yield from (f"clause {opens_a_clause}", f"clause {opens_a_clause} {marks}", f"also {says_also(after[:5])} {shape}")
    for near, far in product(range(3), range(3)):
        if near + far:
            yield f"near {left[:near]} {right[:far]}"
    yield from (f"near {left[:3]} |", f"near | {right[:3]}", f"marks {left[0]} {marks} {right[0]}")
    yield from (f"left {left[0]} {shape}", f"right {right[0]} {shape}")
    yield from (f"last {before[-1].text}", f"first {after[0].text}")
    for token in between:
        yield from (f"gap {token.text}", f"gap {token.kind.name}", f"gap {hint_of(token.text)} {right[0]}")
    yield from (f"ending {token.text[-2:]} {right[0]}" for token in between[-1:])
    asked = [sorted(_topics(side)) for side in (before, after)]
    yield from (f"topic {side} {topic}" for side, topics in enumerate(asked) for topic in topics)
    yield from (f"topics {first} {second}" for first, second in product(*asked))


def _outline(tokens: Tokens) -> list[str]:
    """The kinds of the telling words, with a run of days as one."""
    names = ("day" if token.kind in WHEN - {Kind.SHIFT} else kind_name(token) for token in tokens if _is_telling(token))
    return [*(name for name, _ in groupby(names)), "", ""]


def _shape(tokens: Tokens) -> str:
    """The order of the nearest words that ask for something, and of those that say when."""
    letters = ("w" if token.kind in NAMES else "a" for token in tokens if token.kind in NAMES | CUES or token.affirms)
    return "".join(letter for letter, _ in groupby(letters))[:3]


def _topics(tokens: Sequence[Token]) -> set[str]:
    said = {kind_name(token) for token in tokens if token.kind not in _SMALL or token.kind is Kind.REASON}
    return said | {hint for token in tokens if (hint := hint_of(token.text))}
