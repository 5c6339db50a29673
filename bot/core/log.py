"""What the log of changes can record."""

from enum import Enum, unique
from string import Formatter

from bot.i18n import translatable


@unique
class LogAction(Enum):
    """The log stores a member's name, so a sentence can be reworded freely, but a name needs a migration.

    `{person}` is the entry's person, `{name}` is the name of its `account`, and the rest are its `LogDetails`.
    """

    # The unit
    UNIT_CREATED = translatable("The unit was created")
    UNIT_RENAMED = translatable("The unit was renamed from “{old}” to “{new}”")
    UNIT_REMOVED = translatable("The unit “{old}” was removed")
    RULES_CHANGED = translatable("The shifts and rules were changed from {month}: {new}")
    SETTING_CHANGED = translatable("“{setting}” was changed from {old} to {new}")

    # Access
    PERSON_INVITED = translatable("{person} was invited")
    PERSON_LINK_REVOKED = translatable("The link of {person} was revoked")
    PERSON_JOINED = translatable("{person} joined")
    ACCOUNT_DISCONNECTED = translatable("The account of {person} was disconnected")
    SUPERVISOR_INVITED = translatable("A link for a supervisor was made")
    SUPERVISOR_LINK_REVOKED = translatable("A link for a supervisor was revoked")
    SUPERVISOR_ADDED = translatable("{name} became a supervisor")
    SUPERVISOR_REMOVED = translatable("{name} is no longer a supervisor")
    MANAGER_INVITED = translatable("A link for a manager was made")
    MANAGER_LINK_REVOKED = translatable("A link for a manager was revoked")
    MANAGER_ADDED = translatable("{name} became a manager")
    MANAGER_REMOVED = translatable("{name} is no longer a manager")
    RECOVERY_CODE_MADE = translatable("A code for a new manager was made on the server")

    # Staff
    SHEET_SAVED = translatable("A staff sheet was saved")
    CHANGED_BY_SHEET = translatable("The details of {person} were changed by a sheet")
    PERSON_ADDED = translatable("{person} was added")
    PERSON_CHANGED = translatable("“{label}” was changed for {person}")
    TERMS_CHANGED = translatable("The terms of work of {person} were changed from {month}")
    PERSON_HIRED = translatable("{person} was hired")
    APPLICANT_REMOVED = translatable("The applicant {person} was removed")
    FIRST_DAY_SET = translatable("The first day of {person} was set to {date}")
    START_CANCELLED = translatable("The start of {person} was cancelled")
    LAST_DAY_SET = translatable("The last day of {person} was set to {date}")
    LAST_DAY_WITHDRAWN = translatable("The last day of {person} was withdrawn")
    MOVED_OUT = translatable("{person} moves to {to} from {month}")
    MOVED_IN = translatable("{person} comes to this unit from {month}")
    MOVE_CANCELLED = translatable("The move of {person} was cancelled")
    HOME_UNIT_SET = translatable("{person} is listed in two units, and is based in {to}")
    NAMESAKES_PARTED = translatable("{person} is not their namesake in another unit")
    KEPT_TOGETHER = translatable("{person} is kept together with {other}")
    KEPT_APART = translatable("{person} is kept apart from {other}")
    PAIR_REMOVED = translatable("The pair of {person} and {other} was removed")
    DATA_EXPORTED = translatable("The data of {person} was exported")
    DATA_ERASED = translatable("The data of {person} was erased")

    # Pay
    PAY_SET = translatable("The pay of {person} was set from {month}")
    PERSON_RAISED = translatable("The pay of {person} was raised by {percent} from {month}")
    PAY_RAISED = translatable("Pay was raised by {percent} from {month}")
    MONTH_REPRICED = translatable("{month} was priced again with the new pay")

    # Availability and leave
    AVAILABILITY_GIVEN = translatable("{person} gave their availability for {month}")
    LEAVE_ASKED = translatable("{person} asked for leave from {date}; days: {count}")
    LEAVE_APPROVED = translatable("Leave from {date} was approved for {person}; days: {count}")
    LEAVE_DECLINED = translatable("Leave from {date} was declined for {person}; days: {count}")
    LEAVE_DECISION_TAKEN_BACK = translatable(
        "The decision on leave from {date} was taken back for {person}; days: {count}"
    )
    LEAVE_WITHDRAWN = translatable("{person} withdrew leave from {date}; days: {count}")

    # Planning
    DEMAND_SET = translatable("The staffing needs of {month} were set")
    HOLIDAYS_CONFIRMED = translatable("The holidays of {month} were confirmed")
    STAFF_NUDGED = translatable("Those who had not answered for {month} were nudged")
    PIN_SET = translatable("A pin was set on {person} for {month}")
    PIN_REMOVED = translatable("A pin on {person} for {month} was removed")
    ROSTER_START_SET = translatable("The roster is to start on {date}")
    DRAFT_HELD = translatable("The draft of {month} was put on hold")
    HOLD_LIFTED = translatable("The hold on the draft of {month} was lifted")
    DRAFT_EDITED = translatable("The draft of {month} was changed by hand, making version {version}")
    DRAFT_SENT = translatable("The draft of {month} was sent for approval")
    DRAFT_SENT_BACK = translatable("The draft of {month} was sent back")
    ROSTER_PUBLISHED = translatable("The roster of {month} was published")
    HANDMADE_UPLOADED = translatable("A hand-made roster of {month} was uploaded")

    # After publication
    ROSTER_CHANGED = translatable("The roster of {month} was changed, making version {version}")
    REPORTED_SICK = translatable("{person} was reported sick")
    ILLNESS_WITHDRAWN = translatable("The illness of {person} was taken back from {date}")
    PERSON_LENT = translatable("{person} was lent to {to} for {date}")
    LOAN_ENDED = translatable("The loan of {person} to {to} for {date} was taken back")
    PLEA_MADE = translatable("{person} asked to be freed of a shift on {date}")

    @property
    def code(self) -> str:
        return self.name.lower()

    @property
    def needs(self) -> set[str]:
        """The details without which the sentence cannot be written, and `person` if it names one."""
        return {"account" if name == "name" else name for _, name, _, _ in Formatter().parse(self.value) if name}
