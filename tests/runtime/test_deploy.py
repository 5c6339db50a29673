import re
from pathlib import Path

from bot.config import Config

ROOT = Path(__file__).parents[2]
SETTINGS = {f"NOBAT_{name.upper()}" for name in Config.model_fields}


def test_the_example_names_every_setting_and_changes_none(nobat):
    example = ROOT / ".env.example"
    assert set(re.findall(r"^(NOBAT_\w+)=", example.read_text(), re.MULTILINE)) == SETTINGS
    assert Config(_env_file=example) == Config(_env_file=None)


def test_the_guide_has_a_row_for_every_setting():
    guide = (ROOT / "docs/operating.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `(NOBAT_\w+)`", guide, re.MULTILINE)) == SETTINGS


def test_the_deployment_files_name_only_settings_that_exist():
    text = "".join((ROOT / "deploy" / name).read_text() for name in ("Dockerfile", "compose.yaml"))
    assert set(re.findall(r"NOBAT_\w+", text)) < SETTINGS
