import pytest
from telegram import (
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    KeyboardButton,
    ReplyKeyboardMarkup,
    ReplyKeyboardRemove,
)
from telegram.error import BadRequest, Forbidden

from bot.demo.botapi import NoSuchButton, PhoneToast


def buttons(*labels):
    return InlineKeyboardMarkup([[InlineKeyboardButton(label, callback_data=label) for label in labels]])


def test_a_command_reaches_the_bot_and_the_answer_the_phone(api, bot, phone):
    (update,) = bot.get_updates()
    assert list(update.message.parse_entities(["bot_command"]).values()) == ["/start"]
    assert (update.effective_user.id, update.update_id) == (2**40, api.last_update_id)
    bot.send_message(phone.chat_id, "<b>سلام</b> &lt;x&gt;", parse_mode="HTML")
    assert [message.text for message in phone.messages] == ["/start", "سلام <x>"]
    assert phone.last.html == "<b>سلام</b> &lt;x&gt;"


def test_a_press_is_answered_and_edits_in_place(bot, phone):
    first = bot.send_message(phone.chat_id, "first", reply_markup=buttons("12", "1"))
    bot.send_message(phone.chat_id, "second")
    phone.press("1")
    query = bot.get_updates()[-1].callback_query
    assert (query.data, query.message.id) == ("1", first.id)
    bot.answer_callback_query(query.id, "done", show_alert=True)
    bot.edit_message_text("edited", phone.chat_id, first.id)
    assert phone.toasts == [PhoneToast("done", alert=True)]
    assert [message.text for message in phone.received] == ["edited", "second"]
    assert (phone.last.text, phone.last.labels) == ("edited", [])


def test_the_newest_message_with_the_button_is_pressed(bot, phone):
    bot.send_message(phone.chat_id, "old", reply_markup=buttons("Confirm"))
    bot.send_message(phone.chat_id, "new", reply_markup=buttons("✅ Confirm"))
    phone.press("Confirm")
    assert bot.get_updates()[-1].callback_query.message.text == "new"
    with pytest.raises(NoSuchButton, match="✅ Confirm"):
        phone.press("Cancel")


def test_a_press_on_a_deleted_message_comes_without_its_content(bot, phone):
    bot.send_message(phone.chat_id, "question", reply_markup=buttons("Yes"))
    question = phone.last
    bot.delete_message(phone.chat_id, question.id)
    phone.press("Yes", question)
    assert not bot.get_updates()[-1].callback_query.message.is_accessible


def test_reply_buttons_send_their_text_or_the_contact(bot, phone):
    keyboard = ReplyKeyboardMarkup([["My shifts", KeyboardButton("Share", request_contact=True)]])
    sent = bot.send_message(phone.chat_id, "menu", reply_markup=keyboard)
    phone.press("shifts")
    phone.press("Share")
    _, text, contact = (update.message for update in bot.get_updates())
    assert text.text == "My shifts"
    assert (contact.contact.user_id, contact.contact.phone_number) == (phone.user.id, "+989000000001")
    with pytest.raises(BadRequest, match="can't be edited"):
        bot.edit_message_text("other", phone.chat_id, sent.id)
    bot.send_message(phone.chat_id, "bye", reply_markup=ReplyKeyboardRemove())
    assert not phone.keyboard


def test_every_other_kind_of_message(bot, phone):
    phone.share_contact("+989000000002", own=False, forwarded=True)
    phone.send_sticker()
    phone.send_voice()
    phone.edit_last("hello")
    _, contact, sticker, voice, edit = bot.get_updates()
    assert contact.message.forward_origin and contact.message.contact.user_id != phone.user.id
    assert sticker.message.sticker and voice.message.voice
    assert edit.edited_message.text == phone.messages[0].text == "hello"


def test_files_go_both_ways(bot, phone):
    phone.send_document("کارکنان.csv", b"id,name")
    document = bot.get_updates()[-1].message.document
    assert document.file_name == "کارکنان.csv"
    assert bot.run(bot.get_file(document.file_id).download_as_bytearray()) == b"id,name"
    bot.send_document(phone.chat_id, b"%PDF", filename="برنامه بهمن.pdf", caption="roster")
    file = phone.last.file
    assert (file.name, file.data, file.is_photo, phone.last.text) == ("برنامه بهمن.pdf", b"%PDF", False, "roster")


def test_the_bot_cannot_write_first_or_when_blocked(api, bot, phone):
    with pytest.raises(BadRequest, match="not found"):
        bot.send_message(5, "hello")
    with pytest.raises(Forbidden, match="initiate"):
        bot.send_message(api.phone(5, "Silent").chat_id, "hello")
    phone.block()
    assert bot.get_updates()[-1].my_chat_member.new_chat_member.status == "kicked"
    with pytest.raises(Forbidden, match="blocked"):
        bot.send_message(phone.chat_id, "hello")
    phone.unblock()
    assert bot.send_message(phone.chat_id, "hello").text == "hello"


def test_a_group_is_another_chat_of_the_same_user(api, bot, phone):
    group = api.group(phone)
    group.send("/mypay")
    update = bot.get_updates()[-1]
    assert (update.effective_chat.type, update.effective_user.id) == ("supergroup", phone.user.id)
    bot.send_message(group.chat_id, "not here")
    assert (len(group.received), len(phone.received)) == (1, 0)


def test_the_narrowest_command_list_is_shown(bot, phone):
    bot.set_my_commands([("help", "Help")])
    bot.set_my_commands([("help", "راهنما")], language_code="fa")
    assert phone.commands == {"help": "راهنما"}
    bot.set_my_commands([("plan", "Plan")], BotCommandScopeChat(phone.chat_id))
    assert phone.commands == {"plan": "Plan"}
    bot.delete_my_commands(BotCommandScopeChat(phone.chat_id))
    assert phone.commands == {"help": "راهنما"}


def test_hooks_see_each_action(api, phone):
    seen = []
    api.on_change(lambda: seen.append("change"))
    api.after_action = lambda: seen.append(phone.messages[-1].text)
    phone.send("hello")
    assert seen == ["change", "hello"]
