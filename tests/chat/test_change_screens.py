import re

from bot.rosters.events import Input
from tests.support.hospital import BAHMAN, ESFAND, at
from tests.support.wards import Desk, in_turns, walk


def test_the_persian_screens_hold_no_english_and_the_supervisors_no_money(open_hospital):
    desk = Desk(open_hospital(language="fa").ward("بخش داخلی"))
    desk.publish(*in_turns(BAHMAN))
    desk.publish(month=ESFAND)
    desk.hospital.jump(at(BAHMAN, 24, 10))
    lead, shown = desk.supervisor, {}

    def look():
        desk.hospital.settle()
        for phone in (lead, desk.manager, *desk.ward.staff):
            shown.update(dict.fromkeys("\n".join([message.text, *message.labels]) for message in phone.messages))

    desk.hospital.api.after_action = look

    desk[1].send("/sick")
    walk(desk[1], "۲۵ بهمن", "تأیید", "بهبود", "تأیید")
    desk[1].send("/sick")
    walk(desk[1], "۲۵ بهمن", "تأیید")
    lead.press("پیشنهاد به همه")
    desk[2].press("من می‌آیم")
    desk[3].send("/swap")
    walk(desk[3], "۲۷ بهمن", "درخواست از سرپرست")
    lead.press("قابل تغییر نیست")
    desk[3].send("/swap")
    walk(desk[3], "۲۷ بهمن", "🔄۲۸", "همکار ۴", "تأیید")
    desk[4].press("موافقم")
    lead.press("تأیید جابه‌جایی")
    lead.send("/change")
    walk(lead, "ویرایش یک روز", "۲۸", "🌅 همکار ۲", "دادن به فرد دیگر", "همکار ۵", "با ذکر دلیل")
    lead.send("کس دیگری نبود")
    walk(lead, "تأیید")
    lead.send("/change")
    walk(lead, "سابقه", "ویرایش دستی", "برگرداندن", "تأیید")
    desk.update(1, last_day=BAHMAN.date(28))
    desk.inputs_changed(Input.STAFF)
    walk(lead, "ترمیم برنامه", "تأیید")

    assert desk.stored().version == 10
    assert [text for text in shown if not text.startswith("/") and re.search("[A-Za-z0-9]|ریال|تومان", text)] == []
