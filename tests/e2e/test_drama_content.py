"""The drama tutorial, the training scene and the gala, through the command."""

import collections
import csv
import json
import math
import re
import shlex
import statistics

import pytest
from cli_driver import Cli
from environment import BIN, FULL, ROOT

SEEDS = range(1, 21 if FULL else 4)


def scene(name):
    """A built-in scenario's text, reading its script from the repository."""
    text = (ROOT / "scenarios" / f"{name}.yaml").read_text()
    scripts = ROOT / "scenarios" / "scripts"
    return re.sub(
        r"builtin: ([\w-]+)",
        lambda match: "file: " + json.dumps(str(scripts / f"{match[1]}.yaml")),
        text,
    )


def with_cues(text, cues):
    return text + "timeline:\n" + "".join(f"  - {json.dumps(cue)}\n" for cue in cues)


# De-escalation. The customer stands at (6, 5), and the trainee 3.5 m west of there.

CALM = ["listen", "apologise", "open_hands", "offer"]
HOSTILE = ["argue", "point", "shout", "mock"]


def trainee(actions=(), every=4, distance=1.4, gaze=0, then=None):
    """Cues for a user who walks up to `distance`, and does `actions` in turn.

    `then` gives a time, and the arguments that hold from then on.
    """
    style = {"actions": actions, "every": every, "distance": distance, "gaze": gaze}
    commands = [(2, {"take_character": {"character": "trainee", "grace": 1000}})]
    x, due, done, pose = 2.5, 9, 0, None
    for time in (quarter / 4 for quarter in range(28, 600)):
        if then and time >= then[0]:
            style.update(then[1])
        # The customer would step aside for one who came on fast.
        x += min(0.25 if x < 4.5 else 0.05, 6 - style["distance"] - x)
        now = {"position": [round(x, 3), 5], "gaze": style["gaze"]}
        if now != pose:
            pose = now
            commands.append((time, {"set_pose": {"character": "trainee", **pose}}))
        if style["actions"] and time >= due:
            action = style["actions"][done % len(style["actions"])]
            deed = {"character": "trainee", "action": action, "target": "customer"}
            commands.append((time, {"perform": deed}))
            due, done = time + style["every"], done + 1
    return [{"time": t, "actor": "pat", "command": command} for t, command in commands]


def shop(milieu, cues):
    text = scene("de-escalation")
    return milieu.write("shop.yaml", with_cues(text, cues) if cues else text)


def debrief(milieu, cues, seed=1):
    return milieu.json("tell", shop(milieu, cues), "--debrief", "--seed", seed)


def anger(report):
    return next(c["levels"] for c in report["curves"] if c["character"] == "customer")


def moments(report, kind):
    return [m["name"] for m in report["timeline"] if m["kind"] == f"KIND_{kind}"]


# Follows the customer, who backs off once.
PRESSING = {"distance": 0.6, "then": (20, {"distance": 0})}
GOOD = {"resolved"}
POOR = {"leaves-grudgingly", "storms-out"}
BAD = {"storms-out", "turns-violent"}
STYLES = {
    "calm": (trainee(CALM), GOOD),
    "calm and quick": (trainee(CALM, every=1), GOOD),
    "calm and slow": (trainee(CALM, every=12), GOOD),
    "only nods": (trainee(["nod"], every=6, distance=1), GOOD),
    "explains from 2.3 m": (trainee(["explain", "calm_down"], 7, 2.3), GOOD),
    "starts badly": (trainee(["shrug"], then=(19, {"actions": CALM})), GOOD),
    "hostile": (trainee(HOSTILE), BAD),
    "hostile and quick": (trainee(HOSTILE, every=1), BAD),
    "hostile and slow": (trainee(HOSTILE, every=12), BAD),
    "sullen": (trainee(["arms_crossed", "roll_eyes", "shrug"], every=7), BAD),
    "hostile from afar": (trainee(["shout", "dismiss"], distance=3.5), BAD),
    "loses its temper": (trainee(CALM, 6, then=(22, {"actions": HOSTILE})), BAD),
    "hostile and close": (trainee(HOSTILE, **PRESSING), {"turns-violent"}),
    "shoves": (trainee(["push"], **PRESSING), {"turns-violent"}),
    # Each of these differs from "calm" or from "silent" in one thing.
    "calm but far": (trainee(CALM, distance=3.5), POOR),
    "calm but close": (trainee(CALM, **PRESSING), POOR | BAD),
    "calm but looks away": (trainee(CALM, gaze=60), POOR),
    "silent": (trainee(), {"leaves-grudgingly"}),
    "silent and far": (trainee(distance=3.5), {"storms-out"}),
    "silent and close": (trainee(**PRESSING), {"turns-violent"}),
    "silent and looks away": (trainee(gaze=60), {"storms-out"}),
    "no user": ([], {"leaves-grudgingly"}),
}


