"""Long work is bounded or can be stopped, and holds up no other session."""

import pytest
from burdens import SLOW_TO_LOAD, comes_to_rest, listed, pillared_hall
from burdens import start_slow_batch, wait_until_busy
from environment import PATIENCE
from grpc import StatusCode
from service import attitude, call, create, get, refusal, request, send, step
from service import wait_until


def start_slow_load(stub, method):
    message = request(method, source={"text": SLOW_TO_LOAD})
    return getattr(stub, method).future(message, timeout=10 * PATIENCE)


@pytest.mark.parametrize("method", ["ValidateScenario", "CreateSession"])
@pytest.mark.conformance
def test_a_load_stops_when_its_caller_leaves(server, stub, method):
    worker = server.owner or server
    loads = [start_slow_load(stub, method) for _ in range(4)]
    if method == "ValidateScenario":
        worker = server  # Any server validates by itself.
    wait_until_busy(worker, 0.6)
    assert all(load.cancel() for load in loads)
    assert comes_to_rest(worker)
    create(stub)
    assert list(listed(stub)) == ["s"]


def test_busy_sessions_stop_no_other_and_can_be_deleted(start_server, connect):
    server = start_server("--workers", "2")
    stub = connect(server)
    create(stub, clock={"paused": False})
    batches = {name: start_slow_batch(stub, name) for name in "abc"}
    wait_until_busy(server)
    tick = send(stub, attitude(1)).tick
    wait_until(lambda: get(stub).session.tick > tick + 3)
    assert not any(batch.done() for batch in batches.values())

    for name, batch in batches.items():
        call(stub, "DeleteSession", session=name)
        assert batch.code() != StatusCode.OK
    call(stub, "DeleteSession", session="s")
    assert comes_to_rest(server)


def test_a_running_session_that_is_held_up_is_overloaded(stub):
    batch = start_slow_batch(stub, "s", clock={"paused": False})
    wait_until(lambda: listed(stub)["s"].overloaded or batch.done())
    assert not batch.done()


def test_sigterm_stops_long_work_and_saves_the_other_sessions(site):
    create(site.start())
    step(site.stub, 10)
    before = get(site.stub)
    batch = start_slow_batch(site.stub, "slow")
    load = start_slow_load(site.stub, "CreateSession")
    wait_until_busy(site.server, 0.6)
    site.stop()
    assert batch.code() == load.code() == StatusCode.UNAVAILABLE
    assert get(site.start()) == before


def test_a_batch_whose_routes_take_too_long_is_refused(stub):
    create(stub, pillared_hall(16))
    corners = [{"point": {"x": 4, "y": 4}}, {"point": {"x": 132, "y": 131}}]
    goal = {"point": {"x": 4, "y": 4}, "via": corners * 500}
    walk = {"set_goal": {"character": "ann", "goal": goal}}
    before = get(stub)
    code, message = refusal(lambda: send(stub, *[walk] * 100))
    assert code == StatusCode.RESOURCE_EXHAUSTED and "routes" in message
    assert get(stub) == before
    goal["via"] = corners
    send(stub, walk)
