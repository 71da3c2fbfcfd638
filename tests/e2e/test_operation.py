"""Metrics, logs, readiness, overload and sleep."""

import json
import resource
import xml.etree.ElementTree as ElementTree
from concurrent.futures import ThreadPoolExecutor

import grpc
from environment import PATIENCE
from service import (
    PARTY,
    Participant,
    Stream,
    attitude,
    call,
    create,
    events_of,
    get,
    metrics,
    play,
    plaza,
    refusal,
    send,
    step,
    wait_until,
)
from test_gateway import fetch


def test_metrics_count_what_happens(site):
    stub = site.start("--checkpoint-interval", "0.01")
    create(stub)
    stream = Stream(stub)
    step(stub, 25)
    refusal(lambda: send(stub, attitude(7)))
    samples = metrics(site.server)
    for name, value in {
        "sessions": 1,
        "running_sessions": 0,
        "characters": 2,
        "subscribers": 1,
        "tick_seconds_count": 25,
        "tick_lag_seconds_count": 0,
        'calls_total{method="Step"}': 1,
        'failed_calls_total{code="INVALID_ARGUMENT"}': 1,
    }.items():
        assert samples["milieu_" + name] == value, name
    assert samples["milieu_commit_seconds_count"] >= 2
    assert {f"milieu_{each}_queue" for each in ("worker", "encoder", "store")} < set(
        samples
    )
    call(stub, "SetClock", session="s", paused=False)
    for name in ("tick_lag", "checkpoint_pause"):
        wait_until(lambda: metrics(site.server)[f"milieu_{name}_seconds_count"] > 0)
    stream.messages.cancel()
    wait_until(lambda: metrics(site.server)["milieu_subscribers"] == 0)


def test_it_is_not_ready_while_its_store_fails(site):
    def states():
        with grpc.insecure_channel(
            site.server.grpc, [("grpc.enable_http_proxy", 0)]
        ) as channel:
            check = channel.unary_unary("/grpc.health.v1.Health/Check")
            serving = check(b"", timeout=PATIENCE) == b"\x08\x01"
        return serving, *(
            fetch(site.server, "GET", path)[0] for path in ("/readyz", "/healthz")
        )

    create(site.start(), clock={})
    assert states() == (True, 200, 200)
    site.limit_files(0)
    wait_until(lambda: states() == (False, 503, 200))
    site.limit_files(resource.RLIM_INFINITY)
    wait_until(lambda: states() == (True, 200, 200))


def test_an_overloaded_session_says_so_and_starves_no_other(start_server, connect):
    server = start_server("--workers", "1")
    stub = connect(server)
    create(stub, plaza(5000), clock={"speed": 1000})
    stream = Stream(stub, view={"rate": 0.001, "detail": "DETAIL_EVENTS"})
    if not stream.opening.session.overloaded:
        next(message for message in stream.messages if message.session.overloaded)
    wait_until(lambda: metrics(server)["milieu_overloaded_sessions"] == 1)

    create(stub, id="other", clock={})
    wait_until(lambda: call(stub, "GetSession", session="other").session.tick > 30)
    assert [each.overloaded for each in call(stub, "ListSessions").sessions] == [
        False,
        True,
    ]
    call(stub, "SetClock", session="s", speed=0.1)
    wait_until(lambda: not get(stub).session.overloaded)


def asleep(stub):
    return {each.id for each in call(stub, "ListSessions").sessions if each.asleep}


def test_an_idle_session_sleeps_and_wakes_as_it_was(site, stub):
    for each in (site.start("--sleep-after", "0.02"), stub):
        create(each, PARTY)
        send(each, attitude(-0.9), batch_id="once")
        step(each, 100)
    wait_until(lambda: asleep(site.stub))
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(get, [site.stub] * 8)) == [get(stub)] * 8

    wait_until(lambda: asleep(site.stub))
    assert send(site.stub, attitude(1), batch_id="once").duplicate
    wait_until(lambda: asleep(site.stub))
    assert step(site.stub, 50) == step(stub, 50)
    wait_until(lambda: asleep(site.stub))
    site.kill()
    assert get(site.start("--sleep-after", "0.02")) == get(stub)
    wait_until(lambda: asleep(site.stub))
    assert Stream(site.stub, after_event=3).first == Stream(stub, after_event=3).first


def test_only_idle_sessions_sleep(site):
    stub = site.start("--sleep-after", "0.02", "--max-characters", "6")
    create(stub)
    create(stub, id="running", clock={})
    for use in (
        lambda: Stream(stub).messages,
        lambda: Participant(stub, "user", character="ann").replies,
    ):
        stream = use()
        create(stub, id="idle")
        wait_until(lambda: "idle" in asleep(stub))
        assert asleep(stub) == {"idle"}
        # A sleeper keeps its room, so that it can always wake.
        assert "at most 6" in refusal(lambda: create(stub, id="more"))[1]
        call(stub, "DeleteSession", session="idle")
        stream.cancel()
        wait_until(lambda: asleep(stub) == {"s"})


def test_names_and_lines_stay_text_everywhere(capfd, site):
    text = """=1+1 "'); DROP TABLE sessions;-- </bml><b>&amp; {} %s \\ Zo\xeb"""
    line = text + " ]]>"
    people = [{"id": text, "position": [5, 5]}, {"id": "bo", "position": [6, 5]}]
    scenario = {
        "name": text,
        "floor": {"walkable": "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"},
        "characters": people,
        "conversations": [{"id": text, "members": [text, "bo"], "locked": True}],
    }
    create(site.start("--log-format", "json"), json.dumps(scenario), record={})
    send(
        site.stub, {"say": {"character": text, "text": line}}, actor=text, batch_id=text
    )
    step(site.stub, 600)
    site.kill()

    stub = site.start("--log-format", "json")
    assert call(stub, "StopRecording", session="s").recording.scenario == text
    events = events_of(play(stub, view={"bml": "BML_DIALECT_BML1"})[1])
    blocks = [
        ElementTree.fromstring(event.behavior.bml)
        for event in events
        if event.behavior.bml
    ]
    assert {block.get("characterId") for block in blocks} == {text, "bo"}
    assert line in {"".join(block.itertext()) for block in blocks}
    log = [json.loads(entry) for entry in capfd.readouterr().err.splitlines()]
    assert all({"time", "level", "message"} <= set(entry) for entry in log)
    assert [entry["scenario"] for entry in log if entry.get("session") == "s"] == [text]


def test_the_log_has_a_level_and_a_line_for_each_entry(capfd, start_server, connect):
    create(connect(start_server("--log-level", "warning")))
    assert capfd.readouterr().err == ""
    create(connect(start_server()), PARTY + 'name: say "hi"')
    assert capfd.readouterr().err.endswith(
        ' info created a session session="s" scenario="say \\"hi\\"" characters=10\n'
    )
