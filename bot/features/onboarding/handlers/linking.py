"""`/link`: one person's Telegram and Bale, as one account."""

from bot.chat import menu
from bot.chat.access import Access
from bot.chat.chat import Chat
from bot.chat.routes import Routes
from bot.core.messages import Button, Message
from bot.core.refusal import Refusal, expired
from bot.i18n import lines, paragraphs
from bot.i18n.markup import code
from bot.units import access
from bot.widgets import navigation
from storage.accounts import keep_only

routes = Routes()


@routes.command("link", Access.MEMBER)
def link(chat: Chat) -> None:
    tr, (here, other) = chat.tr, _names(chat)
    if chat.account.linked_chat_id:
        text = tr.html(
            "{here} and {other} are both linked. I write where you last wrote, and use the other if that fails.",
            here=here,
            other=other,
        )
        button = Button(tr.text("Disconnect {other}", other=other), "link.end")
        chat.show(Message(text, [[button], [navigation.menu(tr)]]))
        return
    if len(chat.uow.config.messengers) < 2:
        raise Refusal("This hospital's bot is on one messenger only, so there is nothing to link.")
    secret = access.link_code(chat.uow, chat.account)
    url = access.links(chat.uow, secret).get(-1 if chat.account.id > 0 else 1)
    invitation = paragraphs(
        tr.text("Link your {other} too, and I can reach you when {here} is down.", here=here, other=other),
        lines(tr.text("Open this link and press Start:"), url) if url else None,
        lines(tr.text("Or send this code to the bot in {other}:", other=other), code(secret)),
        tr.text("It works once, for an hour. Give it to nobody: whoever uses it can act as you."),
    )
    chat.show(Message(invitation, [[navigation.menu(tr)]]))


@routes.button("link.end", Access.MEMBER)
def ask_to_unlink(chat: Chat) -> None:
    here, other = _names(chat)
    chat.confirm(chat.tr.html("Disconnect {other}, and keep only {here}?", here=here, other=other), "link.ended")


@routes.button("link.ended", Access.MEMBER)
def unlink(chat: Chat) -> None:
    if not chat.account.linked_chat_id:
        raise expired()
    done = chat.tr.html("✅ {other} is disconnected.", other=_names(chat)[1])
    chat.show(Message(done, [[navigation.menu(chat.tr)]]))
    chat.account = keep_only(chat.uow.db, chat.account, chat.account.chats[0])


def redeem(chat: Chat, secret: str) -> bool:
    """False if it is not a code from `/link`."""
    owner = access.owner_of_link_code(chat.uow, secret)
    if not owner:
        return False
    if owner.id * chat.account.chats[0] > 0:
        raise Refusal("That code is for your other messenger. Please send it to the bot there.")
    if chat.roles.has(Access.MEMBER):  # or one tap on someone's link would hand them this account's roles
        raise Refusal(
            "This account has joined by itself, so I cannot link it. Ask your manager to disconnect it first."
        )
    owner.linked_chat_id, owner.link_digest, chat.account.language = chat.account.id, None, owner.language
    tr, (here, other) = chat.tr, _names(chat)
    welcome = tr.html("✅ Linked to {name} on {other}. You can use either from now on.", name=owner.name, other=other)
    chat.reply(Message(welcome, keys=menu.keys(Chat(chat.uow, owner, chat.router))))
    notice = tr.html("✅ The {here} account of {name} is now linked to yours.", here=here, name=chat.account.name)
    chat.uow.tell(owner, Message(notice, [[Button(menu.label_of(chat, "link"), "link", keep=True)]]), urgent=True)
    return True


def _names(chat: Chat) -> tuple[str, str]:
    """Of the messenger that they are writing from, and of the other."""
    first, second = (chat.tr.text(each.name) for each in chat.uow.config.platforms)
    return (first, second) if chat.account.chats[0] > 0 else (second, first)
