"""The check of a certificate, on a backend of the caller's choice."""

from __future__ import annotations

import os
from functools import partial
from reprlib import repr as brief

from mingens._plugins.registry import registry
from mingens._proofs.certificate import Certificate
from mingens._proofs.checker.verdict import Verified, check
from mingens._support.errors import InputError
from mingens.interfaces import Backend


def verify(
    certificate: Certificate | str | os.PathLike[str], *, backend: str | Backend = "auto"
) -> Verified:
    """Check a certificate, or the file of one. Raises `InvalidCertificate` with the false claim.

    >>> import mingens
    >>> verify(mingens.smallest_generating_set("(1,2), (3,4), (5,6)").certificate)
    Verified(rank=3, order=8)
    """
    if isinstance(certificate, str | os.PathLike):
        certificate = Certificate.load(certificate)
    if not isinstance(certificate, Certificate):
        raise InputError(f"verify takes a certificate or a file name, not {brief(certificate)}")
    return check(certificate, partial(registry().backend, backend))
