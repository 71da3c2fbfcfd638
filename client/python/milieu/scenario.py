"""Turns what a user calls a scenario into what a server takes."""

import codecs
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from milieu.connection import MilieuError, plain
from milieu.v1 import scenario_pb2

Scenario = str | os.PathLike[str] | Mapping[str, Any] | scenario_pb2.Scenario

# The server's parser is libyaml too. PyYAML's own refuses a `?` within { }.
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

# UTF-32's marks start like UTF-16's, so they come first.
ENCODINGS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8-sig": (b"",),
}


def source_of(scenario: Scenario) -> dict[str, Any]:
    """The fields of a ScenarioSource. A file wins over a built-in's name."""
    if isinstance(scenario, scenario_pb2.Scenario):
        return {"scenario": scenario}
    if isinstance(scenario, Mapping):
        text = json.dumps(plain(scenario), ensure_ascii=False)
        return {"text": with_files(text, Path())}
    if isinstance(scenario, str) and "\n" in scenario:
        return {"text": with_files(scenario, Path())}
    path = Path(scenario)
    if scenario == path.stem and not path.is_file():
        return {"builtin": scenario}
    return {"text": with_files(read(path), path.parent), "label": str(path)}


def read(path: Path) -> str:
    try:
        data = path.read_bytes()
        encoding = next(e for e, marks in ENCODINGS.items() if data.startswith(marks))
        return data.decode(encoding)
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
    except UnicodeDecodeError:
        cause = "is not text in UTF-8 or UTF-16; save it as UTF-8"
    raise MilieuError("INVALID_ARGUMENT", f"{path} {cause}")


def with_files(text: str, folder: Path) -> str:
    """Inlines the files that a scenario names, since a server opens none.

    It works on YAML's nodes, which keep `007` and `no` as they are spelt.
    """
    try:
        root = yaml.compose(text, LOADER)
    except yaml.YAMLError:
        return text  # The server says what is wrong.
    floor = value_of(root, "floor")
    changed = False
    if value_of(floor, "walkable") is None and (name := take(floor, "file")):
        floor.value.append((scalar("walkable"), scalar(read(folder / name))))
        changed = True
    if name := take(floor, "obstacles_file") or take(floor, "obstaclesFile"):
        add_obstacle(floor, scalar(read(folder / name)))
        changed = True
    dramas = value_of(root, "dramas")
    for drama in dramas.value if isinstance(dramas, yaml.SequenceNode) else []:
        if name := take(drama, "file"):
            drama.value.append((scalar("script"), read_script(folder / name)))
            changed = True
    if not changed:
        return text
    return str(yaml.serialize(root, Dumper=yaml.BaseDumper, allow_unicode=True))


def read_script(path: Path) -> Any:
    try:
        return yaml.compose(read(path), LOADER) or scalar("")
    except yaml.YAMLError as error:
        raise MilieuError("INVALID_ARGUMENT", f"{path}: {error}") from None


def add_obstacle(floor: Any, area: Any) -> None:
    others = value_of(floor, "obstacles")
    floor.value = [entry for entry in floor.value if entry[1] is not others]
    if isinstance(others, yaml.SequenceNode):
        areas = [*others.value, area]
    else:
        areas = [others, area] if others is not None and others.value else [area]
    listed = yaml.SequenceNode("tag:yaml.org,2002:seq", areas)
    floor.value.append((scalar("obstacles"), listed))


def scalar(text: str) -> Any:
    return yaml.ScalarNode("tag:yaml.org,2002:str", text, style='"')


def value_of(node: Any, key: str) -> Any:
    entries = node.value if isinstance(node, yaml.MappingNode) else []
    return next((value for name, value in entries if name.value == key), None)


def take(node: Any, key: str) -> str:
    """Removes a key whose value is text, and gives that."""
    value = value_of(node, key)
    if not isinstance(value, yaml.ScalarNode):
        return ""
    node.value = [entry for entry in node.value if entry[0].value != key]
    return str(value.value)
