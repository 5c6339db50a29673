"""The message that opens the board."""

from urllib.parse import urlsplit

from bot.core.messages import Link, Message, UnitRef
from bot.i18n import Translator, lines, paragraphs
from bot.i18n.markup import code as typed
from bot.widgets.headings import heading
from solver.data.calendar import Month


def way_in(tr: Translator, unit: UnitRef, month: Month, url: str, code: str, minutes: int) -> Message:
    """The code stands after the `#`, which no browser sends: neither a link's preview nor a proxy's log can take it."""
    page, address, label = f"{url}?unit={unit.id}&month={month}", urlsplit(url), "🧮 " + tr.text("Open the board")
    links = [Link(label, page, is_mini_app=True)] if address.scheme == "https" else []
    if "." in (address.hostname or ""):  # the messenger refuses a button for a bare host name
        links.append(Link("🖥 " + tr.text("Open it in the browser") if links else label, f"{page}#code={code}"))
    text = paragraphs(
        heading(tr, "🧮", unit, month, tr.text("The board")),
        tr.text("See the whole month, and change it by hand. I check the rules as you go."),
        lines(tr.text("On the ward's computer, open this address and type the code:"), typed(url), typed(code)),
        tr.text("The link and its code work once, for {count} minutes. Give them to nobody.", count=minutes),
    )
    return Message(text, links=links)
