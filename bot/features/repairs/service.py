"""Planning the rest of a published month again, when the staff or the demand has changed under it."""

from dataclasses import replace
from functools import partial

from bot.core.jobs import JobKind, SolverTask, solve_limit
from bot.core.refusal import Refusal
from bot.core.unit_of_work import UnitOfWork
from bot.features.repairs import views
from bot.i18n import Translator, translatable
from bot.rosters import facts, reviews
from bot.rosters.applying import apply
from bot.rosters.drafts import changed_cells, duties_in, pinned_to
from bot.rosters.events import Input, InputsChanged
from bot.rosters.models import ChangeSummary
from bot.rosters.preview import ChangePreview
from bot.rosters.published import MonthRoster, PublishedRosters, coming_shortages
from bot.rosters.timetable import is_soon
from bot.rosters.views.changes import proposal
from solver.audit.cover import head_counts
from solver.data.calendar import Month
from solver.data.case import Case
from solver.data.person import Person, Pin
from solver.data.result import Result
from solver.data.roster import Roster
from solver.data.rule import Rule
from solver.pins import with_pins
from solver.repair import repair
from storage.changes import Change, ChangeCause, difference
from storage.people import in_charge, units_led_by
from storage.tables.people import Unit
from storage.tables.traffic import Proposal

_SECONDS = 10

_NEWS = {
    Input.STAFF: translatable("The staff have changed since the roster was published."),
    Input.DEMAND: translatable("The demand or the holidays have changed since publication."),
}


def follow_inputs(uow: UnitOfWork, event: InputsChanged) -> None:
    """New facts take effect at once, so that a leaver is on no list. Nobody else moves until a repair is confirmed."""
    unit, month = event.unit, event.month
    preview = _catch_up(uow, unit, month) if event.what in _NEWS else None
    if not preview or _first_open_day(uow, month) > month.length:
        return
    published = PublishedRosters(uow, unit)
    old, new = preview.published.month(month), published.month(month)
    needs_differ = (old.case.demand, old.case.holidays) != (new.case.demand, new.case.holidays)
    if not (needs_differ or preview.change.people or preview.breaches):
        return
    shortages = [(new.case, coming_shortages(uow, new))]
    forced = ChangeSummary(unit, published.names, preview.change, ChangeCause.REPAIR, shortages, preview.breaches)
    coming = range(_first_open_day(uow, month), month.length + 1)
    heads = {post: head_counts(new.case, new.roster, post=post) for post in (None, *old.case.demand.posts)}
    needs = new.case.needs()
    has_surplus = any(
        needs.get(slot, 0) < min(before, heads[slot.post][slot.day, slot.part])
        for slot, before in old.case.needs().items()
        if slot.day in coming and not slot.tag
    )
    uow.tell(
        [uow.actor if uow.actor and unit in units_led_by(uow.db, uow.actor) else None, *in_charge(uow.db, unit)],
        lambda tr: views.repair_offer(tr, tr.text(_NEWS[event.what]), forced, has_surplus=has_surplus),
        urgent=any(
            is_soon(uow, published.dated(month.date(each.day), each.shift)) for each in preview.new_shortages(month)
        ),
    )


