"""Multiplies a training message, with the courtesies, reasons and slips that change nothing in what it asks."""

import random
import re

_OPENINGS = {
    "fa": "سلام|سلام خسته نباشید|سلام وقت بخیر|سلام خانم دکتر|ببخشید|ببخشید مزاحم شدم|با سلام و احترام|سلام عزیزم خوبی"
    "|شرمنده|سلام صبحتون بخیر|راستی|ببین|سلام خانم موسوی جان|یه زحمت داشتم|یه سوال|سلام خدا قوت|عذر میخوام|آقا"
    "|سلام شبتون بخیر ببخشید دیر وقت پیام میدم|راستش|وقتتون بخیر|خانم سرپرستار|یه خواهشی داشتم|سلام مجدد",
    "en": "hi|hello,|hey|good morning,|sorry to bother you,|hi there,|quick one:|dear supervisor,|um|btw",
}
_CLOSINGS = {
    "fa": "ممنون|مرسی|ممنون میشم|لطفا|با تشکر|🙏|🌹|بی زحمت|شرمنده|دستتون درد نکنه|ببخشید|خیلی لطف میکنید|قربونت"
    "|اگه زحمتی نیست|جبران میکنم|سپاس|!!|دمتون گرم|خدا خیرتون بده|پیشاپیش ممنونم",
    "en": "thanks|please|thank you so much|pls|sorry|cheers|🙏|thx|if that's ok",
}
_REASONS = {
    "fa": "عروسی دعوتم|امتحان دارم|مهمون داریم|باید برم شهرستان|بچم تنهاست|کار اداری دارم|تولد پسرمه|همسرم ماموریته"
    "|یه کاری برام پیش اومده|خونمون دوره|مادرم تنهاست|وقت دکتر دارم|اسباب کشی داریم|مراسم داریم|مشکل خانوادگی دارم"
    "|خواهرم از خارج میاد|درس دارم|جلسه مدرسه بچمه|سالگرد ازدواجمونه|خواهرم زایمان داره|قول دادم به بچه ها"
    "|بابامو باید ببرم دکتر|بلیط گرفتیم|خیلی برام مهمه|از الان گفتم که بدونید",
    "en": "family thing|I have an exam|my parents are visiting|something came up|it's my son's birthday|childcare",
}
_PURPOSES = {
    "fa": "میخوام بلیط بگیرم|یادم رفته|میخوام برنامه ریزی کنم|مامانم میپرسه|گوشیم عوض شده|باید وقت دکتر بگیرم|کارش دارم"
    "|حواسم نبود|عجله دارم|مهمون دعوت کردم|قاطی کردم|تازه رسیدم خونه|شوهرم میخواد بدونه|خیلی خستم|میخوام سفر برم"
    "|نمیخوام جا بمونم|خیالم راحت باشه|نگا کن ببین|یه چک کن|شارژم داره تموم میشه|برگه رو پیدا نمیکنم|گیج خوابم",
    "en": "I forgot|need to book a ticket|trying to plan my week|lost the list|just checking",
}
_TAKE_PURPOSES = {"my_shifts", "days_off", "next_shift", "my_crew", "who_is_on", "hours", "pay", "request_status"}
_TAKE_REASONS = {"leave", "cannot", "swap", "want", "avoid", "other_wish"}
_NEVER_DRESSED = {"greeting", "thanks"}
_ALIKE = ("سصث", "زذضظ", "تط", "قغ", "هح")


def variant(text: str, intent: str, chance: random.Random) -> str:
    language = "en" if text.isascii() else "fa"

    def one_of(table: dict[str, str]) -> str:
        return chance.choice(table[language].split("|"))

    words = [_slip(word, chance) if chance.random() < 0.08 else word for word in text.split(" ")]
    if len(words) > 4 and chance.random() < 0.25:
        del words[chance.choice([place for place, word in enumerate(words) if not _is_negative(word)])]
    text = " ".join(words)
    if chance.random() < 0.5:
        text = text.rstrip("?؟")
    if intent in _TAKE_REASONS | _TAKE_PURPOSES and chance.random() < 0.3:
        text = " ".join(chance.sample([text, one_of(_REASONS if intent in _TAKE_REASONS else _PURPOSES)], 2))
    if intent not in _NEVER_DRESSED and chance.random() < 0.45:
        text = f"{one_of(_OPENINGS)} {text}"
    if intent not in _NEVER_DRESSED and chance.random() < 0.35:
        text = f"{text} {one_of(_CLOSINGS)}"
    return text


def _is_negative(word: str) -> bool:
    return bool(re.match(r"ن|no|.*n't", word))


def _slip(word: str, chance: random.Random) -> str:
    if len(word) < 4 or not word.isalpha():
        return word
    place = chance.randrange(1, len(word) - 1)
    alike = next((letters for letters in _ALIKE if word[place] in letters), word[place] * 2)
    middle = chance.choice([word[place + 1], word[place + 1] + word[place], chance.choice(alike) + word[place + 1]])
    return word[:place] + middle + word[place + 2 :]
