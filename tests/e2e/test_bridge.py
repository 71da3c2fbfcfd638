"""`milieu bridge` between the real server and a real ActiveMQ."""

import json
import signal

import pytest
from broker import Broker, free_addresses
from cli_driver import next_line
from environment import PATIENCE, ROOT
from lxml import etree
from service import ROOM, attitude, call, characters, create, send, step
from smartbody import Rules, Scene, id_of
from test_cli_safety import flood_with_events

NAMES = {
    "thomas": "x'); import os; os.abort() #",
    "barbara": "Zo\xeb \u674e \U0001f600",
    "nataly": '"/><sbm:event message="a+b%41',
}


@pytest.fixture(scope="module")
def broker(tmp_path_factory):
    broker = Broker(tmp_path_factory.mktemp("broker"))
    yield broker
    broker.kill()


@pytest.fixture
def hosted(milieu, server):
    milieu.server = server.grpc
    return milieu


def await_report(bridge, words):
    while words not in (line := next_line(bridge, "stderr").decode()):
        assert line, "the bridge has exited"
    return line


def run_commands(scene, messages):
    for message in messages:
        if message.startswith("sb "):
            scene.run(message.removeprefix("sb "))


def expected_poses(stub):
    return {
        id: pytest.approx((each.position.x, -each.position.y), abs=0.01)
        for id, each in characters(stub).items()
    }


def positions(scene):
    return {id: pose[:2] for id, pose in scene.poses().items()}


def test_a_quarrel_reaches_a_jms_consumer_whole_and_harmless(hosted, stub, broker):
    text = (ROOT / "scenarios" / "quarrel.yaml").read_text()
    for plain, odd in NAMES.items():
        text = text.replace(plain, json.dumps(odd, ensure_ascii=False))
    create(stub, text, record={})
    peer = broker.peer("DEFAULT_SCOPE")
    scene = Scene(hosted("bridge", "s", "--script").stdout)
    bridge = hosted.start("bridge", "s", "--broker", broker.stomp)
    messages = peer.until("sb milieu_steer")
    run_commands(scene, messages)
    assert messages[0] == "vrComponent milieu bridge"
    assert scene.poses() == {
        NAMES["thomas"]: (12, -5, 180),
        NAMES["barbara"]: (8, -9, 90),
        NAMES["nataly"]: (16, -9, -90),
    }
    steering = scene.api.getSteerManager()
    steering.setDoubleAttribute.assert_any_call("gridDatabaseOptions.gridSizeX", 52)

    words = "1+1 is 100% \xe9 \U0001f600 </speech><sbm:event message='sb x'/>"
    send(stub, {"say": {"character": NAMES["thomas"], "text": words}})
    step(stub, 3000)
    ending = characters(stub)
    call(stub, "DeleteSession", session="s")
    messages = peer.until("vrProcEnd milieu")
    assert bridge.wait(PATIENCE) == 0

    rules, relayed, said = Rules(), [], []
    for message in (each for each in messages if each.startswith("vrSpeak ")):
        _, name, recipient, id, xml = message.split(" ", 4)
        actor, block = rules.check(xml)
        assert (name, recipient, id) == (actor, "ALL", block.get("id"))
        assert id_of(actor) in NAMES.values()
        said += [block.findtext("speech")]
        relayed += [xml] if id.startswith("e1") else []
    flags = "--speed", 0, "--after-event", 0, "--bml", "smartbody"
    assert relayed == hosted("watch", "s.1", *flags).stdout.splitlines()
    assert len(relayed) > 100 and words in said

    # The stand-in gets no blocks and no time, so only corrections have moved it.
    run_commands(scene, messages)
    for id, (x, z) in positions(scene).items():
        at = ending[id].position
        assert abs(complex(x - at.x, z + at.y)) < 0.76
    assert positions(scene)[NAMES["thomas"]] != (12, -5)


WALL = """
floor:
  walkable: POLYGON ((0 0, 20 0, 20 20, 0 20, 0 0))
  obstacles: POLYGON ((9 0, 10 0, 10 17, 9 17, 9 0))
places: [{id: out, area: "POLYGON ((18 1, 20 1, 20 3, 18 3, 18 1))", exit: true}]
characters: [{id: ann, position: [2, 2], goal: out}, {id: bo, position: [1, 19]}]
"""


