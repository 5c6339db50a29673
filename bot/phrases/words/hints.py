"""Families of words, by how the words begin. The classifier carries what it learnt of one word over to its family."""

import re
from functools import cache, lru_cache

from bot.phrases.normal import normalise

# A stem that ends in a dot is a whole word.
_STEMS = {
    "ailment": "بدحال داغون ناخوش مساعد عفون چرک ورم بخیه جراح آمپول سرم. سرمم سرماخ سرمای تشنج سینوزیت آسم. آسمم زونا "
    "آپاندیس پریود خونریز سوخت حساسیت رودل ضعف غش بیحال بیجون مسموم آنفو آنفل کرون میگرن تبم سرفه عطسه گیج درد "
    "پیچ اورژانس رختخواب قرنطینه آبله سقط شکست دررفت اسپاسم سیاتیک لرز تهوع اسهال استعلاج بیماری کسالت "
    "آبسه کهیر سکته کوفت شکمم مجروح زخم "
    "ache sore sick ill. injur hospitali surgery bug. vomit awful terrible infect",
    "body": "گلو معده کمر گردن زانو دندون چشمم گوشم پام. پاش. دستم. دستش. دلم. کلیه بدنم نفسم فشارم قندم صدام "
    "throat back. ankle knee tooth head.",
    "state": "حالم حالش حالت. احوالم اوضام feeling",
    "better": "بهترم بهتر. برمیگردم برگردم better recover",
    "family": "بچم بچه دختر پسر مادر مامان پدر بابا همسر شوهر خانومم خانمم خواهر برادر داداش عمو خاله دایی عمه نامزد "
    "kid son. daughter mother mom. mum. father dad. wife husband sister brother baby family parents",
    "ward": "تخت اتاق بیمار. دارو پانسمان ساکشن دستکش ترالی مانیتور ونتیلاتور آزمایش پذیرش ترخیص ویزیت رزیدنت انترن "
    "پرونده کاردکس ملافه آنژیو سوند اکسیژن دستگاه انبار استیشن فشارسنج پمپ گاز. سرنگ نوار رادیولوژی احیا همراه "
    "gloves iv. meds monitor pump chart ward.",
    "everyday": "ناهار نهار شام. غذا چای صبحونه شیرینی یخچال شارژر کلید پارک آسانسور کولر بخاری هوا برف بارون روپوش "
    "لیوان گوشی اینترنت وای. فیلم فوتبال دلار قیمت نون. سلف ژتون پرینتر کمد lunch coffee weather parking wifi key",
    "request": "درخواست تقاضا ریکوئست request",
    "said before": "گفتم. گفته. دادم. داده. زدم. زده. خواسته فرستادم نوشتم قبلی said asked sent",
    "undo": "بردار برش پاک حذف لغو کنسل نادیده بیخیال منتفی نظرم اشتباه remove delete cancel",
    "assign": "بذار بزار بگذار بنداز بچین بنویس بدید. بدین. بیفتم بیافتم put. give. schedule.",
    "assigned": "گذاشت زدن. زدین. زدید. افتاد نوشتن چیدن rostered scheduled down.",
    "take over": "جام. جاش. جامو جای. بجای برمیدار برداره بگیره میگیره وایسه وایمیس وایسته بسپر میدم. هماهنگ توافق "
    "پوشش عوض تعویض جابج جایگزین جانشین agreed trade pick stand",
    "anyone": "کسی یکی یکیو هیشکی someone anyone anybody somebody",
    "together": "باهم همشیفت پارتنر جدا همکار together pair partner same.",
    "like": "دوس عاشق خوشم خوشحال پایه داوطلب حاضر بهتره عالی مناسب راحت مایل تمایل ترجیح واجب "
    "happy keen great ideal fan.",
    "dislike": "متنفر سخت اذیت خسته بدم. حوصله hate",
    "forbidden": "ممنوع قدغن نباید معاف محدودیت عمرا هیچ اصلا غایب مشغول باردار حامله impossible never",
    "possible": "مقدور امکان ممکن میسر قادر possible able",
    "money": "مواجب حقوق پول تومن تومان ریال واریز میریز دریافت درآمد مزایا کارانه فیش دستمزد خالص گیرم مبلغ "
    "salary paid money",
    "quota": "موظف کارکرد کسر توتال مجموع جمع. بدهکار طلب quota total required",
    "timetable": "برنام اسکجول لیست جدول شیفتا کشیکا schedule rota timetable",
    "send": "بفرست میفرست ارسال نشون ببین بگو بدونم میدی resend show",
    "crew": "اسامی نفرات پرسنل نیروها پرستارا ترکیب تیم مسئول تحویل team staff nurses crew",
    "enough": "کافی بسه لازمه کمه زیادیه کمبود enough",
    "again": "دوباره مجدد دیگه again",
    "still": "هنوز بالاخره منتظر قطعی خبر yet still waiting",
    "why": "چرا اعتراض شکایت ناعادلانه why unfair",
    "how": "چطوری چجوری چگونه کجا",
    "past": "بود. بودم. بودن. گذشت was. were.",
}


@lru_cache(maxsize=4096)
def hint_of(word: str) -> str | None:
    match = _pattern().match(word)
    return list(_STEMS)[match.lastindex - 1] if match and match.lastindex else None


@cache
def _pattern() -> re.Pattern[str]:
    families = (normalise(stems).replace(".", "$").replace(" ", "|") for stems in _STEMS.values())
    return re.compile("|".join(f"({family})" for family in families))
