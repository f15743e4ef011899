"""Groups with a long orbit. They build a tower only when a chief series is asked for."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._permgroups.large.recognition import Recogniser

__all__ = ["Recogniser"]
__getattr__ = on_first_use(__name__, {"recognition": ["Recogniser"]})
