"""Why no smaller set exists: in words, as a certificate, and the check of one."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._proofs.certificate import Certificate
    from mingens._proofs.certifying import certify
    from mingens._proofs.explanation import as_html, as_text
    from mingens._proofs.obstruction import Obstruction

__all__ = ["Certificate", "Obstruction", "as_html", "as_text", "certify"]
__getattr__ = on_first_use(
    __name__,
    {
        "certificate": ["Certificate"],
        "certifying": ["certify"],
        "explanation": ["as_html", "as_text"],
        "obstruction": ["Obstruction"],
    },
)
