import pytest

pytest.register_assert_rewrite(
    "tests.stories.manager_actions", "tests.stories.roster_actions", "tests.stories.roster_checks"
)
