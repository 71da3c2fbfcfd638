"""Converts a scenario's name, file, text or dict into a ScenarioSource."""

import json
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from milieu.connection import MilieuError, plain
from milieu.v1 import scenario_pb2

Scenario = str | os.PathLike[str] | Mapping[str, Any] | scenario_pb2.Scenario
Entry = tuple[Any, Any]  # The YAML nodes of a key and of its value.

# Prefer libyaml, which the server also uses. PyYAML's own parser refuses a `?`
# inside { }.
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
NULLS = ("", "~", "null", "Null", "NULL")
# JSON escapes an emoji as a surrogate pair, which the YAML parser cannot read.
SURROGATES = re.compile(r"(?<!\\)\\ud[89ab]\w\w\\ud[c-f]\w\w", re.IGNORECASE)


def source_of(scenario: Scenario) -> dict[str, Any]:
    """Returns the fields of a ScenarioSource.

    If a name matches both a file and a built-in scenario, the file is used.
    """
    if isinstance(scenario, scenario_pb2.Scenario):
        return {"scenario": scenario}
    if isinstance(scenario, Mapping):
        scenario = json.dumps(plain(scenario), ensure_ascii=False)
    if isinstance(scenario, str) and re.search(r"\n|^\s*\{|^floor: ", scenario):
        return {"text": with_files(scenario, Path())}
    path = Path(scenario)
    if scenario == path.stem and not os.path.isfile(path):
        return {"builtin": scenario}
    return {"text": with_files(read(path), path.parent), "label": str(path)}


def read(path: Path) -> str:
    try:
        data = path.read_bytes()
        # YAML detects its encoding in the same way as JSON.
        return data.decode(json.detect_encoding(data))
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
    except UnicodeDecodeError:
        cause = "is not text in UTF-8 or UTF-16; save it as UTF-8"
    raise MilieuError("INVALID_ARGUMENT", f"{path} {cause}")


def parse(text: str) -> tuple[str, Any]:
    """Returns the normalised text, and the root node whose marks refer to it."""
    text = SURROGATES.sub(lambda pair: str(json.loads(f'"{pair[0]}"')), text)
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    return text, yaml.compose(text, LOADER)


def with_files(original: str, folder: Path) -> str:
    """Inlines the files that a scenario names, because a server opens no files.

    Each file's content goes on the line of its name, so that errors keep their line
    numbers. File names are relative to `folder`.
    """
    try:
        text, root = parse(original)
    except yaml.YAMLError:
        return original  # The server will report the syntax error.
    edits = {
        entry[0].start_mark.index: (entry, new) for entry, new in inline(root, folder)
    }
    for start, ((key, value), new) in sorted(edits.items(), reverse=True):
        end = value.end_mark.index
        if end < start:  # The value is an alias, whose marks point to its anchor.
            return original
        *lines, last = text[start:end].split("\n")
        indent = last if not last.strip() else " " * key.start_mark.column
        text = (
            text[:start] + new + "\n" * len(lines) + indent * bool(lines) + text[end:]
        )
    return text if edits else original


def inline(root: Any, folder: Path) -> Iterator[tuple[Entry, str]]:
    """Yields each entry that must be rewritten to inline a file, and its new text."""
    floor = value_of(root, "floor")
    if (named := file_entry(floor, "file")) and value_of(floor, "walkable") is None:
        yield named, f'"walkable": {quoted(read(folder / named[1].value))}'
        if empty := entry_of(floor, "walkable"):
            yield empty, '"file": ""'
    if named := file_entry(floor, "obstacles_file") or file_entry(
        floor, "obstaclesFile"
    ):
        others = value_of(floor, "obstacles")
        listed = others.value if isinstance(others, yaml.SequenceNode) else [others]
        areas = [one_line(area) for area in listed if area is not None]
        areas.append(quoted(read(folder / named[1].value)))
        yield named, f'"obstacles": [{", ".join(areas)}]'
        if earlier := entry_of(floor, "obstacles"):
            yield earlier, '"obstacles_file": ""'
    dramas = value_of(root, "dramas")
    for drama in dramas.value if isinstance(dramas, yaml.SequenceNode) else []:
        if named := file_entry(drama, "file"):
            yield named, f'"script": {read_script(folder / named[1].value)}'


def read_script(path: Path) -> str:
    """Reads a script file, and returns it as one line of YAML."""
    try:
        _, root = parse(read(path))
        return "{}" if root is None else one_line(root)
    except (yaml.YAMLError, RecursionError) as error:
        raise MilieuError("INVALID_ARGUMENT", f"{path}: {error}") from None


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def one_line(node: Any) -> str:
    """Writes a node as one line of YAML, keeping the spelling of `007` and `no`."""
    if isinstance(node, yaml.SequenceNode):
        return f"[{', '.join(map(one_line, node.value))}]"
    if isinstance(node, yaml.MappingNode):
        entries = (f"{one_line(key)}: {one_line(value)}" for key, value in node.value)
        return f"{{{', '.join(entries)}}}"
    bare = not node.style and re.fullmatch(r"[\w~]*|<<", node.value)
    return str(node.value) if bare else quoted(node.value)


def entry_of(node: Any, key: str) -> Entry | None:
    """Finds `key` in a mapping node or in the mappings that `<<` merges into it."""
    if isinstance(node, yaml.SequenceNode):  # A list of mappings after `<<`.
        return next(filter(None, (entry_of(each, key) for each in node.value)), None)
    entries = node.value if isinstance(node, yaml.MappingNode) else []
    own = (entry for entry in entries if entry[0].value == key)
    merged = (entry_of(value, key) for name, value in entries if name.value == "<<")
    return next(own, None) or next(merged, None)


def value_of(node: Any, key: str) -> Any:
    """Returns the value node for `key`, or None if it is absent or null."""
    _, value = entry_of(node, key) or (None, None)
    null = (
        isinstance(value, yaml.ScalarNode) and not value.style and value.value in NULLS
    )
    return None if null else value


def file_entry(node: Any, key: str) -> Entry | None:
    """Returns the entry for `key` if its value is a non-empty scalar."""
    value = value_of(node, key)
    is_name = isinstance(value, yaml.ScalarNode) and value.value
    return entry_of(node, key) if is_name else None
