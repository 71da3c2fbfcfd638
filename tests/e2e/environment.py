"""Where the tests find things, and how long they take."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("MILIEU_BIN", ROOT / "build" / "bin"))
FULL = os.environ.get("MILIEU_FULL") == "1"
PATIENCE = 30  # Seconds to wait for what should take a moment.
