"""Hands a definition to a backend, through a permutation action where the backend needs one."""

from __future__ import annotations

from typing import Any, Generic, TypeVar, cast

import attrs

from mingens import _matrixgroups
from mingens._matrixgroups import classical
from mingens._permgroups.sparse import dense_images
from mingens.backends._schreier_sims import NativeBackend, PythonBackend
from mingens.interfaces import Backend, Definition, Group, ImageLists

E = TypeVar("E")


@attrs.frozen
class LoadedGroup(Generic[E]):
    """A backend's group, and the translation between its elements and the definition's values."""

    group: Group[E]
    action: _matrixgroups.StandIn | None = None

    def value(self, element: E) -> Any:
        """An element as a value of the definition's kind."""
        value = self.group.value(element)
        return value if self.action is None else self.action.matrix(value)

    def member(self, value: Any) -> E | None:
        """The element for a well-formed value, or None if it lies outside the group."""
        if self.action is not None and (value := self.action.images(value)) is None:
            return None
        element = self.group.element(value)
        return element if self.group.contains(element) else None


def load(backend: Backend, definition: Definition) -> LoadedGroup[Any]:
    """The group of a definition, on a backend that takes its kind."""
    if type(definition) is ImageLists:
        degree = definition.degree
        definition = ImageLists(degree, dense_images(degree, definition.generators))
    if definition.kind != "matrix":
        return LoadedGroup(backend.group(definition))
    matrices = cast("_matrixgroups.MatrixGroup", definition)
    is_ours = isinstance(backend, NativeBackend | PythonBackend)
    if is_ours and (group := classical.classical_group(matrices, backend)):
        return LoadedGroup(group)
    stand_in = _matrixgroups.stand_in(matrices, backend.kinds)
    return LoadedGroup(backend.group(stand_in.definition if stand_in else definition), stand_in)
