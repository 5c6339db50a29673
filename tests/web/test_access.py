"""Who is let in, and what the server refuses."""

import datetime as dt
import hmac
import json
from urllib.parse import urlencode

import httpx
import pytest
from sqlalchemy import delete, func, select

from bot.demo.harness import board_on_loopback
from bot.web.actions import ACTIONS
from bot.web.server import LARGEST_BODY, PAGE_FILES, security_policy
from storage.accounts import unlink
from storage.tables.months import RosterVersion
from storage.tables.people import Account, Role, RoleKind, Unit
from storage.tables.traffic import Job
from tests.support.hospital import BAHMAN
from tests.support.services import MANAGER, SUPERVISOR
from tests.web.client import COVERED, TOKENS, code_for, draft, edit

OTHER_SUPERVISOR = 103
UNIT_ROUTES = [f"api/units/1/{BAHMAN}/{action}" for action in ACTIONS]
ROUTES = [*UNIT_ROUTES, "api/home"]


def stored(services):
    with services.acting() as (uow, _):
        return [uow.db.scalar(select(func.count()).select_from(table)) for table in (RosterVersion, Job)]


def init_data(user, token, moment):
    fields = {"auth_date": str(int(moment.timestamp())), "query_id": "", "user": json.dumps({"id": user})}
    secret = hmac.digest(b"WebAppData", token.encode(), "sha256")
    signed = "\n".join(f"{key}={value}" for key, value in fields.items())
    return urlencode(fields | {"hash": hmac.digest(secret, signed.encode(), "sha256").hex()})


def sign_in(client, **given):
    return client().http.post("api/sign-in", json=given)


def test_every_route_turns_away_all_but_those_who_lead_the_unit(served, client):
    draft(served, *COVERED)
    with served.acting() as (uow, _):
        other = Unit(name="Other", created_at=uow.now)
        uow.db.add_all([other, Account(id=OTHER_SUPERVISOR, name="Other", language="en", last_seen=uow.now)])
        uow.db.flush()
        uow.db.add(Role(account_id=OTHER_SUPERVISOR, kind=RoleKind.SUPERVISOR, unit_id=other.id))
    expired = client(SUPERVISOR)
    served.now += dt.timedelta(hours=12)
    assert expired.post("check").status_code == 401  # before another sign-in clears it away
    code_as_session, demoted, change = client(), client(SUPERVISOR), edit(1, 1, "M", "")
    code_as_session.http.headers["Authorization"] = "Bearer " + code_for(served, MANAGER).replace("-", "")
    body = {"edits": [change], "stamp": demoted.ask("check", change)["stamp"], "day": 1, "shift": "morning"}
    with served.acting() as (uow, _):
        uow.db.execute(delete(Role).filter_by(account_id=SUPERVISOR))
    before = stored(served)

    for who, routes, status in [
        (client(), [*ROUTES, "api/sign-out"], 401),
        (expired, [*ROUTES, "api/sign-out"], 401),
        (code_as_session, ROUTES, 401),
        (client(1), ROUTES, 403),
        (demoted, ROUTES, 403),
        (client(OTHER_SUPERVISOR), UNIT_ROUTES, 403),
    ]:
        for route in routes:
            answer = who.http.post(route, json=body)
            assert (route, answer.status_code, list(answer.json())) == (route, status, ["error"])
    wanted = {"wanted": f"1/{BAHMAN}"}
    theirs, own = (client(who).http.post("api/home", json=wanted).json() for who in (OTHER_SUPERVISOR, MANAGER))
    assert (theirs["months"], theirs["opened"], own["opened"]["view"]["is_draft"]) == ([], None, True)
    assert stored(served) == before
    assert client(MANAGER).http.post(f"api/units/1/{BAHMAN}/save", json=body).status_code == 200


def test_a_code_works_once_and_for_ten_minutes(served, client):
    replaced, code = code_for(served), code_for(served)
    assert sign_in(client, code=replaced).status_code == 401
    assert client().http.get("api/sign-in", params={"code": code}).status_code != 200
    as_typed = code.lower().replace("-", " ").translate(str.maketrans("23456789", "۲۳۴۵۶۷۸۹"))
    assert sign_in(client, code=as_typed).json()["account"] == SUPERVISOR
    assert sign_in(client, code=code).status_code == 401
    late = code_for(served)
    served.now += dt.timedelta(minutes=10)
    assert sign_in(client, code=late).status_code == 401
    assert sign_in(client, code=code_for(served, 1)).status_code == 403
    assert sign_in(client).status_code == 401


def test_a_session_ends_on_signing_out_and_when_a_chat_is_disconnected(served, client):
    leaving, staying = client(SUPERVISOR), client(SUPERVISOR)
    leaving.http.post("api/sign-out", json={})
    assert [each.http.post("api/home", json={}).status_code for each in (leaving, staying)] == [401, 200]
    with served.acting(SUPERVISOR) as (uow, _):
        unlink(uow.db, uow.actor)
    assert staying.http.post("api/home", json={}).status_code == 401


