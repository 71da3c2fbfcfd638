"""A stream is enough to draw from, whenever it starts."""

import json

import pytest
from service import PARTY, Stream, attitude, call, create, events_of, get, play, plaza
from service import refusal, send, step
from test_gateway import over_socket

LASTING = "locomotion", "gaze", "face", "posture"
SPEECH = {"character": "ann", "text": "Listen.", "duration": 60, "interrupt": True}


def start_party(stub, **fields):
    """Leaves "ann" in mid-speech at tick 200, and gives the events so far."""
    create(stub, PARTY, seed=5, **fields)
    step(stub, 100)
    send(stub, {"say": SPEECH})
    step(stub, 100)
    return Stream(stub, after_event=0).first.events


def check_behaviors(opening, events, time):
    """Holds an opening against what a subscriber from the start has seen."""
    started = {e.behavior.id: e for e in events if e.HasField("behavior")}
    stopped = {e.behavior.stop.behavior for e in started.values()}
    listed = [each.id for each in opening.behaviors]
    assert listed == sorted(set(listed)) and not stopped.intersection(listed)

    latest = {}
    for event in started.values():
        kind = event.behavior.WhichOneof("kind")
        if kind in LASTING:
            latest[event.behavior.character, kind] = event.behavior
    lasting = {each.id for each in latest.values() if each.duration == 0} - stopped
    assert lasting and lasting <= set(listed)

    for behavior in opening.behaviors:
        event, kind = started[behavior.id], behavior.WhichOneof("kind")
        assert getattr(behavior, kind) == getattr(event.behavior, kind)
        assert kind not in LASTING or latest[behavior.character, kind].id == behavior.id
        running_for = time - event.time - event.behavior.delay
        assert behavior.elapsed - behavior.delay == pytest.approx(running_for, abs=1e-5)
        assert behavior.duration == 0 or behavior.elapsed <= behavior.duration
    assert SPEECH["text"] in [each.speech.text for each in opening.behaviors]


@pytest.mark.conformance
def test_a_late_subscriber_learns_the_behaviors_in_force(stub):
    events = start_party(stub)
    early = Stream(stub)
    check_behaviors(early.opening, events, 10)
    # A relay has followed these ticks by itself.
    step(stub, 100)
    events = [*events, *events_of(early.frames_until(300))]
    check_behaviors(Stream(stub).opening, events, 15)
    call(stub, "ResetSession", session="s")
    assert not any(each.speech.text for each in early.next("opening").behaviors)


@pytest.mark.conformance
def test_a_playback_from_the_middle_lists_the_behaviors_in_force(stub):
    events = start_party(stub, record={})
    step(stub, 100)
    call(stub, "StopRecording", session="s")
    check_behaviors(play(stub, tick=200)[0], events, 10)


def test_a_recording_that_starts_late_lists_the_behaviors_in_force(stub):
    events = start_party(stub)
    call(stub, "StartRecording", session="s")
    step(stub, 10)
    call(stub, "StopRecording", session="s")
    check_behaviors(play(stub)[0], events, 10)


@pytest.mark.parametrize("ending", ["kill", "stop"])
def test_the_behaviors_in_force_outlive_a_restart(site, ending):
    events = start_party(site.start())
    getattr(site, ending)()
    check_behaviors(Stream(site.start()).opening, events, 10)


@pytest.mark.conformance
def test_events_carry_their_epoch_across_a_reset(stub):
    create(stub, PARTY)
    last_of_first = step(stub, 40).session.last_event
    call(stub, "ResetSession", session="s")
    step(stub, 40)
    resumed = Stream(stub, after_event=1)
    assert resumed.opening.session.epoch == 2
    epochs = {(e.sequence > last_of_first, e.epoch) for e in resumed.first.events}
    assert epochs == {(False, 1), (True, 2)}


@pytest.mark.conformance
def test_a_subscriber_can_ask_for_smaller_messages(server, stub):
    limit = 16_384
    create(stub, plaza(1000))
    send(stub, *(attitude(1, f"guest{i}", "guest1") for i in range(2, 1001)))
    whole = Stream(stub)

    async def talk(peer):
        await peer.send(
            json.dumps({"session": "s", "format": {"maxMessageBytes": limit}})
        )
        parts = [json.loads(await peer.recv())]
        while parts[-1].get("frame", {"more": True}).get("more"):
            parts.append(json.loads(await peer.recv()))
        return parts

    parts = over_socket(server, talk, max_size=limit)
    attitudes = [a for p in parts for a in p.get("opening", {}).get("attitudes", [])]
    ids = [c["id"] for p in parts for c in p.get("frame", {}).get("characters", [])]
    assert len(attitudes) == 999
    assert ids == [each.id for each in whole.first.characters]

    ids = []
    format = {"max_message_bytes": limit}
    for message in call(stub, "Subscribe", session="s", format=format):
        assert message.ByteSize() <= limit
        ids += [each.id for each in message.frame.characters]
        if message.HasField("frame") and not message.frame.more:
            break
    assert len(ids) == 1000
    too_small = refusal(lambda: Stream(stub, format={"max_message_bytes": 100}))
    assert "max_message_bytes" in too_small[1]


def test_attitude_pages_share_the_first_pages_hash(stub):
    create(stub, plaza(111))
    names = [f"guest{i}" for i in range(1, 112)]
    pairs = [(a, b) for a in names for b in names if a != b]
    for half in (pairs[::2], pairs[1::2]):
        send(stub, *(attitude(0.5, *pair) for pair in half))
    first = get(stub)
    step(stub)
    second = call(stub, "GetSession", session="s", page_token=first.next_page_token)
    assert len(first.attitudes) == 10_000 and not second.next_page_token
    read = [(getattr(a, "from"), a.to) for a in (*first.attitudes, *second.attitudes)]
    assert sorted(read) == sorted(pairs)
    assert second.state_hash == first.state_hash != get(stub).state_hash
