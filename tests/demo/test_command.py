import socket

import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.demo.people import revised_staff_sheet, staff_sheet, study, study_rows, ward_rows
from bot.i18n import Translator
from bot.sheets import read_staff


def read(sheet):
    return read_staff(sheet.data, sheet.name, {})


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = CliRunner().invoke(app, ["demo", "--port", port])
    assert result.exit_code == 2 and port in result.stderr


@pytest.mark.parametrize("language", ["fa", "en"])
def test_the_sample_sheets_hold_the_study_s_pay_and_the_ward_s_seniors(language):
    tr = Translator(language)
    workers = read(staff_sheet(tr, study_rows(tr)))
    assert [row.monthly_pay for row in workers] == [person.monthly_pay for person in study().staff]
    nurses = read(staff_sheet(tr, ward_rows(tr)))
    assert [bool(row.tags) for row in nurses] == [row.years_of_service >= 10 for row in ward_rows(tr)]
    assert [row.id for row in read(revised_staff_sheet(tr, ward_rows(tr))) if row not in nurses] == ["101", "119"]
