"""One unit's planning and publishing, for a fault to strike."""

from benchmarks.faults.promises import Outcome, check_delivery, repeats
from benchmarks.rig.hospital import Hospital, lists_on
from benchmarks.rig.rig import Rig, on, wait_for

_PEOPLE = 12


class Trial:
    def __init__(self, rig: Rig, seed: int) -> None:
        self.rig, self.api = rig, rig.api
        hospital = Hospital(rig, 1, _PEOPLE, seed)
        (ward,) = hospital.wards
        self.supervisor, self.staff = ward.supervisor, hospital.staff
        self.reachable = dict(ward.staff)
        self.manager = hospital.manager
        self.phones = [hospital.manager, ward.supervisor, *hospital.staff]
        self._broken: list[str] = []

    def plan(self) -> None:
        self.rig.start()
        self.rig.move_clock(on(26))
        self.rig.settle()

    def begin_publishing(self) -> None:
        """On the last day, when a draft goes out even if a one-second solve left it short."""
        self.rig.move_clock(on(30))

    def publish(self) -> None:
        self.begin_publishing()
        self.rig.settle()

    def wait_for_lists(self, count: int) -> None:
        wait_for("the first lists", lambda: self.lists() >= count)

    def lists(self) -> int:
        return sum(bool(lists_on(phone)) for phone in self.reachable.values())

    def calls_with(self, *statuses: int) -> int:
        """0 is a call that got no answer."""
        return sum(call.status in statuses for call in self.api.calls)

    def expect(self, holds: object, otherwise: str) -> None:
        if not holds:
            self._broken.append(otherwise)

    def outcome(self, counted: str, most_repeats: int = 0) -> Outcome:
        repeated, most = (found := repeats(self.phones)).total(), max(found.values())
        self.expect(most <= most_repeats, f"{most} messages were repeated in one chat, and {most_repeats} may be")
        broken = [*self._broken, *check_delivery(self.rig, self.reachable)]
        return Outcome(f"{counted}; {self.lists()} of {len(self.reachable)} lists, {repeated} repeated", broken)
