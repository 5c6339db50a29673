"""Untidy messages through the whole bot. It is 10 Dey; where a test publishes Bahman, it then moves to 5 Bahman."""

import pytest
from sqlalchemy import select

from storage.tables.people import Account
from storage.tables.traffic import Proposal
from tests.support.hospital import BAHMAN, at

NOT_TOLD = "Your supervisor has not been told."
SEND = "Send this to my supervisor"
NAMES = ("مریم احمدی", "زهرا کریمی", "علی رضایی")


@pytest.fixture
def running(desk):
    for number, name in enumerate(NAMES, 2):
        desk.update(number, name=name)
    desk.publish("M: M6 M10 N20", "M: M6 M14", "E: E6 E10", "N: N6")
    desk.hospital.jump(at(BAHMAN, 5, 10))
    return desk


def answer(phone, text):
    phone.send(text)
    return phone.last.text


def test_a_request_among_courtesies_is_confirmed_followed_up_and_taken_back(desk):
    nurse = desk[1]
    assert "10 to 14 Bahman" in answer(nurse, "سلام خانم دکتر خسته نباشید عروسی داداشمه ۱۰ تا ۱۴ بهمن مرخصی میخوام")
    nurse.press("Confirm")
    assert "Leave awaiting an answer: 10 to 14 Bahman" in answer(nurse, "مرخصیم چی شد؟")

    nurse.send("مرخصی ۱۲ بهمن رو لغو کنید")
    nurse.press("Leave on 12 Bahman")
    assert "10, 11, 13 and 14 Bahman" in answer(nurse, "morakhasim taeed shod?")
    assert "no such request" in answer(nurse, "مرخصی ۱۲ بهمن رو لغو کنید")


def test_what_the_bot_cannot_do_reaches_the_supervisor_once_and_is_answered(running):
    nurse, supervisor, words = running[1], running.supervisor, "فردا <b>دو ساعت</b> مرخصی ساعتی میخوام"
    heard = len(supervisor.messages)
    assert NOT_TOLD in answer(nurse, words)
    assert len(supervisor.messages) == heard

    nurse.press(SEND)
    assert "I have sent this to Supervisor" in nurse.last.text and not any(SEND in each for each in nurse.last.labels)
    assert words in supervisor.last.text and "Staff 1" in supervisor.last.text

    supervisor.press("Reply")
    supervisor.send("باشه، مرخصی ۱۰ تا ۱۲")
    assert "باشه، مرخصی ۱۰ تا ۱۲" in nurse.last.text

    nurse.press("Reply")
    assert "I have sent this to Supervisor" in answer(nurse, "بله")
    assert "بله" in supervisor.last.text


def test_whatever_may_mean_not_coming_says_that_nobody_has_been_told(running):
    nurse = running[1]
    for words in ("فردا نمیام", "نمیتونم بیام", "مریضم", "پدرم فوت کرد", "۶ بهمن منو آف بذارید", "۳۱ بهمن نمیام"):
        assert NOT_TOLD in answer(nurse, words), words
        assert any(SEND in label for label in nurse.last.labels), words
    assert "not told until you confirm" in answer(nurse, "تب و لرز دارم فردا نمیام")
    nurse.press("Confirm")
    assert running.missed(1) == "M6"
    assert "told" not in answer(nurse, "شیفتام")


def test_what_the_unit_does_not_allow_can_still_be_put_to_the_supervisor(desk):
    assert "the most is 8" in answer(desk[1], "بچه‌م ۳ سالشه شبا نمیتونم بیام")
    desk[1].press(SEND)
    assert "شبا نمیتونم" in desk.supervisor.last.text


def test_a_message_that_can_reach_nobody_is_not_said_to_be_sent(desk):
    with desk.hospital.context.transaction() as uow:
        for phone in (desk.supervisor, desk.manager):
            uow.db.get(Account, phone.chat_id).blocked_us = True
    desk[1].send("فردا دیر میام")
    desk[1].press(SEND)
    assert "nobody has been told" in desk[1].toasts[-1].text


