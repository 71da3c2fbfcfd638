"""The Python client against the real server."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from environment import PATIENCE, ROOT
from matplotlib.image import imread
from milieu import Client, MilieuError
from service import ROOM


@pytest.fixture
def client(server):
    with Client(server.grpc, actor="tester") as client:
        yield client


def test_lockstep_gives_the_run_of_the_command_line(client, milieu):
    with client.create("two-rooms", paused=True, seed=3) as session:
        frames = [session.step(20) for _ in range(5)]
        state = session.get().state_hash
        assert [each.id for each in client.sessions()] == [session.id]
    assert client.sessions() == []
    run = milieu.json("run", "two-rooms", "--seed", 3, "--duration", 5)
    assert state == run["stateHash"]
    assert [frame.tick for frame in frames] == [20, 40, 60, 80, 100]
    last = frames[-1]
    assert last.positions.shape == last.velocities.shape == (len(last.ids), 2)
    ann = last.characters[last.ids[0]]
    assert (ann.position.x, ann.heading) == (last.positions[0, 0], last.headings[0])
    numbers = [event.sequence for frame in frames for event in frame.events]
    assert numbers == list(range(numbers[0], numbers[-1] + 1))


def test_lockstep_sees_commands_resets_and_the_finish(client):
    session = client.create("duration: 1" + ROOM, paused=True)
    session.step()
    assert session.set_attitude("ann", "bo", np.float32(-0.5)) == 2
    changes = [e for e in session.step().events if e.HasField("attitude_changed")]
    assert [(e.actor, e.attitude_changed.value) for e in changes] == [("tester", -0.5)]
    client.session(session.id).reset()
    assert session.step().tick == 1
    assert session.step(100).tick == 20
    with pytest.raises(MilieuError, match="FAILED_PRECONDITION"):
        session.step()
    session.reset()
    assert session.step(3).tick == 3


def test_errors_name_their_cause(client, server):
    session = client.create(ROOM)
    for action, code, words in [
        (lambda: client.create("quarel"), "NOT_FOUND", "quarrel"),
        (lambda: client.create("gone.yaml"), "INVALID_ARGUMENT", "cannot be read"),
        (lambda: client.create({"flor": {}}), "INVALID_ARGUMENT", "floor"),
        (lambda: client.session("nobody").frames(), "NOT_FOUND", "nobody"),
        (lambda: session.set_attitude("ann", "bo", 2), "INVALID_ARGUMENT", "value"),
        (lambda: session.send({"dance": {}}), "INVALID_ARGUMENT", "dance"),
        (lambda: client.call("Dance"), "UNIMPLEMENTED", "Dance"),
    ]:
        with pytest.raises(MilieuError, match=words) as caught:
            action()
        assert caught.value.code == code
    server.process.terminate()
    server.process.wait(PATIENCE)
    with pytest.raises(MilieuError, match=f"{server.grpc} is unavailable"):
        session.get()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_the_files_that_a_scenario_names_go_with_it(client, milieu, encoding):
    files = {
        "plans/hall.wkt": "POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0))\r\n",
        "plans/bench.wkt": "POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1))",
        "row.yaml": milieu("scripts", "quarrel").stdout,
        "play.yaml": """
floor:
  file: plans/hall.wkt
  obstacles_file: plans/bench.wkt
  obstacles: POLYGON ((4 1, 5 1, 5 2, 4 2, 4 1))
characters:
  - {id: 007, position: [12, 5]}
  - {id: no, position: [8, 9]}
  - {id: Zo\xeb, position: [16, 9], goal: ~}
dramas: [{id: row, file: row.yaml, cast: {boy: 007, girl: no, rival: Zo\xeb}}]
""",
    }
    (milieu.folder / "plans").mkdir()
    for name, text in files.items():
        (milieu.folder / name).write_text(text, encoding)
    session = client.create(milieu.folder / "play.yaml", paused=True)
    assert session.step(200).ids == ["007", "no", "Zo\xeb"]
    run = milieu.json("run", "play.yaml", "--duration", 10)
    assert session.get().state_hash == run["stateHash"]


@pytest.mark.parametrize(
    "text",
    [
        '{"name": "\\ud83d\\ude00", "floor": {"file": "hall.wkt"}}',
        "floor:\n  walkable:\n  file: hall.wkt  # Zo\xeb's\n",
        "floor: {<<: {file: hall.wkt}, obstacles: null, obstacles_file: bench.wkt}",
        "floor:\n  obstacles:\n    - POLYGON ((4 1, 5 1, 5 2, 4 1))\n\n"
        "  obstacles_file: bench.wkt\n  file: >-\n    hall.wkt\nseed: 2\n",
    ],
)
def test_named_files_are_read_as_the_command_line_reads_them(
    client, milieu, server, text
):
    milieu.write("hall.wkt", "POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0))")
    milieu.write("bench.wkt", "POLYGON ((1 1, 2 1, 2 2, 1 2, 1 1))")
    path = milieu.folder / milieu.write("s.yaml", text)
    milieu("create", path, "--id", "same", "--server", server.grpc)
    scenes = [
        s.frames().opening.scene for s in (client.create(path), client.session("same"))
    ]
    assert scenes[0] == scenes[1]
    if not text.startswith("{"):
        milieu.write("s.yaml", text + "\n\nduraton: 5")
        place = milieu("check", path, status=2).stderr.split()[0]
        with pytest.raises(MilieuError, match=place):
            client.create(path)


def test_a_scenario_may_be_one_line_or_hold_a_path(client, milieu):
    milieu.write("hall.wkt", "POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0))")
    floor = {"file": milieu.folder / "hall.wkt"}
    for scenario in ({"floor": floor}, json.dumps({"floor": floor}, default=str)):
        assert client.create(scenario).frames().opening.scene.bounds.max.x == 24


def test_a_token_is_sent(start_server, tmp_path):
    (tmp_path / "tokens").write_text("director d1234567890123456789\n")
    server = start_server("--tokens", tmp_path / "tokens")
    with pytest.raises(MilieuError, match="UNAUTHENTICATED"):
        Client(server.grpc, token="").sessions()
    session = Client(server.grpc, token="d1234567890123456789").create(ROOM)
    with session.frames() as frames:
        assert next(frames).ids == ["ann", "bo"]


def test_streams_and_commands_outlast_a_crash(site):
    site.start()
    address = site.server.grpc
    with Client(address, reconnect=PATIENCE) as client, ThreadPoolExecutor() as pool:
        session = client.create("quarrel", speed=20)
        with session.frames(deltas=True, after_event=0) as frames:
            events = []
            while len(events) < 20:
                events += next(frames).events
            site.kill()
            sent = pool.submit(session.set_attitude, "barbara", "nataly", -0.875)
            site.start("--grpc", address)
            while not any(e.attitude_changed.value == -0.875 for e in events):
                frame = next(frames)
                events += frame.events
        assert sent.result() <= frame.tick and len(frame.ids) == 3
    assert [event.sequence for event in events] == list(range(1, len(events) + 1))


def test_the_heat_map_example(server, tmp_path):
    package = ROOT / "client" / "python"
    example = [sys.executable, package / "examples" / "heat_map.py"]
    printed = subprocess.check_output(
        [*example, "party", tmp_path / "heat.png", server.grpc],
        env={**os.environ, "PYTHONPATH": str(package)},
        text=True,
    )
    assert printed == "4800 positions in 120 s\n"
    pixels = imread(tmp_path / "heat.png")[:, :400, :3]  # Without the colour bar.
    assert (np.ptp(pixels, axis=2) > 0.1).sum() > 2000
