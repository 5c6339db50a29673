"""A grid in a unit's own codes, names and posts."""

import io

import pytest

from bot.i18n import LANGUAGES, Translator
from bot.reports import UnitMonth, grid_workbook
from bot.sheets import GridPerson, as_roster, kind_of, read_grid, same_cover
from bot.units.templates import TEMPLATES
from solver import Case, Roster, audit
from tests.reports.opened import FA, workbook
from tests.sheets.making import TODAY, answered, as_csv, fault, question

PEOPLE = [GridPerson("a", "1", "همکار یکم"), GridPerson("b", "2", "همکار دوم")]
POSTS = {"posts": {post: {"workday": {"M": 1, "E": 1, "N": 1}} for post in ("ICU", "ICU 2", "اورژانس")}}


def unit(template="ward", tr=FA, demand=None, shifts=None, **own):
    staff = [{"id": "a", "name": PEOPLE[0].name, **own}, {"id": "b", "name": PEOPLE[1].name}]
    shifts = TEMPLATES[template].own_rules(tr).shifts | (shifts or {})
    fields = {"month": "1405-09", "rules": "custom", "shifts": shifts, "demand": demand or {}, "staff": staff}
    return Case.model_validate(fields)


def sheet(*cells, other=()):
    return [["آذر ۱۴۰۵"], ["نام", *range(1, 31)], [PEOPLE[0].name, *cells], [PEOPLE[1].name, *other]]


def reader(case):
    def read(rows, answers=None):
        data = rows if isinstance(rows, bytes) else as_csv(rows)
        return as_roster(case, read_grid(data, "grid", PEOPLE, TODAY, answers or {}, lambda _: case))[1]

    return read


def written(roster, person="a"):
    return ["@".join(filter(None, (duty.shift, duty.post))) for duty in roster.of(person).shifts]


@pytest.mark.parametrize(
    ("template", "cells", "shifts"),
    [
        ("ward", "M,ص,صبح,night,ل,لانگ,ME,ص/ع,MN", "M M M N L L L L M N"),
        ("guards12", "D,روز,ش,N", "D D N N"),
        ("lab", "C,آنکال,MC,M+C,عصر و آنکال", "C C MC MC EC"),
    ],
)
def test_codes_names_and_the_usual_words(template, cells, shifts):
    assert written(reader(unit(template))(sheet(*cells.split(",")))) == shifts.split()


def test_what_could_be_two_things_is_asked_in_the_units_names():
    guards, short = reader(unit("guards12")), {"S": {"name": "صبح کوتاه", "start": "08:00", "end": "12:00"}}
    labels = [option.label(FA) for option in question(sheet("D", "M"), read=guards).options]
    assert labels[:2] == ["روز", "شب"] and len(labels) == 4
    assert written(answered(sheet("D", "M"), "leave", read=guards)) == ["D"]
    assert written(answered(sheet("صبح کوتاه", "صبح", "ص"), "کوتاه", read=reader(unit(shifts=short)))) == list("SMS")
    assert written(answered(sheet("M", "L"), "leave", read=reader(unit()))) == ["M"]


def test_posts_are_read_however_they_are_set_off():
    roster = reader(unit(demand=POSTS))(sheet("M@ICU", "M icu 2", "شب (اورژانس)", "ICU/E", "M@ICU E@اورژانس", "ME-ICU"))
    assert written(roster) == ["M@ICU", "M@ICU 2", "N@اورژانس", "E@ICU", "M@ICU", "E@اورژانس", "L@ICU"]
    assert "“CCU” is not one of this unit's posts" in fault(sheet("M@CCU"), read=reader(unit(demand=POSTS)))


def test_a_post_is_read_by_its_number_on_the_wall_sheet():
    case = unit(demand=POSTS)
    first, second, *_ = case.demand.posts
    roster = reader(case)(sheet("M2", "ش۱", "M1+E2"))
    assert written(roster) == [f"M@{second}", f"N@{first}", f"M@{first}", f"E@{second}"]
    assert "M9" in question(sheet("M", "M9"), read=reader(case)).say(FA).replace("۹", "9")


def test_a_shift_with_no_post_goes_where_it_is_needed():
    case = unit(demand=POSTS, posts=["اورژانس", "ICU"])
    roster = reader(case)(sheet("M", "M", other=["M@اورژانس", "M"]))
    assert (written(roster), written(roster, "b")) == (["M@ICU", "M@اورژانس"], ["M@اورژانس", "M@ICU"])
    same = same_cover(case, roster)
    assert (sum(same.needs().values()), audit(same, roster).shortages) == (4, ())


def test_a_strangers_row_is_not_passed_over():
    rows = [*sheet("M@ICU"), ["مهمان", "صبح@ICU"]]
    assert "مهمان" in str(question(rows, read=reader(unit(demand=POSTS))))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("template", TEMPLATES)
def test_nobats_own_workbook_reads_back_with_its_edits(template, language):
    tr = Translator(language)
    first = next(iter(TEMPLATES[template].rules["shifts"]))
    demand = {"posts": {post: {"workday": {first: 1}} for post in ("N", "بخش ۲")}}
    extra = {"a-long-id": {"name": "morning clinic", "start": "09:00", "end": "11:00"}}
    case = unit(template, tr, demand, extra, leave=[20], sick=[{"day": 21, "shift": first}])
    duties = [{"day": day, "shift": shift, "post": "N"} for day, shift in enumerate(case.shifts, start=1)]
    roster = Roster.model_validate({"staff": [{"id": "a", "shifts": duties, "waivers": [{"rule": "cycle", "day": 9}]}]})
    book = workbook(grid_workbook(tr, UnitMonth("بخش", case, roster, {"a": "1", "b": "2"})))
    book.active["C7"] = f"{first}@بخش 2"
    book.save(saved := io.BytesIO())
    assert kind_of(saved.getvalue(), "grid") == "roster"
    read, again = as_roster(case, read_grid(saved.getvalue(), "grid", PEOPLE, TODAY, {}, lambda _: case), roster)
    assert (read, again.of("a"), written(again, "b")) == (case, roster.of("a"), [f"{first}@بخش ۲"])
