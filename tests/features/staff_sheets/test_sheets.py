from decimal import Decimal
from importlib.resources import files

from bot.sheets import MAX_BYTES, read_staff
from solver.data.base import MAX_STAFF
from tests.support.hospital import BAHMAN, DEY, ESFAND, texts
from tests.support.manager import HEADER, alert, case, codes, on_card, people, publish_in_turns, row, sheet, tap
from tests.support.templates import OwnUnit

ODD_NAMES = ["a_b <x> & [y]", "=1+1", "#let x"]


def wages(ward, month):
    return [person.hourly_wage for person in case(ward, month).staff]


def test_a_second_upload_shows_the_differences_and_saves_them_once(ward):
    manager = ward.manager
    manager.send_document("staff.csv", sheet(row(1, wage=1_200_000), *map(row, range(2, 6)), row(7)))
    preview = manager.last
    for expected in ("Added: 1\nStaff 7", "from 1,010,000 rial to 1,200,000 rial", "Not on the sheet: 1\nStaff 6"):
        assert expected in preview.text
    assert "New pay counts from Bahman" in preview.text and len(people(ward.hospital)) == 6

    tap(manager, "from another month", "Esfand")
    chosen = manager.last
    tap(manager, "Confirm")
    manager.press("Confirm", chosen)
    assert "expired" in alert(manager)
    assert (wages(ward, BAHMAN)[0], wages(ward, ESFAND)[0]) == (1_010_000, 1_200_000)
    assert [person.last_day for person in people(ward.hospital)] == [None] * 7


def test_the_missing_are_retired_by_choice_and_no_published_month_changes(ward):
    published, manager = publish_in_turns(ward), ward.manager
    manager.send_document("staff.csv", sheet(row(1, wage=1_200_000), *map(row, range(2, 6)), row(7)))
    assert "New pay counts from Esfand" in manager.last.text
    tap(manager, "Retire those", "Confirm")
    assert [person.id for person in case(ward, ESFAND).staff] == ["1", "2", "3", "4", "5", "7"]
    assert case(ward).staff == published.case.staff and ward.roster().version == 1
    assert "Your last day in Ward is Friday 30 Bahman" in ward.staff[5].last.text


def test_someone_who_left_can_be_listed_again(ward):
    manager = ward.manager
    manager.send_document("staff.csv", sheet(*map(row, range(1, 6))))
    tap(manager, "Retire those", "Confirm")
    manager.send_document("staff.csv", sheet(*map(row, range(1, 7))))
    assert "Listed again after leaving: Staff 6" in manager.last.text
    tap(manager, "Confirm")
    assert len(case(ward, DEY).staff) == len(case(ward, BAHMAN).staff) == 6


def test_a_preview_that_the_unit_has_outrun_is_shown_again(ward):
    manager = ward.manager
    manager.send_document("a.csv", sheet(row(1, wage=1_100_000), row(7)))
    first = manager.last
    manager.send_document("b.csv", sheet(row(1, wage=1_200_000)))
    tap(manager, "Confirm")
    manager.press("Confirm", first)
    assert "has changed since" in alert(manager) and "from 1,200,000 rial to 1,100,000 rial" in manager.last.text
    assert len(people(ward.hospital)) == 6


def test_a_sheet_can_be_read_again_in_toman_unless_it_names_its_currency(hospital):
    manager = hospital.manager
    manager.send("/newunit Ward")
    in_rial = "id,name,phone,hourly wage (rial),monthly pay (rial),monthly accrual (rial)"
    manager.send_document("staff.csv", sheet(row(1), header=in_rial))
    tap(manager, "The sheet is in toman")
    assert "names its currency" in alert(manager)

    manager.send_document("staff.csv", sheet("1,Mina,,100000,25000000,4500000"))
    tap(manager, "The sheet is in toman")
    assert "Hourly wage: 100,000 toman" in manager.last.text
    tap(manager, "Confirm")
    on_card(manager, "Mina")
    assert "Hourly wage: 1,000,000 rial" in manager.last.text


def test_a_doubt_in_the_sheet_is_put_as_buttons(ward):
    ward.manager.send_document("staff.csv", sheet(*map(row, range(1, 7)), "7,Mina,,107000,25000000,4500000"))
    assert "Confirm" not in " ".join(ward.manager.last.labels)
    tap(ward.manager, ward.manager.last.labels[0])
    assert "Added: 1\nMina" in ward.manager.last.text


