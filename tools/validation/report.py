"""The checks that the page and the tests share, and Markdown helpers for them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Check:
    """A measured value and its inclusive limits. `digits` is the decimals to show."""

    name: str
    value: float
    least: float = -inf
    most: float = inf
    digits: int = 2

    @property
    def passed(self) -> bool:
        return bool(self.least <= self.value <= self.most)

    @property
    def shown(self) -> str:
        return f"{self.value:.{self.digits}f}"

    @property
    def limits(self) -> str:
        least, most = (f"{round(end, 3):g}" for end in (self.least, self.most))
        if least == most:
            return least
        if self.least == -inf:
            return f"at most {most}"
        return f"at least {least}" if self.most == inf else f"{least} to {most}"

    @property
    def verdict(self) -> str:
        return "pass" if self.passed else "**miss**"

    def __str__(self) -> str:
        return f"{self.name}: {self.value:.4g}, should be {self.limits}"


@dataclass(frozen=True)
class Report:
    """One section's results: its blocks of Markdown, and its checks."""

    blocks: list[str]
    checks: list[Check]


def misses(checks: Iterable[Check]) -> list[str]:
    """Returns a description of each check that failed."""
    return [str(check) for check in checks if not check.passed]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    head, *body = (f"| {' | '.join(map(str, row))} |" for row in (header, *rows))
    return "\n".join([head, "|---" * len(header) + "|", *body])


def check_table(checks: Iterable[Check]) -> str:
    return table(
        ("Check", "Milieu", "Limit", "Result"),
        ((check.name, check.shown, check.limits, check.verdict) for check in checks),
    )
