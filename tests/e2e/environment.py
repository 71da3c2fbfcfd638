"""Where the tests find things, and how long they take."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("MILIEU_BIN", ROOT / "build" / "bin"))
FULL = os.environ.get("MILIEU_FULL") == "1"
# Seconds to wait for what should take a moment.
PATIENCE = int(os.environ.get("MILIEU_PATIENCE", 30))


def server_command(args):
    """On free ports, unless the arguments name others."""
    command = [BIN / "milieu-server", *args]
    for flag in ("--grpc", "--http"):
        if flag not in args:
            command += [flag, "127.0.0.1:0"]
    return command
