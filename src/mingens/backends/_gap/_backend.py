"""The backend `gap`: a real GAP in a child process, as a witness that shares no code with ours."""

from typing import Any

from mingens._support.errors import BackendError
from mingens._support.exports import public
from mingens.backends import _gap
from mingens.interfaces import Backend, Group


@public("mingens.backends")
class GapBackend(Backend):
    """GAP's own orders, membership and chief series, for all three kinds of group."""

    name = "gap"
    kinds = frozenset({"permutation", "matrix", "pc"})

    def group(self, definition: Any) -> Group[Any]:
        """The group in GAP, which starts on first use and serves every later call."""
        return _gap.gap_group(definition)

    def unavailable_reason(self) -> str | None:
        """How to install GAP, if none is found."""
        try:
            _gap.gap_command()
        except BackendError as error:
            return str(error)
        return None
