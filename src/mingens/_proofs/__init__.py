"""Why no smaller set exists: in words, as a certificate, and the check of one."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._proofs.certificate import Certificate
    from mingens._proofs.display import as_html, short_list, short_number
    from mingens._proofs.explanation import explain
    from mingens._proofs.obstruction import certify, prove
    from mingens._proofs.proof import Proof, Question

__all__ = [
    "Certificate",
    "Proof",
    "Question",
    "as_html",
    "certify",
    "explain",
    "prove",
    "short_list",
    "short_number",
]
__getattr__ = on_first_use(
    __name__,
    {
        "certificate": ["Certificate"],
        "display": ["as_html", "short_list", "short_number"],
        "explanation": ["explain"],
        "obstruction": ["certify", "prove"],
        "proof": ["Proof", "Question"],
    },
)
