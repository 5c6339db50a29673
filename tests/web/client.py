"""The board's requests, as its page makes them."""

import httpx
from sqlalchemy import select

from bot.core.jobs import JobKind
from bot.features.board.service import issue_code, start_session
from bot.features.planning import editing
from bot.rosters.cases import case_of
from solver.data.roster import Roster
from storage.tables.traffic import Job
from tests.support.hospital import BAHMAN
from tests.support.services import SUPERVISOR
from tests.support.wards import LETTERS, schedule_from

TOKENS = ("1:made-up-first", "2:made-up-second")
# Three people cover every shift of the month but the nights, which two more take in turn.
COVERED = (
    "M: " + " ".join(f"M{day}" for day in BAHMAN.days if day % 6),
    "E: " + " ".join(f"E{day}" for day in BAHMAN.days if day % 6),
    "L: " + " ".join(f"L{day}" for day in BAHMAN.days if not day % 6),
    "N: " + " ".join(f"N{day}" for day in BAHMAN.days if day % 2),
    "N: " + " ".join(f"N{day}" for day in BAHMAN.days if not day % 2),
    "M:",
)


class Client:
    def __init__(self, services, account):
        self.http = httpx.Client(base_url=services.context.config.board_url, trust_env=False, verify=False)
        if account:
            with services.acting(account) as (uow, _):
                self.http.headers["Authorization"] = f"Bearer {start_session(uow, uow.actor)}"

    def post(self, action, *edits, **more):
        return self.http.post(f"api/units/1/{BAHMAN}/{action}", json={"edits": edits, **more})

    def ask(self, action, *edits, **more):
        response = self.post(action, *edits, **more)
        assert response.status_code == 200, response.text
        return response.json()

    def send(self, action, *edits, **more):
        """Having just looked at the audit of these edits."""
        return self.post(action, *edits, stamp=self.ask("check", *edits)["stamp"], **more)


def edit(person, day, was, now):
    """A cell is as in `M E`, or `M@ICU` for a unit's own shift and post."""

    def entry(word):
        shift, at, post = word.partition("@")
        return {"shift": shift if at else LETTERS[shift].value, "post": post or None}

    return {"person": str(person), "day": day, "was": [*map(entry, was.split())], "now": [*map(entry, now.split())]}


def code_for(services, account=SUPERVISOR):
    with services.acting(account) as (uow, _):
        return issue_code(uow, uow.actor)


def draft(services, *rows):
    with services.acting(SUPERVISOR) as (uow, unit):
        ids = [person.id for person in case_of(uow.db, unit, BAHMAN).staff]
        editing.replace(uow, unit, BAHMAN, Roster(staff=tuple(map(schedule_from, ids, rows))))


def solve_jobs(services):
    with services.acting() as (uow, _):
        for row in uow.db.scalars(select(Job)).all():
            job = JobKind.of(uow, row)
            task = job.prepare()
            job.close()
            if task:
                job.finish(task.run())
