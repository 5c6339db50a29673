"""Every route against everyone who may not use it."""

import tomllib
from pathlib import Path

import pytest
from sqlalchemy import select

from bot.chat.incoming import Incoming, Press
from bot.chat.routes import Trigger
from bot.messenger.signing import Signer
from bot.wiring import make_router
from storage.tables.base import Table
from storage.tables.people import Employee, Installation
from storage.tables.traffic import Dialog
from tests.support.hospital import BAHMAN, DEY

with Path(__file__).with_name("access.toml").open("rb") as table:
    WHO_MAY = {name: access for access, names in tomllib.load(table).items() for name in names.split()}

TYPED = {
    "Doubt": "3, 4 and 18",
    "No": "no",
    "NoSuchDay": "leave 1405/12/30",
    "SameAsLastMonth": "same as last month",
    "Sick": "I am sick tomorrow",
    "Thanks": "thanks",
    "WhoIsOn": "who is on tonight?",
    "Yes": "yes",
    "CannotWork": "I cannot work the night of the 20th",
    "FreeAllMonth": "I am free all month",
    "Leave": "leave 12 to 15",
    "MyHours": "how many hours have I got",
    "MyShifts": "my shifts this month",
    "NextShift": "my next shift",
    "Several": "leave 3, cannot work night 5",
    "WishFor": "I would rather not work nights",
    "DemandGiven": "morning 7 evening 4 night 3",
    "HolidayChange": "day 15 is a holiday",
    "ColleagueShifts": "is Staff working tomorrow?",
    "ColleagueSick": "one of the nurses called in sick for tonight",
    "ForSupervisor": "I will be an hour late",
    "MyCrew": "who am I on with?",
    "MyDaysOff": "which days am I off?",
    "RequestStatus": "was my leave approved?",
    "SwapWanted": "swap my shift on the 12th",
    "TakeBack": "cancel my leave",
    "DemandChange": "add one to nights on Thursdays",
    "WhatIf": "what if we hire 2 people?",
}
REFUSALS = ("Only a manager", "Only the unit's supervisor", "That is for the unit's own", "This bot is for", "Hello!")
TRAFFIC = {"accounts", "inbox", "outbox", "dialogs"}
BATCH = 60


def test_every_route_has_its_entry():
    marks = {Trigger.COMMAND: "/", Trigger.ANSWER: "?"}
    routes = make_router().routes.values()
    assert {marks.get(each.trigger, "") + each.name: each.access.name.lower() for each in routes} == WHO_MAY


def stored(hospital):
    tables = [table for name, table in Table.metadata.tables.items() if name not in TRAFFIC]
    with hospital.context.database.read() as db:
        return {table.name: db.execute(select(table)).all() for table in tables}


def signer_of(hospital):
    with hospital.context.database.read() as db:
        return Signer(db.scalars(select(Installation.secret)).one())


def pressable(*levels):
    names = (name for name, access in WHO_MAY.items() if access in levels)
    return [name.lstrip("/") for name in names if name[0] != "?" and not name[0].isupper()]


def in_batches(hospital, actions):
    hospital.api.after_action = lambda: None
    for count, action in enumerate(actions, 1):
        action()
        if count % BATCH == 0:
            hospital.settle()
    hospital.api.after_action = hospital.settle
    hospital.settle()


def answers_to_presses(ward, phone, names):
    """Straight to the router: a press takes the same way there, and back, whatever its route."""
    phone.send("/language")
    presses = [Press(f"{name}|{ward.unit_id}|{BAHMAN}", phone.last.id) for name in names]
    router, sender = ward.hospital.app.router, (phone.chat_id, phone.user.first_name)
    with ward.hospital.context.transaction() as uow:
        toasts = [router.handle(uow, Incoming(*sender, press)).text for press in presses]
    ward.hospital.settle()
    return toasts


def retired(ward):
    with ward.hospital.context.transaction() as uow:
        uow.db.get(Employee, int(next(iter(ward.phones)))).last_day = DEY.date(9)
    return ward.staff[0]


