"""The quarrel, as whole stories over many seeds."""

import csv
import json
import math
import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise, permutations

import pytest
from cli_driver import box
from environment import FULL, ROOT

SCRIPT = ROOT / "scenarios" / "scripts" / "quarrel.yaml"
MINIBEATS, BEATS = SCRIPT.read_text().split("\nbeats:\n")
TIMEOUTS = {
    name: float(seconds)
    for name, seconds in re.findall(
        r"^  - id: (\S+)$.*?^    timeout: (\S+)$", MINIBEATS, re.M | re.S
    )
}
ENDINGS = set(re.findall(r"^    ending: (\S+)$", BEATS, re.M))
CAST = {"boy": "thomas", "girl": "barbara", "rival": "nataly"}


def seeds(everyday, full):
    return range(1, (full if FULL else everyday) + 1)


@dataclass
class Story:
    summary: dict
    events: list

    def of(self, kind):
        return [{**e[kind], "time": e["time"]} for e in self.events if kind in e]

    @property
    def names(self):
        return tuple(minibeat["name"] for minibeat in self.of("minibeat"))

    @property
    def ending(self):
        (ending,) = self.of("ending")
        return ending["name"]

    @property
    def length(self):
        """Seconds, without interruptions."""
        last = self.of("dramaChanged")[-1]
        assert last["phase"] == "PHASE_ENDED"
        return last["elapsed"]

    def shown(self, kind):
        return {b[kind]["name"] for b in self.of("behavior") if kind in b}

    def timeouts(self):
        return sum(
            after["time"] - minibeat["time"] > TIMEOUTS[minibeat["name"]] - 0.01
            for minibeat, after in pairwise(self.of("minibeat") + self.of("ending"))
        )


def scene(name="quarrel", director="planner", attitudes=None, timeline=None):
    """One of the repository's scenarios, reading the script from its file."""
    text = (ROOT / "scenarios" / f"{name}.yaml").read_text()
    source = f"file: {json.dumps(str(SCRIPT))}\n    director: {director}"
    text = text.replace("builtin: quarrel", source)
    if attitudes is not None:
        every = [
            {"from": one, "to": other, "value": attitudes}
            for one, other in permutations(CAST.values(), 2)
        ]
        text = re.sub(r"attitudes:\n(  - .*\n)+", "", text)
        text += f"attitudes: {json.dumps(every)}\n"
    return text + (f"timeline: {json.dumps(timeline)}\n" if timeline else "")


def hall(positions, width=20, **fields):
    """Another scenario that includes the script, with no attitudes."""
    return json.dumps(
        {
            "floor": {"walkable": box(0, 0, width, 14)},
            "characters": [
                {"id": role, "position": at} for role, at in zip(CAST, positions)
            ],
            "dramas": [{"id": "row", "file": str(SCRIPT), "final": True}],
            **fields,
        }
    )


def play(milieu, text, seed, *options):
    name = milieu.write("s.yaml", text)
    limits = ("--seed", seed, "--threads", 1, "--duration", 300)
    summary = milieu.json("run", name, *limits, "--events", "e.jsonl", *options)
    lines = (milieu.folder / "e.jsonl").read_text().splitlines()
    return Story(summary, [json.loads(line) for line in lines])


def plays(milieu, text, some_seeds):
    return [play(milieu, text, seed) for seed in some_seeds]


def rows(milieu, name):
    return list(csv.DictReader((milieu.folder / name).read_text().splitlines()))


def assert_well_played(stories, timeouts=0.02):
    for story in stories:
        assert 60 <= story.length <= 180
        assert all(one != other for one, other in pairwise(story.names))
    played = sum(len(story.names) for story in stories)
    assert sum(story.timeouts() for story in stories) <= timeouts * played


@pytest.mark.parametrize("name", ["quarrel", "quarrel-corridor"])
def test_the_built_in_is_sound_and_can_be_told(milieu, name):
    assert milieu("check", name).stderr == ""
    transcript = milieu("tell", name).stdout
    assert all(character in transcript for character in CAST.values())
    assert re.search(r"quarrel ends in ([\w-]+)", transcript)[1] in ENDINGS


@pytest.mark.parametrize("first", [1, 1001, 1201] if FULL else [1])
def test_200_quarrels_end_in_time_and_differ(milieu, first):
    stories = plays(milieu, scene(), range(first, first + 200))
    assert_well_played(stories)
    assert len({story.names for story in stories}) >= 190
    assert len({story.ending for story in stories}) >= 5
    minibeats = [minibeat for story in stories for minibeat in story.of("minibeat")]
    assert len({minibeat["name"] for minibeat in minibeats}) >= 50
    assert len({minibeat["beat"] for minibeat in minibeats}) >= 13
    assert len(set().union(*(story.shown("action") for story in stories))) >= 50
    assert len(set().union(*(story.shown("emoticon") for story in stories))) >= 30


def test_tension_rises_and_falls(milieu):
    for story in plays(milieu, scene(), seeds(10, 100)):
        minibeats = story.of("minibeat")
        peak = max(minibeats, key=lambda minibeat: minibeat["tension"])
        assert peak["tension"] >= 0.8
        assert 0.5 < peak["time"] / story.length < 0.9
        assert max(minibeats[0]["tension"], minibeats[-1]["tension"]) < 0.4


