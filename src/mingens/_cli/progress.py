"""The progress bar of a search for generators."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mingens._cli import common
from mingens.interfaces._steps import Step

_SECONDS_BEFORE_BAR = 1.0
_SECONDS_BETWEEN_TICKS = 0.5


@contextmanager
def progress_bar() -> Iterator[Callable[[Step], None] | None]:
    """Counts the chief factors on standard error, if that is a terminal and the run is long."""
    if not common.is_on_terminal():
        yield None
        return
    from tqdm import tqdm

    bar = tqdm(desc="lifting", unit=" factors", delay=_SECONDS_BEFORE_BAR, miniters=0, leave=False)
    finished, lock = threading.Event(), threading.Lock()

    def advance(step: Step) -> None:
        bar.total = step.series_length
        bar.set_postfix(rank=step.rank, refresh=False)
        with lock:
            bar.update(step.position - bar.n)

    def tick() -> None:
        """Keep the clock moving, since the order and the chief series come before any step."""
        while not finished.wait(_SECONDS_BETWEEN_TICKS):
            with lock:
                bar.update(0)

    clock = threading.Thread(target=tick, daemon=True)
    clock.start()
    try:
        yield advance
    finally:
        finished.set()
        clock.join()
        bar.close()
