"""Regenerates the tables and plots of docs/validation.md."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from validation import corridors, doors, emotion, rimea
from validation.report import Report, misses
from validation.runner import ROOT
from validation.social import circles, mingling, party, turns

PAGE = ROOT / "docs" / "validation.md"
SEEDS = range(1, 6)

# Each function fills the part of the page between `<!-- NAME -->` and
# `<!-- /NAME -->`.
SECTIONS: dict[str, Callable[[range, Path], Report]] = {
    "doors": doors.report,
    "corridors": corridors.report,
    "rimea": rimea.report,
    "circles": circles.report,
    "turns": turns.report,
    "party": party.report,
    "mingling": mingling.report,
    "emotion": emotion.report,
}


def fill(page: str, name: str, report: Report) -> str:
    """Returns `page` with the generated part of section `name` replaced."""
    opening, closing = f"<!-- {name} -->", f"<!-- /{name} -->"
    before, _, rest = page.partition(opening)
    _, found, after = rest.partition(closing)
    if not found:
        raise ValueError(f"{PAGE} lacks {opening} followed by {closing}")
    missed = misses(report.checks)
    total = len(report.checks)
    tally = f"**{total - len(missed)} of {total} checks pass.**"
    tally += "".join(f"\n- Miss: {miss}." for miss in missed)
    blocks = [tally, *report.blocks] if total else report.blocks
    return "\n\n".join([before + opening, *blocks, closing + after])


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="./dev validate",
        description=__doc__,
        epilog="The exit status is 1 if a check misses; the page is written even so.",
    )
    parser.add_argument(
        "sections",
        nargs="*",
        metavar="SECTION",
        help=f"{', '.join(SECTIONS)}; by default all",
    )
    names = parser.parse_args().sections or list(SECTIONS)
    for name in names:
        if name not in SECTIONS:
            parser.error(f"no section '{name}'; there are {', '.join(SECTIONS)}")

    missed = []
    for name in names:
        print(f"Measuring {name}", file=sys.stderr)
        report = SECTIONS[name](SEEDS, PAGE.with_name("images"))
        PAGE.write_text(fill(PAGE.read_text("utf-8"), name, report), "utf-8")
        missed += misses(report.checks)
    for miss in missed:
        print(f"Miss: {miss}")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
