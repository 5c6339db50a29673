"""What the heading of a column means, in Persian or English."""

import re
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from bot.i18n import translatable
from bot.sheets.amounts import without_units, words_of


class Field(StrEnum):
    ID = "id"
    NAME = "name"
    FIRST_NAME = "first_name"
    LAST_NAME = "last_name"
    PHONE = "phone"
    HOURLY = "hourly_wage"
    MONTHLY = "monthly_pay"
    ACCRUAL = "monthly_accrual"
    BASE = "base_wage"
    BASE_PART = "base_part"  # such as the job wage and the seniority wage
    DAILY = "daily_wage"
    ALLOWANCES = "allowances"  # all of them in one column
    ALLOWANCE = "allowance"  # one among several
    INSURANCE = "insurance"
    UNEMPLOYMENT = "unemployment_insurance"  # which the employer pays
    EID = "eid_bonus"
    SEVERANCE = "severance"
    TAGS = "tags"
    YEARS = "years_of_service"
    APPLICANT = "applicant"
    HARDSHIP = "hardship_hours"
    WEEKLY_HOURS = "weekly_hours"
    POSTS = "posts"
    JOB_TITLE = "job_title"
    DAYS_WORKED = "days_worked"
    STATUS = "status"
    LEFT_ON = "left_on"
    ROW_NUMBER = "row_number"
    # Settled once the other columns and the values are known.
    SALARY = "salary"
    BONUSES = "bonuses"
    # Known to play no part in fixed pay.
    OWN_INSURANCE = "own_insurance"  # the worker's share, which comes out of the wage
    OTHER = "other"


PARTS = (Field.BASE, Field.ALLOWANCES, Field.ALLOWANCE, Field.INSURANCE, Field.EID, Field.SEVERANCE)
WAGES = (Field.HOURLY, Field.MONTHLY, Field.BASE, Field.BASE_PART, Field.DAILY, Field.SALARY)
MONEY = (*WAGES, Field.ACCRUAL, *PARTS[1:], Field.UNEMPLOYMENT, Field.BONUSES)
# A cell of these that cannot be used gets a note, and does not stop the sheet.
TERMS = (Field.HARDSHIP, Field.WEEKLY_HOURS, Field.POSTS, Field.JOB_TITLE)
IDENTITY = (Field.ID, Field.NAME, Field.FIRST_NAME, Field.LAST_NAME)

FIELD_NAMES = {
    Field.ID: translatable("Staff number"),
    Field.NAME: translatable("Full name"),
    Field.FIRST_NAME: translatable("First name"),
    Field.LAST_NAME: translatable("Last name"),
    Field.PHONE: translatable("Mobile number"),
    Field.HOURLY: translatable("Hourly wage"),
    Field.MONTHLY: translatable("Monthly pay"),
    Field.ACCRUAL: translatable("Monthly accrual"),
    Field.BASE: translatable("Base wage"),
    Field.ALLOWANCES: translatable("Allowances"),
    Field.INSURANCE: translatable("Employer's insurance"),
    Field.EID: translatable("Eid bonus"),
    Field.SEVERANCE: translatable("Severance pay"),
    Field.TAGS: translatable("Skill tags"),
    Field.YEARS: translatable("Years of service"),
    Field.APPLICANT: translatable("Job applicant"),
    Field.HARDSHIP: translatable("Hardship hours"),
    Field.WEEKLY_HOURS: translatable("Weekly hours"),
    Field.POSTS: translatable("Posts"),
    Field.JOB_TITLE: translatable("Job title"),
    Field.DAILY: translatable("Daily wage"),
    Field.UNEMPLOYMENT: translatable("Unemployment insurance"),
    Field.DAYS_WORKED: translatable("Days worked"),
}

