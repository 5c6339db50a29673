"""The demo with under half of its people, for speed. As a module, it takes `nobat`'s arguments.

`.ci/installed` plays the tour at its full size.
"""

import re
from dataclasses import replace

from bot.demo.people import DemoPeople

_whole_hospital = DemoPeople.of


def small_hospital(api, tr):
    """The first nurse and the seniors, and six of the study's people. Each shift needs one."""

    def reduced(unit, kept):
        rows, staff = ([people[index] for index in kept] for people in (unit.rows, unit.staff))
        return replace(unit, rows=rows, staff=staff, needs=re.sub(r"\d", "1", unit.needs))

    whole = _whole_hospital(api, tr)
    seniors = [index for index, row in enumerate(whole.ward.rows) if row.tags]
    return replace(whole, ward=reduced(whole.ward, [0, *seniors]), study=reduced(whole.study, range(6)))


if __name__ == "__main__":
    from bot.cli import main

    DemoPeople.of = small_hospital
    main()
