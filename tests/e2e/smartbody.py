"""The forms of block that work in USC's SmartBody, and a stand-in for its scene.

Each rule was seen in the real program; docs/smartbody.md lists them. SmartBody
itself is not run here.
"""

import ast
import cmath
import math
import re
from unittest.mock import MagicMock

from lxml import etree

SBM = "{urn:smartbody}"
NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
STOCK_UNITS = {1, 2, 4, 5, 6, 7, 10, 12, 25, 26, 45}
ATTRIBUTES = {
    "locomotion": "target speed facing enable",
    "gaze": "target sbm:handle sbm:joint-range sbm:fade-in sbm:fade-out "
    "direction angle",
    "head": "type",
    "face": "type au amount sbm:duration",
    "animation": "name",
    "body": "posture",
    "speech": "type",
    "sbm:event": "message",
    "sbm:interrupt": "act",
}


def id_of(name):
    """The character's id behind one of SmartBody's names."""
    escape = re.compile(rb"_x([0-9A-F]{2})")
    return escape.sub(lambda m: bytes.fromhex(m[1].decode()), name.encode()).decode()


def parse_call(command):
    """The name and arguments of a call of the script, with only plain names."""
    call = ast.parse(command, mode="eval").body
    assert call.func.id.startswith("milieu_") and not call.keywords
    arguments = [ast.literal_eval(argument) for argument in call.args]
    assert all(NAME.fullmatch(a) for a in arguments if isinstance(a, str))
    return call.func.id, arguments


class Rules:
    """Checks the blocks of one stream in order."""

    def __init__(self):
        self.sent = set()
        self.gazing = set()
        self.handles = set()
        self.faces = {}  # The action units that each actor holds.
        self.kinds = set()

    def check(self, xml):
        assert xml.startswith('<act xmlns:sbm="urn:smartbody">')
        assert xml.isascii() and xml.isprintable()
        participant, block = etree.fromstring(xml)
        actor = participant.get("id")
        assert block.tag == "bml" and len(block) > 0 and NAME.fullmatch(actor)
        earlier = []
        for element in block:
            kind = element.tag.replace(SBM, "sbm:")
            fields = {k.replace(SBM, "sbm:"): v for k, v in element.attrib.items()}
            assert set(fields) <= {"id", "start", "end", *ATTRIBUTES[kind].split()}
            for point in filter(None, map(fields.get, ("start", "end"))):
                assert point.split(":")[0] in earlier or float(point) >= 0
            # Without a start, an end is ignored and an event is not run as Python.
            assert "start" in fields or kind == "sbm:interrupt"
            if "id" in fields:
                assert fields["id"].isalnum() and fields["id"] not in earlier
                earlier.append(fields["id"])
            assert kind != "speech" or (element is block[0] and element.text)
            self.kinds.add(kind)
            self.check_fields(kind, fields, actor)
        self.check_held_face(actor, block)
        key = f"{actor}|{block.get('id')}"
        assert key not in self.sent
        self.sent.add(key)
        return actor, block

    def check_held_face(self, actor, block):
        """Only an amount of 0 ends an action unit."""
        for event in block.iter(SBM + "event"):
            function, (_, *numbers) = parse_call(event.get("message"))
            if function != "milieu_hold_face":
                continue
            held = dict(zip(numbers[::2], numbers[1::2]))
            dropped = dict.fromkeys(self.faces.get(actor, ()), 0)
            faces = block.findall("face")
            sent = {int(face.get("au")): float(face.get("amount")) for face in faces}
            assert sent == {**dropped, **held}
            self.faces[actor] = held

    def check_fields(self, kind, fields, actor):
        if kind == "locomotion" and "enable" in fields:
            assert fields["enable"] == "false" and "target" not in fields
        elif kind == "locomotion":
            assert len([float(word) for word in fields["target"].split()]) == 2
            assert -180 <= float(fields.get("facing", 0)) <= 180
            assert float(fields["speed"]) > 0
        elif kind == "sbm:event":
            assert parse_call(fields["message"])[1][0] == actor
        elif kind == "gaze" and "sbm:fade-out" in fields:
            self.gazing.remove((actor, fields["sbm:handle"]))
        elif kind == "gaze":
            handle = actor, fields["sbm:handle"]
            assert handle in self.gazing or "sbm:fade-in" in fields
            self.gazing.add(handle)
            assert (handle in self.handles) != ("sbm:joint-range" in fields)
            self.handles.add(handle)
            name, joint = fields["target"].split(":")
            assert NAME.fullmatch(name) and joint == "eyeball_left"
            assert fields.get("direction", "LEFT") in ("LEFT", "RIGHT")
        elif kind == "head":
            assert fields["type"] in ("NOD", "SHAKE", "TOSS")
        elif kind == "face":
            assert fields["type"] == "FACS" and int(fields["au"]) in STOCK_UNITS
            assert 0 <= float(fields["amount"]) <= 1
            assert 0 < float(fields["sbm:duration"]) <= 20
        elif kind == "sbm:interrupt":
            assert fields["act"] in self.sent and fields["act"].startswith(actor + "|")


