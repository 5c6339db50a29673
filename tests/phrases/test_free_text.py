"""Messages that no grammar fits. They are made up and model-labelled, and are checks of the rules, not a score.

Today is Tuesday 15 Dey 1405, and Bahman, which starts on a Thursday, is being collected.
"""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from bot.phrases import (
    CannotWork,
    ColleagueShifts,
    ColleagueSick,
    Command,
    Context,
    DemandChange,
    Doubt,
    ForSupervisor,
    Leave,
    MyCrew,
    MyHours,
    MyShifts,
    NextShift,
    RequestStatus,
    Several,
    Sick,
    SwapWanted,
    TakeBack,
    UnitShift,
    WhatIf,
    WishFor,
    read,
)
from bot.phrases.guessing.classifier import features_of, shipped
from bot.phrases.guessing.examples import examples
from bot.phrases.guessing.intents import INTENTS
from solver.data.calendar import Month, Weekday
from solver.data.shifts import PARTS, Shift

DEY, BAHMAN = Month(1405, 10), Month(1405, 11)
STAFF = Context(DEY.date(15), BAHMAN, role="staff", colleagues=["مریم احمدی", "مریم صادقی", "بهمن رضایی"])
TOMORROW = (DEY.date(16),)


def on(*days):
    return tuple(map(BAHMAN.date, days))


@pytest.mark.parametrize(
    ("words", "days"),
    [
        ("هفته دوم بهمن", range(8, 15)),
        ("سه روز آخر ماه", (28, 29, 30)),
        ("the last three days", (28, 29, 30)),
        ("روز آخر بهمن", (30,)),
        ("دهه اول", range(1, 11)),
        ("نیمه دوم بهمن", range(16, 31)),
        ("even days", range(2, 31, 2)),
        ("آخرین پنجشنبه بهمن", (29,)),
        ("دو تا جمعه اول", (2, 9)),
        ("از ۲۷ به بعد", range(27, 31)),
        ("یه هفته از دهم", range(10, 17)),
        ("۱۰ تا ۱۴ به جز ۱۲", (10, 11, 13, 14)),
        ("۱۴ نه ببخشید ۱۵ بهمن", (15,)),
        ("۱۸ام و فرداش", (18, 19)),
        ("۱۱/۲۵ تا ۱۱/۲۷", (25, 26, 27)),
        ("۲۵ام عقد خواهرمه ۲۳ و ۲۴ رو", (23, 24)),
        ("بچم ۳ سالشه ۲ تا واکسن داره بیس یکم", (21,)),
        ("اول و دوم بهمن", (1, 2)),
        ("از نه تا یازده", (9, 10, 11)),
        ("هفته اول و آخر", (*range(1, 8), *range(24, 31))),
        ("سومین جمعه بهمن", (16,)),
        ("بعد از ۲۷ام", (28, 29, 30)),
        ("قبل از ۳ بهمن", (1, 2)),
        ("پس ۱۲ام", (12,)),
        ("بعد از دو هفته کار ۹ام", (9,)),
        ("روز بعد از ۲۲ بهمن", (23,)),
        ("از ۱۰ تا ۱۴ یه روز در میون", (10, 12, 14)),
        ("۰۹۱۲ ۳۴۵ ۱۱ ۲۲ هستم ۱۴ام", (14,)),
        ("۱۴ام ۸ صبح دادگاه دارم", (14,)),
    ],
)
def test_days_are_picked_out_from_among_other_words(words, days):
    assert read(f"سلام خدا قوت {words} مرخصی میخواستم اگه صلاح بدونید", STAFF) == Leave(on(*days))


