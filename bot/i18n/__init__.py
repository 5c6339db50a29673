"""Words, numbers and dates in the reader's language."""

from bot.i18n.catalog import LANGUAGES, in_context, translatable
from bot.i18n.markup import Html, bold, bullets, lines, paragraphs
from bot.i18n.translator import Currency, Translator

__all__ = [
    "LANGUAGES",
    "Currency",
    "Html",
    "Translator",
    "bold",
    "bullets",
    "in_context",
    "lines",
    "paragraphs",
    "translatable",
]
