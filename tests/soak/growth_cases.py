"""The jobs of the growth benchmark: one for each list, command and call.

A job prepares a server for a size, and returns the action to measure.
"""

import functools
import itertools
import json
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from environment import PATIENCE
from milieu.v1.command_pb2 import Command
from milieu.v1.scenario_pb2 import Scenario
from service import METHODS, Participant, call, create, export, play, request, step
from service import upload

Json = dict[str, Any]
Stub = Any
Action = Callable[[], object]
Job = Callable[[Stub, int], Action]


@dataclass(frozen=True)
class Case:
    subject: str  # A list, a command or a call, as subjects() names it.
    varied: str  # What the size counts.
    sizes: tuple[int, int]
    job: Job
    routes: bool = False  # Whether it is a route search, which may grow faster.

    @property
    def name(self) -> str:
        return f"{self.subject}: {self.varied}" if self.varied else self.subject


def subjects() -> Iterator[str]:
    """Every list that a scenario can hold, every command and every call."""
    messages = [Scenario.DESCRIPTOR]
    for message in messages:
        for field in message.fields:
            if field.label == field.LABEL_REPEATED:
                yield field.full_name.removeprefix("milieu.v1.")
            if field.message_type and field.message_type not in messages:
                messages.append(field.message_type)
    yield from Command.DESCRIPTOR.fields_by_name
    yield from METHODS


def tenfold(usual: int | tuple[int, int]) -> tuple[int, int]:
    """A pair gives both sizes, for a list whose limits are closer together."""
    return usual if isinstance(usual, tuple) else (usual, 10 * usual)


# The floor is a grid of square cells, so that its density is the same at any size.

PITCH = 6


def box(x: float, y: float, width: float) -> str:
    far_x, far_y = x + width, y + width
    return f"POLYGON (({x} {y}, {far_x} {y}, {far_x} {far_y}, {x} {far_y}, {x} {y}))"


def spot(cell: int, dx: float = 0, dy: float = 0) -> Json:
    """A point near a cell's middle. The first n cells fill a square."""
    shell = math.isqrt(cell)
    along = cell - shell * shell
    x, y = (along, shell) if along <= shell else (shell, along - shell - 1)
    return {"x": (x + 0.5) * PITCH + dx, "y": (y + 0.5) * PITCH + dy}


def patch(cell: int, width: float = 2) -> str:
    return box(**spot(cell, -1, -1), width=width)


def side(cells: int) -> int:
    return PITCH * (math.isqrt(cells - 1) + 1)


def floor(cells: int, **lists: Any) -> Json:
    return {"floor": {"walkable": box(0, 0, side(cells))}, **lists}


def names(prefix: str, count: int) -> list[str]:
    return [f"{prefix}{i}" for i in range(count)]


def each(count: int, make: Callable[[int], Any]) -> list[Any]:
    return [make(i) for i in range(count)]