def test_a_phone_lets_in_one_person_only(hospital):
    first, _ = hospital.ward("First", size=2), hospital.ward("Second", size=2)
    manager, taken = hospital.manager, people(hospital, unit_id=first.unit_id)[0].phone
    manager.send_document("staff.csv", sheet(row(3, "Mina", "09120000003"), row(4, "Sara", taken)))
    assert "of Sara is already that of Staff 1 in First" in manager.last.text
    assert "Confirm" not in " ".join(manager.last.labels)

    manager.send_document("staff.csv", sheet(row(1, phone="+98 990 002 0002"), row(2, phone="9900020001")))
    tap(manager, "Confirm")
    assert [person.phone for person in people(hospital)[2:]] == ["09900020002", "09900020001"]


def test_a_renumbered_sheet_shows_nobody_another_persons_pay(ward):
    ward.manager.send_document("staff.csv", sheet(row(1, "Mina", "09120000001"), row(2, "Staff Two")))
    assert ward.manager.last.text.count("may be another person") == 1
    tap(ward.manager, "Confirm")
    assert [bool(person.account_id) for person in people(ward.hospital)[:2]] == [False, True]


def test_a_file_that_cannot_be_used_gets_its_cause(ward):
    manager = ward.manager
    crowd = sheet(*(f"{number},Aide {number},,1000000,250000000,45000000" for number in range(1, MAX_STAFF + 2)))
    for name, data, cause in [
        ("big.csv", b"0" * (MAX_BYTES + 1), "larger than 10 megabytes"),
        ("scan.pdf", b"%PDF-1.7\n\x00\x01", "Nothing was imported"),
        ("staff.csv", sheet(row(1), "2,Mina,,lots,250000000,45000000"), "lots"),
        ("crowd.csv", crowd, f"{MAX_STAFF} at most"),
    ]:
        manager.send_document(name, data)
        assert cause in manager.last.text
    ward.hospital.api.fail_next("download", status=500)
    manager.send_document("staff.csv", sheet(row(7)))
    assert "could not download" in manager.last.text
    ward.supervisor.send_document("staff.csv", sheet(row(7)))
    assert "Only a manager" in ward.supervisor.last.text and len(people(ward.hospital)) == 6


def test_odd_names_stay_as_typed_and_the_export_reads_back_unchanged(hospital):
    manager = hospital.manager
    manager.send("/newunit <b>Ward</b>")
    rows = [f"{row(n, name)},senior,{n},{'yes' * (n == 3)}" for n, name in enumerate(ODD_NAMES, 1)]
    manager.send_document("staff.csv", sheet(*rows, header=HEADER + ",tags,years of service,applicant"))
    assert all(name in manager.last.text for name in [*ODD_NAMES, "<b>Ward</b>"])
    tap(manager, "Confirm")
    on_card(manager, ODD_NAMES[0], "History and data", "Log of changes")
    assert f"{ODD_NAMES[0]} was added" in manager.last.text

    manager.send("/staff")
    tap(manager, "Get the list")
    export = manager.last.file
    assert [each.name for each in read_staff(export.data, export.name)] == ODD_NAMES
    manager.send_document(export.name, export.data)
    assert "Unchanged: 3" in manager.last.text and "Confirm" not in " ".join(manager.last.labels)


def test_arabic_letters_and_half_spaces_name_the_same_person(hospital):
    hospital.ward(size=0)
    manager = hospital.manager
    manager.send_document("staff.csv", sheet(row(1, "علی‌رضا کریمی")))
    tap(manager, "Confirm")
    manager.send_document("staff.csv", sheet(row(1, "علي رضا كريمي")))
    assert "Unchanged: 1" in manager.last.text
    on_card(manager, "عليرضا")
    assert "👤 علی‌رضا کریمی" in manager.last.text
    manager.send("/newunit Second")
    manager.send_document("staff.csv", sheet(row(1, "عليرضا كريمي")))
    tap(manager, "Confirm")
    assert len(people(hospital, phone="09900010001")) == 2


def test_150_people_fit_in_messages_and_pages(hospital):
    manager = hospital.manager
    manager.send("/newunit Ward")
    names = [f"Aide <{number}> & {'of a long family ' * 2}name" for number in range(1, 151)]
    manager.send_document("staff.csv", sheet(*(row(number, name, wage=10**6) for number, name in enumerate(names, 1))))
    assert all(name in " ".join(texts(manager).split()) for name in names)
    tap(manager, "Confirm", "Invitations", "Links for all")
    assert len(set(codes(manager))) == 150

    manager.send("/staff")
    listed = set(manager.last.labels)
    while "Next page" in manager.last.labels:
        tap(manager, "Next page")
        listed |= set(manager.last.labels)
    assert listed >= set(names)