@pytest.mark.parametrize(
    ("text", "request_"),
    [
        ("salam panjshanbeha shab nemitoonam biam", CannotWork(on(1, 8, 15, 22, 29), (Shift.NIGHT,))),
        ("tab o larz daram farda nemiam", Sick(TOMORROW)),
        ("غیر از شنبه ها هر روز در خدمتم", CannotWork(on(3, 10, 17, 24), PARTS)),
        ("بنده فقط شب میتونم وایسم", CannotWork(on(*BAHMAN.days), (Shift.MORNING, Shift.EVENING))),
        ("قربونت فقط ۱۲ام رو نمیتونم", CannotWork(on(12), PARTS)),
        ("راستش ۱۰ بهمن دیگه مرخصی نمیخوام", TakeBack("leave", on(10))),
        ("۱- مرخصی ۳ و ۴\n۲- جمعه ها آف", Several((Leave(on(3, 4)), WishFor(False, BAHMAN, (), (Weekday.FRIDAY,))))),
        ("هفته دوم فقط صبح میتونم وایسم", CannotWork(on(*range(8, 15)), (Shift.EVENING, Shift.NIGHT))),
        ("فقط شب نمیتونم بقیش اوکیه", CannotWork(on(*BAHMAN.days), (Shift.NIGHT,))),
        ("۱۲ بهمن ساعت ۱۰ امتحان دارم مرخصی میخوام", Leave(on(12))),
        ("مرخصی ۳\n۱۰ لانگ", Several((Leave(on(3)), WishFor(True, BAHMAN, (10,), (), (Shift.LONG,))))),
        ("فردا خانم صادقی جای من میاد", SwapWanted(TOMORROW, (), "مریم صادقی")),
        ("صادقی مریضه شیفت فرداش رو نمیاد", ColleagueSick("مریم صادقی", TOMORROW)),
        ("is Rezaei working tomorrow?", ColleagueShifts("بهمن رضایی", TOMORROW)),
        ("۱۲ بهمن دو ساعت مرخصی لازم دارم", ForSupervisor("other")),
        ("مریض تخت ۱۲ حالش بده", ForSupervisor()),
        ("K7MP-2XQA-9TNE", ForSupervisor()),
        ("تب دارم فردانمیام", Sick(TOMORROW)),
        ("۳ تا ۶ مرخصی میخوام ولی ۵ رو نه", Leave(on(3, 4, 6))),
        ("مرخصی ۱۲ام رو لغو نکنید", RequestStatus("leave", on(12))),
        ("مرخصیم چی شد؟", RequestStatus("leave")),
        ("۱۰ تا ۱۳ نمیتونم بیام مهمون دارم ولی ۱۲ام هستم", CannotWork(on(10, 11, 13), PARTS)),
        ("روزهای زوج ماه از ۱۰ تا ۱۵ نمیتونم", CannotWork(on(10, 12, 14), PARTS)),
        ("هفته اول عید مرخصی میخوام", Leave(tuple(map(Month(1406, 1).date, range(1, 8))))),
        ("۲۸ام برای خرید عید مرخصی میخوام", Leave(on(28))),
        ("فقط تا ۱۵ هستم بعدش نمیتونم", CannotWork(on(*range(16, 31)), PARTS)),
        ("از ۱۵ به بعد هستم قبلش نمیتونم", CannotWork(on(*range(1, 15)), PARTS)),
        ("ماه قبل ۱۲ تا شیفت اضافه دادم ۲۰ام مرخصی میخوام", Leave(on(20))),
        ("از پنجشنبه تا یکشنبه هفته بعد مرخصی", Leave(tuple(map(DEY.date, range(17, 21))))),
        ("استعلاجی دارم تا ۱ بهمن", Sick((*map(DEY.date, range(15, 31)), *on(1)))),
        ("حواسم نبود واسه ۹ بهمن مرخصی زدم برش دارید", TakeBack("leave", on(9))),
        ("برنامه بهمن من\nمرخصی ۲۳\n۴ام نمیتونم", Several((Leave(on(23)), CannotWork(on(4), PARTS)))),
    ],
)
def test_a_sure_reading(text, request_):
    assert read(text, STAFF) == request_


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("مریم فردا شیفته؟", [ColleagueShifts(name, TOMORROW) for name in STAFF.colleagues[:2]]),
        (
            "روزای زوج نمیتونم",
            [
                CannotWork(on(*range(2, 31, 2)), PARTS),
                CannotWork(on(3, 5, 7, 10, 12, 14, 17, 19, 21, 24, 26, 28), PARTS),
            ],
        ),
        ("صادقی گفت رضایی فردا مریضه", [ColleagueSick("بهمن رضایی", TOMORROW)]),
        ("لطفا ۲۰ام آف نذارید", [WishFor(True, BAHMAN, (20,))]),
        ("به جز ۵ بهمن که مرخصی میخوام بقیه روزا هستم", [Leave(on(5))]),
        ("مرخصی ۱۲ یا ۱۳ لطفا", [Leave(on(12, 13))]),
        ("مرخصی ۱۰ام میخوام اگه نشد ۱۱ام", [Leave(on(10, 11))]),
        ("فردا نمیتونم بیام قولنجه", [Sick(TOMORROW), CannotWork(TOMORROW, PARTS)]),
        ("۵ روز مرخصی طلب دارم ۱۲ام رو مرخصی بزنید", [Leave(on(12))]),
        ("سلام بعد ۲۸ام مرخصی میخوام", [Leave(on(28)), Leave(on(29, 30))]),
        ("حدود ۲۰ام مرخصی میخوام", [Leave(on(20))]),
        ("جمعه ها یکی در میون نمیتونم", [CannotWork(on(2, 16, 30), PARTS)]),
        ("۳۰ تا ۱ مرخصی میخوام برم شمال", [Leave((*on(30), BAHMAN.plus(1).date(1)))]),
    ],
)
def test_what_is_not_sure_is_asked(text, options):
    doubt = read(text, STAFF)
    assert isinstance(doubt, Doubt) and set(options) <= set(doubt.options) and len(doubt.options) <= 3


