import datetime as dt

import pytest

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.routes import Trigger
from bot.core.messages import Message
from bot.i18n import lines
from storage.tables.people import Account, Unit


def test_each_role_has_its_own_menu_and_a_command_list_to_match(ward):
    for phone, has, lacks in [
        (ward.staff[0], {"myshifts", "leave", "sick"}, {"demand", "report"}),
        (ward.supervisor, {"demand", "plan"}, {"myshifts", "report"}),
        (ward.manager, {"demand", "report", "settings"}, {"myshifts"}),
    ]:
        phone.send("menu")
        assert has <= phone.commands.keys() and not lacks & phone.commands.keys()
        listed = [label for name, label in phone.commands.items() if name not in ("start", "cancel")]
        shown = phone.last.labels
        if phone is ward.manager:
            phone.press("Running the roster")
            shown += phone.last.labels
        assert {label.split(" ", 1)[1] for label in shown} - {"Management", "Running the roster"} == set(listed)


def test_buttons_reach_every_command_and_loans_appear_with_a_second_unit(ward):
    ward.supervisor.send("/start")
    assert "borrow" not in ward.supervisor.commands
    ward.hospital.ward("Other", size=1)
    for phone in (ward.staff[0], ward.supervisor, ward.manager):
        phone.send("/start")
    assert "🤝 Borrow and lend" in ward.supervisor.last.labels and "👥 Shared staff" in ward.manager.last.labels
    commands = {name for trigger, name in ward.hospital.app.router.routes if trigger is Trigger.COMMAND}
    offered = ward.staff[0].commands.keys() | ward.manager.commands.keys()
    assert commands - offered == {"newunit", "board", "link"}  # under Units; with an address; with two messengers


def test_help_gives_the_units_own_days(ward):
    with ward.hospital.context.transaction() as uow:
        unit = uow.db.get(Unit, ward.unit_id)
        unit.settings = unit.settings.model_copy(update={"publish_day": 28})
    ward.staff[0].send("/help")
    assert "Day 28: everyone gets their shifts" in ward.staff[0].last.text


def test_every_menu_entry_is_a_command_for_its_role(hospital):
    router = hospital.app.router
    for entry in router.menu_entries:
        assert router.routes[Trigger.COMMAND, entry.command].access in (entry.access, Access.MEMBER)


def test_a_menu_is_edited_in_place(ward):
    phone = ward.staff[0]
    phone.send("/start")
    phone.press("Help")
    phone.press("Menu")
    assert len(phone.received) == 1


def test_the_language_changes_the_words_the_keys_and_the_commands(ward):
    phone = ward.staff[0]
    phone.send("/language")
    phone.press("فارسی")
    assert phone.last.text == "از این پس به فارسی می‌نویسم."
    assert phone.commands["myshifts"] == "شیفت‌های من"
    phone.press("منو")
    assert "چه کاری" in phone.last.text


@pytest.mark.parametrize(
    ("act", "answer"),
    [
        (lambda phone: phone.send("the weather is nice"), "my shifts this month"),
        (lambda phone: phone.send("/nosuchcommand"), "I did not understand"),
        (lambda phone: phone.send_sticker(), "only read text"),
        (lambda phone: phone.send_voice(), "only read text"),
        (lambda phone: (phone.send("hello"), phone.edit_last("leave 3")), "edited messages"),
        (lambda phone: phone.send("yes"), "not sure what that answers"),
        (lambda phone: phone.send("leave 1405/12/30"), "Esfand 1405 has 29 days"),
    ],
)
def test_nothing_is_met_with_silence(ward, act, answer):
    act(ward.staff[0])
    assert answer in ward.staff[0].last.text


def test_a_doubt_is_asked_with_buttons_that_work_once(ward):
    phone = ward.staff[0]
    phone.send("3, 4 and 18")
    question = phone.last
    assert question.text.startswith("Which did you mean?")
    phone.press("Leave on 3, 4 and 18 Bahman")
    assert "Confirm" in " ".join(phone.last.labels)
    phone.press("Leave on", question)
    assert "expired" in phone.toasts[-1].text


def test_a_handler_that_fails_changes_nothing_and_says_so(ward, errors, monkeypatch):
    def fail(chat):
        raise KeyError

    phone = ward.staff[0]
    phone.send("/language")
    monkeypatch.setattr(menu, "keys", fail)
    phone.press("فارسی")
    assert "Something went wrong" in phone.last.text
    assert len(errors) == 1
    errors.clear()


def test_an_old_question_takes_neither_a_late_yes_nor_a_clear_request(ward):
    ward.supervisor.send("/demand 2 2 2")
    ward.manager.send("/newunit")
    ward.hospital.now += dt.timedelta(hours=2)
    ward.supervisor.send("yes")
    assert "not sure what that answers" in ward.supervisor.last.text
    ward.manager.send("cost report")
    assert "no draft yet" in ward.manager.last.text


def test_a_yes_after_another_message_confirms_nothing(ward):
    ward.supervisor.send("/demand 2 2 2")
    with ward.hospital.context.transaction() as uow:
        uow.tell(uow.db.get(Account, ward.supervisor.chat_id), Message(lines("Shall I?")))
    ward.supervisor.send("yes")
    assert "not sure what that answers" in ward.supervisor.last.text
