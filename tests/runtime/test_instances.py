import asyncio
import threading
from contextlib import contextmanager, suppress

import httpx
from sqlalchemy import make_url, text

from bot.app import App
from bot.features.planning.jobs import PlanJob
from bot.messenger.inbox import MOST_WAITING
from bot.runtime.periodic import run_periodic_tasks
from bot.runtime.shared_queue import SharedQueue
from bot.runtime.solver_process import SolverProcess
from storage.tables.people import Unit
from storage.tables.traffic import OutboxItem
from tests.support import postgres
from tests.support.hospital import BAHMAN, DEY, at, texts
from tests.support.processes import eventually, free_port, nobat


@contextmanager
def second_instance(hospital):
    solver, loop = SolverProcess(), asyncio.new_event_loop()
    app = App(hospital.config, lambda: hospital.now, solver=solver, pace=0)
    running = loop.create_task(app.run(lambda _: None))

    def run():
        with asyncio.Runner(loop_factory=lambda: loop), suppress(asyncio.CancelledError):
            loop.run_until_complete(running)

    thread = threading.Thread(target=run)
    thread.start()
    try:
        yield app
    finally:
        loop.call_soon_threadsafe(running.cancel)
        thread.join()
        solver.stop()
        app.context.database.close()


def test_two_instances_on_one_database_give_one_roster_and_one_message_each(ward):
    hospital = ward.hospital
    eventually(lambda: hospital.app.leader.since)
    with second_instance(hospital) as other:
        for day in (26, 27):
            hospital.now = at(DEY, day)
            racing = threading.Thread(target=run_periodic_tasks, args=[other.context])
            racing.start()
            hospital.tick()
            racing.join()
            hospital.tick()
        assert (ward.draft().version, ward.roster().version) == (1, 1)
        assert [texts(phone).count("My shifts") for phone in ward.staff] == [1] * 6
        assert not other.leader.since

        hospital.stop()
        ward.staff[0].send("/help")
        eventually(lambda: "How a month goes" in ward.staff[0].last.text)


@postgres.needs_postgres
def test_the_bot_goes_on_after_the_database_drops_every_connection(ward, errors):
    name = make_url(ward.hospital.config.database_url).database
    postgres.execute(f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'")
    assert ward.publish()
    assert "My shifts" in texts(ward.staff[0])
    errors.clear()


@postgres.needs_postgres
def test_a_killed_workers_solve_is_taken_over(open_hospital, tmp_path):
    hospital = open_hospital()
    ward, database = hospital.ward(), hospital.context.database
    hospital.stop()
    queue = SharedQueue(hospital.app.services[-1]._runner)
    with hospital.context.transaction() as uow:
        PlanJob.queue(uow, uow.db.get(Unit, ward.unit_id), BAHMAN)
        schema = uow.db.scalar(text("SELECT nspname FROM pg_namespace WHERE nspname LIKE 'nobat_queue%'"))
        uow.db.execute(text(f"DELETE FROM {schema}.procrastinate_workers"))

    def workers():
        with database.read() as db:
            return db.scalar(text(f"SELECT count(*) FROM {schema}.procrastinate_workers"))

    async def hand_out_and_wait_until_taken():
        async with queue._queue.open_async():
            queue._open.set()
            await queue.step()
            while not await queue._queue.job_manager.list_jobs_async(status="doing"):
                await asyncio.sleep(0.01)

    with nobat(tmp_path, "worker", database_url=hospital.config.database_url) as worker:
        eventually(workers)
        with database.write():  # the worker waits for this lock, so it is killed with the job still in hand
            asyncio.run(asyncio.wait_for(hand_out_and_wait_until_taken(), 90))
            worker.kill()
            worker.wait()
    assert not ward.draft()
    with database.write() as db:  # spares the test the wait for its heartbeat to be missed
        db.execute(text(f"UPDATE {schema}.procrastinate_workers SET last_heartbeat = now() - interval '20 s'"))
    hospital.start()
    assert ward.draft().version == 1


def test_health_and_metrics_show_messages_that_are_not_going_out(open_hospital):
    port = free_port()
    hospital = open_hospital(health_port=port)
    ward = hospital.ward()

    def get(page):
        return httpx.get(f"http://127.0.0.1:{port}/{page}", trust_env=False)

    assert get("health").json() == {"healthy": True, "problems": []}
    hospital.api.offline = True
    hospital.jump(at(DEY, 15, 9))
    hospital.jump(at(DEY, 15, 10))
    assert (get("health").status_code, get("health").json()["problems"]) == (503, ["messages are not going out"])
    assert "nobat_outbox_age_seconds 3600.0" in get("metrics").text
    hospital.api.offline = False
    hospital.settle()
    assert get("health").status_code == 200 and ward.staff[0].received


def test_a_flood_is_cut_off_and_holds_up_nobody_else(ward):
    flooder, other = ward.staff[:2]
    ward.hospital.stop()
    for _ in range(MOST_WAITING + 50):
        flooder.send("thanks")
    other.send("/help")
    with ward.hospital.context.transaction() as uow:  # as if the flooder's answers were queueing at the rate limit
        held = {"chat_id": flooder.chat_id, "content": {}, "is_reply": True, "not_before": at(DEY, 10, 20)}
        uow.db.add_all(OutboxItem(**held) for _ in range(10))
    ward.hospital.api.offline = True
    ward.hospital.start()
    ward.hospital.api.offline = False
    eventually(lambda: other.received)
    assert not flooder.received
    with ward.hospital.context.transaction() as uow:
        uow.db.query(OutboxItem).filter_by(is_reply=True, chat_id=flooder.chat_id).delete()
    ward.hospital.settle()
    assert texts(flooder).count("You are welcome") == MOST_WAITING
    assert texts(flooder).count("I skipped the last ones") == 1
