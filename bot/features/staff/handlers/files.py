"""The template and the export of the staff list."""

from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Message
from bot.features.staff.views.staff_files import staff_export, staff_template
from bot.units import months
from bot.units.views import first_steps

routes = Routes()


@routes.button("staff.upload", Access.MANAGER)
def ask_for_sheet(chat: Chat) -> None:
    _make_current(chat)
    chat.reply(first_steps.ask_for_sheet(chat.tr, chat.unit))


@routes.button("staff.template", Access.MANAGER)
def template(chat: Chat) -> None:
    _make_current(chat)
    words = chat.tr.html("Fill in one row for each person, and send the file back to me.")
    chat.reply(Message(words, attachment=staff_template()))


@routes.button("staff.export", Access.MANAGER)
def export(chat: Chat) -> None:
    _make_current(chat)
    tr, unit, month = chat.tr, chat.unit, months.coming(chat.uow, chat.unit)
    words = tr.html(
        "The staff of {unit}, with the pay of {month}. You can change the file and send it back.",
        unit=unit.name,
        month=tr.month(month),
    )
    chat.reply(Message(words, attachment=staff_export(unit.id, str(chat.uow.today), str(month))))


def _make_current(chat: Chat) -> None:
    """A file goes to its sender's current unit."""
    chat.account.unit_id = chat.unit.id
