"""Chat text. A plain string is always escaped; only `Html` passes as it is."""

import html
from collections.abc import Iterable


class Html(str):
    """Text that is already escaped. Keep each tag within one line: long messages are split between lines."""

    __slots__ = ()


def escape(text: str) -> Html:
    return text if isinstance(text, Html) else Html(html.escape(text, quote=False))


def join(separator: str, *parts: str | None) -> Html:
    return Html(separator.join(escape(part) for part in parts if part))


def lines(*parts: str | None) -> Html:
    return join("\n", *parts)


def paragraphs(*parts: str | None) -> Html:
    return join("\n\n", *parts)


def bullets(items: Iterable[str]) -> Html:
    return lines(*(join(" ", "•", item) for item in items))


def bold(text: str) -> Html:
    return Html(f"<b>{escape(text)}</b>")


def code(text: str) -> Html:
    """Something to type or copy."""
    return Html(f"<code>{escape(text)}</code>")
