"""Words that only free text needs: stretches of a month, and hints of what a message is about.

They win over the other tables there. A hint decides nothing: it lets the classifier carry what it learnt of one
symptom or reason over to the others.
"""

from collections.abc import Iterator

from bot.phrases.tokens import Kind, Token
from bot.phrases.words.calendar import EVENING, FRIDAY, MORNING, NIGHT, THURSDAY, TODAY
from bot.phrases.words.commands import command
from bot.phrases.words.notation import Row, row
from bot.phrases.words.numbers import WORDS

WEEK, TEN_DAYS, HALF = (Token(Kind.PERIOD, days) for days in (7, 10, 15))
_TUESDAY = Token(Kind.WEEKDAY, 3)
_MY = "(م|مو|ام|امو|مون|و|ه|)"


def _spoken_numbers() -> Iterator[Row]:
    """«بیس یکم» and «بیست هفتم», with the «و» left out, and «دوتا» as one word."""
    yield row(Token(Kind.NUMBER, 20), "بیس")
    for units in range(1, 10):
        _, _, number, ordinal = WORDS[units]
        yield row((Token(Kind.NUMBER, units), Kind.TO), f"{number}تا")
        yield row(Token(Kind.NUMBER, 20 + units), f"(بیس|بیسو|بیس و|بیست|بیستو) {number}")
        yield row(Token(Kind.ORDINAL, 20 + units), f"(بیس|بیسو|بیس و|بیست|بیستو) {ordinal}")


