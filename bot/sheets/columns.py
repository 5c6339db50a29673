"""Which column holds what. Where the header leaves a choice, the sender makes it."""

import re
from dataclasses import replace
from fractions import Fraction

from bot.i18n import translatable
from bot.phrases.normal import phone_key
from bot.sheets.amounts import figure_in, is_nothing, looks_like_amount, words_of
from bot.sheets.header import Header, SheetColumn
from bot.sheets.headings import FIELD_NAMES, MONEY, PARTS, TERMS, WAGES, Field, says_monthly
from bot.sheets.problems import AnswerOption, Answers, SheetError, Words, ask, confirm
from bot.sheets.table import Cell

_MOST_YEARS = 60
_MOST_DAYS = 31
_MOST_HARDSHIP = 100  # hours or percent; above that it is money
_MOST_OPTIONS = 10
_LEAST_ALLOWANCE_DIGITS = 5
_HARDSHIP = re.compile("سختی|صعوبت|hardship")

WITHOUT_INSURANCE = AnswerOption("uninsured", Words(translatable("Wage and allowances, without insurance")))


def field_name(field: Field) -> Words:
    return Words(FIELD_NAMES[field])


class Columns:
    """`chosen` maps each field to its column. There can be many parts of pay, so those are kept in lists.

    With `pay_optional`, a sheet in which no wage is filled in is read for its people alone.
    """

    def __init__(self, header: Header, answers: Answers, pay_optional: bool = False) -> None:
        self._table, self._body, self._answers = header.table, header.body, answers
        self._all = [self._settled(column, header.fields) for column in header.columns]
        self.pay_optional = pay_optional
        self.has_pay = not pay_optional or any(self._cells(each) for each in self._all if each.field in WAGES)
        fields = [field for field in (*FIELD_NAMES, Field.BONUSES) if self.has_pay or field not in MONEY]
        self.chosen = {field: column for field in fields if (column := self._choose(field))}
        self.allowances = self._having(Field.ALLOWANCE) if self.has_pay else []
        self.base_parts = self._having(Field.BASE_PART) if self.has_pay else []
        self.additions: list[SheetColumn] = []  # the columns that the sender said to add to the allowances
        self.row_numbers = self._having(Field.ROW_NUMBER)
        self.lacks_insurance = False  # whether the monthly pay's column leaves it out
        self.zeros: list[Field] = []  # the parts of pay that have no column
        self._settle_names()
        if self.has_pay:
            self._settle_base_wage()
            self._settle_monthly_pay()
        self._find_missing()
        if self.has_pay and Field.MONTHLY not in self.chosen:
            self._find_allowances()

    @property
    def money(self) -> list[SheetColumn]:
        chosen = [column for field, column in self.chosen.items() if field in MONEY]
        return list(dict.fromkeys(chosen + self.base_parts + self.allowances + self.additions))

    @property
    def unread(self) -> list[SheetColumn]:
        """The filled columns that give none of a person's details."""
        read = {column.index for column in (*self.chosen.values(), *self.money, *self.row_numbers)}
        return [column for column in self._all if column.index not in read and self._cells(column)]

    def holds_amounts(self, column: SheetColumn) -> bool:
        """Mostly numbers, of which some are large. A zero in front marks a code or a phone."""
        cells = self._cells(column)
        numbers = [cell for cell in cells if looks_like_amount(cell) and not re.match(r"0\d|\+", words_of(str(cell)))]
        is_large = column.unit or any(len(str(cell)) >= _LEAST_ALLOWANCE_DIGITS for cell in numbers)
        return bool(is_large) and len(numbers) * 2 > len(cells) and not any(":" in str(cell) for cell in numbers)

    def _key(self, subject: object) -> str:
        return f"column:{self._table.number}:{subject}"

    def _cells(self, column: SheetColumn) -> list[Cell]:
        return [cell for row in self._body if not is_nothing(cell := self._table.cell(row, column.index))]

    def _figures(self, column: SheetColumn) -> dict[int, Fraction]:
        """By row, those that are not zero."""
        return {row: figure for row in self._body if (figure := figure_in(self._table.cell(row, column.index)))}

    def _having(self, field: Field | None) -> list[SheetColumn]:
        return [column for column in self._all if column.field is field]

    def _settled(self, column: SheetColumn, fields: set[Field]) -> SheetColumn:
        """Settles the headings that mean two things. سنوات is severance pay or service, and hardship money or hours."""
        if column.field is Field.SALARY:
            if Field.BASE in fields and Field.MONTHLY in fields:
                return replace(column, field=Field.OTHER)
            is_base = not fields & {Field.BASE, Field.BASE_PART} and fields.intersection(PARTS)
            return replace(column, field=Field.BASE if is_base else Field.MONTHLY, fallback=not is_base)
        if column.field is Field.NAME and Field.LAST_NAME in fields and len(column.heading.split()) == 1:
            return replace(column, field=Field.FIRST_NAME, fallback=True)
        if column.field is Field.BONUSES and says_monthly(column.wording):
            return replace(column, field=Field.ACCRUAL)
        if column.field is Field.SEVERANCE and column.unit is None and not column.heading.isascii():
            years = [figure for figure in self._figures(column).values() if 0 < figure <= _MOST_YEARS]
            if len(years) * 2 > len(self._figures(column)):
                return replace(column, field=Field.YEARS)
        is_hardship = column.field in (Field.ALLOWANCE, Field.HARDSHIP) and _HARDSHIP.search(words_of(column.heading))
        if is_hardship and (figures := self._figures(column).values()):
            is_money = column.unit or max(figures) > _MOST_HARDSHIP
            return replace(column, field=Field.ALLOWANCE if is_money else Field.HARDSHIP)
        return column

    def _choose(self, field: Field) -> SheetColumn | None:
        """Among a field's columns, prefers filled ones, then clear headings. Asks if those that remain differ."""
        named = self._having(field)
        filled = [column for column in named if self._cells(column)] or named[:1]
        best = [column for column in filled if not column.fallback] or filled
        by_content = {tuple(self._table.text(row, column.index) for row in self._body): column for column in best}
        if len(by_content) < 2 or field in TERMS:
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

    def _settle_base_wage(self) -> None:
        """With no column of its own, it is the sum of its parts, or else thirty daily wages."""
        chosen = self.chosen
        daily = chosen.pop(Field.DAILY, None)
        if Field.HOURLY in chosen and chosen.keys() & {Field.MONTHLY, Field.BASE}:
            daily = None
        for field in (Field.BASE, Field.MONTHLY):
            if daily and field in chosen and self._is_pay_for_days(chosen[field], daily):
                del chosen[field]
        if Field.BASE in chosen:
            return
        if daily:
            chosen[Field.BASE] = daily
        elif self.base_parts:
            seniority = [column for column in self.allowances if "سنوات" in column.heading]
            self.allowances = [column for column in self.allowances if column not in seniority]
            self.base_parts += [replace(column, field=Field.BASE_PART) for column in seniority]
            chosen[Field.BASE] = self.base_parts[0]

    def _is_pay_for_days(self, column: SheetColumn, daily: SheetColumn) -> bool:
        """Whether it is what one month's days earned, which is no use for another month."""
        wages, earned = self._figures(daily), self._figures(column)
        days = [earned[row] / wage for row, wage in wages.items() if row in earned]
        whole = [each for each in days if each <= _MOST_DAYS and abs(each - round(each)) < Fraction(1, 10_000)]
        return len(whole) * 2 > len(days)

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
        sources: dict[Field, tuple[Field, ...]] = {Field.NAME: (Field.FIRST_NAME, Field.LAST_NAME)}
        if self.has_pay:
            sources |= {Field.HOURLY: (Field.BASE,), Field.MONTHLY: (Field.BASE,)}
        missing = [field for field, others in sources.items() if not chosen.keys() & {field, *others}]
        if still := [field for field in missing if not self._point_out(field, self._unknown(field in MONEY))]:
            raise SheetError(*(_no_column(field) for field in still), EXPECTED_COLUMNS)
        if Field.PHONE not in chosen:
            self._point_out(Field.PHONE, [column for column in self._having(None) if self._holds_phones(column)])
        if not self.has_pay:
            if Field.ID in chosen and not self._cells(chosen[Field.ID]):
                del chosen[Field.ID]
            return
        if Field.ID not in chosen:
            self._find_id()
        needed = [] if Field.MONTHLY in chosen else [Field.INSURANCE]
        if not chosen.keys() & {Field.ACCRUAL, Field.BONUSES}:
            needed += [Field.EID, Field.SEVERANCE] if chosen.keys() & {Field.EID, Field.SEVERANCE} else [Field.ACCRUAL]
        for field in needed:
            if field not in chosen and not self._point_out(field, self._unknown(amounts=True)):
                self._count_as_zero(field)

    def _unknown(self, amounts: bool) -> list[SheetColumn]:
        """The unread columns that hold mostly sums of money, or mostly something else."""
        taken = {column.index for column in (*self.chosen.values(), *self.allowances)}
        unknown = (column for column in self._having(None) if column.index not in taken and self._cells(column))
        return [column for column in unknown if self.holds_amounts(column) == amounts]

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
        """A list that has the worker's insurance alone is made of payslips, which never hold the employer's."""
        self.zeros.append(field)
        if field is not Field.INSURANCE or not self._having(Field.OWN_INSURANCE):
            confirm(self._answers, self._key(f"no-{field}"), _no_column(field), Words(translatable("Count it as zero")))


def _no_column(field: Field) -> Words:
    return Words(translatable("I found no column for “{field}”."), field=field_name(field))


EXPECTED_COLUMNS = Words(
    translatable("A staff sheet has the columns {always}, and pay either as {figures}, or as {parts}."),
    always=[field_name(Field.ID), field_name(Field.NAME)],
    figures=[field_name(field) for field in (Field.HOURLY, Field.MONTHLY, Field.ACCRUAL)],
    parts=[field_name(field) for field in PARTS if field is not Field.ALLOWANCE],
)
