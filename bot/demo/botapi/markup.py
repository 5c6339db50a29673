"""Formatted text: Telegram's HTML and Bale's Markdown, read into the runs that a phone shows."""

import html
import re
import sys
from dataclasses import dataclass

from bot.demo.botapi.faults import ApiError, bad_request

_STYLES = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "u": "underline",
    "ins": "underline",
    "s": "strikethrough",
    "strike": "strikethrough",
    "del": "strikethrough",
    "tg-spoiler": "spoiler",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "a": "text_link",
}
_TAG = re.compile(r"""<(/?)([^\s<>/]*)((?:\s+[\w-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[\w.-]+))?)*)\s*>""")
_HREF = re.compile(r"""href\s*=\s*(["'])(.*?)\1""")
_ENTITY = re.compile(r"&(?:(lt|gt|amp|quot)(?![a-zA-Z])|#(\d{1,7})|#x([0-9a-fA-F]{1,6}));?")
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
_BALE = re.compile(r"\*(?P<bold>[^*\n]+)\*|_(?P<italic>[^_\n]+)_|\[(?P<text_link>[^]\n]+)\]\((?P<url>[^)\s]+)\)")


@dataclass(frozen=True)
class TextRun:
    """A stretch of text in one style."""

    text: str
    styles: tuple[str, ...] = ()
    url: str | None = None


def read_plain(text: str) -> tuple[TextRun, ...]:
    return _trimmed([TextRun(text)])


def read_html(source: str) -> tuple[TextRun, ...]:
    """Unlike a browser, Telegram forgives nothing: a stray `<` or an open tag refuses the whole message."""
    runs: list[TextRun] = []
    opened: list[tuple[str, str | None]] = []
    position = 0
    while position < len(source):
        if source[position] != "<":
            text = source[position:].partition("<")[0]
            url = next((url for _, url in opened if url), None)
            runs.append(TextRun(_unescape(text), tuple(_STYLES[name] for name, _ in opened), url))
            position += len(text)
            continue
        tag = _TAG.match(source, position)
        if tag is None:
            raise _unreadable("Unclosed start tag", source, position)
        name = tag[2].lower()
        if not tag[1]:
            if name not in _STYLES:
                raise _unreadable(f'Unsupported start tag "{name}"', source, position)
            href = _HREF.search(tag[3])
            opened.append((name, _unescape(href[2]) if href and name == "a" else None))
        elif not opened or opened.pop()[0] != name:
            raise _unreadable(f'Unmatched end tag "{name}"', source, position)
        position = tag.end()
    if opened:
        raise bad_request(f"can't parse entities: Can't find end tag corresponding to start tag \"{opened[-1][0]}\"")
    return _trimmed(runs)


def read_bale_markdown(source: str) -> tuple[TextRun, ...]:
    """Bale reads every text this way, and has no escapes."""
    runs: list[TextRun] = []
    position = 0
    for marked in _BALE.finditer(source):
        style = next(name for name in ("bold", "italic", "text_link") if marked[name])
        runs += [TextRun(source[position : marked.start()]), TextRun(marked[style], (style,), marked["url"])]
        position = marked.end()
    return _trimmed([*runs, TextRun(source[position:])])


def write_html(runs: tuple[TextRun, ...]) -> str:
    tags = {style: name for name, style in reversed(_STYLES.items())}
    written = []
    for run in runs:
        text = html.escape(run.text, quote=False)
        for style in reversed(run.styles):
            href = f' href="{html.escape(run.url)}"' if style == "text_link" and run.url else ""
            text = f"<{tags[style]}{href}>{text}</{tags[style]}>"
        written.append(text)
    return "".join(written)


def _unescape(text: str) -> str:
    """Telegram knows four named entities; any other stays as it was typed."""

    def character(entity: re.Match[str]) -> str:
        if entity[1]:
            return _NAMED[entity[1]]
        code = int(entity[2]) if entity[2] else int(entity[3], 16)
        if 0xD800 <= code <= 0xDFFF:
            raise bad_request("text must be encoded in UTF-8")
        return chr(code) if 0 < code <= sys.maxunicode else entity[0]

    return _ENTITY.sub(character, text)


def _trimmed(runs: list[TextRun]) -> tuple[TextRun, ...]:
    """Telegram drops the white space at both ends of a message."""
    whole = "".join(run.text for run in runs)
    first, end = len(whole) - len(whole.lstrip()), len(whole.rstrip())
    kept = []
    position = 0
    for run in runs:
        if text := run.text[max(first - position, 0) : max(end - position, 0)]:
            kept.append(TextRun(text, run.styles, run.url))
        position += len(run.text)
    return tuple(kept)


def _unreadable(cause: str, source: str, position: int) -> ApiError:
    return bad_request(f"can't parse entities: {cause} at byte offset {len(source[:position].encode())}")