ROWS = (
    *_spoken_numbers(),
    row(_TUESDAY, "(سشنبه|سشمبه)"),
    row((Kind.EVERY, _TUESDAY), "(سشنبه|سشمبه)( ها| های|ا)"),
    row((Kind.WHEN, Kind.ASK), "(چن|چند) (شنبه|شنبس|شنبه است), چندم(ه|)"),
    row(Token(Kind.MONTH_OFFSET, 0), "(این|همین|ای) برج, ای ماه"),
    row(Token(Kind.MONTH_OFFSET, 1), "برج (بعد|بعدی|آینده|دیگه)"),
    row(Token(Kind.MONTH_OFFSET, -1), "برج (قبل|قبلی|پیش)"),
    row(MORNING, "روز کار(ی|م|)"),
    row(Kind.DUTY, "(سر|) پست(ه|یم|), نگهبانی"),
    row((Kind.ME, Kind.DUTY), "(سر|) پست(م|مو)"),
    row(Kind.ME, "اینجانب"),
    row(command("roster"), "لوحه, اسکجول"),
    row(Kind.NOT, "نیس"),
    row(Kind.ASK, "یا ن"),
    row(Kind.DUTY, "سر شیفت(ه|ن|)"),
    row(Kind.NO, "(ببخشید|) اشتباه (شد|نوشتم|گفتم)"),
    row(Kind.WHO, "کیای (دیگه|), (دیگه|غیر من دیگه) کیا"),
    row(Kind.REASON, "دعوت(م|یم)"),
    row((Kind.ME, Kind.EVERY, NIGHT, Kind.DUTY), "شب کاری(ام|امو| هام), شبام(و|)"),
    row((Kind.EVERY, NIGHT, Kind.DUTY), "شب کار(ا|ای| ها| های)"),
    row((Kind.ME, Kind.WORK), "وایمیسم, وایمیستم, وایستم, بیفتم, بیوفتم"),
    row(Kind.ASK, "چن (تا|), چقده"),
    row(WEEK, "week(s|), هفته (ی|)"),
    row((Token(Kind.NUMBER, 1), WEEK), "a week"),
    row((Token(Kind.NUMBER, 2), Kind.DAY_WORD), "(a|) couple (of|) days"),
    row(TEN_DAYS, "دهه (ی|)"),
    row(HALF, "half, نیمه (ی|), نصفه"),
    row(Kind.LAST, "last, final, آخرین, آخری, پایانی, انتهای"),
    row(Token(Kind.ORDINAL, 1), "اولین, اولی, ابتدای, beginning"),
    row(Token(Kind.ORDINAL, 2), "دومین"),
    row(Token(Kind.ORDINAL, 3), "سومین"),
    row(Token(Kind.PARITY, 0), "زوج"),
    row(Token(Kind.PARITY, 1), "فرد"),
    row(Token(Kind.PARITY, 0, "dates"), "even (days|dates|numbered days), زوج ماه, تاریخ( های|ای|) زوج (ماه|)"),
    row(Token(Kind.PARITY, 1, "dates"), "odd (days|dates|numbered days), فرد ماه, تاریخ( های|ای|) فرد (ماه|)"),
    row(Token(Kind.NEIGHBOUR, 1), "فرداش(و|م|), (روز|شب) بعدش(و|م|), the day after"),
    row(Token(Kind.NEIGHBOUR, -1), "(روز|شب) قبلش(و|م|), the day before"),
    row(Token(Kind.THEREAFTER, 1), "بعدش(و|), بعد از (اون|آن), از (اون|آن) (به|ب) بعد, after that, afterwards"),
    row(Token(Kind.THEREAFTER, -1), "قبلش(و|), قبل از (اون|آن), before that"),
    row(Kind.ALTERNATE, "(یه|یک|1) (روز|شب|هفته) در (میون|میان), (یکی|) در (میون|میان), every other, alternate"),
    row((THURSDAY, Kind.AND, FRIDAY), "(آخر|پایان) (این|همین) هفته, پایان هفته, end of (the|this|) week"),
    row((TODAY, Kind.TO, FRIDAY), "(بقیه|باقی) (ی|) (این|) هفته, rest of (the|this) week"),
    row((Token(Kind.ORDINAL, 30),), "سیم, سیوم"),
    row(Kind.ONWARDS, "onward(s|), (به|ب) بعد"),
    row(Token(Kind.DAY_OFFSET, 3), "(پسون|پسین|پس پس) فردا"),
    row(Token(Kind.DAY_OFFSET, -2), "پریروز, پریشب"),
    row(TODAY, "امرو, الآن, همین الان"),
    row((TODAY, NIGHT), "2nite"),
    row(NIGHT, "overnight"),
    row((MORNING, EVENING), "صبح عصر"),
    row(
        Kind.FILLER,
        "اول از همه, first of all, تا (جای|حد) (ممکن|امکان), تا جایی که, یه (کم|ذره|سر|لحظه|سوال|چند|مقدار), "
        "از سر (صبح|شب), since (this|) morning, all night, شب تا صبح, تا صبح, صبح زود, "
        "(یک|یه) دنیا, هر (چی|چه|چقدر|جور|طور|دو), هر دو تا, how long, so long, too long",
    ),
    row(Kind.GREETING, "یا علی, والسلام, خدا قوت, سلام (و|) (عرض|) (ادب|احترام), با سلام, (شب|روز)(تون|) خوش, slm"),
    row(Kind.NEXT, "نزدیک ترین, پیش رو(م|), nearest"),
    row(Kind.WHEN, "چه روز(ی|) و (چه|) ساعتی(ه|)"),
    row(Kind.HOURS, "کسر کار(م|), کسری(م|), اورتایم(م|), (موظفی|کارکرد|ساعت)(مو|مم|م رو|مون), ساعتام(و|)"),
    row(Kind.TITLE, "خانم, خانوم, آقای, آقا, mr, mrs, ms, miss"),
    row(Kind.EXCEPT, "except (for|), apart from, other than, excluding, (anything|all|any day|every day) but"),
    row(Kind.EXCEPT, "(به|ب|) جز, (به|ب|) غیر (از|), الا, مگر, (مگر|مگه) این که, به استثنای, منهای"),
    row(Kind.ONLY, "only, just, فقط, تنها, صرفا"),
    row(Kind.LABEL, "bed, room, تخت, اتاق, طبقه, داخلی, شماره, کد (پرسنلی|ملی|), ترم, (آی|سی) سی یو, icu, ccu"),
    row(
        Kind.MEASURE,
        "year(s|), degrees, times, سال(ه|شه|مه|), ماهه, ماهشه, روزه, روزش(و|), درجه, تاش(و|), بار, دفعه, تومن, تومان",
        "سالم, سالگی, واحد, کیلومتر, کیلو",
    ),
    row(
        Kind.CLOCK,
        "minute(s|), min(s|), pm, oclock, hourly, دقیقه, ربع, ساعتی, نیم ساعت, پاس",
        "نصف (روز|شیفت)(و|), half (a|) (day|shift)",
    ),
    row(Kind.LATE, "late, early, earlier, traffic, دیر(تر|), زود تر, تاخیر, ترافیک"),
    row(Kind.PATIENT, "patient(s|), بیمار(ا|ان| ها|), مریض(ا| ها| تخت| اتاق), همراه (بیمار|مریض)"),
    row(
        Kind.SICK,
        "fever, flu, covid, (a|bad) cold, cough(ing|), migraine, headache, vomiting, throwing up, poisoning, pain",
        "diarrhea, dizzy, injured, hurt, broke, sprained, accident, stomach, sore, doctors note, infection, nausea",
        f"(تب|لرز|سرفه|اسهال|استفراغ|تهوع|سرگیجه|میگرن|کرونا|کووید|ویروس|عفونت|سردرد|دیسک|استعلاجی){_MY}",
        "استلاجی, چایید(م|ه), آنژین, سیک لیو, sick leave, آبله (مرغون|مرغان|), استراحت مطلق, 🤒, 🤧, 🤢, 🤮, 😷, 🤕",
        "آنفولانزا, آنفلوانزا, آنفلونزا, آنفولانزام, سرما خورد(ه|گی|), مسموم(یت|), بستری(ه|), تصادف, گچ, شکسته",
        "(گلو|دل|کمر|بدن|دندون|معده|پا|) درد, زیر سرم(م|), گواهی (پزشک|پزشکی|دکتر), مریض(ه|یم), ناخوش(ه|), کسالت",
        "حال(م|ش) (اصلا|خیلی|) (بد|بده|خرابه|خوب نیست|خوش نیست), فشار(م|ش) (افتاده|بالاست|پایینه), بالا میارم",
    ),
    row(
        Kind.REASON,
        "appointment, out of town, funeral, course, lecture(s|), another job",
        f"(کلاس|امتحان|امتحانات|دانشگاه|عروسی|عقد|تولد|مهمون|مهمونی|شهرستان|دادگاه|کنکور|آزمون|ختم|سفر){_MY}",
        "اسباب کشی, کار (اداری|بانکی|واجب), کارآموزی, کارورزی, مشهد(م|), کربلا, خواستگاری, دندون پزشکی",
    ),
    row(Kind.LEAVE, f"(مرخصی|مرخسی|مرخصیا){_MY}, مرخصیای"),
    row(Kind.REST, "آف(ا|ام|امو|ای|ی|ه|مو| ها| هام| های), اف ام, بیکار(م|), خالی"),
    row(Kind.CANNOT, "معذور(م|), معاف(م|), گرفتار(م|), مقدور نمی باشد, امکان پذیر نیست, impossible, count me out"),
    row(
        Kind.CANNOT,
        "(ممکن|میسر|جور) (نیست|نمی شه|نمی باشد), قادر نیستم, غیر ممکنه, محاله, نمی شم, امکان (حضور|اومدن) ندارم",
    ),
    row(Kind.PREFER, "داوطلب(م|), خوشحال می شم, (تمایل|دوس) دارم, مایلم, حتی المقدور, در صورت امکان, volunteer"),
    row(Kind.PREFER, "(اگه|اگر|اگرم) (شد|بشه|جور شد|راه داره|جا داره), بدم نمیاد, خوشم میاد, عاشق"),
    row((Kind.NOT, Kind.PREFER), "دوس ندارم, خوشم نمیاد, بدم میاد, متنفرم"),
    row(
        Kind.FILLER,
        "(اگه|اگر) زحمتی نیست, (اگه|اگر) زحمتی نیس, یادتون نره, یعنی, همین طور, فدای سرتون, لتفن, لطفن, احتراما, مورخ",
    ),
    row(Kind.FILLER, "(اگه|) نشد(م| هم|) (عیب|عیبی|اشکال|اشکالی) نداره, نشد هم"),
    row(Kind.COLON, "←, →, ⬅, ➡, 👈, 👉"),
    row(Kind.BREAK, "🔹, 🔸, 📌, ▪, ●, راستی, در عوض, یه چیز دیگه, جدا از این"),
    row(Kind.PREFER, "حتی الامکان, ترجیح(مه|ا|ن|), اولویت(م|), علاقه, راحت ترم, کاش, ideally, preferably, if possible"),
    row(
        Kind.FREE,
        "(مشکل|ایراد|اشکال|مسئله|مساله)(ی| ای|) (نیست|نداره), اوکیم, فرقی (نمی کنه|نداره), fine with, no problem",
    ),
    row(
        command("swap"),
        "swap(ped|ping|), switch(ed|ing|), cover, replacement, instead of, in my place",
        f"(جا به جایی|جا ب جایی|تعویض){_MY}, عوضش (کن|کنم|کنید|کنیم), جا به جاش",
        " (جایگزین|جانشین)(م|ی|), تاخت, چنج, کاور, واگذار, سوییچ, سویچ, 🔁, 🔄, ↔",
        "(به|ب|) (جام|جاش|جامو|جای من|جای اون), (به|ب) جای",
    ),
    row(
        command("cancel"),
        "withdraw, take back, scrap, undo, cancelled",
        "پس (می گیرم|بگیرم|گرفتم), منصرف, پشیمون, باطل, (لغو|کنسل|پاک|حذف)ش",
        "پس(ش|) (بگیر|بگیرید|بگیرین)",
    ),
    row(
        Kind.DECISION,
        "approve(d|), accept(ed|), reject(ed|), any news, answer(ed|), pending, go through",
        "(تایید|قبول|رد|ثبت|اوکی|امضا|موافقت|قطعی|اعمال) (شد|شده|نشد|نشده|کرد|کرده|کردن|کردید|کردین|نکرده)",
        "چی شد, به کجا رسید, چه خبر, در چه حاله, نتیجه, پیگیری, تکلیف, جواب(ش|ی|), خبری",
    ),
    row(command("mypay"), "paid, earn, money, پول, مبلغ, درآمد(م|), کارانه, حق شیفت, فیش(م|مو), حقوقا"),
)
