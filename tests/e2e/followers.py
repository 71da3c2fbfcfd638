"""The three client libraries, each following the session "s" in a process."""

import json
import os
import subprocess
import sys
import threading

from environment import BIN, ROOT

PYTHON = """
import sys, milieu
from google.protobuf.json_format import MessageToJson
client = milieu.Client(sys.argv[1], reconnect=float(sys.argv[2]))
for frame in client.session("s").frames(after_event=0):
    print(MessageToJson(frame.message, indent=None), flush=True)
"""


class Follower:
    """Collects the frames that a program prints, and its other lines as `faults`."""

    def __init__(self, *command):
        self.frames, self.faults = [], []
        self.process = subprocess.Popen(
            command,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env={**os.environ, "PYTHONPATH": str(ROOT / "client" / "python")},
        )
        self.reader = threading.Thread(target=self.read)
        self.reader.start()

    def read(self):
        for line in self.process.stdout:
            if line.startswith("{") and line.endswith("}\n"):
                self.frames.append(json.loads(line))
            else:
                self.faults.append(line)

    def stop(self):
        with self.process:
            self.process.kill()
            self.reader.join()

    def reached(self, tick):
        return any(frame.get("tick", 0) == tick for frame in self.frames)

    def reported(self, words):
        return any(words in line for line in self.faults)

    @property
    def events(self):
        return [event for frame in self.frames for event in frame.get("events", [])]


def bundle_typescript(folder):
    program = folder / "follow.mjs"
    (folder / "node_modules").symlink_to(ROOT / "node_modules")
    flags = "--bundle --log-level=warning --platform=node --format=esm --external:ws"
    source = ROOT / "tests" / "web" / "follow.ts"
    esbuild = ROOT / "node_modules" / ".bin" / "esbuild"
    subprocess.run(
        [esbuild, source, *flags.split(), f"--outfile={program}"], check=True
    )
    return program


def start_followers(typescript, grpc, http, reconnect):
    """TypeScript's client always reconnects."""
    watch = f"watch s --json --after-event 0 --server {grpc} --reconnect {reconnect}"
    return {
        "c++": Follower(BIN / "milieu", *watch.split()),
        "python": Follower(sys.executable, "-c", PYTHON, grpc, str(reconnect)),
        "typescript": Follower("node", typescript, http),
    }
