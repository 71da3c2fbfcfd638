"""Drives the milieu command for the tests."""

import json
import select
import subprocess

from environment import PATIENCE

ROOM = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))"
PAIR = [{"id": "bo", "position": [0.5, 3]}, {"id": "cy", "position": [1.5, 3]}]


def box(left, bottom, right, top):
    """A rectangle as WKT."""
    low, high = f"{left} {bottom}", f"{right} {top}"
    return f"POLYGON (({low}, {right} {bottom}, {high}, {left} {top}, {low}))"


class Cli:
    """Runs the command in a folder of its own, against `server` if one is set."""

    def __init__(self, program, folder):
        self.program = program
        self.folder = folder
        self.server = None
        self.started = []

    def command(self, *args):
        server = ["--server", self.server] if self.server else []
        return [self.program, *map(str, args), *server]

    def __call__(self, *args, status=0, **options):
        result = subprocess.run(
            self.command(*args),
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options},
            cwd=self.folder,
            text=True,
            timeout=PATIENCE,
            check=False,
        )
        assert result.returncode == status, result.stderr
        return result

    def json(self, *args):
        return json.loads(self(*args, "--json").stdout)

    def start(self, *args, stderr=subprocess.PIPE):
        # Unbuffered, so that select() tells whether a line is waiting.
        process = subprocess.Popen(
            self.command(*args),
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=stderr,
            bufsize=0,
        )
        self.started.append(process)
        return process

    def stop(self):
        for process in self.started:
            with process:  # Closes its pipes and waits.
                process.kill()

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return name

    def scenario(self, **fields):
        return self.write("s.json", json.dumps({"floor": {"walkable": ROOM}, **fields}))


def next_line(process, pipe="stdout"):
    assert select.select([getattr(process, pipe)], [], [], PATIENCE)[0], "no output"
    return getattr(process, pipe).readline()
