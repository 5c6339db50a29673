"""Plain words for the commands. Leave, sickness and holidays have words of their own."""

from bot.phrases.tokens import Kind, Token
from bot.phrases.words.calendar import TODAY
from bot.phrases.words.notation import row

_NAMES = {
    "start": "start, (main|) menu, home, شروع, منو(ی|) اصلی, منوی, فهرست, خانه",
    "help": "help, commands, what can you do, راهنما(ی|یی|), کمک, بلد نیستم, how does (it|this) work, چطوری کار می کنه",
    "language": "(change|switch|) language, english, persian, farsi, (تغییر|) زبان, انگلیسی, فارسی",
    "cancel": "cancel, never mind, stop, forget it, لغو, انصراف, کنسل, بی خیال, ولش کن",
    "availability": "availability, calendar, preferences, wishes, اعلام (حضور|آمادگی), حضور, تقویم, ترجیحات, ترجیح ها",
    "swap": "(to|) (swap|exchange|trade), swaps, جا به جا(یی|), جا ب جا(یی|), تعویض, عوض",
    "mypay": "pay, salary, wage(s|), payslip, حقوق(م|مو|), فیش (حقوقی|حقوقیم|حقوق|حقوقم|), دستمزد(م|), دریافتی(م|)",
    "reminders": "reminder(s|), remind, alarm, یاد آور(ی|) (ها|), "
    "turn (on|off) (the|my|) reminder(s|), reminder(s|) off, یادآور(ی|) (رو|را|) (خاموش|روشن)",
    "demand": "demand, staffing, requirement(s|), نیاز( ها| بخش|), مورد نیاز, تعداد (نیرو|نفرات)",
    "status": "status, progress, who has(nt| not|) (answered|replied), "
    "وضعیت, (کیا|کی) (هنوز|) جواب (دادن|ندادن|داده|نداده)",
    "plan": "plan, planning, (make|build|create|plan) (the|a|) (roster|schedule|rota), برنامه ریزی, "
    "(برنامه (رو|را|)|) (بچین|بچینید|بساز|بسازید), (چیدن|ساخت) برنامه",
    "publish": "publish (the|) (roster|schedule|draft|), (انتشار|ابلاغ) (برنامه|), (برنامه (رو|را|)|) منتشر",
    "roster": "roster, rota, schedule, timetable, grid, draft, برنامه (ی|) (کاری|), جدول, پیش نویس",
    "staff": "staff, personnel, کارکنان, پرسنل, کارمندان, نیرو ها, "
    "pay (rise|raise), (raise|change) (the|) (pay|wages|salaries), (افزایش|تغییر) (حقوق|دستمزد)( ها|)",
    "invite": "invite(s|) (link|links|staff|), invitation(s|), (لینک|کد|پیوند|) دعوت (نامه|)",
    "report": "(cost|costs|) report, cost(s|), payroll, گزارش (هزینه|هزینه ها|مالی|), هزینه( ها| اش|ش|)",
    "settings": "setting(s|), rules, options, تنظیمات, قوانین",
    "advice": "advice, advise, recommendation(s|), suggestion(s|), پیشنهاد( ها|ات|), توصیه( ها|), مشاوره",
}
# The menu's own labels, where the words above do not cover them.
_LABELS = {
    "availability": "درخواست های شیفت (من|), روز های آزاد",
    "mypay": "hours and pay, کارکرد و دریافتی",
    "status": "where things stand, وضعیت کار ها",
    "plan": "make a draft, ساخت پیش نویس",
    "publish": "announce the roster",
    "roster": "units roster",
    "demand": "staffing needs",
    "change": "(change|edit) (the|) roster, (تغییر|ویرایش) برنامه",
    "staff": "people and pay, کارکنان و حقوق",
    "invite": "invitations and roles, دعوت و نقش ها",
    "advice": "advice on staffing",
    "units": "units, بخش ها",
    "board": "board, تابلو",
    "names": "list of names, فهرست اسامی",
    "rules": "shifts and rules, شیفت ها و قواعد",
    "borrow": "borrow and lend, نیروی کمکی",
    "duplicates": "shared staff, کارکنان مشترک",
}


def command(name: str) -> Token:
    return Token(Kind.COMMAND, name=name)


ROWS = (
    *(row(command(name), phrases) for name, phrases in (*_NAMES.items(), *_LABELS.items())),
    row(
        command("sick"), "i am (well|better) again, i (have|) recovered, (حالم|) (خوب|بهتر) شدم, حالم (خوب|بهتر) شد(ه|)"
    ),
    row((Kind.WHO_OR_WHEN, Kind.DUTY, TODAY), "شیفت های امروز"),
    row((Kind.ME, command("roster")), "برنامه (ام|م|مو|امو), برنامم(و|), برنامه (کاریم|کاری ام)"),
    row((Kind.LEAVE, Token(Kind.MONTH, 1)), "(برای|واسه|) (عید|) نوروز مرخصی, مرخصی (برای|واسه|) (عید|) نوروز"),
    row(command("roster"), "برنامه (ی|) شیفت( ها| های|ا|), shift (schedule|roster), work schedule"),
)
