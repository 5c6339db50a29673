"""`make translations`: brings each catalogue in line with the messages in the source."""

import ast
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from bot.i18n.catalog import LANGUAGES

_FOLDER = Path(__file__).parent
_BOT_API = _FOLDER.parent / "demo" / "botapi"  # it speaks as Telegram does, in English
# The calls that take a message, and where in their arguments, in Babel's notation.
_KEYWORDS: dict[str, Any] = {
    "text": None,
    "html": None,
    "translatable": None,
    "Refusal": None,
    "plural": (1, 2),
    "in_context": ((1, "c"), 2),
}


def extract(folder: Path = _FOLDER.parent) -> Catalog:
    """Every message in the source, untranslated."""
    found = Catalog()
    for path in sorted(folder.rglob("*.py")):
        if _BOT_API not in path.parents:
            for _, message, _, context in extract_from_file(_calls, path, _KEYWORDS):
                if found.add(message, context=context).id != message:
                    raise ValueError(f"{path.name}: {message!r} is also used with another plural, or with none")
    return found


def update(path: Path, messages: Catalog) -> list[str]:
    """Gives what is still to translate. Sorted entries with no line numbers keep merges simple."""
    language = path.stem
    old = read_po(BytesIO(path.read_bytes() if path.exists() else b""), language)
    new, missing = Catalog(language), []
    for message in sorted((each for each in messages if each.id), key=lambda each: (str(each.id), each.context or "")):
        known = old.get(message.id, message.context)
        known = known if known and known.id == message.id else None
        entry = new.add(message.id, known.string if known else None, context=message.context)
        entry.user_comments, entry.flags = known.user_comments if known else [], set()
        if not entry.string or not all(entry.string):
            missing.append(str(message.id))
    entries = BytesIO()
    write_po(entries, new, width=0, omit_header=True)
    # Babel's own header holds the time of day, on which any two changes would conflict.
    header = (f"Language: {language}", "Content-Type: text/plain; charset=utf-8", f"Plural-Forms: {new.plural_forms}")
    start = 'msgid ""\nmsgstr ""\n' + "".join(f'"{line}\\n"\n' for line in header) + "\n"
    path.write_bytes(start.encode() + entries.getvalue())
    return missing


def _calls(source: Any, keywords: Any, comment_tags: Any, options: Any) -> Iterator[Any]:
    """A Babel extraction method. Babel's own does not look inside f-strings, or at `a if b else c`."""
    for call in ast.walk(ast.parse(source.read())):
        if isinstance(call, ast.Call) and call.args and (name := ast.unparse(call.func).rpartition(".")[2]) in keywords:
            first, *rest = call.args
            for choice in (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,):
                texts = tuple(each.value if isinstance(each, ast.Constant) else None for each in (choice, *rest[:1]))
                if isinstance(texts[0], str):
                    yield call.lineno, name, texts, []


if __name__ == "__main__":
    _messages = extract()
    for _language in sorted(LANGUAGES.keys() - {"en"}):
        for _message in update(_FOLDER / f"{_language}.po", _messages):
            print(f"{_language}.po: to translate: {_message}")
