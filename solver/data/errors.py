"""What is raised for input that cannot be used."""

from collections.abc import Sequence

from solver.data.findings import Clash

_FAULTS_SHOWN = 10


class CaseError(ValueError):
    """A case or a roster that cannot be used. Each line of the message is a place and a cause."""


class PinClash(CaseError):
    """No roster can keep these pins, pairs of people or limits on surplus; but see `Clash.proven`."""

    def __init__(self, clashes: Sequence[Clash]) -> None:
        super().__init__(tuple(clashes))  # as the only argument, so that it survives the trip from another process
        self.clashes = tuple(clashes)

    def __str__(self) -> str:
        return "\n".join(clash.model_dump_json(exclude_none=True) for clash in self.clashes)


def case_error(faults: Sequence[str]) -> CaseError:
    more = [f"and {len(faults) - _FAULTS_SHOWN} more"] if len(faults) > _FAULTS_SHOWN else []
    return CaseError("\n".join([*faults[:_FAULTS_SHOWN], *more]))
