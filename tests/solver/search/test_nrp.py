"""The reader of the public benchmark's format, on a made-up instance that is small enough to settle by hand."""

import pytest

from benchmarks.nrp import Instance, solved

WEEK = """
SECTION_HORIZON
7
SECTION_SHIFTS
E,480,
L,600,E
SECTION_STAFF
A,E=7|L=1,{minutes},0,3,2,2,{weekends}
SECTION_DAYS_OFF
A,3
SECTION_SHIFT_ON_REQUESTS
A,3,E,2
SECTION_SHIFT_OFF_REQUESTS
A,0,L,1
SECTION_COVER
0,L,1,100,1
1,E,1,50,1
1,L,1,10,1
6,E,1,7,1
"""


@pytest.mark.parametrize("method", ["auto", "cp-sat"])
@pytest.mark.parametrize(("minutes", "weekends", "penalty"), [(2000, 1, 63), (2000, 0, 70), (500, 1, 162)])
def test_followers_caps_minutes_weekends_and_runs_at_the_edges_all_count(method, minutes, weekends, penalty):
    """The first day's L may stand alone at the edge, bans the next day's E, and uses up the cap."""
    result = solved(Instance.read(WEEK.format(minutes=minutes, weekends=weekends)), None, method, work=5)
    assert (result["penalty"], result["bound"]) == (penalty, penalty)


def test_a_file_of_another_kind_is_refused():
    with pytest.raises(ValueError, match="no SECTION_HORIZON"):
        Instance.read("month,1405-11")
