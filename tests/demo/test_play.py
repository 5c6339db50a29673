import io
import re

from rich.console import Console

from bot.demo.people import DemoPeople
from bot.demo.play import play_month
from bot.demo.tour import REQUEST, Chapter
from tests.demo.small_hospital import small_hospital


def heard_by(transcript, name):
    """Each message runs from its speaker's line to the next line that is not indented."""
    return "\n".join(block for block in re.split(r"\n(?=\S)", transcript) if block.startswith(f"Nobat to {name}"))


def test_the_tour_is_played_in_the_terminal(solver_process, errors, monkeypatch):
    """In English, since the browser takes it in Persian."""
    monkeypatch.setattr(DemoPeople, "of", small_hospital)
    output = io.StringIO()
    play_month(Console(file=output), "en", solve_seconds=1, solver=solver_process)
    transcript = output.getvalue()
    _, *parts = re.split(r"━━━ \d\. (.+) ━━━", transcript)
    told = dict(zip(parts[::2], parts[1::2], strict=True))

    assert list(told) == list(Chapter)
    assert REQUEST in told[Chapter.REQUEST] and "12 to 14 Bahman" in heard_by(told[Chapter.REQUEST], "Sara")
    assert "🖼" in heard_by(told[Chapter.DRAFT], "Head nurse")
    edited, day = re.search(r"the cell of (.+) on \w+ (\d+)", told[Chapter.BOARD]).groups()
    assert re.search(rf"{edited}.*\b{day}\b", heard_by(told[Chapter.BOARD], "Head nurse"))
    assert "12 to 14" in heard_by(told[Chapter.LISTS], "Sara").partition("🖼")[2], "her list shows the leave"
    manager = heard_by(transcript, "Manager")
    assert all(word in manager for word in ("Medical ward", "Pasargad Services", ".pdf", " rial"))
    assert " rial" not in heard_by(transcript, "Head nurse")
    cover = re.search(r"▶ (.+) covers the shift", told[Chapter.SICK_CALL])[1]
    assert cover in heard_by(told[Chapter.SICK_CALL], "Head nurse").rpartition("✅")[2]
    assert "⏰" in heard_by(told[Chapter.REMINDER], "")
    assert not re.search("[\u0600-\u06ff]", transcript.replace(REQUEST, ""))
