import signal

import pytest

from bot.demo.botapi import LocalBotApi
from tests.support.hospital import texts
from tests.support.processes import eventually, nobat


def test_it_starts_with_no_network_is_claimed_and_stops_cleanly_with_no_secret_in_its_log(tmp_path):
    with LocalBotApi(pace=0) as api:
        api.offline = True
        (tmp_path / ".env").write_text(f"\ufeffNOBAT_TOKEN={api.token}\r\nNOBAT_LANGUAGE=en\r\n", encoding="utf-8")
        with nobat(tmp_path, "run", api_url=api.url) as process:
            claim = next(line for line in process.stdout if line.startswith("/start "))
            log = next(line for line in process.stdout if "trying again" in line)
            api.offline = False
            phone = api.phone(1, "Manager")
            phone.send(claim)
            eventually(lambda: "now a manager" in texts(phone))
            process.send_signal(signal.SIGTERM)
            log += process.stdout.read()
            assert process.wait() == 0
    assert api.token.split(":")[1] not in log and "Traceback" not in log


@pytest.mark.parametrize(
    ("command", "settings", "cause"),
    [
        ("run", {"token": ""}, "@BotFather"),
        ("run", {"language": "de"}, "NOBAT_LANGUAGE"),
        ("run", {"token": "1:wrong"}, "refused the token"),
        ("run", {"database_url": "nobat.db"}, "NOBAT_DATABASE_URL"),
        ("worker", {}, "needs PostgreSQL"),
    ],
)
def test_a_wrong_setting_is_named(tmp_path, command, settings, cause):
    with (
        LocalBotApi() as api,
        nobat(tmp_path, command, **{"token": api.token, "api_url": api.url} | settings) as process,
    ):
        output = process.stdout.read()
        assert (process.wait(), cause in output, "Traceback" in output) == (2, True, False)
