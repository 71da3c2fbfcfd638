"""Chooses the tools for each file, and runs them."""

import argparse
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from lint import includes, tidy
from lint.project import ROOT, files_under, generate_code, run

Action = Callable[[list[Path]], bool]

CPP = ("*.cc", "*.h")
PROTO = ("*.proto",)
PYTHON = ("*.py",)
SCRIPTS = ("*.ts", "*.js")
SHELL = ("*.sh", "dev", ".ci/run")
WEB = (*SCRIPTS, "*.css", "*.html", "tsconfig.json")
NPM = "node_modules/.bin/"
BASELINE = "proto/released.binpb"


@dataclass(frozen=True)
class Tool:
    name: str
    patterns: tuple[str, ...]
    check: Action
    format: Action | None = None


def command(words: str) -> Action:
    return lambda files: run(*words.split(), *files)


def buf(words: str) -> Action:
    return lambda files: run(
        NPM + "buf", *words.split(), *(f"--path={file}" for file in files)
    )


def check_compatibility(_files: list[Path]) -> bool:
    """Of all files, since one that is gone would be in no list."""
    return run("tools/check_protocol.sh")


def without_tests(action: Action) -> Action:
    def on_sources(files: list[Path]) -> bool:
        sources = [file for file in files if file.parts[0] != "tests"]
        return not sources or action(sources)

    return on_sources


def check_types(_: list[Path]) -> bool:
    projects = ("client/typescript", "client/web")
    return all([run(NPM + "tsc", "--project", project) for project in projects])


def formatter(
    name: str, patterns: tuple[str, ...], words: str, check: str, write: str
) -> Tool:
    return Tool(
        name, patterns, command(f"{words} {check}"), command(f"{words} {write}")
    )


# The slowest come last, so that most faults show at once.
TOOLS = [
    formatter("clang-format", CPP, "clang-format-19", "--dry-run --Werror", "-i"),
    formatter("black", PYTHON, "/usr/bin/black", "--check --diff --quiet", "--quiet"),
    formatter("shfmt", SHELL, "shfmt --indent 2 --case-indent", "--diff", "--write"),
    formatter("prettier", WEB, NPM + "prettier --log-level warn", "--check", "--write"),
    Tool("buf format", PROTO, buf("format --diff --exit-code"), buf("format --write")),
    Tool("buf lint", PROTO, buf("lint")),
    Tool("buf breaking", (*PROTO, BASELINE), check_compatibility),
    Tool("includes", (*CPP, "CMakeLists.txt"), includes.check),
    Tool("shellcheck", SHELL, command("shellcheck --external-sources")),
    Tool("flake8", PYTHON, command("/usr/bin/flake8")),
    Tool("mypy", PYTHON, without_tests(command("/usr/bin/mypy --no-error-summary"))),
    Tool("tsc", ("*.ts",), check_types),
    Tool("eslint", SCRIPTS, command(NPM + "eslint --max-warnings 0")),
    Tool("clang-tidy", CPP, tidy.check),
]


def project_path(text: str) -> Path:
    path = Path(text).resolve()
    if not path.exists() or not path.is_relative_to(ROOT):
        raise argparse.ArgumentTypeError(f"{text} is no file or folder of the project")
    return path


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev lint")
    parser.add_argument("--format", action="store_true", help="rewrite the files")
    parser.add_argument("paths", nargs="*", type=project_path, metavar="FILE")
    arguments = parser.parse_args()
    files = files_under(arguments.paths)
    if not arguments.format and not generate_code():
        return 1

    failed = []
    for tool in TOOLS:
        action = tool.format if arguments.format else tool.check
        chosen = [file for file in files if any(map(file.match, tool.patterns))]
        if not action or not chosen:
            continue
        start = time.monotonic()
        passed = action(chosen)
        verdict = "ok" if passed else "FAILED"
        seconds = time.monotonic() - start
        print(
            f"{tool.name}: {verdict} ({len(chosen)} files, {seconds:.1f} s)", flush=True
        )
        if not passed:
            failed.append(tool.name)
    if failed:
        print(f"dev: these failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
