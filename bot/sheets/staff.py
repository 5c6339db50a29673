"""Reads a staff sheet."""

from types import MappingProxyType

from bot.i18n import translatable
from bot.sheets.columns import EXPECTED_COLUMNS
from bot.sheets.formats import read_tables
from bot.sheets.header import Header, find_header
from bot.sheets.problems import AnswerOption, Answers, SheetError, ask
from bot.sheets.seals import seals_in
from bot.sheets.staff_row import StaffRow
from bot.sheets.staff_table import Seen, read_people
from bot.sheets.words import Words, excerpt

_MOST_SHEETS_OFFERED = 40


def read_staff(data: bytes, filename: str, answers: Answers = MappingProxyType({})) -> list[StaffRow]:
    """Everyone on the sheet, in its order, or else a `SheetError` or a `SheetQuestion`.

    A sheet that names no unit of money is read in rial; `answers["currency"] = "toman"` says otherwise.
    """
    tables = read_tables(data, filename)
    headers = [header for table in tables if (header := find_header(table))]
    if not headers:
        raise SheetError(Words(translatable("I found no row of column headings.")), EXPECTED_COLUMNS)
    seen: Seen = {}
    people: list[StaffRow] = []
    for header in _chosen(headers, answers):
        people += read_people(header, answers, seen, seals_in(tables))
    if not people:
        raise SheetError(Words(translatable("There is nobody below the column headings.")))
    return people


def _chosen(headers: list[Header], answers: Answers) -> list[Header]:
    """A sheet with pay goes before one without, a filled one before an empty one, and a shown one before a hidden."""
    headers = [header for header in headers if header.lists_pay] or [max(headers, key=lambda h: len(h.fields))]
    headers = [header for header in headers if header.body] or headers[:1]
    headers = [header for header in headers if not header.table.hidden] or headers
    if len(headers) == 1:
        return headers
    options = [
        AnswerOption(str(header.table.number), excerpt(header.table.name)) for header in headers[:_MOST_SHEETS_OFFERED]
    ]
    options.append(AnswerOption("all", Words(translatable("All of them together"))))
    answer = ask(answers, "sheet", Words(translatable("Several sheets list staff. Which one should I read?")), options)
    return [header for header in headers if answer in ("all", str(header.table.number))]
