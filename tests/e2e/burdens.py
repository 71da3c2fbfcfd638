"""Work that takes a server long or much memory, and ways to watch it."""

import functools
import json
import os
import time
from pathlib import Path

import pytest
from environment import BIN, PATIENCE
from service import call, create, request, wait_until


def ring(x, y, side):
    corners = (x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)
    return "(" + ", ".join(f"{a} {b}" for a, b in corners) + ")"


def pillared_hall(rows, **fields):
    """A hall with `rows` by `rows` pillars, and "ann" behind the first."""
    places = range(8, 8 * rows + 1, 8)
    rings = [ring(0, 0, 8 * rows + 8)]
    rings += [ring(x, y, 0.5) for x in places for y in places]
    floor = {"walkable": f"POLYGON ({', '.join(rings)})"}
    ann = {"id": "ann", "position": [4, 8.25]}
    return json.dumps({"floor": floor, "characters": [ann], **fields})


# Finding the first route in a hall of this size takes far longer than a test.
SLOW_ROWS = 70
SLOW_TO_LOAD = pillared_hall(
    SLOW_ROWS, crowds=[{"id": "walker", "count": 100, "goal": [4, 4]}]
)


def start_slow_batch(stub, session, **fields):
    """Creates a session, and gives the future of a batch that keeps it busy."""
    create(stub, pillared_hall(SLOW_ROWS), id=session, **fields)
    walk = {"set_goal": {"character": "ann", "goal": {"point": {"x": 12, "y": 8.25}}}}
    batch = request("SendCommands", session=session, commands=[walk])
    return stub.SendCommands.future(batch, timeout=10 * PATIENCE)


# It is small until GROW gives each guest a copy of the long route.
GREEDY = json.dumps(
    {
        "floor": {"walkable": f"POLYGON ({ring(0, 0, 100)})"},
        "places": [{"id": "all", "area": f"POLYGON ({ring(0, 0, 100)})"}],
        "crowds": [{"id": "guest", "count": 3000}],
        "emotions": [{"id": "joy", "goal": {"point": [7, 7], "via": [[3, 3]] * 1000}}],
    }
)
GROW = {"set_emotion": {"emotion": "joy", "value": 1, "place": "all"}}
TOO_LITTLE_FOR_GREEDY = "--max-session-mib", "16"


@functools.cache
def is_sanitized():
    program = (BIN / "milieu-server").read_bytes()
    return b"__asan_init" in program or b"__tsan_init" in program


def require_counted_memory():
    if is_sanitized():
        pytest.skip("a server with a sanitizer does not count memory")


def listed(stub):
    return {each.id: each for each in call(stub, "ListSessions").sessions}


def cpu_seconds(server):
    fields = Path(f"/proc/{server.process.pid}/stat").read_text().split()
    return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")


def peak_mib(server):
    status = Path(f"/proc/{server.process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def wait_until_busy(server, seconds=0.3):
    """Returns once the server has used that much more CPU time."""
    start = cpu_seconds(server)
    wait_until(lambda: cpu_seconds(server) > start + seconds)


def comes_to_rest(server):
    """Whether the server falls idle before it could have finished slow work."""
    start, last = cpu_seconds(server), -1
    while (now := cpu_seconds(server)) > last + 0.015:
        if now > start + PATIENCE / 10:
            return False
        last = now
        time.sleep(0.2)
    return True
