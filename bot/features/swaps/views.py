"""The screens for choosing a swap, and a request as each side sees it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from bot.core.messages import Button, Message, UnitRef
from bot.features.swaps.models import HoursChange, Plea, SwapOutcome, SwapRequest, SwapTerms
from bot.i18n import Html, Translator, bold, lines, paragraphs, translatable
from bot.rosters.views.required_hours import clock_hours
from bot.widgets.calendar import holiday_legend, month_grid
from bot.widgets.headings import at_post, title, when, when_exactly
from bot.widgets.navigation import back, menu, paged
from solver.data.calendar import Month
from solver.data.rule import Rule
from storage.changes import Assignment

_ICON = "🔄"
_OUTCOMES = {
    SwapOutcome.MADE: translatable("The swap is made."),
    SwapOutcome.MADE_WITHOUT_APPROVAL: translatable("This swap kept every rule, so it went through by itself."),
    SwapOutcome.DECLINED: translatable("The swap was declined. Your shifts stay as they were."),
    SwapOutcome.REFUSED: translatable("The supervisor did not approve it. The shifts stay as they were."),
    SwapOutcome.WITHDRAWN: translatable("The request was withdrawn. The shifts stay as they were."),
    SwapOutcome.OUTDATED: translatable("The roster has changed, so this swap is no longer possible."),
    SwapOutcome.EXPIRED: translatable("It was not answered in time. Your shifts stay as they were."),
}


def own_shifts(
    tr: Translator,
    unit: UnitRef,
    month: Month | None,
    shifts: Sequence[Assignment],
    exchangeable: Collection[Assignment],
    requests: Sequence[SwapRequest],
    page: int,
) -> Message:
    shown, turns = paged(tr, shifts, page, "swap", unit, month)
    waiting = [[Button(f"⏳ {when(tr, each.terms.given)}", "swap.open", unit, each.id)] for each in requests]
    rows = [
        [Button(when(tr, each) + f" {_ICON}" * (each in exchangeable), "swap.shift", unit, each.code)] for each in shown
    ]
    question = tr.text("Which of your shifts?") if shifts else tr.text("You have no coming shifts to swap.")
    legend = tr.text(
        "{mark} marks a shift that has a simple exchange in its month. For the others I can look further.", mark=_ICON
    )
    note = tr.text("{mark} marks a request that is waiting for an answer", mark="⏳") if waiting else None
    text = paragraphs(title(_ICON, tr.text("Swap a shift"), unit), lines(question, legend if shifts else None, note))
    return Message(text, [*waiting, *rows, turns, [back(tr, "start", unit)]])


def start_again(tr: Translator, unit: UnitRef) -> Button:
    return Button(tr.text("Swap a shift"), "swap", unit)


def days(
    tr: Translator,
    unit: UnitRef,
    given: Assignment,
    month: Month,
    holidays: Collection[int],
    possible: Collection[int],
    others: Sequence[Month],
) -> Message:
    def day_button(label: str, day: int) -> Button | None:
        return Button(label, "swap.day", unit, given.code, month, day) if day in possible else None

    if possible:
        advice = tr.text("Tap a day of {month} marked {mark} to work then instead.", month=tr.month(month), mark=_ICON)
        advice = lines(advice, holiday_legend(tr))
        grid = month_grid(tr, month, holidays, day_button, marks=dict.fromkeys(possible, _ICON))
    else:
        advice = tr.text("No exchange in {month} keeps the rules for both of you.", month=tr.month(month))
        grid = [[Button("🔎 " + tr.text("Two for two, or a ring of three"), "swap.wider", unit, given.code)]]
    give = Button("🎁 " + tr.text("Give it away"), "swap.give", unit, given.code)
    months = [Button(tr.month_name(other), "swap.shift", unit, given.code, other) for other in others]
    rows = [*grid, [give], [_plead(tr, unit, given)], [back(tr, "swap", unit), *months]]
    return Message(paragraphs(_subject(tr, unit, given), advice), rows)


def exchanges(
    tr: Translator,
    unit: UnitRef,
    given: Assignment,
    month: Month,
    day: int,
    options: Sequence[Assignment],
    names: Mapping[str, str],
    page: int,
) -> Message:
    shown, turns = paged(tr, options, page, "swap.day", unit, given.code, month, day)
    labels = {
        each: f"{names[each.person]} ({at_post(tr, tr.shift(each.shift, each.table), each.post)})" for each in shown
    }
    rows = [[Button(label, "swap.pick", unit, given.code, each.person, each.code)] for each, label in labels.items()]
    date = tr.date(month.date(day))
    question = tr.text("Whose shift will you work on {date}?", date=date) if options else _nobody(tr)
    way_back = back(tr, "swap.shift", unit, given.code, month)
    return Message(paragraphs(_subject(tr, unit, given), question), [*rows, turns, [way_back]])


def wider(
    tr: Translator, unit: UnitRef, given: Assignment, options: Mapping[int, tuple[SwapTerms, HoursChange]]
) -> Message:
    """`options` is by the id of the proposal that holds each. Only the asker's side is shown, to keep it short."""
    texts, rows = [], []
    for number, (proposal, (terms, hours)) in enumerate(options.items(), 1):
        others = tr.listing(name for person, name in terms.names.items() if person != given.person)
        label = tr.text("{number}. Ask {names}", number=number, names=others)
        by_time = sorted(terms.handovers, key=lambda each: each.shift.starts)
        gives = [when(tr, shift) for shift, _ in by_time if shift.person == given.person]
        gets = [when(tr, shift) for shift, taker in by_time if taker == given.person]
        shifts = [*(f"❌ {each}" for each in gives), *(f"🟢 {each}" for each in gets)]
        texts.append(lines(bold(label), *shifts, _own_hours(tr, hours)))
        rows.append([Button(label, "swap.ask", unit, proposal)])
    guide = tr.text("You give up ❌ and work 🟢. Each keeps every rule, and needs everyone in it to agree.")
    question = guide if options else _nobody(tr)
    ways_on = [back(tr, "swap.shift", unit, given.code), _plead(tr, unit, given)]
    return Message(paragraphs(_subject(tr, unit, given), question, *texts), [*rows, ways_on])


