import re
import socket
import subprocess
import sys
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from bot.config import Config

ROOT = Path(__file__).parents[2]
SETTINGS = {f"NOBAT_{name.upper()}" for name in Config.model_fields}


def test_the_example_names_every_setting_and_changes_none(nobat):
    example = ROOT / ".env.example"
    assert set(re.findall(r"^(NOBAT_\w+)=", example.read_text(), re.MULTILINE)) == SETTINGS
    assert Config(_env_file=example) == Config(_env_file=None)


def test_the_guide_has_a_row_for_every_setting():
    guide = (ROOT / "docs/operating.md").read_text(encoding="utf-8")
    first_cells = "".join(re.findall(r"^\|[^|]*", guide, re.MULTILINE))
    assert set(re.findall(r"NOBAT_\w+", first_cells)) == SETTINGS


def test_the_deployment_files_name_only_settings_that_exist():
    text = "".join((ROOT / "deploy" / name).read_text() for name in ("Dockerfile", "compose.yaml"))
    assert set(re.findall(r"NOBAT_\w+", text)) < SETTINGS


def test_the_lock_pins_every_dependency_within_its_range_and_holds_nothing_else():
    lines = [line for line in (ROOT / "requirements.lock").read_text().splitlines() if not line.startswith("#")]
    pins = [re.fullmatch(r"([a-z0-9-]+)==([\w.]+)( ; [^/]+)?", line) for line in lines]
    assert all(pins), "an address or a path is in the lock"
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            locked = [pin[2] for pin in pins if pin[1] == canonicalize_name(wanted.name)]
            assert locked and all(version in wanted.specifier for version in locked), f"{wanted}: run `make lock`"


def test_the_images_health_check_passes_when_health_is_off_and_fails_when_nothing_answers():
    (check,) = re.findall(r'CMD python -c "(.*)"', (ROOT / "deploy/Dockerfile").read_text())
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for port, code in ((0, 0), (closed.getsockname()[1], 1)):
            run = subprocess.run([sys.executable, "-c", check], env={"NOBAT_HEALTH_PORT": str(port)}, check=False)
            assert run.returncode == code
