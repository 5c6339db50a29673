"""Words, numbers and dates in the reader's language."""

from bot.i18n.catalog import LANGUAGES, translatable
from bot.i18n.markup import Html, bold, bullets, lines, paragraphs
from bot.i18n.translator import Currency, Voice

__all__ = ["LANGUAGES", "Currency", "Html", "Voice", "bold", "bullets", "lines", "paragraphs", "translatable"]
