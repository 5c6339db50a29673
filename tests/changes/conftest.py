import pytest

from tests.changes.wards import Desk


@pytest.fixture
def desk(ward):
    return Desk(ward)