def takers(
    tr: Translator, unit: UnitRef, given: Assignment, people: Sequence[str], names: Mapping[str, str], page: int
) -> Message:
    shown, turns = paged(tr, people, page, "swap.give", unit, given.code)
    rows = [[Button(names[person], "swap.pick", unit, given.code, person)] for person in shown]
    question = tr.text("Whom shall I ask to take it?") if people else _nobody(tr)
    ways_on = [back(tr, "swap.shift", unit, given.code), _plead(tr, unit, given)]
    return Message(paragraphs(_subject(tr, unit, given), question), [*rows, turns, ways_on])


def must_keep(tr: Translator, unit: UnitRef, given: Assignment, rules: Collection[Rule]) -> Message:
    if Rule.PIN_MISSED in rules:
        why = tr.text("The supervisor pinned you to this shift, so only they can change it.")
        way_on = back(tr, "swap", unit)
    else:
        why = tr.text("Your month would break a rule without this shift, so you cannot give it away.")
        if Rule.TOO_FEW_HOURS in rules:
            why = tr.text("You need this shift for your required hours, so you cannot give it away.")
        way_on = Button(f"{_ICON} {tr.text('Exchange it instead')}", "swap.shift", unit, given.code)
    return Message(paragraphs(_subject(tr, unit, given), why), [[way_on], [_plead(tr, unit, given)]])


def shall_i_ask(tr: Translator, terms: SwapTerms, hours: HoursChange) -> Html:
    return paragraphs(_terms(tr, terms), _own_hours(tr, hours), tr.text("Shall I ask your colleague?"))


def for_asker(tr: Translator, request: SwapRequest) -> Message:
    waits = tr.text("Waiting for the supervisor.") if request.agreed else tr.text("Waiting for your colleague.")
    if len(request.terms.names) > 2 and not request.agreed:
        waits = tr.text(
            "Waiting for {names}.", names=tr.listing(request.terms.names[each] for each in request.unanswered)
        )
    return _open_request(tr, request, f"⏳ {waits}", {"swap.withdraw": tr.text("Withdraw")})


def for_partner(tr: Translator, request: SwapRequest, hours: HoursChange) -> Message:
    answers = {"swap.accept": "✅ " + tr.text("I agree"), "swap.decline": tr.text("No, thank you")}
    question = paragraphs(_own_hours(tr, hours), tr.text("Your colleague asks for this swap. Do you agree?"))
    return _open_request(tr, request, question, answers)


