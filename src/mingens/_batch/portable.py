"""Errors on their way to another process."""

import pickle
import traceback

from mingens._support.errors import MingensError


def portable(error: MingensError) -> MingensError:
    """The error, with its chain as a note if the chain would not survive pickling.

    Dask installs tblib, and then an error's causes are pickled with it. Those may be a plugin's or
    a library's, and one that cannot be unpickled hangs Dask and breaks a process pool.
    """
    cause = error.__cause__ or error.__context__
    if cause is not None and not _survives(error):
        error.add_note(f"caused by:\n{''.join(traceback.format_exception(cause))}".rstrip())
        error.__cause__ = error.__context__ = None
    return error


def _survives(error: BaseException) -> bool:
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return False
    return True
