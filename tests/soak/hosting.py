"""Measures one server with a store under `milieu bench`: many small sessions, and
one session with a large audience."""

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

from environment import BIN
from processes import cpu_seconds, memory, running_server

PARTY = """
floor: {walkable: "POLYGON ((0 0, 40 0, 40 28, 0 28, 0 0))"}
crowds: [{id: guest, count: 200, social: {mingles: true}}]
"""
LOADS = {
    "sessions": "quarrel --sessions 1000",
    "audience": "party.yaml --subscribers 500 --rate 20",
    "deltas": "party.yaml --subscribers 500 --rate 20 --deltas",
}


def measure(load, seconds, folder):
    (folder / "party.yaml").write_text(PARTY)
    with running_server("--store", folder / "store.db") as server:
        command = [BIN / "milieu", "bench", *load.split(), "--json"]
        command += ["--duration", str(seconds), "--server", server.grpc]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, cwd=folder, **pipes) as bench:
            if "measuring" not in (line := bench.stderr.readline()):
                raise SystemExit(line + bench.stderr.read())
            before = cpu_seconds([server.process])
            time.sleep(seconds)
            cores = (cpu_seconds([server.process]) - before) / seconds
            resident = memory([server.process])
            report, errors = bench.communicate()
    if bench.returncode != 0:
        raise SystemExit(errors)
    return {"cores": round(cores, 2), "MiB": resident >> 20, **json.loads(report)}


def main():
    parser = argparse.ArgumentParser(prog="./dev bench-server", description=__doc__)
    parser.add_argument("--load", choices=LOADS, help="all by default")
    parser.add_argument("--seconds", type=int, default=60)
    arguments = parser.parse_args()
    for name in [arguments.load] if arguments.load else LOADS:
        with tempfile.TemporaryDirectory() as folder:
            result = measure(LOADS[name], arguments.seconds, Path(folder))
        print(f"milieu bench {LOADS[name]}\n  {json.dumps(result)}", flush=True)


if __name__ == "__main__":
    main()