def test_a_mini_app_signs_in_on_either_messenger(served, client):
    first, second = TOKENS
    with served.acting(MANAGER) as (uow, _):
        uow.actor.linked_chat_id = -SUPERVISOR  # on the second messenger, the same number is someone else
    good = init_data(SUPERVISOR, first, served.now)
    assert sign_in(client, init_data=good).json()["account"] == SUPERVISOR
    assert sign_in(client, init_data=init_data(SUPERVISOR, second, served.now)).json()["account"] == MANAGER
    for bad in (
        init_data(SUPERVISOR, "3:another-bot", served.now),
        init_data(SUPERVISOR, first, served.now - dt.timedelta(minutes=61)),
        init_data(999, first, served.now),
        good.replace(f"+{SUPERVISOR}", f"+{MANAGER}"),
        "hash=نه&user=%ff",
    ):
        assert sign_in(client, init_data=bad).status_code == 401
    assert sign_in(client, init_data=init_data(1, first, served.now)).status_code == 403


def test_bad_requests_change_nothing(served, client):
    draft(served, *COVERED)
    her, change, route = client(SUPERVISOR), edit(1, 1, "M", ""), f"api/units/1/{BAHMAN}/save"
    body, before = {"edits": [change], "stamp": her.ask("check", change)["stamp"]}, stored(served)
    for origin in ("http://other.invalid", "null"):
        assert her.http.post(route, json=body, headers={"Origin": origin}).status_code == 403
    assert her.http.post(route, content=json.dumps(body), headers={"Content-Type": "text/plain"}).status_code == 400
    assert her.http.post(route, json=body | {"reason": "x" * LARGEST_BODY}).status_code == 413
    for wrong in ([], {"edits": [change | {"day": 99}]}, {"version": 10**30}, {"shift": 7}):
        assert her.http.post(route, json=wrong).status_code == 400
    assert her.post("offers", day=1, shift="long").status_code == 422
    assert her.http.post("api/units/1/1405-01/check", json={}).status_code == 422
    assert her.post("restore", version=1, earlier=77).status_code == 409
    assert stored(served) == before


def test_the_page_has_a_strict_policy_and_serves_only_its_own_files(client):
    http = client().http
    for path in ("", f"{PAGE_FILES}/main.js", "fonts/Vazirmatn-Regular.woff2"):
        answer = http.get(path)
        policy = answer.headers["Content-Security-Policy"]
        assert answer.status_code == 200 and answer.num_bytes_downloaded < 25_000
        assert ("max-age" in answer.headers["Cache-Control"]) == bool(path)
        assert path.endswith("woff2") or answer.headers["Content-Encoding"] == "gzip"
        assert "default-src 'none'" in policy and "unsafe" not in policy
    assert [http.get(path).status_code for path in (f"{PAGE_FILES}/index.html", "fonts/OFL.txt")] == [404, 404]


def test_only_a_board_on_loopback_may_be_framed_by_a_local_page():
    messengers = "frame-ancestors https://web.telegram.org https://web.bale.ai"
    for address in ("https://board.example/", "http://10.0.0.5:8080/", "http://127.0.0.1.example/", None):
        assert security_policy(address).endswith(messengers)
    assert security_policy("http://127.0.0.1:8080/").endswith(f"{messengers} http://127.0.0.1:* http://localhost:*")


@pytest.mark.parametrize(
    ("address", "kinds"),
    [("https://board.example/nobat", [True, False]), ("http://10.0.0.5:8080", [False]), ("http://server", [])],
)
def test_the_chat_gives_the_way_in(open_hospital, put_roster, address, kinds):
    """The address is only written in the message: the request goes to loopback."""
    settings = board_on_loopback()
    ward = open_hospital(**settings | {"public_url": address}).ward()
    put_roster(ward, BAHMAN)
    ward.supervisor.send("/board")
    message = ward.supervisor.received[-1]
    buttons = [button for row in message.buttons for button in row]
    assert [button.is_mini_app for button in buttons] == kinds
    assert all(each.url.startswith(f"{address}/?unit={ward.unit_id}&month={BAHMAN}") for each in buttons)
    code = [run.text for run in message.runs if "code" in run.styles][-1]
    answer = httpx.post(f"{settings['public_url']}/api/sign-in", json={"code": code}, trust_env=False)
    assert answer.json()["account"] == ward.supervisor.chat_id


def test_without_an_address_the_board_is_not_offered(ward):
    ward.supervisor.send("/board")
    assert "NOBAT_PUBLIC_URL" in ward.supervisor.received[-1].text
    assert "board" not in ward.supervisor.commands
