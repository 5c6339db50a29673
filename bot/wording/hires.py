"""Whom to hire, in words."""

from collections import Counter
from collections.abc import Sequence

from bot.i18n import Translator
from bot.wording.names import name, people
from solver.data.advice import Hire
from solver.data.case import Case


def hires(tr: Translator, case: Case, hired: Sequence[Hire]) -> str:
    """Applicants by name, and the others by number."""
    groups = [(name(case, hire.id), hire.contract) for hire in hired if hire.id]
    unnamed = Counter((hire.contract, hire.tags) for hire in hired if hire.id is None)
    for (contract, tags), count in sorted(unnamed.items(), key=str):
        who = people(tr, count)
        groups.append((f"{who} ({tr.listing(tags)})" if tags else who, contract))
    return tr.listing(
        tr.text("{who} on the {shift} contract", who=who, shift=tr.shift(contract)) if contract else who
        for who, contract in groups
    )
