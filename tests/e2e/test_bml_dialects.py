"""All that the built-in scenarios emit, in both dialects, and the animation map."""

import re

import pytest
from environment import FULL, ROOT
from lxml import etree
from service import ROOM, call, create, events_of, play, send, step
from smartbody import ATTRIBUTES, SBM, Rules, id_of, parse_call

SCHEMA = ROOT.parent / "shared" / "data" / "bml-schema" / "bml-1.0.xsd"
BUILTINS = sorted(path.stem for path in (ROOT / "scenarios").glob("*.yaml"))


@pytest.fixture
def hosted(milieu, server):
    milieu.server = server.grpc
    return milieu


def record(stub, builtin):
    fields = {"id": "s", "clock": {"paused": True}, "record": {"rate": 0.1}}
    call(stub, "CreateSession", source={"builtin": builtin}, **fields)
    step(stub, 20 * (600 if FULL else 120))
    call(stub, "DeleteSession", session="s")


def played(hosted, dialect):
    flags = "--speed", 0, "--after-event", 0, "--bml", dialect
    return hosted("watch", "s.1", *flags).stdout.splitlines()


@pytest.mark.parametrize("builtin", BUILTINS)
def test_every_block_of_a_builtin_is_valid_in_both_dialects(hosted, stub, builtin):
    record(stub, builtin)
    rules = Rules()
    for xml in played(hosted, "smartbody"):
        rules.check(xml)
    events = events_of(play(stub, view={"detail": "DETAIL_EVENTS"})[1])
    behaviors = [event.behavior for event in events if event.HasField("behavior")]
    sent = {key.split("|")[1] for key in rules.sent}
    for each in behaviors:
        if each.WhichOneof("kind") in ("locomotion", "speech", "head", "gesture"):
            assert f"e1b{each.id}" in sent
    assert builtin != "gala" or rules.kinds == set(ATTRIBUTES)

    if not SCHEMA.exists():
        pytest.skip("BML's schema is not here")
    schema = etree.XMLSchema(etree.parse(SCHEMA))
    blocks = [etree.fromstring(line) for line in played(hosted, "bml1")]
    assert len(blocks) == len(behaviors)
    for block in blocks:
        assert schema.validate(block), (etree.tostring(block), schema.error_log)
        # The schema lets these pass.
        assert len({element.get("id") for element in block}) == len(block)
        assert all(float(e.get("start", 0)) < float(e.get("end", "inf")) for e in block)


def watch(hosted, *flags, dialect="smartbody", **options):
    flags = "--bml", dialect, "--frames", 1, "--after-event", 0, *flags
    return hosted("watch", "s", *flags, **options)


def elements(result, kind):
    lines = result.stdout.splitlines()
    return [e for line in lines for e in etree.fromstring(line).iter(kind)]


def calls(result, function):
    events = elements(result, SBM + "event")
    parsed = [parse_call(event.get("message")) for event in events]
    return [arguments for name, arguments in parsed if name == function]


def test_smartbody_gets_its_own_axes_and_scale(hosted, stub):
    create(stub)
    goal = {"character": "ann", "goal": {"point": {"x": 2.5, "y": 1}}}
    liking = {"from": "bo", "to": "ann", "value": 1}
    send(stub, {"set_goal": goal}, {"set_attitude": liking})
    step(stub, 400)
    moves = elements(watch(hosted), "locomotion")
    assert {"target": "2.5 -1", "speed": "1.38"}.items() <= dict(
        moves[0].attrib
    ).items()
    # From (10.8, 5) bo faces (2.5, 1), which for SmartBody is (-8.3, +4) in X and Z.
    turns = [call for call in calls(watch(hosted), "milieu_move") if call[0] == "bo"]
    assert turns[-1][1:] == ["glide", 10.8, -5, pytest.approx(-64.3, abs=15), 0]

    scaled = watch(hosted, "--map", hosted.write("cm.yaml", "scale: 0.01"))
    move = elements(scaled, "locomotion")[0]
    assert (move.get("target"), move.get("speed")) == ("250 -100", "1.38")


