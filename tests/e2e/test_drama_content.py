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


def each_second(path):
    """The rows of a CSV file whose time is a whole second."""
    with path.open() as file:
        return list(csv.DictReader(filter(re.compile(r"\w+,").match, file)))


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
        now = {"position": [round(x, 3), 5], "head_heading": style["gaze"]}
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
        for row in each_second(milieu.folder / "f.csv"):
            if row["id"] not in ("trainee", "customer"):
                levels[row["time"]].append(float(row["anger"]))
        return max(map(statistics.mean, levels.values()))

    assert 0.1 < peak(HOSTILE) < 0.6


# The gala.

CAST = {"thomas", "barbara", "nataly"}
Pose = collections.namedtuple("Pose", "at heading conversation")


class Gala:
    """A run's events, and everybody's pose and anger at each whole second."""

    def __init__(self, milieu, text, seed, duration):
        files = ["--trajectories", "t.csv", "--events", "e.json", "--feelings", "f.csv"]
        name = milieu.write("gala.yaml", text)
        milieu("run", name, "--seed", seed, "--duration", duration, *files)
        lines = (milieu.folder / "e.json").read_text().splitlines()
        self.events = [json.loads(line) for line in lines if '"behavior"' not in line]
        self.poses = collections.defaultdict(dict)
        self.anger = collections.defaultdict(dict)
        for row in each_second(milieu.folder / "t.csv"):
            at = float(row["x"]), float(row["y"])
            pose = Pose(at, float(row["heading"]), row["conversation"])
            self.poses[int(row["time"])][row["id"]] = pose
        for row in each_second(milieu.folder / "f.csv"):
            if row["id"] not in CAST:
                self.anger[int(row["time"])][row["id"]] = float(row["anger"])

    def all(self, kind):
        return [(event["time"], event[kind]) for event in self.events if kind in event]

    def phases(self):
        return [state["phase"][6:] for _, state in self.all("dramaChanged")]

    def guests(self, time):
        return [pose for who, pose in self.poses[time].items() if who not in CAST]

    def talking(self, time):
        return statistics.mean(bool(pose.conversation) for pose in self.guests(time))

    def tense_moments(self):
        """The last second of each tense minibeat, and the middle of the cast then."""
        minibeats = self.all("minibeat")
        for (_, minibeat), (end, _) in zip(minibeats, minibeats[1:]):
            if minibeat["tension"] >= 0.6:
                cast = [self.poses[int(end)][who].at for who in CAST]
                yield int(end), [statistics.mean(axis) for axis in zip(*cast)]

    def around(self, moments):
        """The mean numbers who talk within 3 m, and who watch from within 4.5 m."""
        talkers = watchers = 0
        for time, centre in moments:
            for (x, y), heading, conversation in self.guests(time):
                distance = math.dist((x, y), centre)
                bearing = math.atan2(centre[1] - y, centre[0] - x)
                faces = math.cos(bearing - math.radians(heading)) > 0.9
                talkers += bool(conversation) and distance < 3
                watchers += not conversation and faces and distance < 4.5
        return talkers / len(moments), watchers / len(moments)


@pytest.fixture(scope="module")
def galas(tmp_path_factory):
    """For each seed, the gala and the same evening without its quarrel."""
    milieu = Cli(BIN / "milieu", tmp_path_factory.mktemp("gala"))
    text = scene("gala")
    quiet = text[: text.index("\ndramas:")]
    return [
        (Gala(milieu, text, seed, 400), Gala(milieu, quiet, seed, 200))
        for seed in SEEDS
    ]


def test_guests_mingle_and_the_quarrel_plays_to_an_ending(galas):
    for gala, _ in galas:
        assert len(gala.poses[0]) == 60
        assert gala.talking(19) > 0.6 and gala.talking(400) > 0.6
        assert gala.phases() == ["PLAYING", "ENDED"]
        (start, _), (end, _) = gala.all("dramaChanged")
        assert 20 <= start <= 30 and 60 <= end - start <= 180
        later = {who["character"] for time, who in gala.all("joined") if time > end}
        assert CAST <= later and len(later) > 45


def test_circles_move_off_and_onlookers_gather(galas):
    counts = []
    for gala, quiet in galas:
        moments = list(gala.tense_moments())
        counts.append(gala.around(moments) + quiet.around(moments))
    talk, watch, usual_talk, usual_watch = map(statistics.mean, zip(*counts))
    assert talk < 0.6 * usual_talk
    assert watch > 5 and usual_watch < 1


def test_anger_spreads_and_fades(galas):
    for gala, quiet in galas:
        angry = [sum(q > 0.05 for q in now.values()) for now in gala.anger.values()]
        assert max(angry) >= 15 and angry[-1] == 0
        assert not any(any(now.values()) for now in quiet.anger.values())


@pytest.mark.parametrize("seed", SEEDS)
def test_an_earthquake_empties_the_hall_until_the_all_clear(milieu, seed):
    quake = {"start_hazard": {"id": "quake", "earthquake": {"magnitude": 6}}}
    cues = [
        {"time": 60, "command": quake},
        {"time": 100, "command": {"end_hazard": {"hazard": "quake"}}},
    ]
    gala = Gala(milieu, with_cues(scene("gala"), cues), seed, 300)

    def indoors(time):
        return sum(pose.at[0] < 22.3 for pose in gala.poses[time].values())

    assert indoors(59) > 55 and indoors(90) == 0 and indoors(160) > 50
    assert len({safe["character"] for _, safe in gala.all("safe")}) == 60
    assert gala.phases() == ["PLAYING", "INTERRUPTED", "PLAYING", "ENDED"]
    assert gala.talking(300) > 0.6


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


@pytest.mark.parametrize("content", [b"", b"roles: [caf\xe9]", b"roles: [a\n\t- b"])
def test_an_unreadable_script_is_not_blamed_on_its_emotions(milieu, content):
    (milieu.folder / "script.yaml").write_bytes(content)
    affect = {"emotions": [{"emotion": "anger", "level": 0.5}]}
    scenario = milieu.scenario(
        characters=[{"id": "bo", "position": [1, 1], "affect": affect}],
        dramas=[{"id": "scene", "file": "script.yaml"}],
    )
    message = milieu("check", scenario, status=2).stderr
    assert "script.yaml" in message and "anger" not in message
