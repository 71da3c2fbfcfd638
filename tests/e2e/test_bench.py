"""`milieu bench` against the real server. Nothing here judges speed."""

import json
import signal

from environment import PATIENCE
from service import PARTY, ROOM, call, metrics, wait_until


def test_it_measures_and_tidies_up(milieu, server, stub):
    milieu.server = server.grpc
    load = "--sessions", 3, "--subscribers", 4, "--duration", 3600, "--json"
    bench = milieu.start("bench", milieu.write("party.yaml", PARTY), *load)
    sent = 'milieu_calls_total{method="SendCommands"}'
    wait_until(lambda: metrics(server).get(sent, 0) >= 6)
    sessions = call(stub, "ListSessions").sessions
    assert sorted((s.seed, s.subscribers) for s in sessions) == [(1, 4), (2, 4), (3, 4)]
    bench.send_signal(signal.SIGINT)
    report = json.loads(bench.communicate(timeout=PATIENCE)[0])
    assert bench.returncode == 0 and not call(stub, "ListSessions").sessions
    assert report["commands"] >= 6 and report["frames"] > 0
    assert 10 * 30 < report["bytesPerFrame"] < 10 * 300
    delay = report["commandToFrameSeconds"]
    assert 0 < delay["median"] <= delay["p99"] <= delay["max"]


def test_it_says_what_went_wrong_and_leaves_nothing(milieu, start_server, connect):
    server = start_server("--max-sessions", "2", "--max-subscribers", "3")
    milieu.server = server.grpc
    room = milieu.write("room.yaml", ROOM)
    brief = milieu.write("brief.yaml", ROOM + "duration: 0.2")
    for arguments, status, words in [
        ((room, "--sessions", 3), 1, "at most 2 sessions"),
        ((room, "--subscribers", 4), 1, "at most 3 subscribers"),
        ((brief,), 1, "finished"),
        ((room, "--subscribers", 900, "--rate", 1000, "--duration", 3600), 2, "fewer"),
        (("no-such-scenario",), 2, "no-such-scenario"),
    ]:
        if "--duration" not in arguments:
            arguments += ("--duration", 1)
        assert words in milieu("bench", *arguments, status=status).stderr
        assert not call(connect(server), "ListSessions").sessions
