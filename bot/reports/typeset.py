"""Typst, with the packaged fonts alone. The data travels as JSON, so nothing in it is ever read as markup."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from pathlib import Path
from typing import Literal

import typst

from bot.i18n import Translator

_HERE = Path(__file__).parent


def pdf(tr: Translator, template: str, content: Mapping[str, object]) -> bytes:
    return _compile(tr, template, content, "pdf")[0]


def pictures(tr: Translator, template: str, content: Mapping[str, object], *, ppi: int) -> list[bytes]:
    """A PNG for each page."""
    return _compile(tr, template, content, "png", ppi)


def _compile(
    tr: Translator, template: str, content: Mapping[str, object], output: Literal["pdf", "png"], ppi: int | None = None
) -> list[bytes]:
    data = {"language": tr.language, "rtl": tr.right_to_left, **content}
    compiled = typst.compile(
        _HERE / "templates" / f"{template}.typ",
        font_paths=_fonts(),
        format=output,
        ppi=ppi,
        sys_inputs={"data": json.dumps(data, default=asdict)},
    )
    return compiled if isinstance(compiled, list) else [compiled]


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, font_paths=[_HERE / "fonts"])
