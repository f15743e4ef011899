"""`mingens cross-check`"""

from __future__ import annotations

import os
from collections.abc import Sequence

import click

from mingens._cli import common, reading
from mingens._cross_check.checking import Pairs, run_check
from mingens._cross_check.trials import Task


@click.command("cross-check", short_help="Check backends and strategies against each other.")
@reading.group_argument
@reading.from_option
@click.option(
    "--backend",
    "backends",
    multiple=True,
    metavar="NAME",
    help="Repeat it, or list names with commas.  [default: all that are available]",
)
@click.option(
    "--strategy",
    "strategies",
    multiple=True,
    metavar="NAME",
    help="Repeat it, or list names with commas.  [default: all]",
)
@common.seed_option
@click.option(
    "--shortcuts/--no-shortcuts",
    default=False,
    help="Short cuts are off by default, so that every lifting step is compared.",
)
@common.time_limit_option
@click.pass_context
def command(
    context: click.Context,
    group: Sequence[str],
    input_format: str,
    backends: Sequence[str],
    strategies: Sequence[str],
    seed: int,
    shortcuts: bool,
    time_limit: float | None,
) -> None:
    """Solve GROUP with each backend and each strategy, and compare the answers.

    GROUP is a file, - for standard input, or the generators themselves. The time limit is for each
    pair. The exit status is 1 if answers differ, or if a pair fails, passes its time limit, cannot
    be verified, or was named and is unavailable.

    \b
    Examples:
      mingens cross-check "(1,2,3,4,5), (1,2), (6,7), (8,9)"
      mingens cross-check group.g --backend native,gap --strategy randomised --time-limit 60
    """
    task = Task(reading.read_group(group, input_format), seed, shortcuts, time_limit)
    # A pipe cannot be read again, so then the command that reproduces the check holds the group.
    is_file = len(group) == 1 and os.path.isfile(group[0]) and not group[0].startswith("/dev/")
    arguments = [*group, "--from", input_format] if input_format != "auto" else group
    report = run_check(
        task, _names(backends), _names(strategies), arguments if is_file else (), _with_progress
    )
    click.echo(report)
    context.exit(0 if report.agree else 1)


def _names(options: Sequence[str]) -> list[str] | None:
    return [name.strip() for option in options for name in option.split(",")] or None


def _with_progress(pairs: Pairs) -> Pairs:
    if not common.is_on_terminal():
        return pairs
    from tqdm import tqdm

    return tqdm(pairs, unit="pair", delay=1, leave=False)
