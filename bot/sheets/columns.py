"""Which column holds what. Where the header leaves a choice, the sender makes it."""

from dataclasses import replace
from decimal import Decimal

from bot.i18n import translatable
from bot.phrases.normal import phone_key
from bot.sheets.amounts import is_nothing, looks_like_amount, without_units
from bot.sheets.header import Header, SheetColumn
from bot.sheets.headings import FIELD_NAMES, MONEY, PARTS, Field, says_monthly
from bot.sheets.problems import AnswerOption, Answers, SheetError, Words, ask, confirm
from bot.sheets.table import Cell

_MOST_YEARS = 60
_MOST_OPTIONS = 10
_LEAST_ALLOWANCE_DIGITS = 5

WITHOUT_INSURANCE = AnswerOption("uninsured", Words(translatable("Wage and allowances, without insurance")))


def field_name(field: Field) -> Words:
    return Words(FIELD_NAMES[field])


class Columns:
    """`chosen` maps each field to its column. There can be many single allowances, so those are kept in a list."""

    def __init__(self, header: Header, answers: Answers) -> None:
        self._table, self._body, self._answers = header.table, header.body, answers
        self._all = [self._settled(column, header.fields) for column in header.columns]
        self.chosen = {field: column for field in (*FIELD_NAMES, Field.BONUSES) if (column := self._choose(field))}
        self.allowances = self._having(Field.ALLOWANCE)
        self.additions: list[SheetColumn] = []  # the columns that the sender said to add to the allowances
        self.row_numbers = self._having(Field.ROW_NUMBER)
        self.lacks_insurance = False  # whether the monthly pay's column leaves it out
        self._settle_names()
        self._settle_monthly_pay()
        self._find_missing()
        if Field.MONTHLY not in self.chosen:
            self._find_allowances()

    @property
    def money(self) -> list[SheetColumn]:
        return [column for field, column in self.chosen.items() if field in MONEY] + self.allowances + self.additions

    def _key(self, subject: object) -> str:
        return f"column:{self._table.number}:{subject}"

    def _cells(self, column: SheetColumn) -> list[Cell]:
        return [cell for row in self._body if not is_nothing(cell := self._table.cell(row, column.index))]

    def _having(self, field: Field | None) -> list[SheetColumn]:
        return [column for column in self._all if column.field is field]

    def _settled(self, column: SheetColumn, fields: set[Field]) -> SheetColumn:
        """Settles the headings that mean two things. سنوات is severance pay, and also years of service."""
        if column.field is Field.SALARY:
            if Field.BASE in fields and Field.MONTHLY in fields:
                return replace(column, field=Field.OTHER)
            is_base = Field.BASE not in fields and fields.intersection(PARTS)
            return replace(column, field=Field.BASE if is_base else Field.MONTHLY, fallback=not is_base)
        if column.field is Field.NAME and Field.LAST_NAME in fields and len(column.heading.split()) == 1:
            return replace(column, field=Field.FIRST_NAME, fallback=True)
        if column.field is Field.BONUSES and says_monthly(column.wording):
            return replace(column, field=Field.ACCRUAL)
        if column.field is Field.SEVERANCE and column.unit is None and not column.heading.isascii():
            figures = [without_units(str(cell)) for cell in self._cells(column)]
            years = [
                text for text in figures if text.replace(".", "", 1).isdecimal() and 0 < Decimal(text) <= _MOST_YEARS
            ]
            if len(years) * 2 > len(figures):
                return replace(column, field=Field.YEARS)
        return column

    def _choose(self, field: Field) -> SheetColumn | None:
        """Among a field's columns, prefers filled ones, then clear headings. Asks if those that remain differ."""
        named = self._having(field)
        filled = [column for column in named if self._cells(column)] or named[:1]
        best = [column for column in filled if not column.fallback] or filled
        by_content = {tuple(self._table.text(row, column.index) for row in self._body): column for column in best}
        if len(by_content) < 2:
            return best[0] if best else None
        question = translatable("More than one column could be “{field}”. Which one should I read?")
        name = field_name(Field.ACCRUAL if field is Field.BONUSES else field)
        options = [AnswerOption(str(column.index), column.name) for column in best[:_MOST_OPTIONS]]
        return self._all[int(ask(self._answers, self._key(field), Words(question, field=name), options))]

    def _settle_names(self) -> None:
        """Beside a last name, `Name` is the first name; beside both halves, it is the whole."""
        chosen = self.chosen
        if Field.NAME not in chosen:
            return
        if Field.LAST_NAME in chosen and Field.FIRST_NAME not in chosen:
            chosen[Field.FIRST_NAME] = chosen.pop(Field.NAME)
        else:
            chosen.pop(Field.FIRST_NAME, None)
            chosen.pop(Field.LAST_NAME, None)

    def _settle_monthly_pay(self) -> None:
        """Beside allowances or insurance, and with no base wage, a monthly figure may be either the base or the sum."""
        chosen = self.chosen
        if Field.MONTHLY not in chosen or Field.BASE in chosen:
            return
        if not (self.allowances or Field.ALLOWANCES in chosen or Field.INSURANCE in chosen):
            return
        question = Words(translatable("What does column {column} hold?"), column=chosen[Field.MONTHLY].name)
        options = [
            AnswerOption("base", Words(translatable("The base wage alone"))),
            AnswerOption("whole", Words(translatable("Wage, allowances and insurance together"))),
        ]
        if Field.INSURANCE in chosen:
            options.append(WITHOUT_INSURANCE)
        answer = ask(self._answers, self._key("monthly"), question, options)
        self.lacks_insurance = answer == WITHOUT_INSURANCE.value
        if answer == "base":
            chosen[Field.BASE] = replace(chosen.pop(Field.MONTHLY), field=Field.BASE)

    def _find_missing(self) -> None:
        chosen = self.chosen
        sources = {
            Field.NAME: (Field.FIRST_NAME, Field.LAST_NAME),
            Field.HOURLY: (Field.BASE,),
            Field.MONTHLY: (Field.BASE,),
            Field.ACCRUAL: (Field.BONUSES, Field.EID, Field.SEVERANCE),
        }
        missing = [field for field, others in sources.items() if not chosen.keys() & {field, *others}]
        if still := [field for field in missing if not self._point_out(field, self._unknown(field in MONEY))]:
            raise SheetError(*(_no_column(field) for field in still), EXPECTED_COLUMNS)
        if Field.PHONE not in chosen:
            self._point_out(Field.PHONE, [column for column in self._having(None) if self._holds_phones(column)])
        if Field.ID not in chosen:
            self._find_id()
        needed = [] if Field.MONTHLY in chosen else [Field.INSURANCE]
        if not chosen.keys() & {Field.ACCRUAL, Field.BONUSES}:
            needed += [Field.EID, Field.SEVERANCE]
        for field in needed:
            if field not in chosen and not self._point_out(field, self._unknown(amounts=True)):
                self._count_as_zero(field)

    def _unknown(self, amounts: bool) -> list[SheetColumn]:
        """The unread columns that hold mostly sums of money, or mostly something else."""
        taken = {column.index for column in (*self.chosen.values(), *self.allowances)}
        found = []
        for column in self._having(None):
            cells = self._cells(column)
            sums = [cell for cell in cells if looks_like_amount(cell) and len(str(cell)) >= _LEAST_ALLOWANCE_DIGITS]
            if cells and column.index not in taken and (len(sums) * 3 > len(cells)) == amounts:
                found.append(column)
        return found

    def _holds_phones(self, column: SheetColumn) -> bool:
        cells = self._cells(column)
        return sum(phone_key(str(cell)) is not None for cell in cells) * 2 > len(cells)

    def _point_out(self, field: Field, candidates: list[SheetColumn]) -> bool:
        if not candidates:
            return False
        question = translatable("I found no column for “{field}”. Is it one of these?")
        options = [AnswerOption(str(column.index), column.name) for column in candidates[:_MOST_OPTIONS]]
        options.append(AnswerOption("none", Words(translatable("None of these"))))
        answer = ask(self._answers, self._key(field), Words(question, field=field_name(field)), options)
        if answer != "none":
            self.chosen[field] = replace(self._all[int(answer)], field=field)
        return answer != "none"

    def _find_id(self) -> None:
        candidates = self._unknown(amounts=False) + self._unknown(amounts=True) + self.row_numbers
        numbered = [column for column in candidates if any(map(str.isdecimal, "".join(map(str, self._cells(column)))))]
        if not self._point_out(Field.ID, numbered):
            proposal = Words(translatable("Tell people apart by name"))
            confirm(self._answers, self._key("no-id"), _no_column(Field.ID), proposal)

    def _find_allowances(self) -> None:
        """When pay is summed from its parts, a column of money that is passed over could be one of them."""
        options = [
            AnswerOption("add", Words(translatable("Add it to the allowances"))),
            AnswerOption("skip", Words(translatable("Leave it out"))),
        ]
        for column in self._unknown(amounts=True):
            question = Words(translatable("Is column {column} a fixed monthly allowance?"), column=column.name)
            if ask(self._answers, self._key(column.index), question, options) == "add":
                self.additions.append(replace(column, field=Field.ALLOWANCE))
        if not (self.allowances or self.additions or Field.ALLOWANCES in self.chosen):
            self._count_as_zero(Field.ALLOWANCES)

    def _count_as_zero(self, field: Field) -> None:
        confirm(self._answers, self._key(f"no-{field}"), _no_column(field), Words(translatable("Count it as zero")))


def _no_column(field: Field) -> Words:
    return Words(translatable("I found no column for “{field}”."), field=field_name(field))


EXPECTED_COLUMNS = Words(
    translatable("A staff sheet has the columns {always}, and pay either as {figures}, or as {parts}."),
    always=[field_name(Field.ID), field_name(Field.NAME)],
    figures=[field_name(field) for field in (Field.HOURLY, Field.MONTHLY, Field.ACCRUAL)],
    parts=[field_name(field) for field in PARTS if field is not Field.ALLOWANCE],
)