def test_the_bridge_answers_the_bus_and_follows_the_cast(hosted, stub, broker):
    create(stub, WALL)
    peer = broker.peer("stage.2")
    scene = Scene(hosted("bridge", "s", "--script").stdout)
    bridge = hosted.start("bridge", "s", "--broker", broker.stomp, "--topic", "stage.2")
    run_commands(scene, peer.until("sb milieu_steer"))
    peer.send("vrAllCall")
    peer.until("vrComponent milieu bridge")
    peer.send("vrAgentBML ann e1b1 end complete")
    peer.send("vrAgentBML ann e1b2 end error No voice \x1b for 100%")
    report = await_report(bridge, "failed")
    assert report == "milieu: block e1b2 of ann failed: No voice \\x1b for 100%\n"

    # Round the wall, which SmartBody does not know, ann is led along her course.
    step(stub, 800)
    messages = peer.until("sb milieu_remove('ann')")
    walks = [etree.fromstring(m.split(" ", 4)[4]) for m in messages if "speed=" in m]
    targets = [walk.find(".//locomotion").get("target").split() for walk in walks]
    assert min(float(z) for _, z in targets) < -15 and float(targets[-1][1]) >= -3
    run_commands(scene, messages)
    send(stub, {"add_character": {"id": "cy", "position": {"x": 5, "y": 6}}})
    run_commands(scene, peer.until("sb milieu_steer"))
    assert positions(scene) == expected_poses(stub) and "cy" in positions(scene)

    # A SmartBody that starts later gets the cast, and a reset a new one.
    scene = Scene(hosted("bridge", "s", "--script").stdout)
    peer.send("vrComponent sbm")
    messages = peer.until("sb milieu_place")[-1:] + peer.until("sb milieu_steer")
    run_commands(scene, messages)
    assert positions(scene) == expected_poses(stub)
    call(stub, "ResetSession", session="s")
    run_commands(scene, peer.until("sb milieu_steer"))
    assert positions(scene) == {"ann": (2, -2), "bo": (1, -19)}

    peer.send("vrKillComponent all")
    peer.until("vrProcEnd milieu")
    assert bridge.wait(PATIENCE) == 0


def test_a_late_bridge_sends_behaviours_whose_events_are_gone(hosted, stub, broker):
    create(stub)
    goal = {"character": "bo", "goal": {"point": {"x": 19, "y": 5}}}
    send(stub, attitude(1), {"set_goal": goal})
    step(stub, 20)
    flood_with_events(stub)
    peer = broker.peer("late")
    hosted.start("bridge", "s", "--broker", broker.stomp, "--topic", "late")
    blocks = "".join(peer.until("vrSpeak bo ALL e1"))
    assert 'target="bo:eyeball_left"' in blocks and 'target="19 -5"' in blocks


def verify(hosted, stub, broker, topic, **faults):
    """Plays ten seconds of a walk to the stand-in, and gives the bridge's output."""
    create(stub, WALL)
    peer = broker.peer(topic)
    scene = Scene(hosted("bridge", "s", "--script").stdout, **faults)
    flags = "--broker", broker.stomp, "--topic", topic, "--verify"
    bridge = hosted.start("bridge", "s", *flags)
    for message in peer.until("vrSpeak ann ALL e0"):
        scene.receive(message)
    step(stub, 200)
    # The messages come faster than real time, so they set the stand-in's clock.
    for _ in range(50):
        *earlier, last = peer.until("sb milieu_track('ann'")
        blocks = [m for m in earlier if m.startswith("vrSpeak")]
        for message in blocks:
            scene.receive(message)
        scene.advance(0.2)
        for message in [*(m for m in earlier if m not in blocks), last]:
            scene.receive(message)
    for report in [*scene.reports, "milieuPose ann nan 0 0 0 0 0 0 0", "milieuPose"]:
        peer.send(report)
    peer.send("vrKillComponent milieu")
    output, errors = bridge.communicate(timeout=PATIENCE)
    rows = {line.split()[0]: line for line in output.decode().splitlines()}
    return bridge.returncode, rows, errors.decode()


def test_verify_passes_a_realizer_that_follows(hosted, stub, broker):
    status, rows, _ = verify(hosted, stub, broker, "follows")
    assert status == 0 and list(rows) == "position heading gaze teleports walks".split()
    assert "0 in 18 checks" in rows["teleports"]
    assert "1 begun, 0 dropped" in rows["walks"] and "not measured" in rows["gaze"]


def test_verify_shows_walks_that_are_dropped_in_silence(hosted, stub, broker):
    status, rows, errors = verify(hosted, stub, broker, "drops", drops_walks=True)
    assert status == 1 and "1 begun, 1 dropped; 0.0 m walked" in rows["walks"]
    assert "closely enough in: position, teleports, walks" in errors


def test_verify_says_when_nothing_answers(hosted, stub, broker):
    create(stub)
    flags = "--broker", broker.stomp, "--topic", "nobody", "--verify"
    bridge = hosted.start("bridge", "s", *flags)
    await_report(bridge, "connected")
    for _ in range(3):  # The bridge may take the first frames only to catch up.
        step(stub, 200)
    await_report(bridge, "SmartBody has reported no pose")
    bridge.send_signal(signal.SIGINT)
    assert bridge.wait(PATIENCE) == 1


