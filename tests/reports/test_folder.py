from bot.reports import write_all
from solver import solve
from solver.data.case import Case
from tests.reports.opened import EN, FA, pdf_text
from tests.reports.samples import person


def solved(ids):
    staff = [person(person_id) for person_id in ids] + [person("spare", employment="applicant")]
    case = Case.model_validate({"month": "1405-11", "demand": {"days": {"3": {"morning": 1}}}, "staff": staff})
    return case, solve(case, work=0.1)


def test_every_file_stays_in_the_folder_under_its_own_name(tmp_path):
    folder = tmp_path / "new" / "out"
    paths = write_all(folder, FA, *solved(["../../a", "A", "CON", "علی" * 20]))
    assert sorted(paths) == sorted(path for path in tmp_path.rglob("*") if path.is_file())
    stems = ["001-a", "002-A", "003-CON", "004-" + ("علی" * 20)[:40]]
    assert [path.relative_to(folder).as_posix() for path in paths] == [
        *["roster.pdf", "roster.xlsx", "roster-1.png", "cost.pdf", "cost.xlsx"],
        *[f"people/{stem}.{suffix}" for stem in stems for suffix in ("png", "ics")],
    ]


def test_the_report_shows_the_solvers_total(tmp_path):
    case, result = solved(["1"])
    write_all(tmp_path, EN, case, result)
    assert f"{result.total:,} rial" in pdf_text((tmp_path / "cost.pdf").read_bytes())