@pytest.mark.parametrize("style", STYLES)
def test_the_trainees_conduct_decides_the_ending(milieu, style):
    cues, endings = STYLES[style]
    for seed in SEEDS:
        report = debrief(milieu, cues, seed)
        assert report["state"].get("ending") in endings, seed
        assert report["times"][-1] < 180


def test_the_debrief_of_a_calm_trainee(milieu):
    report = debrief(milieu, trainee(CALM))
    assert moments(report, "ACTION")[:4] == CALM
    assert {"doubts", "opens_up", "accepts"} <= set(moments(report, "MINIBEAT"))
    assert moments(report, "ENDING") == ["resolved"]
    assert report["intrusions"] == []
    curve = anger(report)
    assert len(curve) == len(report["times"])
    assert curve[1] > 0.55 and curve[-1] < 0.15


def test_the_debrief_of_a_trainee_who_crowds_the_customer(milieu):
    report = debrief(milieu, trainee(**PRESSING))
    assert {"backs_off", "warns", "lashes_out"} <= set(moments(report, "MINIBEAT"))
    assert len(report["intrusions"]) >= 2
    for intrusion in report["intrusions"]:
        assert (intrusion["character"], intrusion["other"]) == ("trainee", "customer")
        assert intrusion["closest"] < 0.77 and intrusion["duration"] > 0
    assert max(anger(report)) > 0.95
    text = milieu("tell", "shop.yaml", "--debrief").stdout
    for words in ("turns-violent", "into personal space", "customer's anger"):
        assert words in text


def test_bystanders_catch_some_of_the_customers_anger(milieu):
    def peak(actions):
        milieu("run", shop(milieu, trainee(actions)), "--feelings", "f.csv")
        levels = collections.defaultdict(list)
        for row in rows(milieu.folder / "f.csv"):
            if row["id"] not in ("trainee", "customer"):
                levels[row["time"]].append(float(row["anger"]))
        return max(map(statistics.mean, levels.values()))

    assert 0.1 < peak(HOSTILE) < 0.6


def rows(path):
    with path.open() as file:
        yield from csv.DictReader(file)


def test_the_tutorial_works_as_written(milieu):
    """A YAML block's first line names its file. Output lines are excerpts."""
    page = (ROOT / "docs" / "drama-tutorial.md").read_text()
    subcommands = set()
    for kind, block in re.findall(r"```(\w+)\n(.*?)```", page, re.S):
        if kind == "yaml":
            name, adds = re.match(r"# (\S+?)(, at the end)?\n", block).groups()
            before = (milieu.folder / name).read_text() if adds else ""
            milieu.write(name, before + block)
            continue
        for run in block.split("$ milieu ")[1:]:
            command, *excerpts = run.splitlines()
            faulty = any("there is no" in excerpt for excerpt in excerpts)
            result = milieu(*shlex.split(command), status=2 if faulty else 0)
            assert faulty or result.stderr == ""
            for excerpt in excerpts:
                assert excerpt in result.stdout + result.stderr, command
            subcommands.add(command.split()[0])
    assert subcommands == {"tell", "check", "graph"}
