"""Runs clang-tidy, skipping what has passed before.

A pass is remembered under a hash of the tool, its settings, the compiler flags
and the content of every file that the source includes. The checkout's own path
is left out, so that clones share the results.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from lint.project import BUILD, ROOT, output_of

TIDY = "clang-tidy-19"
# Highway would otherwise have each kernel parsed once per instruction set.
EXTRA_FLAGS = ["-DHWY_COMPILE_ONLY_STATIC", "-Wno-unknown-warning-option"]
EXTRA_FLAGS += ["-Wthread-safety"]  # Checks the annotations of locks.
CACHE_HOME = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
PASSES = CACHE_HOME / "milieu" / "clang-tidy"


@dataclass(frozen=True)
class Unit:
    """A translation unit: one source file, or all of a target in a unity build."""

    source: Path
    command: str
    reads: frozenset[Path]


def is_ours(source: Path) -> bool:
    """False for generated code. CMake's unity files only include other sources."""
    if not source.is_relative_to(BUILD):
        return True
    return source.parent.name == "Unity" and any(
        not Path(name).is_relative_to(BUILD)
        for name in re.findall(r'#include "(.*\.cc)"', source.read_text())
    )


def write_database(folder: Path) -> dict[Path, str]:
    """Writes a compilation database with one entry for each unit of ours."""
    entries = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        source = Path(entry["file"]).resolve()
        if is_ours(source):
            # Without the precompiled header, a missing #include is an error.
            command = re.sub(r" -include \S*cmake_pch\.hxx", "", entry["command"])
            entry["command"] = f"{command} {shlex.join(EXTRA_FLAGS)}"
            entries[source] = entry
    (folder / "compile_commands.json").write_text(json.dumps(list(entries.values())))
    return {source: entry["command"] for source, entry in entries.items()}


def scan_units(folder: Path) -> list[Unit]:
    """The units that can be preprocessed. The scanner reports the others."""
    commands = write_database(folder)
    scan = subprocess.run(
        [
            "clang-scan-deps-19",
            "--format=experimental-full",
            f"--compilation-database={folder / 'compile_commands.json'}",
        ],
        stdout=subprocess.PIPE,
    )
    resolve = functools.cache(lambda name: Path(name).resolve())
    units = []
    for unit in json.loads(scan.stdout or "{}").get("translation-units", []):
        job = unit["commands"][0]
        source = resolve(job["input-file"])
        reads = frozenset(map(resolve, job["file-deps"]))
        units.append(Unit(source, commands[source], reads))
    return sorted(units, key=lambda unit: unit.source)


def choose_units(files: list[Path], units: list[Unit]) -> tuple[list[Unit], list[Path]]:
    """Units that between them read `files`, and the files that no unit reads."""
    chosen = [unit for unit in units if unit.source in files]
    unread = []
    for file in files:
        if any(file in unit.reads for unit in chosen):
            continue
        readers = [unit for unit in units if file in unit.reads]
        if readers:
            chosen.append(min(readers, key=lambda unit: len(unit.reads)))
        else:
            unread.append(file)
    return chosen, unread


@functools.cache
def content_hash(file: Path) -> str:
    portable = file.read_bytes().replace(bytes(ROOT), b"")
    return hashlib.sha256(portable).hexdigest()


def fingerprint(unit: Unit, version: str) -> str:
    ours = [file for file in unit.reads if file.is_relative_to(ROOT)]
    settings = {folder / ".clang-tidy" for file in ours for folder in file.parents}
    files = [*unit.reads, *filter(Path.exists, settings)]
    lines = [version, unit.command, *(f"{f} {content_hash(f)}" for f in files)]
    portable = sorted(line.replace(str(ROOT), "") for line in lines)
    return hashlib.sha256("\n".join(portable).encode()).hexdigest()


def check_unit(unit: Unit, database: Path, version: str) -> bool:
    marker = PASSES / fingerprint(unit, version)
    if marker.exists():
        return True
    result = subprocess.run(
        [TIDY, "--quiet", "-p", database, unit.source], capture_output=True, text=True
    )
    if result.returncode != 0:
        print(result.stdout or result.stderr, end="", flush=True)
        return False
    marker.touch()
    return True


def check(files: list[Path]) -> bool:
    PASSES.mkdir(parents=True, exist_ok=True)
    version = output_of(TIDY, "--version").splitlines()[0]
    with tempfile.TemporaryDirectory() as name:
        database = Path(name)
        units, unread = choose_units([ROOT / f for f in files], scan_units(database))
        for file in unread:
            print(f"{file.relative_to(ROOT)}: no target compiles this file")
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            passes = list(pool.map(lambda u: check_unit(u, database, version), units))
    return all(passes) and not unread
