"""`mingens solve`"""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from typing import Any

import attrs
import click

from mingens._api.results import PartialResult, Result
from mingens._api.solving import smallest_generating_set
from mingens._cli import common, reading
from mingens._cli.progress import progress_bar
from mingens._formats.group_input import GroupInput
from mingens._formats.writers import TARGETS, as_json, check_target, write
from mingens._support.errors import InputError, Interrupted, TimeLimitExceeded
from mingens._support.integers import to_digits
from mingens.interfaces._steps import Step

JSON_VERSION = 1


@click.command("solve", short_help="Find a smallest generating set of one group.")
@reading.group_argument
@reading.from_option
@click.option(
    "--to",
    "target",
    type=click.Choice(TARGETS, case_sensitive=False),
    help="Print only the generators, ready to paste into this system.",
)
@click.option("--json", "is_json", is_flag=True, help="Print the whole result as one JSON object.")
@click.option("--explain", is_flag=True, help="Also say why no smaller set exists.")
@click.option("--certificate", metavar="FILE", help="Save a proof that `mingens verify` checks.")
@common.search_options
def command(
    group: tuple[str, ...],
    input_format: str,
    target: str | None,
    is_json: bool,
    explain: bool,
    certificate: str | None,
    **options: Any,
) -> None:
    """Find a generating set of GROUP with as few elements as possible.

    GROUP is a file, - for standard input, or the generators themselves. It may be cycle notation,
    image lists, JSON or LaTeX, or code or output of GAP, Magma, Sage, sympy, nauty or bliss.

    \b
    Examples:
      mingens solve "(1,2,3,4,5), (1,2), (6,7), (8,9)"
      mingens solve group.g --to magma
      bliss graph.dimacs | mingens solve --json
      mingens solve group.txt --explain --certificate proof.json
      mingens solve group.txt --strategy randomised --no-shortcuts --time-limit 60
    """
    if is_json and target:
        raise click.UsageError("--json and --to cannot be used together")
    source = reading.read_group(group, input_format)
    if target:
        check_target(source, target)
    if certificate is not None:
        _check_writable(certificate, group)
    common.tell_of_fallback(options["backend"], source.definition.kind)
    output = _Output(source, target, is_json)
    try:
        with progress_bar() as progress:
            result = smallest_generating_set(source, progress=progress, **options)
    except (TimeLimitExceeded, Interrupted) as stop:
        if stop.partial is not None:
            output.show_partial(stop.partial)
        raise
    output.show(result, explain)
    if certificate is not None:
        result.certificate.save(certificate)


@attrs.frozen
class _Output:
    """Prints a result in the form that the user chose."""

    source: GroupInput
    target: str | None
    is_json: bool

    def show(self, result: Result, explain: bool) -> None:
        if self.is_json:
            details = {
                key: getattr(result, key)
                for key in ("generating_tests", "shortcut", "backend", "strategy", "seed")
            }
            if explain:
                details["explanation"] = result.explain()
            self._show_json(result, result.rank, details)
            return
        heading = f"rank {result.rank}, order {to_digits(result.order)}"
        if self.target is None:
            self._show_plain(heading, result)
        else:
            common.tell(heading)
            click.echo(write(self.source, result.generators, self.target))
        if explain:
            # With --to, standard output must stay fit to paste.
            click.echo(f"\n{result.explain()}", err=self.target is not None)

    def show_partial(self, partial: PartialResult) -> None:
        if self.is_json:
            self._show_json(partial, None, {"lower_bound": partial.lower_bound})
            return
        order = "" if partial.order is None else f", order {to_digits(partial.order)}"
        warning = (
            f"not known to be smallest: the rank is at least {partial.lower_bound} "
            f"and at most {len(partial.generators)}{order}"
        )
        if self.target is None:
            self._show_plain(f"# {warning}", partial)
        else:
            click.echo(write(self.source, partial.generators, self.target, warning))

    def _show_plain(self, heading: str, found: Result | PartialResult) -> None:
        group: Any = self.source.definition
        lines = [heading]
        if group.kind != "permutation":
            lines.append(
                "exponent vectors:" if group.kind == "pc" else f"matrices over GF({group.field}):"
            )
        click.echo("\n".join([*lines, *map(str, found.generators)]))

    def _show_json(
        self, found: Result | PartialResult, rank: int | None, details: dict[str, Any]
    ) -> None:
        record = {
            "version": JSON_VERSION,
            "kind": self.source.definition.kind,
            "smallest": rank is not None,
            "rank": rank,
            "order": None if found.order is None else to_digits(found.order),
            "generators": list(map(as_json, found.generators)),
        }
        if field := getattr(self.source.definition, "field", None):
            record["field"] = field
        click.echo(json.dumps(record | details | {"steps": list(map(_step_record, found.steps))}))


def _step_record(step: Step) -> dict[str, Any]:
    keys = ("is_abelian", "case", "rank", "tests", "method")
    return {"order": to_digits(step.order)} | {key: getattr(step, key) for key in keys}


def _check_writable(path: str, inputs: Sequence[str]) -> None:
    """Refuse a certificate file that cannot be saved, before the work is done."""
    folder = os.path.dirname(path) or "."
    exists = os.path.exists(path)
    if not path or os.path.isdir(path) or not os.path.isdir(folder):
        raise InputError(f"cannot write {path!r}: name a file in a folder that exists")
    if not os.access(path if exists else folder, os.W_OK):
        raise InputError(f"cannot write {path!r}: permission denied")
    if exists and any(os.path.exists(one) and os.path.samefile(one, path) for one in inputs):
        raise InputError(f"the certificate would overwrite the input, {path}")