_STAFF = "(پرسنلی?|کارمندی?|کارکنان|کارگر|همکار|استخدامی?|کارگزینی|فرد|نیرو|staff|employee|emp|personnel|person|worker)"
_NUMBER = "(کد|شماره|شناسه|ش|id|code|number|no|num)"
_WAGE = "(حقوق|دستمزد|مزد|نرخ|پرداختی?|هزینه|wages?|pay|salary|rate|cost)"
_MONTHLY = "(ماهانه|ماهیانه|ماه|درماه|monthly|permonth)"
_YEARLY = "(سالانه|سالیانه|annual|yearly|peryear)"
_DAILY = "(روزانه|روزمزد|هرروز|یکروز|daily|perday)"
_WEEKLY = "(هفتگی|درهفته|هفته|weekly|perweek|aweek)"
_WORKER = "(کارگر|کارمند|بیمهشده|پرسنل|کارکنان|employees?|workers?|staff)"
_PERIOD = f"({_MONTHLY}|{_YEARLY})?"
_EID = "(عیدی(وپاداش)?|پاداش(پایانسال|سالانه)|eidi?(bonus)?|(newyear|nowruz|yearend|annual)bonus)"
_SEVERANCE = "((حق)?سنوات(پایان(کار|خدمت)|خدمت)?|(مزایای|پاداش)پایان(کار|خدمت)|severance(pay)?|endofservice(pay)?)"
_LAST_NAME = "(نامخانوادگی|(نام)?فامیلی?|شهرت|lastname|surname|familyname|family|lname)"
_ALLOWANCE = (
    "مسکن(وخو?ارو?بار)?|اولاد|عایلهمندی|تاهل|خو?ارو?بار|کارگری|بنکارت|اقلاممصرفی(خانوار)?|پایهسنواتی?|ایابو?ذهاب|"
    "(حق|فوقالعاده)(جذب|مسیولیت|سرپرستی|شغل|ویژه|خاص|فنی|اشعه|غذا|لباس)|سختیکار"
)
_ALL = "(جمع|مجموع|کل|جمعکل|total)"

