"""The backends and strategies that are known by name."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from functools import cache
from typing import TypeVar

import pluggy

from mingens import backends, strategies
from mingens._support.errors import BackendError, InputError, PluginError
from mingens.interfaces import Backend, Strategy, _hooks
from mingens.interfaces._steps import Step

ENTRY_POINT_GROUP = "mingens"
AUTOMATIC_BACKENDS = ("native", "python", "pc")
AUTOMATIC_STRATEGY = "crowns"

Part = TypeVar("Part", Backend, Strategy)


class Registry:
    """The plugins of this process and what they offer."""

    def __init__(self) -> None:
        self._manager = pluggy.PluginManager("mingens")
        self._manager.add_hookspecs(_hooks)
        self.backends: dict[str, Backend] = {}
        self.strategies: dict[str, Strategy] = {}
        self.offers: dict[str, list[Backend | Strategy]] = {}
        """What each plugin offers, by the plugin's name."""
        self.failures: dict[str, str] = {}
        """Why each installed plugin that could not be loaded was left out."""

    def register(self, plugin: object, name: str | None = None) -> str:
        """Add all that a plugin offers, or else raise `PluginError` and add nothing."""
        name = name or self._manager.get_canonical_name(plugin)
        if self._manager.has_plugin(name) or self._manager.is_registered(plugin):
            raise PluginError(f"the plugin {name!r} is registered already")
        try:
            self._manager.register(plugin, name)
            new_backends = self._offered(plugin, "mingens_backends", Backend, self.backends)
            new_strategies = self._offered(plugin, "mingens_strategies", Strategy, self.strategies)
        except Exception as error:
            self._manager.unregister(name=name)
            raise PluginError(f"the plugin {name!r} was left out: {error}") from error
        self.backends |= new_backends
        self.strategies |= new_strategies
        self.offers[name] = [*new_backends.values(), *new_strategies.values()]
        return name

    def unregister(self, name: str) -> None:
        """Remove a plugin and all that it offers."""
        if name not in self.offers:
            raise PluginError(f"no plugin is registered as {name!r}")
        self._manager.unregister(name=name)
        for part in self.offers.pop(name):
            del (self.backends if isinstance(part, Backend) else self.strategies)[part.name]

    def load_installed(self) -> None:
        """Register the entry points of installed packages. One that fails spoils no other."""
        from importlib.metadata import entry_points

        for entry_point in entry_points(group=ENTRY_POINT_GROUP):
            try:
                self.register(entry_point.load(), entry_point.name)
            except PluginError as error:
                self.failures[entry_point.name] = str(error)
            except (Exception, SystemExit) as error:
                self.failures[entry_point.name] = (
                    f"the plugin {entry_point.name!r} failed to import: "
                    f"{type(error).__name__}: {error}"
                )

    def backend(self, choice: str | Backend, kind: str) -> Backend:
        """The backend that a user chose for a group of this kind, checked to be able to run."""
        if choice == "auto":
            candidates = (self.backends[name] for name in AUTOMATIC_BACKENDS)
            return next(b for b in candidates if takes(b, kind) and not b.unavailable_reason())
        backend = self.named_backend(choice)
        if not takes(backend, kind):
            able = ", ".join(name for name, other in self.backends.items() if takes(other, kind))
            raise InputError(f"the backend {backend.name!r} cannot take {kind} groups; use {able}")
        if reason := backend.unavailable_reason():
            raise BackendError(f"the backend {backend.name!r} is unavailable: {reason}")
        return backend

    def named_backend(self, choice: str | Backend) -> Backend:
        """The backend of this name, whether it can run or not."""
        return self._named(choice, Backend, self.backends)

    def strategy(self, choice: str | Strategy) -> Strategy:
        """The strategy that a user chose."""
        name = AUTOMATIC_STRATEGY if choice == "auto" else choice
        return self._named(name, Strategy, self.strategies)

    def announce(self, step: Step) -> None:
        """Show a finished step to the plugins that observe steps."""
        self._manager.hook.mingens_step(step=step)

    def _named(self, choice: object, interface: type, known: Mapping[str, Part]) -> Part:
        if isinstance(choice, interface):
            return choice  # type: ignore[return-value]
        if isinstance(choice, str) and choice in known:
            return known[choice]
        names = ", ".join(["auto", *known])
        problem = f"unknown {interface.__name__.lower()} {choice!r}; the known ones are {names}"
        raise InputError("; ".join([problem, *self.failures.values()]))

    def _offered(
        self, plugin: object, hook: str, interface: type, known: Mapping[str, Part]
    ) -> dict[str, Part]:
        others = self._manager.get_plugins() - {plugin}
        offered: dict[str, Part] = {}
        for parts in self._manager.subset_hook_caller(hook, others)():
            for part in parts:
                if not isinstance(part, interface):
                    raise PluginError(f"{hook} gave {part!r}, which is no {interface.__name__}")
                name = getattr(part, "name", None)
                if not isinstance(name, str):
                    raise PluginError(f"its {type(part).__name__} has no name")
                if name in ("auto", *known, *offered):
                    raise PluginError(f"the {interface.__name__.lower()} name {name!r} is taken")
                offered[name] = part  # type: ignore[assignment]
        return offered


def takes(backend: Backend, kind: str) -> bool:
    """Whether the backend can compute in groups of this kind, itself or through an action."""
    return kind in backend.kinds or (kind == "matrix" and "permutation" in backend.kinds)


_lock = threading.RLock()
_loading: list[Registry] = []


def registry() -> Registry:
    """The registry of this process, loaded on first use."""
    with _lock:
        # A plugin may call mingens while it is imported; it then sees what is loaded so far.
        return _loading[0] if _loading else _load()


@cache
def _load() -> Registry:
    loaded = Registry()
    _loading.append(loaded)
    try:
        loaded.register(backends)
        loaded.register(strategies)
        loaded.load_installed()
    finally:
        _loading.clear()
    return loaded


def register(plugin: object, name: str | None = None) -> str:
    """Register a module or object whose hooks carry `mingens.hookimpl`, and return its name."""
    with _lock:
        return registry().register(plugin, name)


def unregister(name: str) -> None:
    """Remove the plugin that `register` returned this name for."""
    with _lock:
        registry().unregister(name)
