import datetime as dt

import pytest
from sqlalchemy import select

from bot.core.refusal import Refusal
from bot.features.swaps import service
from bot.features.swaps.models import SwapOutcome
from bot.rosters.preview import Outdated
from storage.after_publication import swaps_in
from storage.tables.changes import Swap
from storage.tables.people import Employee
from storage.tables.traffic import OutboxItem
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.services import SUPERVISOR, assignment


def ask(services, shift="M10", partner=2, taken=None):
    with services.acting(1) as (uow, unit):
        return service.ask(uow, unit, assignment(1, shift), str(partner), taken and assignment(partner, taken)).id


def accept(services, swap_id, by=2):
    with services.acting(by) as (uow, _):
        return service.accept(uow, service.swap_to_answer(uow, uow.db.get(Employee, by), swap_id))


def approve(services, swap_id):
    with services.acting(SUPERVISOR) as (uow, unit):
        return service.approve(uow, service.swap_to_approve(uow, unit, swap_id))


def open_swaps(services):
    with services.acting() as (uow, unit):
        return [swap.id for swap in swaps_in(uow.db, unit)]


def test_an_exchange_needs_the_partner_and_then_the_supervisor(services):
    services.publish("M: M10", "M: M12")
    swap_id = ask(services, taken="M12")
    assert services.told() == {2}
    assert accept(services, swap_id) is None
    assert (services.shifts(1, 2), services.told()) == (["M10", "M12"], {SUPERVISOR})
    assert approve(services, swap_id) is SwapOutcome.MADE
    assert (services.shifts(1, 2), services.told(), open_swaps(services)) == (["M12", "M10"], {1, 2}, [])


def test_nobody_can_skip_or_answer_for_the_partner(services):
    services.publish("M: M10")
    swap_id = ask(services)
    for attempt in (approve, lambda *args: accept(*args, by=1), lambda *args: accept(*args, by=3)):
        with pytest.raises(Refusal):
            attempt(services, swap_id)
    assert (services.shifts(1), open_swaps(services)) == (["M10"], [swap_id])


def test_a_swap_that_breaks_a_rule_cannot_be_asked_for(services):
    services.publish("N: N10", "M: M11")
    with pytest.raises(Outdated):
        ask(services, "N10")
    assert (open_swaps(services), services.told()) == ([], set())


def test_a_person_has_five_different_requests_at_most(services):
    services.publish("M: M10 M12")
    ask(services)
    with pytest.raises(Refusal):
        ask(services)
    for partner in (3, 4, 5, 6):
        ask(services, partner=partner)
    with pytest.raises(Refusal):
        ask(services, "M12")
    assert len(open_swaps(services)) == 5


def test_without_approval_the_first_yes_makes_the_swap_and_closes_the_other_requests(services):
    services.settings(swaps_need_approval=False)
    services.publish("M: M10")
    first, _ = ask(services, partner=2), ask(services, partner=3)
    services.told()
    assert accept(services, first) is SwapOutcome.MADE
    assert (services.shifts(1, 2, 3), open_swaps(services)) == (["", "M10", ""], [])
    assert services.told() == {1, 2, SUPERVISOR}


def test_it_is_checked_again_when_it_is_approved(services):
    services.publish("N: N30")
    swap_id = ask(services, "N30")
    accept(services, swap_id)
    services.publish("N:", "M: M1", month=ESFAND)
    services.told()
    assert approve(services, swap_id) is SwapOutcome.OUTDATED
    assert (services.shifts(1, 2), services.told()) == (["N30", ""], {1, 2})


@pytest.mark.parametrize(("asked", "ends"), [(at(BAHMAN, 3), at(BAHMAN, 5)), (at(BAHMAN, 9), at(BAHMAN, 10, 7))])
def test_a_request_expires_after_two_days_or_when_its_shift_starts(services, asked, ends):
    services.publish("M: M10")
    services.now = asked
    swap_id = ask(services)
    services.tick(ends - dt.timedelta(minutes=1))
    assert open_swaps(services) == [swap_id]
    services.told()
    services.tick(ends)
    assert (open_swaps(services), services.shifts(1), services.told()) == ([], ["M10"], {1})


def test_a_plea_and_its_refusal_are_each_sent_once(services):
    def act(account, step):
        with services.acting(account) as (uow, _):
            step(uow, uow.db.get(Employee, 1), assignment(1, "M10"))
        return services.told()

    services.publish("M: M10")
    assert act(1, service.plead) == {SUPERVISOR}
    with pytest.raises(Refusal):
        act(1, service.plead)
    assert [act(SUPERVISOR, service.refuse_plea) for _ in range(2)] == [{1}, set()]


@pytest.mark.parametrize(
    ("taken", "own", "partners", "said"),
    [(None, -360, 360, "Your hours in Bahman go up by 6."), ("M12", 0, 0, "Your hours stay the same.")],
)
def test_each_side_sees_what_a_swap_does_to_their_own_hours(services, taken, own, partners, said):
    services.publish("M: M10", "M: M12")
    swap_id = ask(services, taken=taken)
    with services.acting() as (uow, _):
        terms = service.describe(uow, uow.db.get(Swap, swap_id)).terms
        assert [service.hours_change(uow, terms, person) for person in "12"] == [{BAHMAN: own}, {BAHMAN: partners}]
        assert said in uow.db.scalars(select(OutboxItem).filter_by(chat_id=2)).one().content["text"]
