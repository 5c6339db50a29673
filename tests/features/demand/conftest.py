import pytest


@pytest.fixture
def hospital(open_hospital):
    """These tests need a valid roster, not a good one."""
    return open_hospital(solve_work=0.01)