class RepairJob(JobKind[Result]):
    """It stores no roster: the asker gets a proposal, which holds only for the version that it was made from."""

    name = "repair"
    priority = 0

    @classmethod
    def request(cls, uow: UnitOfWork, unit: Unit, month: Month) -> None:
        PublishedRosters(uow, unit).require(month)
        _check_days_are_left(uow, month)
        cls.queue(uow, unit, month, asker=uow.actor.id if uow.actor else None)

    def title(self, tr: Translator) -> str:
        return tr.text("Repairing {month} for {unit}", month=tr.month(self.month), unit=self.unit.name)

    def prepare(self) -> SolverTask[Result] | None:
        uow, month = self.uow, self.month
        from_day = _first_open_day(uow, month)
        if from_day > month.length or not self.asker or self.unit not in units_led_by(uow.db, self.asker):
            return None
        _catch_up(uow, self.unit, month)
        self._published = PublishedRosters(uow, self.unit)
        roster = self._published.month(month)
        limit = solve_limit(uow, roster.case).at_most(_SECONDS)
        case = _keeping_reasoned_edits(self._published, _sparing_the_sick(self._published, roster), from_day)
        case = _keeping_cycle_days_given_up(case, roster.roster)
        run = partial(repair, case, roster.roster, from_day, limit.seconds, work=limit.work)
        return SolverTask(run, limit.size, (reviews.fingerprint(self._published, month), from_day))

    def finish(self, outcome: Result) -> None:
        uow, published, roster = self.uow, self._published, self._published.month(self.month)
        change = difference(roster.case, roster.roster, roster.case, outcome.roster)
        if not change.people:
            shortages = coming_shortages(uow, roster)
            uow.tell(self.asker, lambda tr: views.nothing_to_repair(tr, self.unit, roster.case, shortages), urgent=True)
            return
        made_from = reviews.fingerprint(published, self.month)
        pending = reviews.Pending(change=change, cause=ChangeCause.REPAIR, made_from=made_from)
        shown = reviews.review(published, pending).summary
        stored = Proposal(account_id=self.job.asker_id, data=pending.model_dump(mode="json"), created_at=uow.now)
        uow.db.add(stored)
        uow.db.flush()
        uow.tell(self.asker, partial(proposal, shown=shown, proposal_id=stored.id), urgent=True)


class RepairAroundJob(JobKind[Result]):
    """Keeps edits that are not yet saved, and repairs the rest. It tells nobody: the asker fetches the `outcome`."""

    name = "repair-around"
    priority = 0

    @classmethod
    def request_for(cls, published: PublishedRosters, month: Month, edits: Change) -> int:
        """Gives the ticket for the outcome. It takes the place of the asker's earlier request."""
        uow = published.uow
        assert uow.actor
        _check_days_are_left(uow, month)
        for job in cls.waiting(uow, published.unit, month):
            if job.data["reader"] == uow.actor.id:
                uow.db.delete(job)
        asked = {"edits": edits.model_dump(mode="json"), "made_from": reviews.fingerprint(published, month)}
        uow.db.add(ticket := Proposal(account_id=uow.actor.id, data=asked, created_at=uow.now))
        uow.db.flush()
        cls.queue(replace(uow, actor=None), published.unit, month, reader=uow.actor.id, ticket=ticket.id)
        return ticket.id

    @staticmethod
    def outcome(published: PublishedRosters, month: Month, ticket_id: int) -> Roster | None:
        """Unless the month has changed since it was asked for."""
        actor, ticket = published.uow.actor, published.uow.db.get(Proposal, ticket_id)
        if not actor or not ticket or ticket.account_id != actor.id or "roster" not in ticket.data:
            return None
        holds = ticket.data.get("made_from") == reviews.fingerprint(published, month)
        return Roster.model_validate(ticket.data["roster"]) if holds else None

    def title(self, tr: Translator) -> str:
        return tr.text("Repairing {month} for {unit}", month=tr.month(self.month), unit=self.unit.name)

    def prepare(self) -> SolverTask[Result] | None:
        uow, month, published = self.uow, self.month, PublishedRosters(self.uow, self.unit)
        ticket, from_day = uow.db.get(Proposal, self.job.data["ticket"]), _first_open_day(uow, month)
        if not ticket or ticket.data["made_from"] != reviews.fingerprint(published, month) or from_day > month.length:
            return None
        stored = published.month(month)
        edited = ChangePreview(published, Change.model_validate(ticket.data["edits"])).months.get(month, stored)
        cells = [cell for cell in changed_cells(stored.roster, edited.roster) if cell.day >= from_day]
        case = _keeping_reasoned_edits(published, _sparing_the_sick(published, edited), from_day)
        unpinned = case.with_staff(
            with_pins(person, [pin for pin in person.pins if (person.id, pin.day) not in cells])
            for person in case.staff
        )
        case = pinned_to(unpinned, {cell: duties_in(edited.roster, cell) for cell in cells})
        limit = solve_limit(uow, case).at_most(_SECONDS)
        run = partial(repair, case, edited.roster, from_day, limit.seconds, work=limit.work)
        return SolverTask(run, limit.size, from_day)

    def finish(self, outcome: Result) -> None:
        ticket = self.uow.db.get_one(Proposal, self.job.data["ticket"])
        ticket.data = ticket.data | {"roster": outcome.roster.model_dump(mode="json")}


