"""The names that programs and buttons depend on, in the form in which a release records them."""

import dataclasses
import inspect
from enum import Enum
from typing import get_args, get_type_hints

from pydantic import BaseModel
from typer.main import get_command

import solver
from bot.cli import app
from bot.config import Config


def public_names():
    """By command, its flags; by function, its parameters; by class, its members; and the settings."""
    names = {"settings": set(Config.model_fields)}
    for name, command in get_command(app).commands.items():
        words = (word for each in command.params for word in each.opts + each.secondary_opts)
        names[f"nobat {name}"] = {word for word in words if word.startswith("-")}
    for name in solver.__all__:
        if inspect.isfunction(exported := getattr(solver, name)):
            names[f"solver.{name}"] = set(inspect.signature(exported).parameters)
        _add_members(exported, names)
    return {owner: sorted(members) for owner, members in sorted(names.items())}


def _add_members(kind, names):
    for inner in get_args(kind):
        _add_members(inner, names)
    if not inspect.isclass(kind) or not kind.__module__.startswith("solver") or kind.__name__ in names:
        return
    if issubclass(kind, BaseModel):
        fields = {name: field.annotation for name, field in kind.model_fields.items()}
    else:
        fields = get_type_hints(kind) if dataclasses.is_dataclass(kind) else {}
    members = {name for name in dir(kind) if not name.startswith("_")} - {*dir(BaseModel), *dir(str), *dir(Exception)}
    names[kind.__name__] = members | fields.keys()
    for annotation in fields.values():
        _add_members(annotation, names)


def shape_of(parameter):
    """`a/b` is a choice of words, `?` may be blank, and `=` may be left out."""
    kind, *or_none = get_args(parameter.annotation) or (parameter.annotation,)
    written = "/".join(map(str, kind)) if issubclass(kind, Enum) else kind.__name__
    return written + "?" * bool(or_none) + "=" * (parameter.default is not parameter.empty)
