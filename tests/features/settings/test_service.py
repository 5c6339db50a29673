import pytest
from sqlalchemy import select

from bot.core.refusal import Refusal
from bot.features.settings import service
from bot.features.staff.service import cancel_start, retire
from storage.tables.base import Table
from storage.tables.months import RosterKind
from storage.tables.people import Unit
from tests.support.hospital import BAHMAN, DEY
from tests.support.money import act, add_unit, move, raise_pay, set_setting, store
from tests.support.services import MANAGER, SUPERVISOR


def remove(services, unit_id=1):
    with services.acting(MANAGER) as (uow, _):
        service.remove(uow, uow.db.get(Unit, unit_id))


def test_a_unit_made_by_mistake_goes_with_all_that_is_its_own(services):
    set_setting(services, "clothing", 500_000)
    raise_pay(services, DEY, 10)
    store(services, RosterKind.DRAFT, ["M:"] * 6)
    act(services, retire, 6, DEY.date(9))
    services.told()
    remove(services)
    assert services.told() == {1, 2, 3, 4, 5, SUPERVISOR}
    with services.acting() as (uow, _):
        left = {table.name: len(uow.db.execute(select(table)).all()) for table in Table.metadata.sorted_tables}
    left.pop("installation")
    assert {name: count for name, count in left.items() if count} == {"accounts": 8, "roles": 1, "log": 1}


def test_a_unit_stays_while_it_has_a_published_month_or_a_move(services):
    other = add_unit(services)
    new = move(services, 1, other, BAHMAN)
    for unit_id in (1, other):
        with pytest.raises(Refusal, match="has a move"):
            remove(services, unit_id)
    act(services, cancel_start, new)
    remove(services, other)
    services.publish()
    with pytest.raises(Refusal, match="published"):
        remove(services)
