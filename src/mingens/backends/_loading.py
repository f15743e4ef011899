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
        return LoadedGroup(_group(backend, definition))
    matrices = cast("_matrixgroups.MatrixGroup", definition)
    if has_our_kernel(backend) and (group := classical.classical_group(matrices, backend)):
        return LoadedGroup(group)
    stand_in = _matrixgroups.stand_in(matrices, backend.kinds)
    return LoadedGroup(_group(backend, stand_in.definition if stand_in else definition), stand_in)


def has_our_kernel(backend: Backend) -> bool:
    """Whether it is `native` or `python` itself. A plugin's subclass may do anything."""
    return type(backend) in (NativeBackend, PythonBackend)


def _group(backend: Backend, definition: Definition) -> Group[Any]:
    """Our kernels take arrays and known facts. Other backends may rely on plain tuples."""
    if isinstance(definition, ImageLists) and not has_our_kernel(backend):
        definition = ImageLists(definition.degree, tuple(map(tuple, definition.generators)))
    return backend.group(definition)
