"""The progress bar of a command that works on one group."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mingens._cli import common
from mingens._support.stages import listening
from mingens.interfaces._steps import Step

_SECONDS_BEFORE_BAR = 1.0
_SECONDS_BETWEEN_TICKS = 0.5
_STAGE = "{desc} [{elapsed}]"


@contextmanager
def progress_bar(stage: str = "starting") -> Iterator[Callable[[Step], None] | None]:
    """Shows the stage of a long run on standard error, if that is a terminal."""
    if not common.is_on_terminal():
        yield None
        return
    from tqdm import tqdm

    bar = tqdm(
        desc=stage,
        bar_format=_STAGE,
        unit=" factors",
        delay=_SECONDS_BEFORE_BAR,
        miniters=0,
        leave=False,
        mininterval=_SECONDS_BEFORE_BAR / 10,
    )
    finished, lock = threading.Event(), threading.Lock()

    def advance(step: Step) -> None:
        with lock:
            bar.total, bar.bar_format = step.series_length, None
            bar.set_description_str("lifting", refresh=False)
            bar.set_postfix(rank=step.rank, refresh=False)
            bar.update(step.position - bar.n)

    def begin(stage: str) -> None:
        with lock:
            bar.bar_format = _STAGE
            bar.set_description_str(stage, refresh=False)
            bar.update(0)

    def tick() -> None:
        """Keep the clock moving, since a stage may be long and has no steps."""
        while not finished.wait(_SECONDS_BETWEEN_TICKS):
            with lock:
                bar.update(0)

    clock = threading.Thread(target=tick, daemon=True)
    clock.start()
    try:
        with listening(begin):
            yield advance
    finally:
        finished.set()
        clock.join()
        bar.close()
