"""People who are kept together, or apart."""

from bot.core.refusal import Refusal, expired
from bot.core.unit_of_work import UnitOfWork
from bot.features.staff.views.pairs import Pairing
from bot.i18n import translatable
from storage.tables.people import Person, Unit


def add(uow: UnitOfWork, kind: Pairing, one: Person, other: Person) -> None:
    unit = one.unit
    if one is other or one.applicant or other.applicant:
        raise expired()
    if any({one.id, other.id} == set(pair) for pair in (*unit.settings.together, *unit.settings.apart)):
        raise Refusal("These two are already a pair. Remove that one first.")
    _store(unit, kind, (*getattr(unit.settings, kind), (one.id, other.id)))
    if kind is Pairing.TOGETHER:
        uow.record(translatable("{person} is kept together with {other}"), unit, one, other=other.id)
    else:
        uow.record(translatable("{person} is kept apart from {other}"), unit, one, other=other.id)


def remove(uow: UnitOfWork, kind: Pairing, one: Person, other: Person) -> None:
    pairs = getattr(one.unit.settings, kind)
    if (one.id, other.id) not in pairs:
        raise expired()
    _store(one.unit, kind, tuple(pair for pair in pairs if pair != (one.id, other.id)))
    uow.record(translatable("The pair of {person} and {other} was removed"), one.unit, one, other=other.id)


def _store(unit: Unit, kind: Pairing, pairs: tuple[tuple[int, int], ...]) -> None:
    unit.settings = unit.settings.model_copy(update={kind: pairs})