# Matched, in this order, against the whole heading without its spaces, marks and unit.
# A fallback serves only where the sheet has no better column for the field.
_FALLBACK, _SURE = True, False
_MEANINGS = (
    (Field.ROW_NUMBER, _SURE, "ردیف|ر|شمارهردیف|row(no|number)?|no|sn|index|serial|#"),
    (Field.ID, _SURE, f"id|{_NUMBER}{_STAFF}|{_STAFF}{_NUMBER}|پرسنلی|شناسه"),
    (Field.ID, _FALLBACK, "کد|code|شماره|number|(کد|شماره|شناسه)ملی|national(id|code|number)"),
    (Field.NAME, _SURE, f"(نام|اسم)(و|کوچکو)?{_LAST_NAME}|نامخانوادگیو?نام|نامکامل|نامونشان|fullname"),
    (Field.NAME, _SURE, f"(نام|اسم|اسامی){_STAFF}|اسامی|{_STAFF}s?name|(first)?name(and)?{_LAST_NAME}"),
    (Field.NAME, _SURE, "نام|اسم|names?"),
    (Field.NAME, _FALLBACK, f"{_STAFF}|پرستار|nurse"),
    (Field.FIRST_NAME, _SURE, "(نام|اسم)کوچک|first(name)?|givenname|forename|fname"),
    (Field.LAST_NAME, _SURE, f"{_LAST_NAME}|last"),
    (Field.PHONE, _SURE, r"(شماره|ش)?(تلفن|تماس)?(همراه|موبایل)\d?|(mobile|cell)(phone)?(number|no)?\d?"),
    (Field.PHONE, _FALLBACK, r"(شماره|ش)?(تلفن|تماس|تلفنتماس)\d?|(phone|tel|telephone|contact)(number|no)?\d?"),
    (Field.HOURLY, _SURE, f"{_WAGE}+(پایه)?(هر|یک)?ساعت(ی|ه|کار)?|ساعتی|(base)?hourly{_WAGE}*|{_WAGE}(per)?(hour|hr)"),
    (Field.BASE, _SURE, f"{_WAGE}{_MONTHLY}?(پایه|مبنا){_MONTHLY}?|پایه{_WAGE}{_MONTHLY}?"),
    (Field.BASE, _SURE, f"{_MONTHLY}?(base|basic){_MONTHLY}?{_WAGE}?{_MONTHLY}?"),
    (Field.BASE_PART, _SURE, f"(مزد|دستمزد|حقوق)(گروه|شغل|سنوات|رتبه|پست|شاغل)(شغلی)?({_MONTHLY}|{_DAILY})?"),
    (Field.BASE_PART, _SURE, f"(job|grade|seniority)(wage|pay|salary)({_MONTHLY}|{_DAILY})?|پایهسنواتی?{_DAILY}"),
    (Field.DAILY, _SURE, f"(پایه)?{_WAGE}(پایه|مبنا|ثابت)?{_DAILY}|روزمزد|(daily|day)(base|basic)?{_WAGE}"),
    (Field.MONTHLY, _SURE, f"{_ALL}?{_WAGE}(ثابت)?ومزایا(وبیمه|یثابت|ی)?{_MONTHLY}?"),
    (Field.MONTHLY, _SURE, f"{_ALL}?{_WAGE}(ثابت)?{_MONTHLY}|{_ALL}?(fixed)?monthly(fixed)?{_WAGE}"),
    (Field.SALARY, _SURE, f"{_WAGE}(ثابت)?"),
    (Field.ACCRUAL, _SURE, f"(ذخیره|ذخایر|اندوخته|سهم){_MONTHLY}?عیدیو?سنوات{_MONTHLY}?|عیدیو?سنوات{_MONTHLY}"),
    (Field.ACCRUAL, _SURE, f"(ذخیره|ذخایر|اندوخته|تعهدات|تعهد){_MONTHLY}?|{_MONTHLY}?(accruals?|reserve){_MONTHLY}?"),
    (Field.BONUSES, _SURE, f"{_ALL}?{_PERIOD}{_EID}(و|and)?{_SEVERANCE}{_PERIOD}"),
    (Field.EID, _SURE, f"(ذخیره|سهم)?{_PERIOD}{_EID}{_PERIOD}"),
    (Field.SEVERANCE, _SURE, f"(ذخیره|سهم)?{_PERIOD}{_SEVERANCE}{_PERIOD}"),
    (
        Field.INSURANCE,
        _SURE,
        "(حق)?بیمه(تامیناجتماعی)?(سهم)?کارفرما.*|سهم(بیمه)?کارفرما|employers?insurance|insuranceemployers?(share)?",
    ),
    (
        Field.INSURANCE,
        _FALLBACK,
        rf"(حق|سهم)?بیمه(تامیناجتماعی)?{_MONTHLY}?\d*|{_MONTHLY}?(social)?insurance(premium)?",
    ),
    (Field.UNEMPLOYMENT, _SURE, "(حق|سهم)?بیمهبیکاری(سهمکارفرما)?|unemployment(insurance)?"),
    (Field.OWN_INSURANCE, _SURE, f"(حق)?بیمه(تامیناجتماعی)?(سهم)?{_WORKER}|سهم(بیمه)?{_WORKER}"),
    (Field.OWN_INSURANCE, _SURE, f"{_WORKER}insurance|insurance{_WORKER}(share)?"),
    (Field.HARDSHIP, _SURE, "(کسر|تقلیل|کاهش)?(ساعت|ساعات)?صعوبت(کار)?|hardship(hours|reduction)"),
    (Field.HARDSHIP, _SURE, "(کسر|تقلیل|کاهش)?(ساعت|ساعات)سختی(کار)?|(کسر|تقلیل|کاهش)سختی(کار)?|سختیکارساعت"),
    (Field.WEEKLY_HOURS, _SURE, f"(ساعت|ساعات)?(کار|کاری)?(موظفی?)?{_WEEKLY}(hours)?|(working)?hours{_WEEKLY}"),
    (Field.DAYS_WORKED, _SURE, "(تعداد)?روز(های)?(کارکرد|کار|کاری)|کارکرد(روز|بهروز)|تعدادروز"),
    (Field.DAYS_WORKED, _SURE, "days(worked|paid)|(work|worked|working|paid)days"),
    (Field.STATUS, _SURE, f"(اخرین)?وضعیت(همکاری|اشتغال|خدمت|فعالیت|کار|کاری|استخدامی?|قرارداد|{_STAFF})?"),
    (Field.STATUS, _SURE, f"(employment|work|job|{_STAFF})?status|فعال(غیرفعال)?|شاغل|(is)?active"),
    (Field.LEFT_ON, _SURE, "(تاریخ|علت)(ترک|خاتمه|قطع)(کار|خدمت|همکاری)?|تاریخ(خروج|تسویه|استعفا|پایان(کار|همکاری))"),
    (Field.LEFT_ON, _SURE, "ترککار|(termination|leaving|exit)date|dateof(termination|leaving)|lefton"),
    (Field.OTHER, _SURE, ".*(اضافهکار|شبکار|تعطیلکار|جمعهکار|نوبتکار|overtime|nightshift).*"),
    (Field.OTHER, _SURE, ".*(مالیات|کسور|خالص|قابلپرداخت|بیمه|روزانه|tax(?!i)|deduction|insurance|daily).*"),
    (Field.OTHER, _SURE, ".*(حساب|شبا|شمارهکارت|تاریخ|شناسنامه|کدپستی|تلفن(ثابت|منزل|اضطراری)|account|iban).*"),
    (
        Field.ALLOWANCES,
        _SURE,
        f"{_ALL}?(مزایا|مزایای(ثابت|مستمر)?|فوقالعادهها|{_MONTHLY}?(allowances?|benefits)){_MONTHLY}?",
    ),
    (Field.ALLOWANCE, _SURE, f"(حق|کمکهزینه|فوقالعاده|بن)?({_ALLOWANCE}){_MONTHLY}?|سایرمزایا|بن"),
    (Field.ALLOWANCE, _SURE, ".+(allowances?|benefits)|housing|hardship"),
    (Field.OTHER, _SURE, f"{_ALL}.*|net.*|gross.*|sum"),
    (Field.TAGS, _SURE, "(برچسب|مهارت|تگ)(ها|هایمهارت)?|(skill)?tags?|skills?"),
    (Field.YEARS, _SURE, "(سال|سالهای)?سابقه(کار|کاری|خدمت)?((به)?(سال|ماه))?|سالهایخدمت"),
    (Field.YEARS, _SURE, "(years|months)ofservice|service(years|months)?|seniority|(yearsof)?experience"),
    (Field.POSTS, _SURE, "پست(ها|کاری|نگهبانی)?|محل(خدمت|کار)|ایستگاه|posts?|stations?"),
    (Field.JOB_TITLE, _SURE, "(عنوان|رده|رسته)?(سمت|شغلی?)(تخصص)?|(عنوان)?پستسازمانی|job(title)?|position|role"),
    (Field.APPLICANT, _SURE, "متقاضی(کار|استخدام)?|(is|job)?applicant"),
)
_PATTERNS = [(field, fallback, re.compile(pattern)) for field, fallback, pattern in _MEANINGS]