def for_supervisor(tr: Translator, request: SwapRequest) -> Message:
    answers = {"swap.approve": "✅ " + tr.text("Approve the swap"), "swap.refuse": tr.text("Refuse the swap")}
    if len(request.terms.names) > 2:
        return _open_request(tr, request, tr.text("All three have agreed, and it keeps every rule."), answers)
    return _open_request(tr, request, tr.text("Both have agreed, and it keeps every rule."), answers)


def waiting(tr: Translator, unit: UnitRef, requests: Sequence[SwapRequest], page: int) -> Message:
    def button(request: SwapRequest) -> Button:
        given = request.terms.given
        return Button(f"{request.terms.names[given.person]}: {when(tr, given)}", "swap.review", unit, request.id)

    shown, turns = paged(tr, requests, page, "change.swaps", unit)
    text = lines(title(_ICON, tr.text("Swaps to approve"), unit), None if requests else tr.text("There are none."))
    return Message(text, [*([button(each)] for each in shown), turns, [back(tr, "change", unit)]])


def ended(tr: Translator, terms: SwapTerms, outcome: SwapOutcome) -> Message:
    return Message(paragraphs(_terms(tr, terms), tr.text(_OUTCOMES[outcome])), [[menu(tr, keep=True)]])


def plea_for_supervisor(tr: Translator, plea: Plea) -> Message:
    unit, code = plea.unit, plea.assignment.code
    question = tr.text("They would like to be freed of this shift, and have found no swap. Can you change it by hand?")
    edit = Button("✏️ " + tr.text("Edit by hand"), "change.spot", unit, code, keep=True)
    return _about_plea(tr, plea, question, edit, Button(tr.text("It cannot be changed"), "swap.stays", unit, code))


def plea_sent(tr: Translator, plea: Plea) -> Message:
    return _about_plea(
        tr, plea, tr.text("I have asked the supervisor. Until you hear of a change, the shift is yours.")
    )


def plea_refused(tr: Translator, plea: Plea) -> Message:
    return _about_plea(tr, plea, tr.text("The supervisor cannot change this shift, so it stays as it is."))


def plea_answered(tr: Translator, plea: Plea) -> Message:
    return _about_plea(tr, plea, tr.text("I have told them that the shift stays as it is."))


def _about_plea(tr: Translator, plea: Plea, state: str, *buttons: Button) -> Message:
    subject = lines(title("🙋", plea.name, plea.unit), when_exactly(tr, plea.assignment))
    return Message(paragraphs(subject, state), [buttons or [menu(tr, keep=True)]])


def _open_request(tr: Translator, request: SwapRequest, state: str, labels_by_route: Mapping[str, str]) -> Message:
    until = tr.text("The request stands until {moment}.", moment=tr.moment(request.expires_at))
    buttons = [Button(label, route, request.terms.unit, request.id) for route, label in labels_by_route.items()]
    return Message(paragraphs(_terms(tr, request.terms), lines(state, until)), [buttons])


def _terms(tr: Translator, terms: SwapTerms) -> Html:
    names, handed = terms.names, defaultdict(list)
    for shift, taker in terms.handovers:
        who = tr.html("<b>{taker}</b> works in place of {giver}:", taker=names[taker], giver=names[shift.person])
        handed[who].append(when_exactly(tr, shift))
    top = title(_ICON, tr.text("Swap request"), terms.unit)
    return paragraphs(top, *(lines(who, *shifts) for who, shifts in handed.items()))


def _own_hours(tr: Translator, hours: HoursChange) -> Html:
    def line(month: Month, minutes: int) -> str:
        names = {"month": tr.month_name(month), "hours": clock_hours(tr, abs(minutes))}
        if minutes > 0:
            return tr.text("Your hours in {month} go up by {hours}.", **names)
        return tr.text("Your hours in {month} go down by {hours}.", **names)

    if hours and not any(hours.values()):
        return lines("⏱ " + tr.text("Your hours stay the same."))
    return lines(*(f"⏱ {line(month, minutes)}" for month, minutes in hours.items() if minutes))


def _subject(tr: Translator, unit: UnitRef, given: Assignment) -> Html:
    return lines(title(_ICON, tr.text("Swap a shift"), unit), when_exactly(tr, given))


def _plead(tr: Translator, unit: UnitRef, given: Assignment) -> Button:
    return Button("🙋 " + tr.text("Ask the supervisor"), "swap.plead", unit, given.code)


def _nobody(tr: Translator) -> str:
    return tr.text("No colleague can do that within the rules. Try another way, or talk to your supervisor.")