@pytest.mark.parametrize(
    ("text", "requests"),
    [
        ("۷ام مرخصی میخوام ۲۳ام هم نمیتونم بیام", [Leave(on(7)), CannotWork(on(23), PARTS)]),
        ("۶ام نیستم اگه بشه با رضایی نیفتم", [CannotWork(on(6), PARTS), ForSupervisor("wish")]),
        ("هم ساعت کارمو بگو هم حقوقمو", [MyHours(DEY), Command("mypay")]),
        ("فردا شیفتم؟ با کی ام؟", [MyShifts.on(TOMORROW), MyCrew(*TOMORROW)]),
        ("مرخصی ۴ام رو کنسل کنید به جاش ۱۱ام مرخصی بزنید", [TakeBack("leave", on(4)), Leave(on(11))]),
        ("۸ام مرخصی، بقیه ماه ترجیحا عصر باشم", [Leave(on(8)), WishFor(True, BAHMAN, shifts=(Shift.EVENING,))]),
    ],
)
def test_no_request_of_several_is_dropped(text, requests):
    assert read(text, STAFF) == Several(tuple(requests))


def test_leave_is_what_waits_for_a_supervisor_who_has_no_shifts():
    assert read("مرخصی ها", replace(STAFF, role="supervisor", works_shifts=False)) == Command("status")
    assert read("مرخصی ها", replace(STAFF, role="supervisor")) == Command("leave")


def test_outside_a_collection_a_bare_day_is_the_next_to_come():
    running = replace(STAFF, collecting=False)
    assert read("مرخصی ۲۰", running) == Leave((DEY.date(20),))
    assert read("مرخصی ۳", running) == Leave(on(3))
    assert read("مرخصی ۳۰ و ۱", running) == Leave((DEY.date(30), *on(1)))


@pytest.mark.parametrize(
    ("text", "days"), [("این جمعه عصر ۴ نفر نیاز داریم", [18]), ("next week we need 4 on evenings", range(19, 26))]
)
def test_demand_for_days_told_from_today_is_for_those_dates(text, days):
    given = read(text, replace(STAFF, role="supervisor"))
    assert given.month == DEY and not given.demand.weekdays
    assert {day: need.evening for day, need in given.demand.days.items()} == dict.fromkeys(days, 4)


def test_demand_in_words():
    supervisor = replace(STAFF, role="supervisor")
    assert read("چهارتا صبحکار سه تا عصرکار", supervisor) == read("صبح ۴ نفر عصر ۳ نفر", supervisor)


def test_one_more_is_an_order_from_a_supervisor_and_a_question_from_a_manager():
    assert read("one more on mornings", replace(STAFF, role="supervisor")) == DemandChange(BAHMAN, 1, (Shift.MORNING,))
    assert read("one more on mornings", replace(STAFF, role="manager")) == WhatIf(1, Shift.MORNING)


def test_a_unit_has_its_own_shifts_and_names_for_them():
    shifts = (UnitShift("D", ("روزانه",), Shift.MORNING), UnitShift("N12", (), Shift.NIGHT), UnitShift("C", ("آنکال",)))
    unit = replace(STAFF, shifts=shifts)
    assert read("۱۲ام آنکال نمیتونم", unit) == CannotWork(on(12), ("C",))
    assert read("مهمون دارم ۱۲ام شب نمیتونم وایسم", unit) == CannotWork(on(12), ("N12",))
    assert read("آنکالم کیه؟", unit) == NextShift("C")
    assert read("۱۲ام نیستم", unit) == CannotWork(on(12), ("D", "N12", "C"))


def test_training_repeats_itself():
    fitting = pytest.importorskip("bot.phrases.training.fitting")
    first, second = (fitting.fit(list(examples())[::60]) for _ in range(2))
    for name in ("intents", "cuts"):
        assert first[name].weights.tolist() == second[name].weights.tolist()


def test_the_shipped_classifiers_were_trained_on_todays_messages_and_features():
    fitting = pytest.importorskip("bot.phrases.training.fitting")
    messages, intents = list(examples()), shipped("intents")
    assert intents.trained_on == shipped("cuts").trained_on == fitting.checksum(messages), "train them again"
    assert set(intents.labels) == set(INTENTS)
    some = [(features_of(fitting.tokens_of(text)), intent) for (text, intent), *_ in messages[::20]]
    assert sum(intents.chances(features)[intent] > 0.5 for features, intent in some) > 0.95 * len(some)


def test_the_benchmark_prints_a_line_for_each_message_without_scikit_learn(tmp_path):
    line = {"role": "staff", "now": "1405-10-15T10:00", "collecting": "1405-11", "colleagues": []}
    texts = ("سه شنبه ها کلاس زبان دارم نمیتونم", "دستکش تموم شده", "۱۲ بهمن آف")
    (file := tmp_path / "lines.jsonl").write_text("\n".join(json.dumps(line | {"text": text}) for text in texts))
    program = "import sys; sys.modules['sklearn'] = None; from benchmarks.messages import main; main()"
    printed = subprocess.run([sys.executable, "-c", program, file, "--json"], capture_output=True, check=True).stdout
    assert list(map(json.loads, printed.splitlines())) == [
        {"kinds": ["cannot_work"], "days": [f"1405-11-{day:02}" for day in (6, 13, 20, 27)], "sure": True},
        {"kinds": [], "days": [], "sure": True},
        {"kinds": ["wish", "leave", "cannot_work"], "days": ["1405-11-12"], "sure": False},
    ]
