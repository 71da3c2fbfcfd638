"""Where the project's files are, and how to run a tool on them."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"


def run(*command: str | Path) -> bool:
    """Runs a command at the root, and says whether it succeeded."""
    return subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL).returncode == 0


def output_of(*command: str | Path) -> str:
    return subprocess.check_output(command, cwd=ROOT, text=True)


def files_under(paths: list[Path]) -> list[Path]:
    """The files that are neither ignored nor generated, relative to the root."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    generated = ":(exclude,attr:linguist-generated)"
    names = output_of(*command, "--", *paths, generated).split("\0")
    return sorted({Path(name) for name in names if (ROOT / name).is_file()})


def generate_code() -> bool:
    """Generates the headers and modules that sources import, compiling nothing."""
    if not run("ninja", "-C", BUILD, "--quiet", "build.ninja"):
        return False
    rule = output_of("ninja", "-C", BUILD, "-t", "targets", "rule", "CUSTOM_COMMAND")
    wanted = [
        name for name in rule.splitlines() if name.endswith((".h", ".inc", ".ts"))
    ]
    return run("ninja", "-C", BUILD, "--quiet", *wanted)
