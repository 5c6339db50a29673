"""Who may do what, and where."""

import datetime as dt
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from sqlalchemy.orm import Session

from storage.people import is_manager, places_of, units_led_by
from storage.tables.people import Account, Employee, Unit


class Access(Enum):
    ANYONE = auto()
    MEMBER = auto()  # any role
    STAFF = auto()
    SUPERVISOR = auto()  # or a manager
    MANAGER = auto()


@dataclass(frozen=True)
class Roles:
    """An account's roles at one moment."""

    db: Session
    account: Account
    today: dt.date

    @cached_property
    def is_manager(self) -> bool:
        return is_manager(self.db, self.account)

    @cached_property
    def places(self) -> list[Employee]:
        return places_of(self.db, self.account, self.today)

    @cached_property
    def units_led(self) -> list[Unit]:
        return units_led_by(self.db, self.account)

    def units(self, access: Access) -> list[Unit]:
        match access:
            case Access.STAFF:
                return [person.unit for person in self.places]
            case Access.SUPERVISOR:
                return self.units_led
            case Access.MANAGER:
                return self.units_led if self.is_manager else []
            case Access.MEMBER | Access.ANYONE:
                return list(dict.fromkeys(self.units_led + self.units(Access.STAFF)))

    def has(self, access: Access) -> bool:
        """Whether the account has this access in any unit. A manager has it even before the first unit exists."""
        return access is Access.ANYONE or (self.is_manager and access is not Access.STAFF) or bool(self.units(access))

    def unit(self, access: Access, *preferred: int | None) -> Unit | None:
        """The first of the preferred units where the account has this access, or else any such unit."""
        units = {unit.id: unit for unit in self.units(access)}
        return next((units[key] for key in (*preferred, *units) if key and key in units), None)
