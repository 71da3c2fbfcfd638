"""Where the tests find things, and how long they take."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("MILIEU_BIN", ROOT / "build" / "bin"))
FULL = os.environ.get("MILIEU_FULL") == "1"
# Seconds to wait for what should take a moment.
PATIENCE = int(os.environ.get("MILIEU_PATIENCE", 30))


def generate_stubs(folder):
    """Makes `milieu.v1` importable."""
    outputs = [f"--python_out={folder}", f"--grpc_python_out={folder}"]
    protoc = [
        sys.executable,
        "-m",
        "grpc_tools.protoc",
        f"--proto_path={ROOT / 'proto'}",
    ]
    subprocess.run(
        [*protoc, *outputs, *sorted((ROOT / "proto").rglob("*.proto"))], check=True
    )
    sys.path.insert(0, folder)
