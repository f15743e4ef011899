"""The built-in backends. This module is a plugin like any other."""

from mingens.backends._gap._backend import GapBackend
from mingens.backends._pc import PcBackend
from mingens.backends._schreier_sims import NativeBackend, PythonBackend
from mingens.backends._sympy import SympyBackend
from mingens.interfaces import Backend
from mingens.interfaces._hooks import hookimpl

__all__ = ["GapBackend", "NativeBackend", "PcBackend", "PythonBackend", "SympyBackend"]


@hookimpl
def mingens_backends() -> list[Backend]:
    """The built-in backends. None of them loads its library before it is used."""
    return [NativeBackend(), PythonBackend(), SympyBackend(), GapBackend(), PcBackend()]