def _check_days_are_left(uow: UnitOfWork, month: Month) -> None:
    if _first_open_day(uow, month) > month.length:
        raise Refusal("No days of {month} are left to plan. You can still edit them by hand.", month=month)


def _first_open_day(uow: UnitOfWork, month: Month) -> int:
    """Today's shifts are left to cover, where people are asked one by one."""
    return max(1, month.day_of(uow.today) + 1)


def _catch_up(uow: UnitOfWork, unit: Unit, month: Month) -> ChangePreview | None:
    preview = facts.catching_up(PublishedRosters(uow, unit), month)
    if preview:
        apply(preview, ChangeCause.FACTS, excused=preview.breaches)
    return preview


def _sparing_the_sick(published: PublishedRosters, roster: MonthRoster) -> Case:
    """On a day of illness the solver may leave a shift as it is, but add none."""
    month, table = roster.case.month, roster.case.shift_table

    def spared(person: Person) -> Person:
        schedule, closed = roster.roster.of(person.id), dict(person.unavailable)
        for day in month.days:
            worked = table.parts_of(schedule.on(day))
            free = (published.dated(month.date(day), part) for part in table.plain if part not in worked)
            if ill := [part.shift for part in free if published.is_ill_for(part.given_to(person.id))]:
                closed[day] = (*closed.get(day, ()), *ill)
        return person.model_copy(update={"unavailable": closed})

    return roster.case.with_staff(map(spared, roster.case.staff))


def _keeping_cycle_days_given_up(case: Case, roster: Roster) -> Case:
    """A shift of someone's cycle that was swapped or moved away is not given back to them."""

    def freed(person: Person) -> Person:
        schedule, closed, table = roster.of(person.id), dict(person.unavailable), case.shift_table
        for day in (each.day for each in schedule.waivers if each.rule is Rule.CYCLE and each.day):
            worked = table.parts_of(schedule.on(day))
            closed[day] = (*closed.get(day, ()), *(part for part in table.plain if part not in worked))
        return person.model_copy(update={"unavailable": closed})

    return case.with_staff(map(freed, case.staff))


def _keeping_reasoned_edits(published: PublishedRosters, case: Case, from_day: int) -> Case:
    """An edit that was made with a reason becomes a pin, which outranks the day's other pins and any "cannot work"."""
    reasoned = [edit for edit in reviews.hand_edits(published, case.month) if edit.reason]
    table = case.shift_table

    def pinned(person: Person) -> Person:
        own = [(each.duty, is_added) for each, is_added, _ in reasoned if each.person == person.id]
        added = {(duty.day, part) for duty, is_added in own if is_added for part in table[duty.shift].parts}
        pins = [
            Pin(work=is_added, day=duty.day, shift=duty.shift, post=duty.post if is_added else None)
            for duty, is_added in own
            if duty.day >= from_day
            and (is_added or added.isdisjoint((duty.day, part) for part in table[duty.shift].parts))
        ]
        others = [each for each in person.pins if all(each.day != pin.day for pin in pins)]
        closed = {
            day: tuple(shift for shift in shifts if added.isdisjoint((day, part) for part in table[shift].parts))
            for day, shifts in person.unavailable.items()
        }
        return person.model_copy(update={"pins": (*pins, *others), "unavailable": closed})

    return case.with_staff(map(pinned, case.staff))
