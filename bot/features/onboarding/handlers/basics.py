"""Help, language and cancel."""

from bot.chat import dialogs, menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import expired
from bot.features.onboarding.handlers.start import greet_stranger
from bot.i18n import LANGUAGES, Html, bold, bullets, lines, paragraphs, translatable
from bot.i18n.markup import code
from bot.widgets import navigation

routes = Routes()

EXAMPLES = {
    Access.STAFF: (
        translatable("my shifts this month"),
        translatable("am I working tomorrow?"),
        translatable("leave 12 to 15"),
        translatable("I cannot work the night of the 20th"),
    ),
    Access.SUPERVISOR: (
        translatable("morning 7 evening 4 night 3, holidays 5 4 3"),
        translatable("day 15 morning 9"),
        translatable("who is on tonight?"),
    ),
    Access.MANAGER: (translatable("cost report"), translatable("what if we hire 2 people?")),
}


@routes.command("help", Access.ANYONE)
def show_help(chat: Chat) -> None:
    if not chat.roles.has(Access.MEMBER):
        greet_stranger(chat)
        return
    tr = chat.tr
    text = paragraphs(
        lines(
            bold(tr.text("How a month goes")),
            tr.text("In the middle of each month I ask staff about leave, and supervisors about staffing needs."),
            tr.text("Near its end I plan the next month, and send everyone their shifts."),
        ),
        lines(tr.text("Everything is in the menu. You can also write as you speak:"), examples(chat)),
    )
    chat.show(Message(text, [[navigation.menu(tr)]]))


def examples(chat: Chat, most: int | None = None) -> Html:
    standing = chat.roles
    fitting = [example for access, group in EXAMPLES.items() if standing.has(access) for example in group[:most]]
    return bullets(code(chat.tr.text(example)) for example in fitting)


@routes.command("language", Access.ANYONE)
def choose_language(chat: Chat) -> None:
    buttons = [Button(name, "language.set", None, language) for language, name in LANGUAGES.items()]
    chat.show(Message(chat.tr.html("Which language would you like?"), [buttons]))


@routes.button("language.set", Access.ANYONE)
def set_language(chat: Chat, language: str) -> None:
    if language not in LANGUAGES:
        raise expired()
    chat.account.language = language
    done = chat.tr.html("From now on I will write in English.")
    if chat.roles.has(Access.MEMBER):
        chat.show(menu.message(chat))
        chat.reply(Message(done, keys=menu.keys(chat)))
    else:
        chat.show(Message(done))
        greet_stranger(chat)


@routes.command("cancel", Access.ANYONE)
def cancel(chat: Chat) -> None:
    dialogs.end(chat.uow, chat.account)
    way_on = [navigation.menu(chat.tr)] if chat.roles.has(Access.MEMBER) else []
    chat.show(Message(chat.tr.html("Cancelled."), [way_on]))
