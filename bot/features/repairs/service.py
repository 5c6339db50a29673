"""Planning the rest of a published month again, when the staff or the demand has changed under it."""

from functools import partial

from bot.core.jobs import JobKind, Task
from bot.core.messages import Message
from bot.core.refusal import Refusal
from bot.core.unit_of_work import Work
from bot.features.sickness.service.covering import coming_shortages
from bot.features.sickness.service.vacancies import is_soon
from bot.features.sickness.views import absence as absence_views
from bot.i18n import Voice, translatable
from bot.rosters import facts, reviews
from bot.rosters.applying import apply
from bot.rosters.preview import Trial
from bot.rosters.published import Books, Page
from bot.rosters.views import review as views
from solver.calendar import Month
from solver.case import Case
from solver.person import Person
from solver.repair import repair
from solver.result import Result
from solver.shifts import PARTS
from storage.changes import Cause, Spot, difference
from storage.people import in_charge, units_led_by
from storage.tables.people import Unit
from storage.tables.traffic import Proposal

_SECONDS = 10


def staff_changed(work: Work, unit: Unit, month: Month) -> None:
    """For a leaver, a new hire, new terms, or leave that was taken back."""
    _offer_repair(work, unit, month, translatable("The staff have changed since the roster was published."))


def demand_changed(work: Work, unit: Unit, month: Month) -> None:
    _offer_repair(work, unit, month, translatable("The demand or the holidays have changed since publication."))


class Repair(JobKind[Result]):
    """It stores no roster: the asker gets a proposal, which holds only for the version that it was made from."""

    name = "repair"
    priority = 0

    @classmethod
    def request(cls, work: Work, unit: Unit, month: Month) -> None:
        Books(work, unit).published(month)
        if _first_open_day(work, month) > month.length:
            raise Refusal("No days of {month} are left to plan. You can still edit them by hand.", month=month)
        cls.queue(work, unit, month, asker=work.actor.id if work.actor else None)

    def title(self, voice: Voice) -> str:
        return voice.text("Repairing {month} for {unit}", month=voice.month(self.month), unit=self.unit.name)

    def prepare(self) -> Task[Result] | None:
        work, month = self.work, self.month
        from_day = _first_open_day(work, month)
        if from_day > month.length or not self.asker or self.unit not in units_led_by(work.db, self.asker):
            return None
        _catch_up(work, self.unit, month)
        self._books = Books(work, self.unit)
        page = self._books.page(month)
        seconds = min(_SECONDS, work.config.solve_seconds or _SECONDS)
        run = partial(repair, _sparing_the_sick(self._books, page), page.roster, from_day, seconds)
        return Task(run, seconds, (reviews.fingerprint(self._books, month), from_day))

    def finish(self, outcome: Result) -> None:
        work, books, page = self.work, self._books, self._books.page(self.month)
        change = difference(page.case, page.roster, page.case, outcome.roster)
        if not change.people:
            shortages = coming_shortages(work, page)
            work.tell(
                self.asker, partial(views.nothing_to_repair, stored=page.stored, shortages=shortages), urgent=True
            )
            return
        pending = reviews.Pending(change=change, cause=Cause.REPAIR, made_from=reviews.fingerprint(books, self.month))
        reviewed = reviews.review(books, pending)
        proposal = Proposal(account_id=self.job.asker_id, data=pending.model_dump(mode="json"), created_at=work.now)
        work.db.add(proposal)
        work.db.flush()

        def proposed(voice: Voice) -> Message:
            state = {"is_ready": reviewed.is_ready, "is_possible": reviewed.is_possible}
            return Message(
                views.preview(voice, work.db, reviewed.preview), views.choices(voice, self.unit, proposal.id, **state)
            )

        work.tell(self.asker, proposed, urgent=True)


def _first_open_day(work: Work, month: Month) -> int:
    """Today's shifts are left to cover, where people are asked one by one."""
    return max(1, month.day_of(work.today) + 1)


def _catch_up(work: Work, unit: Unit, month: Month) -> Trial | None:
    trial = facts.catching_up(Books(work, unit), month)
    if trial:
        apply(trial, Cause.REPAIR, excused=trial.breaches, facts=True)
    return trial


def _offer_repair(work: Work, unit: Unit, month: Month, news: str) -> None:
    """The facts take effect at once, so that a leaver is on no list. Nobody else moves until a repair is confirmed."""
    trial = _catch_up(work, unit, month)
    if not trial or _first_open_day(work, month) > month.length:
        return
    old, page = trial.books.page(month), Books(work, unit).page(month)
    needs_differ = (old.case.demand, old.case.holidays) != (page.case.demand, page.case.holidays)
    if not (needs_differ or trial.change.people or trial.breaches):
        return
    shortages = coming_shortages(work, page)
    work.tell(
        [work.actor if work.actor and unit in units_led_by(work.db, work.actor) else None, *in_charge(work.db, unit)],
        lambda voice: absence_views.repair_offer(
            voice, work.db, page.stored, voice.text(news), trial.change, shortages, trial.breaches
        ),
        urgent=any(is_soon(work, month.date(each.day), each.shift) for each in trial.new_shortages(month)),
    )


def _sparing_the_sick(books: Books, page: Page) -> Case:
    """On a day of illness the solver may leave a shift as it is, but add none."""
    month = page.case.month

    def spared(person: Person) -> Person:
        schedule, closed = page.roster.of(person.id), dict(person.unavailable)
        for day in month.days:
            worked = {part for shift in schedule.on(day) for part in shift.covers}
            free = (part for part in PARTS if part not in worked)
            if ill := [part for part in free if books.is_ill_for(Spot(person.id, month.date(day), part))]:
                closed[day] = (*closed.get(day, ()), *ill)
        return person.model_copy(update={"unavailable": closed})

    return page.case.with_staff(map(spared, page.case.staff))