def test_every_minibeat_and_ending_occurs(milieu):
    assert len(TIMEOUTS) == MINIBEATS.count("\n  - id: ")
    missing = set(TIMEOUTS) | ENDINGS
    texts = [scene(attitudes=value) for value in (None, 1, 0)]
    texts.append(hall([[30, 7], [2, 2], [58, 12]], width=60))
    for seed in range(1, 401):
        story = play(milieu, texts[seed % len(texts)], seed)
        missing -= {*story.names, story.ending}
        if not missing:
            break
    assert not missing


@pytest.mark.parametrize("value", [1, 0, -1])
def test_it_ends_in_time_with_extreme_attitudes(milieu, value):
    assert_well_played(plays(milieu, scene(attitudes=value), seeds(10, 200)))


def test_the_planner_repeats_itself_less_than_the_random_walk(milieu):
    def repeats(director):
        stories = plays(milieu, scene(director=director), seeds(25, 200))
        return sum(len(story.names) - len(set(story.names)) for story in stories)

    assert 5 * (repeats("planner") + 1) <= repeats("random_walk")


def swayed(milieu, role, value, time):
    """The shares of endings with her, and of next minibeats that favour her."""
    change = {"from": CAST["boy"], "to": CAST[role], "value": value}
    text = scene(timeline=[{"time": time, "command": {"set_attitude": change}}])
    stories = plays(milieu, text, seeds(30, 200))
    dear = []
    for story in stories:
        following = next(m for m in story.of("minibeat") if m["time"] > time + 0.1)
        slots = following.get("slots", [])
        dear += [slot["character"] for slot in slots if slot["role"] == "dear"]
    endings = Counter(story.ending for story in stories)
    return endings[f"with-{role}"] / len(stories), dear.count(CAST[role]) / len(dear)


@pytest.mark.parametrize("time", [30, 60] if FULL else [45])
@pytest.mark.parametrize("role", ["girl", "rival"])
def test_his_attitude_sways_the_next_minibeat_and_the_ending(milieu, role, time):
    # Left alone, each girl has a fifth of the endings and half of the favours.
    endings, favours = swayed(milieu, role, 1, time)
    assert endings > 0.55 and favours > 0.75
    endings, favours = swayed(milieu, role, -1, time)
    assert endings < 0.05 and favours < 0.25


@pytest.mark.parametrize(
    "positions",
    [
        [[1, 1], [1.6, 1], [1, 1.6]],
        [[30, 7], [2, 2], [58, 12]],
        [[2, 7], [58, 6], [58, 8]],
    ],
    ids=["in-a-corner", "far-apart", "boy-far-off"],
)
def test_it_plays_from_any_start(milieu, positions):
    assert_well_played(plays(milieu, hall(positions, width=60), seeds(5, 100)))


def test_anger_spreads_in_a_crowded_hall(milieu):
    guests = [{"id": "guest", "count": 60, "social": {"mingles": True}}]
    text = hall([[10, 7], [6, 8], [14, 5]], crowds=guests)
    stories = []
    for seed in seeds(2, 20):
        stories.append(play(milieu, text, seed, "--feelings", "f.csv"))
        peaks = Counter()
        for row in rows(milieu, "f.csv"):
            peaks[row["id"]] = max(peaks[row["id"]], float(row["anger"]))
        angriest = max(peaks.pop(role) for role in CAST)
        assert 0.25 < angriest < 1
        assert sum(peak > 0.02 for peak in peaks.values()) >= 5
        assert max(peaks.values()) < angriest
    assert_well_played(stories, timeouts=0.05)


def test_the_cast_alone_gets_angry_and_does_not_saturate(milieu):
    for seed in seeds(5, 50):
        play(milieu, scene(), seed, "--feelings", "f.csv")
        levels = [float(row["anger"]) for row in rows(milieu, "f.csv")]
        assert max(levels) > 0.35
        assert sum(level > 0.95 for level in levels) < 0.05 * len(levels)


def test_the_three_stay_together_from_the_discovery_to_the_choice(milieu):
    for seed in seeds(5, 50):
        story = play(milieu, scene(), seed, "--trajectories", "t.csv")
        start = next(m for m in story.of("minibeat") if m["beat"] == "discovery")
        end = next(m for m in story.of("minibeat") if m["beat"] == story.ending)
        moments = {}
        for row in rows(milieu, "t.csv"):
            if start["time"] <= float(row["time"]) <= end["time"]:
                at = float(row["x"]), float(row["y"])
                moments.setdefault(row["time"], []).append(at)
        for spots in moments.values():
            assert all(math.dist(*pair) < 7 for pair in permutations(spots, 2))


def test_in_the_corridor_it_resumes_after_a_false_alarm(milieu):
    stories = plays(milieu, scene("quarrel-corridor"), seeds(8, 200))
    # The minibeat that the alarm interrupts counts as a timeout.
    assert_well_played(stories, timeouts=0.12)
    for story in stories:
        phases = [state["phase"] for state in story.of("dramaChanged")]
        assert phases == [
            f"PHASE_{phase}" for phase in ("PLAYING", "INTERRUPTED", "PLAYING", "ENDED")
        ]
        resumed = story.of("dramaChanged")[2]["time"]
        assert sum(m["time"] > resumed for m in story.of("minibeat")) >= 4
        assert story.summary["stuck"] == []
        # People get past the quarrel in both directions.
        through = Counter(
            (exited["character"].rstrip("0123456789"), exited["place"])
            for exited in story.of("exited")
        )
        assert through["eastbound", "east"] >= 5 and through["westbound", "west"] >= 5
