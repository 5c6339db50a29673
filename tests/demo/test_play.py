import io
import re

import pytest
from rich.console import Console

from bot.demo.play import play_month
from bot.i18n import Translator

CODES = re.compile(r"https://\S+|/start|\b[A-Z0-9]{12}\b|\.(csv|pdf|xlsx)\b")
FOREIGN = {"fa": re.compile("[A-Za-z0-9يك]"), "en": re.compile("[\u0600-\u06ff]")}


def heard_by(transcript, tr, name):
    """Each message runs from its speaker's line to the next line that is not indented."""
    speakers = (
        tr.text("Nobat to {name}:", name=name),
        tr.text("Nobat to {name}, in the same message:", name=name),
    )
    return "\n".join(block for block in re.split(r"\n(?=\S)", transcript) if block.startswith(speakers))


@pytest.mark.parametrize("language", ["fa", "en"])
def test_a_month_is_played_by_chat_and_clock(language, solver_process, errors):
    tr, output = Translator(language), io.StringIO()
    play_month(Console(file=output), language, solve_seconds=2, solver=solver_process)
    transcript = output.getvalue()
    first, second = (heard_by(transcript, tr, tr.text("Colleague {number}", number=number)) for number in (1, 2))
    manager, supervisor = (heard_by(transcript, tr, tr.text(role)) for role in ("Manager", "Supervisor"))

    assert set(re.findall(r": (/\w+)", transcript)) == {"/start"}
    assert f"👆 [✅ {tr.text('Approve')}]" in transcript
    assert tr.days([12, 13, 14]) in first.partition("🖼")[2], "the published list shows the leave"
    assert "🖼" in second and "🖼" in supervisor
    assert ".pdf" in manager
    money = tr.text("{amount} rial", amount="")
    assert money in manager and money not in supervisor
    _, sick_call, afterwards = supervisor.rpartition("🤒")
    assert sick_call and "✅" in afterwards, "the sick call is covered"
    assert [line for line in CODES.sub("", transcript).splitlines() if FOREIGN[language].search(line)] == []