class Vector(tuple):
    def __new__(cls, *parts):
        return super().__new__(cls, parts)

    getData = tuple.__getitem__


class Character:
    """It walks straight to its target, and accepts any other call."""

    def __init__(self):
        self.calls = MagicMock()
        self.position = self.turn = Vector(0, 0, 0)
        self.walk = None  # The target as x + zj, and the speed.

    def __getattr__(self, name):
        return getattr(self.calls, name)

    def getPosition(self):
        return self.position

    def setPosition(self, position):
        self.position = position

    def getHPR(self):
        return self.turn

    def setHPR(self, turn):
        self.turn = turn

    def advance(self, dt):
        if self.walk:
            target, speed = self.walk
            at = complex(*self.position[::2])
            at += cmath.rect(
                min(speed * dt, abs(target - at)), cmath.phase(target - at)
            )
            self.position = Vector(at.real, 0, at.imag)


class Matrix:
    """The global matrix of a joint that looks where its character faces."""

    def __init__(self, character):
        angle = math.radians(character.turn[0])
        self.rows = {2: (math.sin(angle), 0, math.cos(angle)), 3: character.position}

    def getData(self, row, column):
        return self.rows[row][column]


class Scene:
    """Runs the set-up script, and then the bridge's commands and blocks."""

    FRAME = 0.025  # s

    def __init__(self, script, drops_walks=False):
        self.characters = {}
        self.drops_walks = drops_walks
        self.time = 0
        self.reports = []  # What the script has put on the bus.
        self.own_blocks = []  # The actor and XML of what the script has performed.
        self.api = MagicMock()
        self.api.createCharacter = self.create
        self.api.createPawn = self.create_pawn
        self.pawns = {}
        self.api.getPawnNames = self.pawns.keys
        self.api.getPawn = self.pawns.__getitem__
        self.api.removePawn = self.pawns.__delitem__
        self.api.getCharacter = self.characters.__getitem__
        self.api.removeCharacter = self.characters.__delitem__
        self.api.vhmsg = self.reports.append
        others = ("setupBehaviorSet", "retargetBehaviorSet", "createRetargetInstance")
        self.names = {"scene": self.api, "SrVec": Vector, "SBScript": object}
        self.names.update((name, MagicMock()) for name in others)
        self.names["bml"] = MagicMock(execBML=self.perform_own)
        exec(script, self.names)

    def create_pawn(self, name):
        made = self.pawns[name] = Character()
        made.getName.return_value = name
        made.getSkeleton().getJointByName().getMatrixGlobal = lambda: Matrix(made)
        return made

    def create(self, name, kind):
        assert name not in self.characters
        self.characters[name] = self.create_pawn(name)
        return self.characters[name]

    def run(self, command):
        function, arguments = parse_call(command)
        self.names[function](*arguments)

    def perform(self, actor, block):
        for element in block:
            if element.tag == SBM + "event":
                self.run(element.get("message"))
            elif element.get("enable") == "false":
                self.characters[actor].walk = None
            elif element.tag == "locomotion" and not self.drops_walks:
                target = complex(*map(float, element.get("target").split()))
                self.characters[actor].walk = target, float(element.get("speed"))

    def perform_own(self, actor, xml):
        self.own_blocks.append((actor, xml))
        self.perform(actor, etree.fromstring(f'<b xmlns:sbm="urn:smartbody">{xml}</b>'))

    def receive(self, message):
        """Takes a message of the bus."""
        if message.startswith("sb "):
            self.run(message.removeprefix("sb "))
        elif message.startswith("vrSpeak "):
            _, actor, _, _, xml = message.split(" ", 4)
            self.perform(actor, etree.fromstring(xml).find("bml"))

    def advance(self, seconds):
        _, script = self.api.addScript.call_args.args
        for _ in range(round(seconds / self.FRAME)):
            self.time += self.FRAME
            for character in self.characters.values():
                character.advance(self.FRAME)
            script.update(self.time)

    def poses(self):
        """(x, z, heading) by the characters' ids."""
        return {
            id_of(name): (*each.getPosition()[::2], each.getHPR()[0])
            for name, each in self.characters.items()
        }
