"""The exceptions that mingens raises."""

from typing import Any

from mingens._support.exports import public


@public()
class MingensError(Exception):
    """The base of every error that mingens raises."""


@public()
class InputError(MingensError, ValueError):
    """The group, a file or an option cannot be used as given."""


@public()
class BackendError(MingensError):
    """A backend is missing, or failed in the middle of a computation."""


@public()
class PluginError(MingensError):
    """A plugin could not be registered, or broke the contract of its interface."""


class NotALift(PluginError):
    """A local test was given a tuple that is no lift of its own, so it cannot answer."""


@public()
class InvalidCertificate(MingensError):
    """A claim in a certificate is false. The message names the claim."""


@public()
class TimeLimitExceeded(MingensError):
    """The time limit passed. `partial` is the search's `PartialResult`, if it had begun."""

    partial: Any = None


@public()
class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a search for generators. `partial` is its `PartialResult`.

    This is no error, so that `except Exception` does not swallow it.
    """

    partial: Any = None