INTRUDERS = {
    "stranger": (lambda ward: ward.hospital.stranger(), ("member", "staff", "supervisor", "manager")),
    "retired": (retired, ("member", "staff", "supervisor", "manager")),
    "staff": (lambda ward: ward.staff[0], ("supervisor", "manager")),
    "supervisor": (lambda ward: ward.supervisor, ("staff", "manager")),
    "manager": (lambda ward: ward.manager, ("staff",)),
}


@pytest.mark.parametrize("role", INTRUDERS)
def test_each_role_is_refused_what_is_not_theirs(ward, role):
    hospital, (find, levels) = ward.hospital, INTRUDERS[role]
    phone = find(ward)
    names = [name for name, access in WHO_MAY.items() if access in levels]
    before = stored(hospital)

    toasts = answers_to_presses(ward, phone, pressable(*levels))
    typed = [TYPED.get(name, name) for name in names if name[0] == "/" or name in TYPED]
    in_batches(hospital, [lambda text=text: phone.send(text) for text in typed])
    for name in names:
        if name[0] == "?":
            with hospital.context.transaction() as uow:
                asked = {"name": name[1:], "unit_id": ward.unit_id, "data": {}, "asked_at": uow.now}
                uow.db.merge(Dialog(account_id=phone.chat_id, **asked))
            phone.send("1")
        elif name == "Document":
            phone.send_document("staff.csv", b"id,name,phone,hourly_wage,monthly_pay,monthly_accrual\n9,X,,1,1,1")

    answers = [*toasts, *(message.text for message in phone.received[1:])]
    assert len(answers) == len(names) + sum(name[0] == "/" for name in names)  # a command is a button too
    assert [text for text in answers if not text.startswith(REFUSALS)] == []
    assert stored(hospital) == before
    assert "getFile" not in {call.method for call in hospital.api.calls}


@pytest.mark.parametrize("role", ["staff", "supervisor"])
def test_another_units_people_are_refused_this_units_buttons(ward, role):
    other = ward.hospital.ward("Other", size=1)
    phone, names = other.staff[0] if role == "staff" else other.supervisor, pressable("member", role)
    before = stored(ward.hospital)
    assert [text.startswith(REFUSALS) for text in answers_to_presses(ward, phone, names)] == [True] * len(names)
    assert len(phone.received) == 1 and stored(ward.hospital) == before


def test_altered_and_borrowed_buttons_do_nothing_even_for_a_manager(ward):
    """The signature is checked before the route is read, so one route stands for all."""
    signer, manager, data = signer_of(ward.hospital), ward.manager, f"draft.hold|{ward.unit_id}|{BAHMAN}"
    genuine = signer.sign(manager.chat_id, data)
    manager.send("/language")
    before = stored(ward.hospital)
    for forgery in (data, signer.sign(ward.supervisor.chat_id, data), genuine.replace(str(BAHMAN), str(DEY))):
        manager.press_data(forgery)
    assert ["expired" in toast.text for toast in manager.toasts] == [True] * 3
    assert len(manager.received) == 1 and stored(ward.hospital) == before

    ward.plan()
    manager.press_data(genuine)
    assert "It is on hold" in manager.last.text


def test_a_group_gets_no_answer_to_anything(ward):
    group, signer = ward.hospital.api.group(ward.manager), signer_of(ward.hospital)
    before = stored(ward.hospital)
    texts = [*(name for name in WHO_MAY if name[0] == "/"), *TYPED.values()]
    in_batches(ward.hospital, [lambda text=text: group.send(text) for text in texts])
    data = [signer.sign(ward.manager.chat_id, f"{name}|{ward.unit_id}") for name in pressable(*set(WHO_MAY.values()))]
    in_batches(ward.hospital, [lambda each=each: group.press_data(each, group.messages[0]) for each in data])
    assert not (group.received or group.toasts or ward.manager.received) and stored(ward.hospital) == before


def test_staff_cannot_report_a_colleague_sick(ward):
    ward.publish()
    phone, colleague = ward.staff[0], list(ward.phones)[1]
    before, day = stored(ward.hospital), BAHMAN.date(5).toordinal()
    for data in (f"sick.pick|{ward.unit_id}|{colleague}", f"sick.span|{ward.unit_id}|{colleague}|{day}|{day + 5}"):
        phone.press_data(signer_of(ward.hospital).sign(phone.chat_id, data))
    assert len(phone.toasts) == 2 and stored(ward.hospital) == before