_DEDUCTIONS = re.compile(f"{_ALL}?(کسور|کسورات|کسرها)(قانونی|{_MONTHLY})?|deductions?|سهم{_WORKER}|{_WORKER}share")

_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_EXPLANATION = re.compile(r"\(\S+ \S+ \S.*\)")
_PERCENT = re.compile(r"\d+ ?([%٪]|درصد)|[%٪] ?\d+")
_LONGEST = 120


@dataclass(frozen=True)
class Meaning:
    field: Field
    fallback: bool = False


@lru_cache(maxsize=1024)
def meaning(heading: str) -> Meaning | None:
    if len(heading) > _LONGEST:
        return None
    words = _PERCENT.sub(" ", without_units(heading))
    # A word or two in brackets may complete the heading, as in `wage (daily)`. More of them only explain it.
    for wording in (_EXPLANATION.sub(" ", words), _BRACKETS.sub(" ", words)):
        key = re.sub(r"^(مبلغ|amountof)|amount$", "", re.sub(r"(?!^#$)[\W_]", "", wording))
        for field, fallback, pattern in _PATTERNS:
            if pattern.fullmatch(key):
                return Meaning(field, fallback)
    return None


def says_monthly(heading: str) -> bool:
    return re.search(rf"\b{_MONTHLY}\b", words_of(heading)) is not None


def says_yearly(heading: str) -> bool:
    return re.search(rf"\b{_YEARLY}\b", words_of(heading)) is not None


def says_daily(heading: str) -> bool:
    return re.search(rf"\b{_DAILY}\b", words_of(heading)) is not None


def says_deductions(group: str) -> bool:
    return _DEDUCTIONS.fullmatch(re.sub(r"[\W_]", "", without_units(group))) is not None
