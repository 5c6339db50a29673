"""Editing over HTTP, by its effects."""

import json
import re

import pytest
from sqlalchemy import update

from solver.data.person import NO_PAY, Pin, Wish
from solver.data.shifts import Shift
from storage import rosters
from storage.tables.changes import ShiftLead
from storage.tables.people import Pay
from tests.support.changes import answer, give_leave, missed, report_sick, stored
from tests.support.hospital import BAHMAN
from tests.support.services import MANAGER, SUPERVISOR
from tests.support.templates import OwnUnit
from tests.web.client import COVERED, draft, edit, solve_jobs


def cell(view, person, day):
    return next(each for each in view["people"] if each["id"] == str(person))["cells"][day - 1]


def short(view):
    return [(row["shift"], day) for row in view["cover"] for day, each in enumerate(row["days"], 1) if "short" in each]


def test_a_draft_is_audited_saved_and_published_with_a_reason(served, client):
    draft(served, *COVERED)
    her, tired = client(SUPERVISOR), edit(4, 2, "", "N")
    served.told()
    assert her.ask("check")["problems"] == []
    view = her.ask("check", tired)
    assert any(each["day"] == 2 and "Staff 4" in each["text"] for each in view["problems"])
    assert cell(view, 4, 2) == {"duties": tired["now"], "stored": []}

    assert her.send("publish", tired).status_code == 422
    assert "duties" not in cell(her.ask("check"), 4, 2)
    assert her.send("save", tired).status_code == 200
    assert served.told() == set()
    assert her.send("publish", reason="An outbreak").status_code == 200
    assert (stored(served).reason, served.shifts(4)[0][:8]) == ("An outbreak", "N1 N2 N3")
    assert served.told() == {1, 2, 3, 4, 5, 6, SUPERVISOR, MANAGER}


def test_a_unit_that_needs_approval_gets_it_from_a_manager(served, client):
    served.settings(roster_needs_approval=True)
    draft(served, *COVERED)
    assert client(SUPERVISOR).send("publish").status_code == 200
    view = client(MANAGER).ask("check")
    assert view["is_draft"] and "approval" in view["notice"]
    client(MANAGER).send("publish")
    assert stored(served).version == 1


def test_a_published_month_changes_as_in_the_chat(served, client):
    served.publish("M: M3", "M: M4", "N: N5")
    her, exchange, tired = client(SUPERVISOR), (edit(1, 3, "M", ""), edit(2, 3, "", "M")), edit(3, 6, "", "N")
    assert her.send("save", *exchange).status_code == 200
    assert (served.shifts(1, 2), stored(served).version, served.told()) == (["", "M3 M4"], 2, {1, 2})
    assert her.send("save", *exchange).status_code == 200  # sent again, as after a lost answer
    assert stored(served).version == 2

    assert her.send("save", tired).status_code == 422
    assert her.send("save", tired, reason="Nobody else").status_code == 200
    assert (stored(served).reason, served.told()) == ("Nobody else", {3, MANAGER})
    assert [each["is_new"] for each in her.ask("check")["problems"]] == [False] * len(stored(served).overrides)


def test_nothing_is_overwritten_unseen(served, client):
    served.publish("M: M3 M4", "M: M5")
    her, hers = client(SUPERVISOR), (edit(1, 3, "M", "E"), edit(2, 5, "M", ""))
    seen = her.ask("check", *hers)["stamp"]
    report_sick(served, 1, 3)
    assert her.post("save", *hers, stamp=seen).status_code == 409
    view = her.ask("check", *hers)
    assert (cell(view, 1, 3)["conflict"], cell(view, 1, 3)["marks"]) == (True, ["sick"])
    assert her.send("save", *hers).status_code == 409
    assert her.send("save", hers[1]).status_code == 200
    assert served.shifts(1, 2) == ["M4", ""]

    assert her.send("save", edit(1, 3, "", "M")).status_code == 200  # she came after all
    assert not missed(served, 1)


def test_an_illness_on_a_free_day_is_shown_before_an_edit_is_saved(served, client):
    served.publish("M: M3")
    her, call_in = client(SUPERVISOR), edit(2, 8, "", "M")
    seen = her.ask("check", call_in)["stamp"]
    report_sick(served, 2, 8)
    assert her.post("save", call_in, stamp=seen).status_code == 409
    assert [each["kind"] for each in her.ask("check", call_in)["problems"]] == ["ill"]


def test_leave_wishes_and_pins_are_shown_and_an_edit_lifts_a_pin(served, client):
    give_leave(served, 6, 9)
    answer(served, 6, wishes=(Wish(want=False, day=10),), pins=(Pin(work=False, day=11),))
    draft(served, *COVERED)
    her, against = client(SUPERVISOR), edit(6, 11, "", "M")
    assert [cell(her.ask("check"), 6, day)["marks"] for day in (9, 10, 11)] == [["leave"], ["wish"], ["pin"]]
    assert her.ask("check", against)["problems"] == []
    assert her.send("publish", against).status_code == 200


def test_a_short_shift_offers_those_who_keep_the_rules_first(served, client):
    give_leave(served, 3, 7)
    draft(served, *COVERED)
    her, gap = client(SUPERVISOR), edit(1, 7, "M", "")
    assert short(her.ask("check", gap)) == [("morning", 7)]
    offers = her.ask("offers", gap, day=7, shift="morning")["offers"]
    assert (offers[0]["person"], offers[0]["problems"]) == ("6", [])
    assert "3" not in [each["person"] for each in offers]
    assert offers[-1]["problems"]


