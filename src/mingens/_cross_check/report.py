"""What a cross-check returns, and its table."""

from __future__ import annotations

from typing import Literal

import attrs

from mingens._api.results import Result
from mingens._support.exports import public

Status = Literal["ok", "wrong", "unverified", "failed", "time limit", "unavailable"]

_HEADING = ("backend", "strategy", "rank", "tests", "seconds", "verified on", "status")
_NUMERIC_COLUMNS = ("rank", "tests", "seconds")


@attrs.frozen
class Trial:
    """What became of one pair of a backend and a strategy."""

    backend: str
    strategy: str
    status: Status
    """The status "ok" means that the pair finished, and that another backend confirmed its set."""
    detail: str = ""
    """The reason for any other status."""
    result: Result | None = attrs.field(default=None, repr=False)
    seconds: float | None = None
    verified_on: str | None = None

    @property
    def pair(self) -> str:
        """Such as gap/orbits."""
        return f"{self.backend}/{self.strategy}"


@public()
@attrs.frozen(repr=False)
class CrossCheck:
    """The outcome of `cross_check`. It prints as a table."""

    trials: tuple[Trial, ...]
    problems: tuple[str, ...]
    """Each disagreement, and each other reason why the check did not pass."""
    command: str
    """A shell command that repeats the check."""

    @property
    def agree(self) -> bool:
        """Whether two or more pairs ran, all that were asked for are "ok", and none differ."""
        return not self.problems

    def __str__(self) -> str:
        return "\n".join([*self._table(), "", *self._verdict()])

    def __repr__(self) -> str:
        return str(self)

    def _table(self) -> list[str]:
        rows = [_HEADING, *map(_row, self.trials)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        line = "  ".join(
            f"{{:{'>' if name in _NUMERIC_COLUMNS else '<'}{width}}}"
            for name, width in zip(_HEADING, widths, strict=True)
        )
        return [line.format(*row).rstrip() for row in rows]

    def _verdict(self) -> list[str]:
        if self.problems:
            problems = [f"  - {problem}" for problem in self.problems]
            return ["The cross-check did not pass:", *problems, "To reproduce it:", self.command]
        ranks = [trial.result.rank for trial in self.trials if trial.result]
        missing = {trial.backend: trial.detail for trial in self.trials if not trial.result}
        notes = [f"The backend {name} was left out: {reason}" for name, reason in missing.items()]
        return [*notes, f"All {len(ranks)} pairs that ran agree: the rank is {ranks[0]}."]


def _row(trial: Trial) -> tuple[str, ...]:
    result = trial.result
    return (
        trial.backend,
        trial.strategy,
        str(result.rank) if result else "-",
        str(result.generating_tests) if result else "-",
        "-" if trial.seconds is None else f"{trial.seconds:.3f}",
        trial.verified_on or "-",
        trial.status,
    )
