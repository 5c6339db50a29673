"""The outcome of one check."""

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    OK = "ok"
    NOTE = "note"  # worth knowing, and the bot works all the same
    TROUBLE = "TROUBLE"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class Finding:
    subject: str
    verdict: Verdict
    found: str
    remedy: str = ""


def ok(subject: str, found: str) -> Finding:
    return Finding(subject, Verdict.OK, found)


def note(subject: str, found: str, remedy: str) -> Finding:
    return Finding(subject, Verdict.NOTE, found, remedy)


def trouble(subject: str, found: str, remedy: str) -> Finding:
    return Finding(subject, Verdict.TROUBLE, found, remedy)


def skipped(subject: str, needs: str) -> Finding:
    return Finding(subject, Verdict.SKIPPED, f"it needs {needs}")
