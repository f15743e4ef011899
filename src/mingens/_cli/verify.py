"""`mingens verify`"""

import click

from mingens._api.verifying import verify
from mingens._cli import common, reading
from mingens._cli.progress import progress_bar
from mingens._proofs import Certificate
from mingens._support.integers import to_digits


@click.command("verify", short_help="Check the proof that a generating set is smallest.")
@click.argument("file")
@common.backend_option
def command(file: str, backend: str) -> None:
    """Check the certificate in FILE, or on standard input for -.

    The exit status is 0 if it holds, 1 if one of its claims is false, and 2 if it cannot be read.

    \b
    Examples:
      mingens solve group.g --certificate proof.json
      mingens verify proof.json
      mingens verify proof.json --backend gap
    """
    certificate = Certificate.from_json(reading.read_file(file))
    with progress_bar("verifying"):
        proved = verify(certificate, backend=backend)
    click.echo(f"verified: rank {proved.rank}, order {to_digits(proved.order)}")
