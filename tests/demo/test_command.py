import socket

import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.demo.people import revised_staff_sheet, staff_sheet, study
from bot.i18n import Translator
from bot.sheets import read_staff


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = CliRunner().invoke(app, ["demo", "--port", port])
    assert result.exit_code == 2 and port in result.stderr


@pytest.mark.parametrize("language", ["fa", "en"])
def test_the_sample_sheets_hold_the_study_s_pay(language):
    sheets = (make(Translator(language)) for make in (staff_sheet, revised_staff_sheet))
    first, revised = (read_staff(sheet.data, sheet.name, {}) for sheet in sheets)
    assert [row.monthly_pay for row in first] == [person.monthly_pay for person in study().staff]
    assert [row.id for row in revised if row not in first] == ["1", "17"]