def groups(cells: int, members: str = "ab", **lists: Any) -> Json:
    """Cell 7 holds the characters a7, b7 and so on."""
    characters = [
        {"id": f"{letter}{i}", "position": spot(i, k % 2, k // 2)}
        for i in range(cells)
        for k, letter in enumerate(members)
    ]
    return floor(cells, characters=characters, **lists)


def crowd(count: int, traits: Json | None = None, **lists: Any) -> Json:
    members = [{"id": "p", "count": count, **(traits or {})}]
    return floor(count // 4 + 1, crowds=members, **lists)


def talk(cell: int, members: str = "ab", prefix: str = "t") -> Json:
    return {"id": f"{prefix}{cell}", "members": [f"{m}{cell}" for m in members]}


def talks(cells: int, members: str = "ab", present: str = "") -> Json:
    conversations = each(cells, lambda i: talk(i, members))
    return groups(cells, present or members, conversations=conversations)


def segments(count: int) -> list[Json]:
    return each(
        count, lambda i: {"id": f"l{i}", "from": spot(i, -2, -2), "to": spot(i, 2, -2)}
    )


def places(count: int, **traits: Any) -> list[Json]:
    return each(count, lambda i: {"id": f"z{i}", "area": patch(i), **traits})


def exits(count: int, goal: Json) -> Json:
    return crowd(400, {"goal": goal}) | floor(1000, places=places(count, exit=True))


def liking(cell: int) -> Json:
    return {"from": f"a{cell}", "to": f"b{cell}", "value": 0.5}


def noise(cell: int) -> Json:
    return {"id": f"n{cell}", "position": spot(cell, -2)}


def danger(cell: int) -> Json:
    return {"id": f"h{cell}", "danger": {"position": spot(cell), "reach": 2}}


def refuge(cells: int) -> Json:
    area = box(side(cells) - 1.5, side(cells) - 1.5, 1.5)
    return groups(cells, places=[{"id": "out", "area": area, "exit": True}])


def quarrels(cells: int, **traits: Any) -> Json:
    def drama(i: int) -> Json:
        cast = {"boy": f"a{i}", "girl": f"b{i}", "rival": f"c{i}"}
        return {"id": f"d{i}", "builtin": "quarrel", "cast": cast, **traits}

    return groups(cells, "abc", dramas=each(cells, drama))


def round_floor(vertices: int) -> Json:
    angles = each(vertices + 1, lambda i: 2 * math.pi * (i % vertices) / vertices)
    points = (f"{2000 * math.cos(a):.6f} {2000 * math.sin(a):.6f}" for a in angles)
    walkable = f"POLYGON (({', '.join(points)}))"
    return {"floor": {"walkable": walkable, "unit": "UNIT_METRES"}}


def pillars(count: int, **lists: Any) -> Json:
    scenario = floor(count, **lists)
    scenario["floor"]["obstacles"] = each(count, lambda i: patch(i, 0.5))
    return scenario


def holes(count: int) -> Json:
    polygons = [box(0, 0, side(count)), *each(count, lambda i: patch(i, 0.5))]
    rings = ", ".join(p.removeprefix("POLYGON (")[:-1] for p in polygons)
    return {"floor": {"walkable": f"POLYGON ({rings})"}}


def classified(kind: str, count: int) -> Json:
    """GeoJSON with `count` features, each with its own value in the list `kind`."""

    def feature(value: str, x: float, y: float, width: float) -> Json:
        steps = (0, 0), (width, 0), (width, width), (0, width), (0, 0)
        ring = [[x + dx, y + dy] for dx, dy in steps]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": {"use": value}, "geometry": geometry}

    values = names("v", count)
    features = [feature("hall", 0, 0, side(count))]
    features += [feature(v, **spot(i), width=1) for i, v in enumerate(values)]
    rules: Json = {"property": "use", "walkable": ["hall"]}
    if kind == "openings":  # Each cuts the corner off a wall.
        features += each(count, lambda i: feature("wall", **spot(i, -1, -1), width=1.5))
        rules["obstacles"] = ["wall"]
    rules[kind] = rules.get(kind, []) + values
    walkable = json.dumps({"type": "FeatureCollection", "features": features})
    return {"floor": {"walkable": walkable, "features": rules}}


def emotions(count: int) -> list[Json]:
    return each(count, lambda i: {"id": f"e{i}"})


def moods(count: int) -> Json:
    profiles = each(count, lambda i: {"emotion": f"e{i}", "level": 0.5})
    return crowd(1000, {"affect": {"emotions": profiles}}, emotions=emotions(count))


def circles(size: int) -> Json:
    letters = "abcdefghijkl"[:size]
    return talks(100, letters) | floor(144)


# Scripts. Each differs from the last, so that the server has to compile it.

EDITIONS = itertools.count()
LINE = {"role": "a0", "say": "Hello.", "duration": 0.1}
CONDITION = {"attitude": ["a0", "a1"], "above": -0.5}
EFFECT = {"attitude": ["a0", "a1"], "by": 0.001}


def minibeats(count: int, **traits: Any) -> list[Json]:
    return each(count, lambda i: {"id": f"m{i}", "steps": [LINE], **traits})


def beats(count: int, /, **traits: Any) -> list[Json]:
    ending = {"minibeats": ["m0"], "ending": "end"}
    return each(count, lambda i: {"id": f"b{i}", **ending, **traits})


def scripted(roles: int = 2, drama: Json | None = None, **parts: Any) -> Json:
    script = {
        "description": f"Edition {next(EDITIONS)}",
        "roles": names("a", roles),
        "minibeats": minibeats(1),
        "beats": beats(1),
        **parts,
    }
    return groups(roles, "a", dramas=[{"id": "d", "script": script, **(drama or {})}])


def with_minibeats(roles: int = 2, **traits: Any) -> Json:
    """Twenty minibeats with these traits, so that their cost shows."""
    choice = beats(1, minibeats=names("m", 20), count=[5, 5])
    return scripted(roles, minibeats=minibeats(20, **traits), beats=choice)


def with_transitions(**traits: Any) -> Json:
    choices = ["m0", *each(19, lambda i: {"to": f"m{i + 1}", **traits})]
    choice = beats(1, minibeats=choices, count=[5, 5])
    return scripted(minibeats=minibeats(20), beats=choice)


def slots(count: int) -> list[Json]:
    return each(count, lambda i: {"id": f"s{i}", "among": [f"a{i + 1}"]})


def many_minibeats(count: int) -> Json:
    """A chain of beats with five minibeats each."""
    chain = beats(count // 5)
    for i, beat in enumerate(chain):
        beat["minibeats"] = [f"m{5 * i + k}" for k in range(5)]
    for beat, follower in itertools.pairwise(chain):
        beat["next"], beat["ending"] = [follower["id"]], ""
    return scripted(minibeats=minibeats(count), beats=chain)


def many_followers(count: int) -> Json:
    first = {"id": "first", "minibeats": ["m0"], "next": names("b", count)}
    return scripted(beats=[first, *beats(count)])


def many_predecessors(count: int) -> Json:
    choices = [*names("m", 199), {"to": "m199", "after": names("m", count)}]
    choice = beats(1, minibeats=choices, count=[5, 5])
    return scripted(minibeats=minibeats(200), beats=choice)


def waiting_steps(count: int) -> Json:
    steps = each(count, lambda i: {"id": f"k{i}", **LINE})
    return with_minibeats(steps=[*steps, {**LINE, "after": names("k", count)}])


def start(stub: Stub, scenario: Json, **fields: Any) -> None:
    create(stub, json.dumps(scenario), **fields)


def listing(
    subject: str,
    usual: int | tuple[int, int],
    make: Callable[[int], Json],
    varied: str = "",
    routes: bool = False,
) -> Case:
    """Measures loading a scenario and its first second."""

    def job(stub: Stub, size: int) -> Action:
        text = json.dumps(make(size))
        return lambda: (create(stub, text), step(stub, 20))

    return Case(subject, varied, tenfold(usual), job, routes)


def list_cases() -> Iterator[Case]:
    def cues(n: int) -> list[Json]:
        return each(
            n, lambda i: {"time": i / n, "command": {"set_attitude": liking(i)}}
        )

    def hazards(n: int) -> Json:
        timeline = each(n, lambda i: {"command": {"start_hazard": danger(i)}})
        return refuge(400) | {"timeline": timeline}

    def crowds(n: int) -> list[Json]:
        return each(n, lambda i: {"id": f"c{i}_", "count": 2, "area": patch(i)})

    def sources(n: int) -> list[Json]:
        return each(n, lambda i: {"id": f"s{i}_", "rate": 2, "area": patch(i)})

    def visitors(n: int) -> Json:
        scenario = groups(n, "a", places=places(n))
        for i, character in enumerate(scenario["characters"]):
            character["goal"] = f"z{i}"
        return scenario

    def admirer(n: int) -> Json:
        attitudes = each(n, lambda i: {**liking(i), "from": "a0"})
        return groups(n, attitudes=attitudes)

    def tour(n: int) -> Json:
        via = each(n, lambda i: {"point": spot(i % 25)})
        return crowd(100, {"goal": {"point": spot(0), "via": via}})

    def shared_scripts(n: int) -> Json:
        scenario = quarrels(n)
        for drama in scenario["dramas"][1:]:
            drama["same_script_as"] = "d0"
            del drama["builtin"]
        return scenario

    walker = [{"id": "a", "position": spot(0, -2, -2), "goal": {"point": spot(3, 1)}}]
    mingling = {"social": {"mingles": True}}
    nearest = {"nearest_exit": True}
    yield listing("Scenario.characters", 2000, lambda n: groups(n, "a"))
    yield listing("Scenario.crowds", 500, lambda n: floor(n, crowds=crowds(n)))
    yield listing("Scenario.crowds", 5000, crowd, "members")
    yield listing("Scenario.crowds", 1000, lambda n: crowd(n, mingling), "minglers")
    yield listing("Scenario.sources", 100, lambda n: floor(n, sources=sources(n)))
    yield listing("Scenario.timeline", 1000, lambda n: groups(n, timeline=cues(n)))
    yield listing("Scenario.timeline", 10, hazards, "hazards")
    yield listing(
        "Scenario.attitudes", 1000, lambda n: groups(n, attitudes=each(n, liking))
    )
    yield listing("Scenario.attitudes", 1000, admirer, "of one character")
    yield listing("Scenario.conversations", 300, talks)
    yield listing("Conversation.members", (2, 12), circles)
    yield listing("Scenario.places", 1000, lambda n: floor(n, places=places(n)))
    yield listing("Scenario.places", 300, visitors, "each a goal")
    yield listing("Scenario.places", 100, lambda n: exits(n, nearest), "exits")
    yield listing(
        "Goal.exits", 100, lambda n: exits(n, {**nearest, "exits": names("z", n)})
    )
    yield listing("Goal.via", 100, tour)
    yield listing("Scenario.doors", 100, lambda n: groups(n, doors=segments(n)))
    yield listing("Scenario.lines", 100, lambda n: groups(n, lines=segments(n)))
    yield listing(
        "Scenario.noises", 100, lambda n: talks(n) | {"noises": each(n, noise)}
    )
    yield listing("Scenario.emotions", 1, lambda n: crowd(1000, emotions=emotions(n)))
    yield listing("Affect.emotions", 1, moods)
    yield listing("Floor.walkable", 5000, round_floor, "vertices")
    yield listing("Floor.walkable", 300, holes, "holes")
    yield listing("Floor.obstacles", 400, pillars)
    yield listing(
        "Floor.obstacles", 40, lambda n: pillars(n, characters=walker), "a route", True
    )
    for kind in ("walkable", "obstacles", "openings", "ignored"):
        make = functools.partial(classified, kind)
        yield listing(f"Floor.Features.{kind}", 200, make)
    yield listing("Scenario.dramas", 100, quarrels)
    yield listing("Scenario.dramas", 100, shared_scripts, "same_script_as")
    yield from script_cases()


def script_cases() -> Iterator[Case]:
    def cast(n: int) -> Json:
        return scripted(n, {"cast": dict(zip(names("a", n), names("a", n)[::-1]))})

    def steering(n: int) -> Json:
        moves = each(n, lambda i: {"role": "a0", "approach": "a1", "delay": i / 100})
        return with_minibeats(steering=moves)

    def among(n: int) -> Json:
        return with_minibeats(32, slots=[{"id": "s", "among": names("a", n + 1)[1:]}])

    def choices(n: int) -> Json:
        choice = beats(1, minibeats=names("m", n), count=[5, 5])
        return scripted(minibeats=minibeats(n), beats=choice)

    def actions(n: int) -> Json:
        return scripted(actions=each(n, lambda i: {"id": f"x{i}"}))

    makers: dict[str, tuple[int | tuple[int, int], Callable[[int], Json]]] = {
        "Drama.cast": (3, cast),
        "Script.roles": (3, scripted),
        "Script.actions": (100, actions),
        "Script.emoticons": (100, lambda n: scripted(emoticons=names("x", n))),
        "Script.emotions": (1, lambda n: scripted(emotions=emotions(n))),
        "Script.minibeats": (100, choices_apart),
        "Script.beats": (20, lambda n: many_minibeats(5 * n)),
        "Script.openings": (
            20,
            lambda n: scripted(beats=beats(n), openings=names("b", n)),
        ),
        "Minibeat.slots": ((1, 6), lambda n: with_minibeats(7, slots=slots(n))),
        "RoleSlot.among": (3, among),
        "Minibeat.when": (6, lambda n: with_minibeats(when=[CONDITION] * n)),
        "Minibeat.until": (6, lambda n: with_minibeats(until=[CONDITION] * n)),
        "Formation.roles": (
            3,
            lambda n: with_minibeats(n, formation={"roles": names("a", n)}),
        ),
        "Minibeat.steering": (6, steering),
        "Minibeat.steps": (6, lambda n: with_minibeats(steps=[LINE] * n)),
        "Minibeat.effects": (6, lambda n: with_minibeats(effects=[EFFECT] * n)),
        "MinibeatStep.after": (6, waiting_steps),
        "MinibeatStep.effects": (
            6,
            lambda n: with_minibeats(steps=[{**LINE, "effects": [EFFECT] * n}]),
        ),
        "Beat.slots": ((1, 6), lambda n: scripted(7, beats=beats(1, slots=slots(n)))),
        "Beat.when": (6, lambda n: scripted(beats=beats(1, when=[CONDITION] * n))),
        "Beat.minibeats": (20, choices),
        "Beat.next": (19, many_followers),
        "Transition.after": (19, many_predecessors),
        "Transition.when": (6, lambda n: with_transitions(when=[CONDITION] * n)),
        "Transition.steps": (6, lambda n: with_transitions(steps=[LINE] * n)),
    }
    for subject, (usual, make) in makers.items():
        yield listing(subject, usual, make)


def choices_apart(count: int) -> Json:
    """Five beats that share out the minibeats."""
    share = count // 5
    phases = each(
        5, lambda i: beats(5, minibeats=names("m", count)[i * share :][:share])[i]
    )
    return scripted(minibeats=minibeats(count), beats=phases, openings=names("b", 5))


def commanding(
    kind: str,
    world: Callable[[int], Json],
    make: Callable[[int], Json],
    usual: int = 300,
    before: Callable[[int], Json] | None = None,
    touches_all: bool = False,
) -> Iterator[Case]:
    """Measures a batch with one command for each cell, and the tick after it.

    The world grows with the batch, so that a cost of their product shows, unless
    each command concerns every character.
    """

    @functools.cache
    def batch(count: int, command: Callable[[int], Json]) -> Any:
        commands = each(count, command)
        return request("SendCommands", session="s", actor="user", commands=commands)

    def command(cell: int) -> Json:
        return {kind: make(cell)}

    def job(stub: Stub, cells: int, count: int) -> Action:
        start(stub, world(cells))
        if before:
            stub.SendCommands(batch(count, before), timeout=PATIENCE)
        step(stub)
        message = batch(count, command)
        return lambda: (stub.SendCommands(message, timeout=PATIENCE), step(stub))

    if touches_all:
        yield Case(kind, "batch", tenfold(usual), lambda s, n: job(s, 1000, n))
        yield Case(kind, "world", tenfold(300), lambda s, n: job(s, n, usual))
    else:
        yield Case(kind, "batch and world", tenfold(usual), lambda s, n: job(s, n, n))
        yield Case(kind, "world", tenfold(usual), lambda s, n: job(s, n, usual))


def command_cases() -> Iterator[Case]:
    def who(i: int, **fields: Any) -> Json:
        return {"character": f"a{i}", **fields}

    def take(i: int) -> Json:
        return {"take_character": who(i)}

    def newcomer(i: int) -> Json:
        return {"id": f"new{i}", "position": spot(i, -2, -2)}

    def pairs(n: int) -> Json:
        both = each(n, talk) + each(n, lambda i: talk(i, "cd", "u"))
        return groups(n, "abcd", conversations=both)

    def fear(i: int) -> Json:
        return who(i, emotion="fear", value=0.5)

    def local_fear(i: int) -> Json:
        circle = {"centre": spot(i), "radius": 2}
        return {"emotion": "fear", "value": 0.5, "circle": circle}

    def doors(n: int) -> Json:
        return groups(n, doors=segments(100))

    def shift(i: int) -> Json:
        return {"from": f"a{i}", "to": f"b{i}", "by": 0.1}

    def friends(n: int) -> Json:
        return talks(n) | {"attitudes": each(n, liking)}

    yield from commanding("set_attitude", groups, liking)
    yield from commanding("shift_attitude", groups, shift)
    yield from commanding("add_character", groups, newcomer)
    yield from commanding("remove_character", friends, who)
    yield from commanding(
        "set_goal", groups, lambda i: who(i, goal={"point": spot(i, -2)})
    )
    yield from commanding(
        "set_door",
        doors,
        lambda i: {"door": f"l{i}", "closed": True},
        10,
        touches_all=True,
    )
    yield from commanding("start_conversation", groups, talk)
    yield from commanding(
        "join_conversation",
        lambda n: talks(n, "bc", "abc"),
        lambda i: who(i, conversation=f"t{i}"),
    )
    yield from commanding("leave_conversation", talks, who)
    yield from commanding(
        "split_conversation", lambda n: talks(n, "abcd"), lambda i: talk(i, "ab", "u")
    )
    yield from commanding(
        "merge_conversations", pairs, lambda i: {"from": f"t{i}", "into": f"u{i}"}
    )
    yield from commanding(
        "end_conversation", talks, lambda i: {"conversation": f"t{i}"}
    )
    yield from commanding("say", talks, lambda i: who(i, text="Hello."))
    yield from commanding("set_noise", talks, noise, 100)
    yield from commanding("set_emotion", groups, fear)
    yield from commanding("shift_emotion", groups, local_fear)
    yield from commanding("start_hazard", refuge, danger, 10, touches_all=True)
    yield from commanding(
        "end_hazard",
        refuge,
        lambda i: {"hazard": f"h{i}"},
        10,
        lambda i: {"start_hazard": danger(i)},
        touches_all=True,
    )
    yield from commanding(
        "start_drama",
        lambda n: quarrels(n, on_command=True),
        lambda i: {"drama": f"d{i}"},
        100,
    )
    yield from commanding("stop_drama", quarrels, lambda i: {"drama": f"d{i}"}, 100)
    yield from commanding("take_character", groups, who)
    yield from commanding("release_character", groups, who, before=take)
    yield from commanding(
        "set_pose", groups, lambda i: who(i, position=spot(i, -1)), before=take
    )
    yield from commanding("perform", groups, lambda i: who(i, action="wave"))

    def sending(stub: Stub, scenario: Json, commands: list[Json]) -> Action:
        start(stub, scenario)
        message = request("SendCommands", session="s", commands=commands)
        return lambda: (stub.SendCommands(message, timeout=PATIENCE), step(stub))

    def split(stub: Stub, n: int) -> Action:
        leavers = "abcdefghijkl"[:n]
        commands = each(100, lambda i: {"split_conversation": talk(i, leavers, "u")})
        return sending(stub, circles(12), commands)

    def recast(stub: Stub, n: int) -> Action:
        cast = dict(zip(names("a", n), names("a", n)[::-1]))
        command = {"start_drama": {"drama": "d", "cast": cast}}
        return sending(stub, scripted(n, {"on_command": True}), [command] * 20)

    yield Case("SplitConversation.members", "", (2, 10), split)
    yield Case("StartDrama.cast", "", tenfold(3), recast)


def call_cases() -> Iterator[Case]:
    def on_world(method: str, recorded: bool = False, **fields: Any) -> Case:
        def job(stub: Stub, n: int) -> Action:
            start(stub, crowd(n), record={} if recorded else None)
            step(stub)
            return lambda: call(stub, method, **fields)

        return Case(method, "characters", tenfold(3000), job)

    def on_recording(method: str, act: Callable[[Stub], Action]) -> Case:
        def job(stub: Stub, n: int) -> Action:
            start(stub, talks(5), record={})
            step(stub, n)
            call(stub, "StopRecording", session="s")
            return act(stub)

        return Case(method, "recorded ticks", tenfold(500), job)

    def calling(method: str, **fields: Any) -> Callable[[Stub], Action]:
        return lambda stub: lambda: call(stub, method, **fields)

    def repeated(method: str, **fields: Any) -> Case:
        def job(stub: Stub, n: int) -> Action:
            return lambda: each(n, lambda _: call(stub, method, **fields))

        return Case(method, "calls", tenfold(30), job)

    def loading(method: str) -> Case:
        def job(stub: Stub, n: int) -> Action:
            fields = {"clock": {"paused": True}} if method == "CreateSession" else {}
            source = {"text": json.dumps(groups(n, "a"))}
            return calling(method, source=source, **fields)(stub)

        return Case(method, "characters", tenfold(2000), job)

    @functools.cache
    def likes(holder: int) -> Any:
        batch = request("SendCommands", session="s")
        for k in range(10_000):
            attitude = batch.commands.add().set_attitude
            setattr(attitude, "from", f"p{10 * holder + k // 1000 + 1}")
            attitude.to, attitude.value = f"p{k % 1000 + 1001}", 0.5
        return batch

    def pages(stub: Stub, n: int) -> Action:
        def read() -> None:
            reply = call(stub, "GetSession", session="s")
            while token := reply.next_page_token:
                reply = call(stub, "GetSession", session="s", page_token=token)

        start(stub, crowd(2000))
        for holder in range(n // 10_000):
            stub.SendCommands(likes(holder), timeout=PATIENCE)
        return read

    def start_sessions(stub: Stub, n: int, **fields: Any) -> None:
        for name in names("s", n):
            start(stub, groups(1), id=name, **fields)

    def creations(stub: Stub, n: int) -> Action:
        return lambda: start_sessions(stub, n)

    def sessions(stub: Stub, n: int) -> Action:
        start_sessions(stub, n)
        return calling("ListSessions")(stub)

    def recordings(stub: Stub, n: int) -> Action:
        start_sessions(stub, n, record={})
        return calling("ListRecordings")(stub)

    def ticks(stub: Stub, n: int) -> Action:
        start(stub, talks(10))
        return lambda: step(stub, n)

    def batches(stub: Stub, n: int) -> Action:
        start(stub, groups(1))
        fields = {"session": "s", "commands": [{"set_attitude": liking(0)}]}
        return lambda: each(
            n, lambda i: call(stub, "SendCommands", batch_id=str(i), **fields)
        )

    def watch(stub: Stub, subscribers: int) -> None:
        streams = each(subscribers, lambda _: call(stub, "Subscribe", session="s"))
        for stream in streams:
            next(stream)
        step(stub)
        for stream in streams:
            next(m for m in stream if m.frame.tick > 0 and not m.frame.more)
            stream.cancel()

    def view(stub: Stub, n: int) -> Action:
        start(stub, crowd(n))
        return lambda: watch(stub, 1)

    def audience(stub: Stub, n: int) -> Action:
        start(stub, crowd(100))
        return lambda: watch(stub, n)

    def players(stub: Stub, n: int) -> Action:
        def join() -> None:
            joined = each(n, lambda i: Participant(stub, f"u{i}", character=f"a{i}"))
            for i, player in enumerate(joined):
                player.pose(**spot(i, -1))
                player.settle()
            step(stub)
            for player in joined:
                player.replies.cancel()

        start(stub, groups(n))
        return join

    def debrief(stub: Stub, n: int) -> Action:
        start(stub, quarrels(1) | floor(9))
        step(stub, n)
        return calling("GetDebrief", session="s")(stub)

    def importing(stub: Stub) -> Action:
        data = export(stub)
        return lambda: upload(stub, data)

    paused = {"paused": True}
    yield loading("CreateSession")
    yield Case("CreateSession", "sessions", tenfold(50), creations)
    yield loading("ValidateScenario")
    for method in ("GetSession", "DeleteSession", "ResetSession", "StartRecording"):
        yield on_world(method, session="s")
    yield on_world("StopRecording", True, session="s")
    yield on_world("SetClock", session="s", speed=2)
    yield on_world("Step", session="s", ticks=10)
    yield on_world("InspectCharacter", session="s", character="p1")
    yield on_world("ForkSession", source="s", clock=paused)
    yield Case("GetSession", "attitudes, all pages", tenfold(20_000), pages)
    yield Case("ListSessions", "sessions", tenfold(50), sessions)
    yield Case("ListRecordings", "recordings", tenfold(50), recordings)
    yield Case("Step", "ticks", tenfold(500), ticks)
    yield Case("SendCommands", "batches", tenfold(100), batches)
    yield Case("Subscribe", "characters", tenfold(3000), view)
    yield Case("Subscribe", "subscribers", tenfold(20), audience)
    yield Case("Participate", "participants", tenfold(10), players)
    yield Case("GetDebrief", "ticks", tenfold(200), debrief)
    yield on_recording("Subscribe", lambda stub: lambda: play(stub))
    yield on_recording(
        "ForkSession", calling("ForkSession", source="s.1", clock=paused)
    )
    for method in ("GetRecording", "DeleteRecording"):
        yield on_recording(method, calling(method, recording="s.1"))
    yield on_recording("ExportRecording", lambda stub: lambda: export(stub))
    yield on_recording("ImportRecording", importing)
    yield repeated("ListScenarios")
    yield repeated("GetScenario", name="quarrel")
    yield repeated("CreateToken", session="s", role="ACCESS_ROLE_VIEWER")


CASES = [*list_cases(), *command_cases(), *call_cases()]
