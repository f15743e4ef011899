"""Time limits for code that never calls `check_deadline`, such as sympy's or a plugin's."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from mingens._support.deadline import check_deadline, seconds_left
from mingens._support.errors import TimeLimitExceeded


class _Overdue(TimeLimitExceeded):
    """The interpreter raises a class, so the message cannot be passed as an argument."""

    def __str__(self) -> str:
        return "the time limit passed"


@contextmanager
def enforced_deadline(grace: float = 0) -> Iterator[None]:
    """Raise `TimeLimitExceeded` inside the block, `grace` seconds after the deadline.

    As with Ctrl-C, it comes between any two steps of Python code. Unlike a signal, it reaches any
    thread and takes no handler from the caller.
    """
    check_deadline()
    seconds = seconds_left() + grace
    if seconds > threading.TIMEOUT_MAX:
        yield
        return
    import ctypes

    arguments = (ctypes.c_ulong(threading.get_ident()), ctypes.py_object(_Overdue))
    timer = threading.Timer(seconds, ctypes.pythonapi.PyThreadState_SetAsyncExc, arguments)
    timer.daemon = True
    try:
        timer.start()
        yield
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()  # So that an exception on its way arrives here, and not in later code.
