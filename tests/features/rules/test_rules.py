"""A unit's own shifts and rules, as a manager and a supervisor change them in the chat."""

import pytest

from bot.core.jobs import SolveLimit
from bot.core.refusal import Refusal
from bot.demo.actions import Actions
from bot.features.planning.solving import plan
from bot.features.rules import options, service
from bot.features.rules.models import RuleEdit
from bot.features.rules.reading import read_shift
from bot.i18n import Translator
from bot.rosters.cases import case_of
from bot.rosters.events import Input
from bot.units import staff
from bot.units.templates import TEMPLATES
from bot.wording.clashes import clash
from solver.rules.hours import credit, duty_days, limits_of, required_minutes
from storage import rosters
from storage.tables.people import Employee
from tests.support.hospital import BAHMAN, ESFAND
from tests.support.manager import publish_in_turns, tap
from tests.support.services import MANAGER
from tests.support.templates import OwnUnit

ENGLISH = Translator("en")


@pytest.fixture
def unit(ward):
    return OwnUnit(ward.hospital.context, sparse=False)


def set_to(phone, *labels, value):
    tap(phone, *labels)
    phone.send(value)
    tap(phone, "Confirm")


@pytest.mark.parametrize(
    ("typed", "name", "times"),
    [
        ("صبح ۷:۳۰ تا ۱۴", "صبح", (450, 840)),
        ("صبح ۲ از ۷ و نیم تا ۲ بعدازظهر", "صبح ۲", (450, 840)),
        ("شب ۸ شب الی ۸ صبح", "شب", (1200, 480)),
        ("Late: 16.00-24", "Late", (960, 0)),
        ("۷ تا ۱۲ ظهر", "", (420, 720)),
        ("۲۴ساعته", "۲۴ساعته", None),
    ],
)
def test_a_shift_is_read_as_people_write_it(typed, name, times):
    assert read_shift(typed, TEMPLATES["ward"].own_rules(ENGLISH))[:2] == (name, times)


@pytest.mark.parametrize("typed", ["صبح ۷:۷۰ تا ۱۴", "صبح ۷ تا ۲۵", "صبح ۷ تا", "x = morning + dusk"])
def test_times_that_cannot_be_are_refused(typed):
    with pytest.raises(Refusal):
        read_shift(typed, TEMPLATES["ward"].own_rules(ENGLISH))


def test_peymanieh_hospitals_table_gives_its_hours(ward, unit):
    """Its figures: 6.67 to 6 hours a working day by service, and credits of 7, 7 and 19, or 10, 10 and 19."""
    manager = ward.manager
    manager.send("/rules")
    set_to(manager, "Required hours and overtime", "Hardship hours", value="2")
    for shift, workday, holiday in (("morning", "7", "10"), ("evening", "7", "10"), ("night", "19", "19")):
        manager.send("/rules")
        set_to(manager, "Shifts", shift, "Credited hours on a workday", value=workday)
        set_to(manager, "Credited hours on a holiday", value=holiday)
    for number, years in enumerate((2, 6, 10, 14, 20), 1):
        unit.traits(number, years_of_service=years)

    case = unit.case()
    a_day = [round(required_minutes(case, one) / duty_days(case, one) / 60, 2) for one in case.staff[:5]]
    assert a_day == [6.67, 6.5, 6.33, 6.17, 6]
    credited = [[credit(case, case.staff[0], shift, holiday) / 60 for shift in "MENL"] for holiday in (False, True)]
    assert credited == [[7, 7, 19, 14], [10, 10, 19, 20]]


def test_shifts_are_added_retimed_and_retired_from_a_month_that_is_not_published(ward):
    unit, manager = OwnUnit(ward.hospital.context), ward.manager
    unit.publish("N30")
    published = ward.roster().case
    manager.send("/rules")
    set_to(manager, "Shifts", value="morning 7 to 13:30\nclinic 9 to 15")
    tap(manager, "evening", "Change its times", "End later", "Confirm", "night", "Retire it", "Confirm")
    set_to(manager, "clinic", "Rename", value="day clinic")

    shifts = unit.case(ESFAND).shifts.values()
    assert [(each.name, each.start, each.end) for each in shifts] == [
        ("morning", "07:00", "13:30"),
        ("evening", "13:30", "20:30"),
        ("long", None, None),
        ("day clinic", "09:00", "15:00"),
    ]
    assert ward.roster().case == published and unit.case().shifts.keys() == published.shifts.keys()
    assert set(unit.case(ESFAND).staff[0].unavailable[1]) == {"M", "E", "S1"}  # the retired night still needs its rest
    manager.send("/settings")
    tap(manager, "Log of changes")
    assert "Retired: night" in manager.last.text


def test_retiring_a_shift_says_what_becomes_of_the_cycle(ward):
    OwnUnit(ward.hospital.context, "guards12")
    ward.manager.send("/rules")
    tap(ward.manager, "Shifts", "night", "Retire it")
    assert "The cycle becomes: day, off, off" in ward.manager.last.text


def test_a_rule_that_leaves_no_legal_month_is_pointed_out(ward, unit):
    manager = ward.manager
    manager.send("/rules")
    set_to(manager, "Shifts", "night", "Fewest in a month", value="2")
    assert "No month keeps" not in manager.last.text
    ward.supervisor.send("/names")
    set_to(ward.supervisor, "Staff 2", "Shifts and rules", "Shifts", "night", "Most in a month", value="31")
    set_to(ward.supervisor, "Fewest in a month", value="20")
    assert "“Fewest in a month” cannot hold with the other rules, for Staff 2." in ward.supervisor.last.text


