"""What SmartBody's source asks of a block, and a stand-in for its Python scene.

SmartBody itself is not run.
"""

import ast
import re
from unittest.mock import MagicMock

from lxml import etree

SBM = "{urn:smartbody}"
NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
STOCK_UNITS = {1, 2, 4, 5, 6, 7, 10, 12, 25, 26, 45}
ATTRIBUTES = {
    "locomotion": "target manner speed facing",
    "gaze": "target sbm:target-pos sbm:handle sbm:joint-range sbm:fade-in "
    "sbm:fade-out direction angle",
    "head": "type",
    "face": "type au amount sbm:duration",
    "animation": "name",
    "body": "posture",
    "speech": "type policy",
    "sbm:interrupt": "act",
}


def id_of(name):
    """The character's id behind one of SmartBody's names."""
    escape = re.compile(rb"_x([0-9A-F]{2})")
    return escape.sub(lambda m: bytes.fromhex(m[1].decode()), name.encode()).decode()


class Rules:
    """Checks the blocks of one stream in order."""

    def __init__(self):
        self.sent = set()
        self.gazing = set()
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
            if "id" in fields:
                assert fields["id"].isalnum() and fields["id"] not in earlier
                earlier.append(fields["id"])
            assert kind != "speech" or (len(block) == 1 and element.text)
            self.kinds.add(kind)
            self.check_fields(kind, fields, actor)
        key = f"{actor}|{block.get('id')}"
        assert key not in self.sent
        self.sent.add(key)
        return actor, block

    def check_fields(self, kind, fields, actor):
        if kind == "locomotion":
            assert len([float(word) for word in fields["target"].split()]) == 2
            assert fields["manner"] in ("walk", "jog", "run")
            assert -180 <= float(fields.get("facing", 0)) <= 180
            assert float(fields.get("speed", 1)) > 0
        elif kind == "gaze" and "sbm:fade-out" in fields:
            self.gazing.remove((actor, fields["sbm:handle"]))
        elif kind == "gaze":
            handle = actor, fields["sbm:handle"]
            assert handle in self.gazing or "sbm:fade-in" in fields
            self.gazing.add(handle)
            assert NAME.fullmatch(fields["target"])
            assert fields.get("direction", "LEFT") in ("LEFT", "RIGHT")
        elif kind == "head":
            assert fields["type"] in ("NOD", "SHAKE", "TOSS")
        elif kind == "face":
            assert fields["type"] == "FACS" and int(fields["au"]) in STOCK_UNITS
            assert 0 <= float(fields["amount"]) <= 1
        elif kind == "sbm:interrupt":
            assert fields["act"] in self.sent and fields["act"].startswith(actor + "|")


class Vector(tuple):
    def __new__(cls, *parts):
        return super().__new__(cls, parts)

    getData = tuple.__getitem__


class Scene:
    """Runs the set-up script, and then the bridge's commands."""

    def __init__(self, script):
        self.characters = {}
        self.api = MagicMock()
        self.api.createCharacter = self.create
        self.api.getCharacter = self.characters.__getitem__
        self.api.removeCharacter = self.characters.__delitem__
        others = ("bml", "setupBehaviorSet", "retargetBehaviorSet")
        self.names = {"scene": self.api, "SrVec": Vector}
        self.names.update((name, MagicMock()) for name in others)
        exec(script, self.names)

    def create(self, name, kind):
        assert name not in self.characters
        made = self.characters[name] = MagicMock()
        made.setPosition = lambda at: setattr(made.getPosition, "return_value", at)
        made.setHPR = lambda turn: setattr(made.getHPR, "return_value", turn)
        return made

    def run(self, command):
        """Takes only a call of the script, with numbers and plain names."""
        call = ast.parse(command, mode="eval").body
        assert call.func.id.startswith("milieu_") and not call.keywords
        arguments = [ast.literal_eval(argument) for argument in call.args]
        assert all(NAME.fullmatch(a) for a in arguments if isinstance(a, str))
        self.names[call.func.id](*arguments)

    def poses(self):
        """(x, z, heading) by the characters' ids."""
        return {
            id_of(name): (*each.getPosition()[::2], each.getHPR()[0])
            for name, each in self.characters.items()
        }