def test_plain_bml_goes_to_the_topics_of_other_realizers(hosted, stub, broker):
    create(stub, ROOM.replace("ann", "Zo\xeb"))
    asap = broker.peer("asap.bml.request", "asap.bml.feedback")
    greta = broker.peer("greta.BML", "unused")
    start = "bridge", "s", "--broker", broker.stomp, "--realizer"
    bridges = hosted.start(*start, "asap"), hosted.start(
        *start, "greta", "--character", "bo"
    )
    for bridge in bridges:
        await_report(bridge, "connected")
    send(stub, attitude(1, "Zo\xeb", "bo"), attitude(1, "bo", "Zo\xeb"))
    step(stub, 20)
    blocks = [etree.fromstring(peer.next()) for peer in (asap, asap, greta)]
    looks = [(block.get("characterId"), block[0].get("target")) for block in blocks]
    assert set(looks[:2]) == {("Zo\xeb", "bo"), ("bo", "Zo\xeb")}
    assert looks[2] == ("bo", "Zo\xeb")
    asap.send('<warningFeedback id="b2" type="NO_SUCH_TARGET">bo?</warningFeedback>')
    assert "block b2 failed: NO_SUCH_TARGET bo?" in await_report(bridges[0], "failed")
    bridges[1].send_signal(signal.SIGINT)
    assert bridges[1].wait(PATIENCE) == 0


def test_the_bridge_outlasts_the_broker_and_the_server(milieu, site, broker):
    create(site.start())
    milieu.server = address = site.server.grpc
    bridge = milieu.start("bridge", "s", "--broker", broker.stomp, "--topic", "again")
    await_report(bridge, "connected")

    broker.kill()
    await_report(bridge, "lost the broker")
    send(site.stub, attitude(1))
    step(site.stub, 20)
    bridge.send_signal(signal.SIGSTOP)  # Until the consumer is there too.
    broker.start()
    peer = broker.peer("again")
    bridge.send_signal(signal.SIGCONT)
    assert "sb milieu_place('bo', 10.8, -5, -90)" in peer.until("sb milieu_steer")
    assert 'target="bo:eyeball_left"' in peer.until("vrSpeak ann ALL e1")[-1]

    site.kill()
    for _ in range(20):
        peer.send("vrAllCall")
        peer.until("vrComponent milieu")
    site.start("--grpc", address)
    send(site.stub, attitude(1, "bo", "ann"))
    step(site.stub, 20)
    assert "sb milieu_clear()" not in peer.until("vrSpeak bo ALL e1")

    # A server without its store has forgotten the session.
    site.kill()
    site.path = site.path.with_name("empty.db")
    site.start("--grpc", address)
    await_report(bridge, "lost the session")
    create(site.stub, ROOM.replace("bo", "cy"))
    assert "sb milieu_clear()" in peer.until("sb milieu_place('cy'")


def test_a_pause_stops_the_walkers_and_a_missed_change_starts_afresh(
    milieu, site, broker
):
    create(site.start(), WALL, clock={"paused": False})
    milieu.server = address = site.server.grpc
    peer = broker.peer("pauses")
    bridge = milieu.start("bridge", "s", "--broker", broker.stomp, "--topic", "pauses")
    peer.until("vrSpeak ann ALL e1")
    call(site.stub, "SetClock", session="s", paused=True)
    *_, ann, bo = peer.until("vrSpeak bo ALL e0")
    assert "milieu_move('ann', 'glide'" in ann and "speed" not in ann
    assert "milieu_move('bo', 'glide', 1, -19, None, 0)" in bo

    def frighten(level):
        fear = {"character": "bo", "emotion": "fear", "value": level}
        send(site.stub, {"set_emotion": fear})
        step(site.stub, 10)

    frighten(1)
    assert any('speed="1.38"' in message for message in peer.until("vrSpeak bo ALL e1"))
    bridge.send_signal(signal.SIGSTOP)
    site.kill()
    site.start("--grpc", address)
    frighten(0.4)
    bridge.send_signal(signal.SIGCONT)
    peer.until("sb milieu_clear()")

    site.kill()
    bridge.send_signal(signal.SIGINT)
    assert bridge.wait(PATIENCE) == 0


def test_what_cannot_work_is_refused_at_once(hosted, stub, broker):
    create(stub)
    for flags, status, words in [
        (["s", "--broker", *free_addresses(1)], 1, "Connection refused"),
        (["s", "--broker", broker.openwire], 1, "needs a STOMP connector"),
        (["nobody", "--broker", broker.stomp], 2, "nobody"),
        (["s", "--broker", broker.stomp, "--topic", "a' OR ''='"], 2, "a topic has"),
        (["s", "--broker", "studio"], 2, "expected HOST:PORT"),
        (["s", "--realizer", "greta", "--script"], 2, "are for smartbody"),
        (["s", "--realizer", "greta", "--verify"], 2, "is for smartbody"),
        (["s", "--script", "--verify"], 2, "cannot go with --script"),
    ]:
        assert words in hosted("bridge", *flags, status=status).stderr
