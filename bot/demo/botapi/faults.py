"""Refusals in the Bot API's own form, and the failures that a test has ordered."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


class ApiError(Exception):
    def __init__(self, status: int, description: str, retry_after: int | None = None) -> None:
        super().__init__(description)
        self.status = status
        self.description = description
        self.retry_after = retry_after

    def reply(self) -> dict[str, Any]:
        reply = {"ok": False, "error_code": self.status, "description": self.description}
        if self.retry_after is not None:
            reply["parameters"] = {"retry_after": self.retry_after}
        return reply


def bad_request(cause: str) -> ApiError:
    return ApiError(400, f"Bad Request: {cause}")


def too_many_requests(retry_after: int) -> ApiError:
    return ApiError(429, f"Too Many Requests: retry after {retry_after}", retry_after)


@dataclass
class Fault:
    """With no `error`, no answer comes at all: the connection is cut, or hangs until the caller gives up."""

    method: str
    after: int
    times: float
    error: ApiError | None = None
    hangs: bool = False
    takes_effect: bool = False
    containing: str = ""  # in any parameter, such as the chat's id or words of the text


class Faults:
    def __init__(self) -> None:
        self._ordered: list[Fault] = []

    def add(self, fault: Fault) -> None:
        self._ordered.append(fault)

    def clear(self) -> None:
        self._ordered.clear()

    def take(self, method: str, params: Mapping[str, object]) -> Fault | None:
        """Counts one call of `method`, and gives the fault that is due for it."""
        due = None
        for fault in self._ordered:
            if not method.lower().startswith(fault.method.lower()) or fault.containing not in str(params):
                continue
            if fault.after:
                fault.after -= 1
            elif fault.times and due is None:
                fault.times -= 1
                due = fault
        return due
