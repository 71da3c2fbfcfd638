"""The files that `./dev generate` writes."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "docs" / "scenario.schema.json").read_text())
FLOOR = {"walkable": "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"}


def test_they_are_up_to_date(tmp_path):
    command = [sys.executable, "-m", "generate", tmp_path]
    subprocess.run(command, cwd=ROOT / "tools", check=True)
    written = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert len(written) > 40
    for path in written:
        kept = ROOT / path.relative_to(tmp_path)
        assert kept.read_bytes() == path.read_bytes(), "run ./dev generate"


class Yaml12(yaml.CSafeLoader):
    """As editors read it: `on` is a word."""

    bool_values = {"true": True, "false": False, "on": "on", "off": "off"}
    bool_values.update(yes="yes", no="no")


def faults(scenario):
    return [error.message for error in Draft7Validator(SCHEMA).iter_errors(scenario)]


def test_the_schema_takes_every_builtin_and_every_example():
    Draft7Validator.check_schema(SCHEMA)
    texts = [path.read_text() for path in ROOT.glob("scenarios/*.yaml")]
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        blocks = re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL)
        texts += [block for block in blocks if re.search("^floor:", block, re.M)]
    scenarios = [yaml.load(text, Yaml12) for text in texts]
    for script in ROOT.glob("scenarios/scripts/*.yaml"):
        drama = {"id": "play", "script": yaml.load(script.read_text(), Yaml12)}
        scenarios.append({"floor": FLOOR, "tickRate": 10, "dramas": [drama]})
    assert len(scenarios) > 28
    for scenario in scenarios:
        assert faults(scenario) == []


@pytest.mark.parametrize(
    "fields",
    [
        {"carachters": []},
        {"duration": "long"},
        {"characters": [{"id": "ann", "position": [1, 2, 3]}]},
        {"characters": [{"id": "ann", "speed": {"normal": {"average": 1}}}]},
        {"floor": {**FLOOR, "unit": "feet"}},
        {"dramas": [{"id": "row", "cast": ["ann"]}]},
    ],
)
def test_the_schema_finds_mistakes(fields):
    assert len(faults({"floor": FLOOR, **fields})) == 1


def test_the_schema_explains_fields():
    fields = SCHEMA["definitions"]["Character"]["properties"]
    assert fields["speed"]["description"].startswith("Free walking speed in m/s")
