"""A draft changed by hand in the chat, in a unit with contracts and in one with its own shifts and posts."""

import io

import pytest
from openpyxl import load_workbook

from bot.rosters.drafts import changed_cells
from storage.tables.months import Cell
from storage.tables.people import Unit
from tests.support.supervisor import tap
from tests.support.templates import OwnUnit
from tests.support.wards import press_day

POSTS = {"posts": ("ICU",), "demand": {"posts": {"ICU": {"workday": {"M": 1, "N": 1}}}}}


@pytest.fixture(params=["contracts", "own shifts"])
def ward(hospital, request):
    ward = hospital.ward(size=6, need=(1, 0, 1))
    if request.param == "own shifts":
        OwnUnit(hospital.context, "ward", **POSTS)
    ward.supervisor.send("/plan")
    return ward


def night_and_next_day(ward):
    """Someone who works a night, and the day after it."""
    draft = ward.draft()
    nights = ((row, duty) for row in draft.roster.staff for duty in row.shifts if 5 < duty.day < 25)
    row, duty = next((row, duty) for row, duty in nights if draft.case.shift_table[duty.shift].is_night)
    return Cell(row.id, duty.day + 1), f"Staff {[each.id for each in draft.case.staff].index(row.id) + 1}"


def break_a_rule(ward):
    phone, (cell, name) = ward.supervisor, night_and_next_day(ward)
    tap(phone, "Edit by hand")
    tap(phone, name)
    press_day(phone, cell.day)
    phone.press(next(label for label in phone.last.labels if label.startswith("⚠️ Night")))
    return cell


def test_a_cell_is_set_undone_set_again_and_the_rest_mended(ward):
    phone, first = ward.supervisor, ward.draft()
    cell = break_a_rule(ward)
    assert changed_cells(first.roster, ward.draft().roster) == [cell]
    assert "broken:" in phone.last.text
    tap(phone, "Undo")
    assert ward.draft().roster == first.roster
    tap(phone, "See the draft")
    assert "1 cell differs from the last draft" in phone.last.text
    break_a_rule(ward)
    edited = ward.draft()
    tap(phone, "Mend the rest")
    assert ward.draft().id == edited.id
    tap(phone, "Take these changes")
    draft = ward.draft()
    assert not draft.overrides
    assert cell not in changed_cells(edited.roster, draft.roster)


def test_a_broken_draft_goes_to_the_manager_with_a_reason_and_comes_back_with_a_note(hospital, ward):
    phone, manager = ward.supervisor, hospital.manager
    with hospital.context.transaction() as uow:
        unit = uow.db.get(Unit, ward.draft().unit_id)
        unit.settings = unit.settings.model_copy(update={"roster_needs_approval": True})
    break_a_rule(ward)
    phone.send("/publish")
    phone.send("She asked <b>twice")
    assert "Reason: She asked <b>twice" in manager.last.text
    tap(manager, "Send it back")
    manager.send("Ask her again")
    assert "Ask her again" in phone.last.text
    assert not ward.roster()
    phone.send("/publish")
    phone.send("She is sure")
    tap(manager, "Approve and publish")
    assert (ward.roster().reason, ward.roster().overrides) == ("She is sure", ward.draft().overrides)


def test_the_edited_workbook_becomes_the_draft(ward):
    phone, first = ward.supervisor, ward.draft()
    (person, day), name = night_and_next_day(ward)
    tap(phone, "As a workbook")
    file = phone.last.file
    phone.send_document(file.name, file.data)
    assert "No shift has changed" in phone.last.text

    book = load_workbook(io.BytesIO(file.data))
    rows = list(book.worksheets[0].iter_rows())
    column = next(each.column for row in rows for each in row if str(each.value) == str(day - 1))
    next(row for row in rows if any(each.value == name for each in row))[column - 1].value = None
    book.save(edited := io.BytesIO())
    phone.send_document(file.name, edited.getvalue())
    assert "short of staff" in phone.last.text
    assert ward.draft().id == first.id
    tap(phone, "Confirm")
    draft = ward.draft()
    assert changed_cells(first.roster, draft.roster) == [Cell(person, day - 1)] == list(draft.edits)
