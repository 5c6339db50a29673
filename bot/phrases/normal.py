"""One spelling for what keyboards write in many ways."""

import re
import unicodedata
from functools import lru_cache

_LETTERS = str.maketrans("يىېێئكڪةۀەھہآأإٱؤ’‘ʼ", "یییییککهههههااااو'''")
_GAPS = "\u200b\u200c"  # the half-space, and the zero-width space that some keyboards send for it
_TATWEEL = "\u0640"


def normalise(text: str) -> str:
    """Lower case, Latin digits, one form of each Persian letter, no marks, and one space for any gap or half-space."""
    letters = unicodedata.normalize("NFKC", text).casefold().translate(_LETTERS)
    return " ".join("".join(map(_plain, letters)).split())


@lru_cache(maxsize=1024)
def _plain(character: str) -> str:
    if character in _GAPS:
        return " "
    if character == _TATWEEL or unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return ""
    return str(unicodedata.decimal(character, character))


def name_key(name: str) -> str:
    """Equal for all the ways to type one name."""
    return normalise(name).replace(" ", "").replace("ء", "")


def phone_key(text: str) -> str | None:
    """An Iranian mobile as `09xxxxxxxxx`, another country's number as `+...`, and None for anything else."""
    number = re.sub(r"[\s\-‐‑–—−_./()]", "", normalise(text))
    if iranian := re.fullmatch(r"(?:(?:\+|00)?98)?0?(9\d{9})", number):
        return f"0{iranian[1]}"
    if foreign := re.fullmatch(r"(?:\+|00)(?!98)([1-9]\d{6,14})", number):
        return f"+{foreign[1]}"
    return None
