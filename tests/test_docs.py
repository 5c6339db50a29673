"""The manual's links lead somewhere, and it names all of the public surface."""

import json
import re
import typing
from pathlib import Path

import pytest
from pydantic import BaseModel
from typer.main import get_command

import solver
from bot.cli import app
from solver.data.person import Person

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])


def text_of(*pages):
    return "\n".join((ROOT / page).read_text(encoding="utf-8") for page in pages)


def prose_of(page):
    return re.sub(r"```.*?```", "", text_of(page), flags=re.DOTALL)


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w\u200c -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


def fields_of(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        return set(fields).union(*(fields_of(field.annotation) for field in fields.values()))
    return set().union(*map(fields_of, typing.get_args(annotation)))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_anchors_and_images_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', prose_of(page))
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_every_command_and_flag_is_named():
    nobat, manual = get_command(app), text_of(*PAGES)
    options = (option for command in (nobat, *nobat.commands.values()) for option in command.params)
    flags = {flag for option in options for flag in option.opts if flag.startswith("-")}
    assert {name for name in (*flags, *(f"nobat {name}" for name in nobat.commands)) if name not in manual} == set()


def test_every_field_of_a_case_and_every_public_name_is_named():
    named = set(re.findall(r'[`".](\w+)', text_of("docs/case-file.md", "docs/model.md")))
    fields = fields_of(solver.Case) | set(solver.Result.model_fields)
    assert fields > set(Person.model_fields)
    assert {*fields, *solver.__all__} - named == set()


def test_the_example_case_is_read():
    (example,) = re.findall(r"```json\n(.*?)```", text_of("docs/case-file.md"), re.DOTALL)
    assert len(solver.parse_case(example).staff) == len(json.loads(example)["staff"])
