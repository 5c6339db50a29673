"""After a change of rules, says whom they leave no legal month."""

from functools import partial

from bot.core.jobs import JobKind, SolverTask
from bot.features.rules import views
from bot.features.rules.models import Conflicts
from bot.features.rules.solving import conflicts, rules_alone
from bot.i18n import Translator
from bot.rosters.cases import case_of
from storage.people import names_of, units_led_by
from storage.tables.people import Account

_SECONDS = 10


class CheckRulesJob(JobKind[Conflicts]):
    """It says nothing where all is well."""

    name = "check_rules"
    priority = 1

    def title(self, tr: Translator) -> str:
        return tr.text("Checking the rules of {unit}", unit=self.unit.name)

    def prepare(self) -> SolverTask[Conflicts] | None:
        if not self.unit.settings.own(self.month):
            return None
        case = rules_alone(case_of(self.uow.db, self.unit, self.month))
        return SolverTask(partial(conflicts, case), _SECONDS, case)

    def finish(self, outcome: Conflicts) -> None:
        db = self.uow.db
        reader = db.get(Account, self.job.data["reader"])
        ids = {*outcome.under_hours, *(key for people in outcome.by_rule.values() for key in people)}
        if ids and reader and self.unit in units_led_by(db, reader):
            names = names_of(db, ids)
            self.uow.tell(
                reader, partial(views.conflicts, unit=self.unit, month=self.month, found=outcome, names=names)
            )