def test_guesses_are_buttons_with_their_days(desk):
    nurse = desk[1]
    assert "Which did you mean?" in answer(nurse, "۱۲ بهمن آف")
    assert nurse.last.labels[:3] == ["Rather not: 12 Bahman", "Leave on 12 Bahman", "I cannot come: 12 Bahman"]
    assert SEND in nurse.last.labels[-1]
    nurse.press("Leave on 12 Bahman")
    assert "Leave: Monday 12 Bahman" in nurse.last.text

    asked = answer(nurse, "روزای زوج نمیتونم")
    assert all(
        label.startswith(f"{number})") and label in asked for number, label in enumerate(nurse.last.labels[:2], 1)
    )


def test_each_request_of_a_message_is_answered_even_if_one_is_refused(running):
    nurse = running[1]
    nurse.send("شیفت ۸ام رو میخوام با مریم عوض کنم. ۱۸ام هم مرخصی میخوام")
    refused, asked = nurse.messages[-2:]
    assert "no shift to give on 8 Bahman" in refused.text
    assert "Leave: Sunday 18 Bahman" in asked.text


def test_a_swap_that_names_a_colleague_and_days_goes_straight_to_its_terms(running):
    nurse = running[1]
    assert "Shall I ask your colleague?" in answer(nurse, "با خانم احمدی هماهنگ کردم ۱۰ام جای من میاد من ۱۴ام جاش")
    nurse.press("Confirm")
    assert "مریم احمدی has not answered yet" in answer(nurse, "جابجاییم چی شد؟")
    running[2].press("I agree")
    running.supervisor.press("Approve")
    assert running.shifts(1) == "M6 M14 N20"


def test_a_supervisor_reports_someone_ill_but_a_colleague_cannot(running):
    words = "کریمی زنگ زد مریضه فردا نمیاد"
    assert NOT_TOLD in answer(running[1], words)
    running.supervisor.send(words)
    running.supervisor.press("Confirm")
    assert running.missed(3) == "E6"


def test_one_more_moves_every_figure_of_that_shift(desk):
    supervisor = desk.supervisor
    supervisor.send("2 1 1, holidays 1 1 1")
    supervisor.send("one more on mornings")
    supervisor.send("پنجشنبه ها صبح یه نفر کمتر")
    shown = supervisor.last.text
    supervisor.send("3 1 1, holidays 2 1 1, Thursdays morning 2")
    assert supervisor.last.text == shown


def test_personal_questions_get_their_own_answers(running):
    nurse = running[1]
    assert "Your next shift is tomorrow" in answer(nurse, "شیفتم کیه؟")
    assert "20 Bahman" in answer(nurse, "شیفت شبم کیه؟")
    for words in ("شیفت بعدیم با کیه؟", "با کی شیفتم؟", "فردا با کی شیفتم"):
        assert [name for name in (*NAMES, "Staff 1") if name in answer(nurse, words)] == ["مریم احمدی"]
    assert "Worked so far: 0 hours" in answer(nurse, "تا الان چند ساعت کار کردم")

    off = answer(nurse, "چه روزایی آفم")
    assert " 7 Bahman" in off and " 6 Bahman" not in off and "night shift ends: 21 Bahman" in off
    listed = answer(nurse, "۵ و ۲۰ بهمن شیفتم؟")
    assert "no shift on 5 Bahman" in listed and "20 Bahman" in listed and "10 Bahman" not in listed
    assert "Evening" in answer(nurse, "زهرا فردا شیفته؟").title()


def test_asking_for_a_day_off_is_a_wish_and_costs_no_leave(desk, planned_as):
    desk[1].send("۹ بهمن منو آف بذارید")
    desk[1].press("Confirm")
    person = planned_as(desk.ward, BAHMAN)
    assert not person.leave and [(wish.want, wish.day) for wish in person.wishes] == [(False, 9)]


def test_a_guess_that_an_earlier_release_stored_still_opens(desk):
    nurse = desk[1]
    nurse.send("۱۲ بهمن آف")
    parts = [
        {"dates": ["2027-02-01"], "shifts": ["night"]},
        {"want": False, "month": {"year": 1405, "number": 11}, "days": [3]},
    ]
    with desk.hospital.context.transaction() as uow:
        uow.db.scalars(select(Proposal)).first().data = {"options": [["Several", {"requests": parts}]]}
    nurse.press("Rather not")
    assert "Cannot work: Monday 12 Bahman, night" in nurse.last.text and "rather not work: 3 Bahman" in nurse.last.text
