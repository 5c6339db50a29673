"""A person as the staff sheet lists them."""

from solver.data.base import Data


class StaffRow(Data):
    """Money is in rials. The last three are None when the sheet has no such column."""

    id: str
    name: str
    phone: str | None = None
    hourly_wage: int
    monthly_pay: int
    monthly_accrual: int
    tags: tuple[str, ...] | None = None
    years_of_service: int | None = None
    applicant: bool | None = None
