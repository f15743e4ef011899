"""The elementary claims that a certificate is made of, each checked by orders or membership."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any

from mingens._formats.records import element_from_json, group_from_record
from mingens._proofs.certificate import Certificate, MalformedCertificate, field
from mingens._support.errors import InputError, InvalidCertificate
from mingens._support.integers import prime_power
from mingens.backends._loading import load
from mingens.interfaces import Backend, Group


def require(holds: bool, claim: str) -> None:
    """Reject the certificate unless the claim holds."""
    if not holds:
        raise InvalidCertificate(f"the certificate is wrong: it is false that {claim}")


class Claims:
    """A certificate's group G on a backend, with generators that are checked to generate it."""

    def __init__(self, certificate: Certificate, backend_for: Callable[[str], Backend]) -> None:
        try:
            self.source = group_from_record(certificate.group)
        except InputError as error:
            raise MalformedCertificate(f'"group" in the certificate: {error}') from None
        self.backend = backend_for(self.source.definition.kind)
        self._loaded = load(self.backend, self.source.definition)
        self.group: Group[Any] = self._loaded.group
        self.generators = self.elements({"generators": list(certificate.generators)}, "generators")
        require(self.order_of(self.generators) == self.group.order(), "the generators generate G")

    def elements(self, record: object, key: str) -> list[Any]:
        """A list of elements in the certificate, checked to lie in G."""
        elements = []
        for number, data in enumerate(field(record, key, list), 1):
            place = f'entry {number} of "{key}"'
            try:
                element = self._loaded.member(element_from_json(self.source, data))
            except InputError as error:
                raise MalformedCertificate(f"{place} in the certificate: {error}") from None
            require(element is not None, f"{place} lies in G")
            elements.append(element)
        return elements

    def order_of(self, elements: Sequence[Any]) -> int:
        """The order of the subgroup that some elements generate."""
        return self.group.subgroup(elements).order()

    def normal_subgroup(self, elements: Sequence[Any], name: str) -> Group[Any]:
        """The subgroup that some elements generate, checked to be normal."""
        subgroup = self.group.subgroup(elements)
        conjugates = (self.group.conjugate(n, by) for n in elements for by in self.generators)
        require(all(map(subgroup.contains, conjugates)), f"{name} is normal in G")
        return subgroup

    def require_basis(self, basis: Sequence[Any], lower: Group[Any], index: int, name: str) -> None:
        """Check that a section of this order, which the elements generate, has them as a basis."""
        prime, dimension = prime_power(index) or (0, -1)
        require(dimension == len(basis), f"{name} has order p^{len(basis)} for a prime p")
        powers = (self.group.power(element, prime) for element in basis)
        require(all(map(lower.contains, powers)), f"{name} has exponent {prime}")
        commutators = (self.group.commutator(*pair) for pair in combinations(basis, 2))
        require(all(map(lower.contains, commutators)), f"{name} is abelian")