def test_a_cycle_shares_people_into_teams_and_posts_go_on_their_cards(ward, unit):
    manager = ward.manager
    manager.send("/rules")
    set_to(manager, "Cycle", value="morning, morning, night, night, off, off")
    manager.send("/rules")
    set_to(manager, "Posts", value="ICU, CCU")
    manager.send("/names")
    tap(manager, "Staff 1", "Shifts and rules", "Posts and team", "CCU")
    Actions(ward.hospital, ENGLISH).tap(manager, "rules.choose")

    case = unit.case()
    assert len({(one.cycle_day - case.staff[0].cycle_day) % 6 for one in case.staff} & {0, 2, 4}) == 3
    assert (case.staff[0].posts, list(case.demand.posts)) == (("CCU",), ["ICU", "CCU"])


def test_a_supervisor_reads_the_units_rules_without_pay_and_cannot_change_them(ward, unit):
    supervisor = ward.supervisor
    supervisor.send("/rules")
    assert not any("Rates of pay" in label for label in supervisor.last.labels)
    tap(supervisor, "Shifts", "night")
    assert "Meal" not in supervisor.last.text
    tap(supervisor, "Most in a month")
    assert supervisor.last.labels == ["Back"]
    supervisor.send("3")
    assert unit.case().settings.max_shifts["N"] == 8


@pytest.mark.parametrize("kind", ["Nursing ward", "The present shifts"])
def test_a_unit_moves_to_its_own_rules_with_its_people_needs_and_history(ward, planned_as, kind):
    before = publish_in_turns(ward)
    ward.manager.send("/settings")
    tap(ward.manager, "Move to shifts and rules of its own", kind, "Confirm")

    with ward.hospital.context.database.read() as db:
        case = case_of(db, db.get(Employee, 1).unit, ESFAND)
    assert (case.rules, len(case.staff), {slot.part for slot in case.needs()}) == (
        "custom",
        6,
        {"morning", "evening", "night"},
    )
    assert case.staff[5].history[-1] == ("night",)
    assert (ward.roster().version, ward.roster().case) == (before.version, before.case)

    ward.manager.send("/rules")
    tap(ward.manager, "Another kind of unit", "Service unit", "Confirm")
    assert planned_as(ward, ESFAND, 5).earlier.contract == "night"


@pytest.mark.parametrize("template", TEMPLATES)
@pytest.mark.parametrize("for_person", [False, True])
def test_every_option_can_be_set_and_then_shows_its_value(services, template, for_person):
    OwnUnit(services.context, template, sparse=False, posts=("ICU",))
    with services.acting() as (uow, unit):
        person, settings = uow.db.get(Employee, 1) if for_person else None, unit.settings
        traits = person and person.traits

        def scope():
            return service.scope_of(uow, unit, BAHMAN, person, is_manager=True)

        for option in (one for group in options.groups(ENGLISH, scope()).values() for one in group.options):
            typed = option.kind and next(filter(None, (option.kind.read(text, "rial") for text in ("2", "50"))))
            value = typed or next(each for each in option.presets if each != scope().value(option))
            try:
                if person:
                    service.change_for(uow, person, BAHMAN, [option.set_to(value)])
                else:
                    service.change(uow, unit, BAHMAN, [option.set_to(value)], "")
            except Refusal:
                assert option.key.startswith(("call.", "years."))
                continue
            assert scope().shown(ENGLISH, option, scope().value(option)) == scope().shown(ENGLISH, option, value)
            if option.key.startswith(("never.", "post.", "call.", "then.")):
                case_of(uow.db, unit, BAHMAN)
            unit.settings = settings
            if person:
                person.traits = traits


def test_a_persons_rules_count_from_their_month_and_leave_a_published_one_alone(services):
    own = OwnUnit(services.context)
    own.publish("M3")
    edits = [
        RuleEdit(path=("solver", "max_shifts", "N"), value=4),
        RuleEdit(path=("traits", "weekly_hours"), value="30"),
    ]
    with services.acting(MANAGER) as (uow, unit):
        person = uow.db.get(Employee, 1)
        with pytest.raises(Refusal, match="published"):
            service.change_for(uow, person, BAHMAN, edits)
        service.change_for(uow, person, ESFAND.plus(1), edits)
        staff.inputs_changed(uow, unit, Input.STAFF)
        assert rosters.current(uow.db, unit, BAHMAN).version == 1

    caps = [limits_of(case, case.staff[0]).max_shifts for case in map(own.case, (ESFAND, ESFAND.plus(1)))]
    assert caps == [{"N": 8, "L": 6}, {"N": 4, "L": 6}]


def test_a_limit_on_surplus_that_cannot_hold_is_set_aside_and_said(services):
    case = OwnUnit(services.context, "guards12", sparse=False, solver={"max_surplus": {"N": 0, "D": 1}}).case()
    planned = plan(case, SolveLimit(0.1, is_work=True))
    assert [each.violation.shift for each in planned.set_aside] == ["N"]
    assert "limit on surplus" in clash(ENGLISH, case, planned.set_aside[0])
    assert not planned.result.shortages