def test_a_map_names_the_animations_and_what_it_lacks_is_listed(hosted, server, stub):
    create(stub)
    for action in ("wave", "shrug"):
        send(stub, {"perform": {"character": "ann", "action": action}})
        step(stub, 2)
    stock = watch(hosted)
    assert elements(stock, "animation")[1].get("name") == "ChrBrad@Idle01_Shrug01"
    assert stock.stderr == ""

    hosted.server = None
    lacking = re.sub(r"\n  wave: .*", "", hosted("animations").stdout)
    mine = lacking.replace(
        "\nactions:\n", "\nactions:\n  wave: {motion: '<Hi & \xe9>', head: nod}\n"
    )
    hosted.server = server.grpc
    result = watch(hosted, "--map", hosted.write("lacking.yaml", lacking))
    assert len(elements(result, "animation")) == 1
    assert result.stderr.endswith("will not show: wave\n")

    result = watch(hosted, "--map", hosted.write("mine.yaml", mine))
    assert result.stderr == ""
    wave, _ = elements(result, "animation")
    assert wave.get("name") == "<Hi & \xe9>"
    assert (wave.get("start"), wave.get("end")) == ("0", "1.8")
    assert wave.getnext().get("start") == "animation:start"
    # The shrug cuts the wave short.
    (interrupt,) = elements(result, SBM + "interrupt")
    assert interrupt.get("act") == "ann|" + wave.getparent().get("id")


def test_an_action_that_is_cut_short_gives_the_held_face_back(hosted, stub):
    create(stub)
    send(stub, {"set_emotion": {"character": "ann", "emotion": "fear", "value": 1}})
    step(stub, 10)
    for action in ("gasp", "nod", "glare", "nod"):
        send(stub, {"perform": {"character": "ann", "action": action}})
        step(stub, 1)
    held, resets = {}, []
    for block in elements(watch(hosted), "bml"):
        if block.getprevious().get("id") != "ann":
            continue
        faces = block.findall("face")
        amounts = {int(face.get("au")): float(face.get("amount")) for face in faces}
        if b"milieu_hold_face" in etree.tostring(block):
            held = amounts
        elif block.find("head") is not None:
            assert held[5] > 0 and 7 not in held
            assert amounts == {unit: held.get(unit, 0) for unit in amounts}
            resets.append(list(amounts))
    assert resets == [[1, 2, 5, 26], [4, 5, 7]]


def test_new_words_interrupt_the_old_and_a_mute_character_moves_its_jaw(hosted, stub):
    create(stub)
    for words in ("Let me finish this rather long sentence", "No"):
        send(stub, {"say": {"character": "ann", "text": words}})
        step(stub, 10)
    first, second = (speech.getparent() for speech in elements(watch(hosted), "speech"))
    assert second[1].get("act") == "ann|" + first.get("id")

    mute = hosted.write("mute.yaml", "{mute: true, action_units: [26]}")
    result = watch(hosted, "--map", mute)
    assert not elements(result, "speech")
    first, second = calls(result, "milieu_talk")
    assert first[:2] == ["ann", 26] and first[2] > second[2] > 0


@pytest.mark.parametrize(
    "text, words",
    [
        ("actoins: {}", 'm.yaml:1:1: actoins: unknown key; did you mean "actions"'),
        ("actions:\n  nod: {head: wag}", "m.yaml:2:15: actions.nod.head: must be NOD"),
        ("scale: -1", "m.yaml:1:8: scale: must be from"),
        ("actions: [", "m.yaml:"),
    ],
)
def test_a_faulty_map_is_refused_at_its_line(hosted, text, words):
    result = watch(hosted, "--map", hosted.write("m.yaml", text), status=2)
    assert words in result.stderr


def test_odd_names_stay_apart_and_odd_words_whole(hosted, stub):
    ids = ["a b", "a_x20b", "a_b", "7", "\U0001f600", "x\uffff"]
    rows = [f'  - {{id: "{id}", position: [{2 + i}, 2]}}' for i, id in enumerate(ids)]
    create(stub, ROOM + "\n".join(rows).replace("\uffff", "\\uffff"))
    words = "]]> \U0001f600 &amp; \xe9 \ufffe"
    send(stub, *({"say": {"character": id, "text": words}} for id in ids))
    step(stub, 40)
    rules = Rules()
    blocks = [rules.check(line) for line in watch(hosted).stdout.splitlines()]
    said = {id_of(actor): block.findtext("speech") for actor, block in blocks}
    # XML has no U+FFFE or U+FFFF.
    words = words.replace("\ufffe", "\ufffd")
    assert said == dict.fromkeys(ids, words)
    texts = elements(watch(hosted, dialect="bml1"), "{*}text")
    assert [text.text for text in texts] == [words] * len(ids)
