"""What release a2f494b offered must still be there. Never regenerate surface.json: running this
file as a script, on that release, is how it was made."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

from lafal.cli import _COMMANDS


def python_surface():
    """Each public name, with its parameters, fields or methods."""
    for package in ("lafal", "lafal.spark", "lafal.analysis", "lafal.speech"):
        module = import_module(package)
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isfunction(value):
                yield f"{package}.{name}", parameters_of(value)
                continue
            yield f"{package}.{name}", [{"field": own} for own in getattr(value, "_fields", ())]
            for method, function in inspect.getmembers(value, inspect.isfunction):
                if not method.startswith("_"):
                    yield f"{package}.{name}.{method}", parameters_of(function)


def parameters_of(function):
    return [
        {
            "name": own.name,
            "position": at if own.kind is own.POSITIONAL_OR_KEYWORD else None,
            "default": "required" if own.default is own.empty else repr(own.default),
        }
        for at, own in enumerate(inspect.signature(function).parameters.values())
        if own.kind is not own.VAR_KEYWORD
    ]


def command_surface():
    for command in _COMMANDS:
        parts = []
        for own in import_module(f"lafal.cli.{command}").command.params:
            default = own.default if isinstance(own.default, str | int) else None
            for flag in own.opts:
                is_flag = getattr(own, "is_flag", False)
                parts.append({"name": flag, "flag": is_flag, "default": default or None})
                choices = getattr(own.type, "choices", ())
                parts += [{"name": flag, "choice": choice} for choice in choices]
            if own.required:
                parts.append({"name": own.opts[0], "default": "required"})
        yield f"lafal {command}", parts


def surface():
    return dict([*python_surface(), *command_surface()])


@pytest.fixture(scope="module")
def released():
    return json.loads(Path(__file__).with_name("surface.json").read_text("utf-8"))


def test_every_released_name_argument_and_option_remains(released):
    now = surface()
    assert released.keys() <= now.keys()
    assert [
        (name, p) for name, parts in released.items() for p in parts if p not in now[name]
    ] == []


def test_nothing_new_is_required_and_fields_keep_their_places(released):
    now = surface()
    for name, parts in released.items():
        assert [p for p in now[name] if p.get("default") == "required" and p not in parts] == []
        if any("field" in part for part in parts):
            assert now[name][: len(parts)] == parts


if __name__ == "__main__":
    rows = (f"{json.dumps(name)}: {json.dumps(parts)}" for name, parts in surface().items())
    print("{\n" + ",\n".join(rows) + "\n}")
