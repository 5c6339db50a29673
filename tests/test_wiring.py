import inspect
import pkgutil
from importlib import import_module

import pytest

import bot.features
import bot.rosters
from bot.chat.routes import Routes
from bot.core.events import Committing
from bot.core.jobs import JobKind
from bot.core.messages import Attachable
from bot.feature import Feature
from bot.rosters import events
from bot.wiring import FEATURES, make_registry, make_router


@pytest.fixture(scope="module")
def defined():
    packages = (bot.features, bot.rosters)
    modules = (each.name for one in packages for each in pkgutil.walk_packages(one.__path__, f"{one.__name__}."))
    return [value for name in modules for value in vars(import_module(name)).values()]


def test_nothing_is_written_and_then_left_out_of_the_wiring(defined):
    registry, router = make_registry(), make_router()
    assert {id(each) for each in defined if isinstance(each, Feature)} == set(map(id, FEATURES))
    assert {route for each in defined if isinstance(each, Routes) for route in each} == set(router.routes.values())
    assert {each for each in defined if isinstance(each, Attachable)} == set(registry.attachments.values())
    kinds = {each for each in defined if inspect.isclass(each) and issubclass(each, JobKind)}
    assert {each for each in kinds if "name" in vars(each)} == set(registry.jobs.values())


def test_every_event_has_a_subscriber():
    classes = (each for _, each in inspect.getmembers(events, inspect.isclass) if each.__module__ == events.__name__)
    assert set(classes) - {events.Input} == {each.event for each in make_registry().subscribers} - {Committing}


def test_the_names_that_released_versions_stored_are_still_known():
    registry = make_registry()
    assert set(registry.jobs) >= {"repair", "advice", "what-if", "compare", "plan"}
    assert set(registry.attachments) >= {
        "grid_picture",
        "grid_pdf",
        "grid_workbook",
        "month_picture",
        "colleagues_picture",
        "month_calendar",
        "person_data",
        "staff_template",
        "staff_export",
        "cost_file",
        "hospital_file",
        "payroll_file",
    }


def test_a_name_cannot_be_taken_twice():
    twin = type("Twin", (JobKind,), {"name": "plan"})
    with pytest.raises(ValueError, match="plan"):
        make_registry([*FEATURES, Feature(jobs=[twin])])