def test_a_roster_goes_to_the_reader_of_rosters(hospital):
    manager, samples = hospital.manager, files("bot") / "examples" / "sheets"
    manager.send("/newunit Ward")
    manager.send_document("roster.xlsx", (samples / "roster-by-hand.xlsx").read_bytes())
    assert "That looks like a roster" in manager.last.text


def test_the_preview_says_how_columns_were_read_and_whose_pay_stands_out(ward):
    rows = [f"{row(n, wage=600_000 if n == 5 else 10**6)},{'resigned' if n == 6 else ''},9000000" for n in range(1, 7)]
    ward.manager.send_document("staff.csv", sheet(*rows, header=HEADER + ",status,overtime"))
    for expected in (
        "”: Hourly wage (In rial)",
        "“overtime”: Not counted",
        "I left out Staff 6",
        "Not on the sheet: 1\nStaff 6",
        "Pay that stands out: 1\n• Staff 5: Hourly wage is 600,000 rial, against the usual 1,000,000 rial",
    ):
        assert expected in ward.manager.last.text


def test_names_alone_then_terms_then_pay(hospital):
    hospital.ward(size=0)
    manager = hospital.manager
    manager.send_document("names.csv", b"Mina\nSara\n")
    assert "Nothing was imported" in manager.last.text
    unit = OwnUnit(hospital.context, "ward", posts=("ICU",))
    manager.send_document("names.csv", b"Mina\nSara\n")
    assert "rial" not in manager.last.text + " ".join(manager.last.labels)
    tap(manager, "Confirm")
    assert [each.code for each in people(hospital)] == ["1", "2"] and not unit.case().has_pay

    header = "name,service,hardship,weekly hours,post,job title"
    manager.send_document("terms.csv", sheet("Sara,9,1.5,36,icu,Nurse", "Mina,,,,Roof,", header=header))
    assert "Changed: 1" in manager.last.text and "no such posts, so I left them out: Roof" in manager.last.text
    tap(manager, "Confirm")
    sara, traits = unit.case().staff[1], people(hospital)[1].traits
    assert (sara.years_of_service, sara.hardship_hours, sara.weekly_hours) == (9, Decimal("1.5"), 36)
    assert (sara.posts, traits.job_title, traits.service_in(DEY.plus(12))) == (("ICU",), "Nurse", 10)

    manager.send_document("pay.csv", sheet(row(1, "Mina")))
    tap(manager, "Confirm")
    manager.send("/staff")
    tap(manager, "Get the list")
    manager.send_document("export.xlsx", manager.last.file.data)
    assert "Unchanged: 2" in manager.last.text
    manager.send_document("names.csv", b"Mina\nNew\n")
    assert "Unchanged: 1" in manager.last.text and "No pay is given for New" in manager.last.text


def test_pay_added_later_finds_a_list_of_names_whatever_the_sheets_numbers(hospital):
    hospital.ward(size=0)
    OwnUnit(hospital.context)
    manager = hospital.manager
    manager.send_document("names.csv", b"Mina\nSara\nReza\nNeda\n")
    tap(manager, "Confirm")
    rows = row(1, "Sara"), row(9, "Mina"), row(3, "Parisa"), row(4, "Neda Sample")
    manager.send_document("pay.csv", sheet(*rows))
    assert "Added: 1\nParisa" in manager.last.text and "Not on the sheet: 1\nReza" in manager.last.text
    tap(manager, "Confirm")
    saved = [f"{each.code} {each.name}" for each in people(hospital)]
    assert saved == ["9 Mina", "1 Sara", "5 Reza", "4 Neda Sample", "3 Parisa"]


def test_new_pay_for_many_is_one_line_a_person(ward):
    wages = [1_313_000, 918_000, 1_030_001, 1_352_000, 1_365_000, 1_378_000]
    ward.manager.send_document("pay.csv", sheet(*(row(n, wage=wage) for n, wage in enumerate(wages, 1))))
    text = ward.manager.last.text
    assert "• Staff 1: 30% more | no change | no change\n• Staff 2: 10% less | no change" in text
    assert "• Staff 3: 1,030,001 rial | no change" in text