def test_mending_a_draft_is_shown_then_taken_then_undone(served, client):
    draft(served, *COVERED)
    her = client(SUPERVISOR)
    edited = her.send("mend", edit(1, 7, "M", "")).json()["version"]
    assert her.ask("mended") == {}
    solve_jobs(served)
    mended, proposed = her.ask("mended"), her.ask("check", mended=True)
    assert (mended["lost"], [each["day"] for each in mended["cells"]]) == (0, [7])
    assert (short(her.ask("check")), short(proposed)) == ([("morning", 7)], [])

    taken = her.ask("take", stamp=proposed["stamp"])["version"]
    assert short(her.ask("check")) == []
    her.ask("restore", version=taken, earlier=edited)
    assert short(her.ask("check")) == [("morning", 7)]


def test_mending_a_published_month_keeps_her_edits_and_changes_nothing_yet(served, client):
    served.publish(*COVERED)
    her, gap = client(SUPERVISOR), edit(1, 7, "M", "")
    ticket = her.send("mend", gap).json()["ticket"]
    solve_jobs(served)
    (cover,) = her.ask("mended", gap, ticket=ticket)["cells"]
    assert cover["day"] == 7 and cover["person"] != "1"
    assert (stored(served).version, served.told()) == (1, set())
    assert client(MANAGER).post("mended", gap, ticket=ticket).status_code == 409
    report_sick(served, 2, 9)
    assert her.post("mended", gap, ticket=ticket).status_code == 409


def test_only_a_manager_sees_money(served, client):
    served.publish(*COVERED)
    more = edit(6, 7, "", "M")
    cost = client(MANAGER).ask("check", more)["cost"]
    assert cost["rises"] and client(MANAGER).ask("check")["cost"]["change"] is None
    before, after, change = (
        int(re.sub(r"\D", "", each)) for each in (client(MANAGER).ask("check")["cost"]["total"], *[*cost.values()][:2])
    )
    assert abs(after - before - change) <= 1

    def answers():
        her = client(SUPERVISOR)
        return [her.ask("check", more), her.ask("offers", more, day=8, shift="night")]

    assert not re.search(r"cost|rial|\d,\d{3}|[ \[]\d{5}", json.dumps(answers()))


def test_own_shifts_and_posts_with_no_pay(served, client):
    demand = {"posts": {post: {"workday": {"M": 1}} for post in ("ICU", "CCU")}}
    unit = OwnUnit(served.context, "ward", posts=("ICU", "CCU"), demand=demand)
    unit.traits(3, posts=["CCU"])
    with served.acting() as (uow, _):
        uow.db.execute(update(Pay).values(**NO_PAY))
    unit.publish("M3@ICU", "M3@CCU")
    him, moved = client(MANAGER), edit(2, 3, "M@CCU", "M@ICU")
    view = him.ask("check", moved)
    assert "cost" not in view and view["people"][0]["hours"] == "6:30"
    day = view["cover"][0]["days"][2]
    assert (day["have"], day["need"], [each["post"] for each in day["short"]]) == (2, 2, ["CCU"])
    offers = {each["person"]: each for each in him.ask("offers", moved, day=3, shift="M")["offers"]}
    assert (offers["3"]["now"], offers["3"]["problems"]) == ([{"shift": "M", "post": "CCU"}], [])
    assert him.send("save", moved, edit(3, 3, "", "M@CCU"), reason="Needed there").status_code == 200
    assert unit.shifts(2, 3) == ["M3@ICU", "M3@CCU"]


def test_someone_borrowed_is_offered_only_for_the_shift_that_they_were_lent_for(served, client):
    OwnUnit(served.context, "ward").publish("M13")
    with served.acting() as (uow, unit):
        stored = rosters.current(uow.db, unit, BAHMAN)
        first, *others = stored.case.staff
        guest = first.model_copy(update={"based_elsewhere": True, "lent_for": stored.roster.of("1").shifts})
        stored.case = stored.case.with_staff([guest, *others])
    her = client(SUPERVISOR)
    view = her.ask("check")
    assert [cell(view, 1, day).get("marks") for day in (13, 20)] == [None, ["away"]]
    offered = [each["person"] for each in her.ask("offers", day=20, shift="M")["offers"]]
    assert "2" in offered and "1" not in offered


def test_whoever_is_in_charge_is_marked_while_they_work_that_shift(served, client):
    OwnUnit(served.context, "ward").publish("L3")
    with served.acting() as (uow, _):
        uow.db.add(ShiftLead(person_id=1, date=BAHMAN.date(3), shift=Shift.of("E")))
    her = client(SUPERVISOR)
    assert cell(her.ask("check"), 1, 3)["marks"] == ["in_charge"]
    morning = {"person": "1", "day": 3, "was": [{"shift": "L"}], "now": [{"shift": "M"}]}
    assert "marks" not in cell(her.ask("check", morning), 1, 3)


@pytest.mark.parametrize(("now", "marks"), [("L@ICU", ["in_charge"]), ("M@CCU", None)])
def test_the_mark_of_being_in_charge_does_not_follow_someone_to_another_post(served, client, now, marks):
    demand = {"posts": {post: {"workday": {"M": 1, "E": 1}} for post in ("ICU", "CCU")}}
    OwnUnit(served.context, "ward", demand=demand, posts=["ICU", "CCU"]).publish("M13@ICU")
    with served.acting() as (uow, _):
        uow.db.add(ShiftLead(person_id=1, date=BAHMAN.date(13), shift=Shift.of("M")))
    her, moved = client(SUPERVISOR), edit(1, 13, "M@ICU", now)
    assert cell(her.ask("check", moved), 1, 13).get("marks") == marks
    assert her.send("save", moved).status_code == 200
    assert cell(her.ask("check"), 1, 13).get("marks") == marks
