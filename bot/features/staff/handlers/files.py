"""The template and the export of the staff list."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.features.staff.views.staff_files import staff_export, staff_template
from bot.units import months
from bot.widgets import first_steps

routes = Routes()


@routes.button("staff.upload", Access.MANAGER)
def ask_for_sheet(chat: Chat) -> None:
    _make_current(chat)
    chat.reply(first_steps.ask_for_sheet(chat.voice, chat.unit))


@routes.button("staff.template", Access.MANAGER)
def template(chat: Chat) -> None:
    _make_current(chat)
    words = chat.voice.html("Fill in one row for each person, and send the file back to me.")
    chat.reply(Message(words, attachment=staff_template()))


@routes.button("staff.export", Access.MANAGER)
def export(chat: Chat) -> None:
    _make_current(chat)
    voice, unit, month = chat.voice, chat.unit, months.coming(chat.work, chat.unit)
    words = voice.html(
        "The staff of {unit}, with the pay of {month}. You can change the file and send it back.",
        unit=unit.name,
        month=voice.month(month),
    )
    chat.reply(Message(words, attachment=staff_export(unit.id, str(chat.work.today), str(month))))


def _make_current(chat: Chat) -> None:
    """A file goes to its sender's current unit."""
    chat.account.unit_id = chat.unit.id
