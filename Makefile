# Each target sets up what it needs in .venv. PYTHON is any Python from 3.11 on.
PYTHON ?= python3
BIN := .venv/bin
INSTALL ?= $(BIN)/python -m pip install
# The tests start many processes, and each would compile the whole project again.
unexport PYTHONDONTWRITEBYTECODE
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

.PHONY: demo play run test test-postgres lint translations snapshots lock upgrade-lock

demo: .venv/has-nobat ## the browser demo, with no token
	$(BIN)/nobat demo

play: .venv/has-nobat ## a month's conversations, printed
	$(BIN)/nobat demo --play

run: .venv/has-nobat ## the real bot
	$(BIN)/nobat run

test: .venv/has-test
	$(PYTEST)

ON_POSTGRES := tests/stories/test_two_months.py tests/core/test_jobs.py tests/messenger/test_outbox.py \
	tests/messenger/test_failures.py::test_a_read_only_database_repeats_nothing_and_loses_nothing \
	tests/features/settings/test_service.py tests/released/test_in_flight.py \
	$(addprefix tests/runtime/test_,instances.py backup.py upgrades.py doctor.py daily.py recover.py)

test-postgres: .venv/has-all ## what depends on the database, on the server at NOBAT_TEST_POSTGRES
	$(PYTEST) $(ON_POSTGRES) -k 'not flood and not [sqlite]'

lint: .venv/has-all
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

translations: .venv/has-nobat ## adds new messages to each catalogue, and drops those that are gone
	$(BIN)/python -m bot.i18n.extract

snapshots: .venv/has-test ## writes the chats of tests/stories/test_roles.py anew; read their diff
	$(BIN)/pytest -q tests/stories/test_roles.py --snapshot-update

LOCK := $(BIN)/uv pip compile pyproject.toml --output-file requirements.lock --quiet \
	--all-extras --universal --python-version 3.11 --no-annotate --custom-compile-command 'make lock'

lock: $(BIN)/uv ## brings the lock in line with pyproject.toml, and moves no version that it need not
	$(LOCK)

upgrade-lock: $(BIN)/uv ## locks the newest version of everything
	$(LOCK) --upgrade

$(BIN)/uv: | $(BIN)/python
	$(BIN)/python -m pip install --quiet 'uv==0.13.*'

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Nobat needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

EXTRAS_test := [test]
EXTRAS_all := [test,lint,postgres,benchmarks,training]

.venv/has-%: pyproject.toml requirements.lock | $(BIN)/python
	$(INSTALL) --quiet --constraint requirements.lock --editable '.$(EXTRAS_$*)'
	$(BIN)/python -c 'from solver.search import compile_kernels; compile_kernels()'
	@touch $@ $(if $(filter all,$*),.venv/has-test .venv/has-nobat)
