"""Timing in this process."""

import time
from collections.abc import Callable
from typing import NamedTuple


class Seconds(NamedTuple):
    wall: float
    cpu: float


def fastest(*actions: Callable[[], object], repeats: int = 7) -> list[Seconds]:
    """Each action's best time. They take turns, so that a busy spell of the machine hits all alike."""
    times: list[list[Seconds]] = [[] for _ in actions]
    for _ in range(repeats):
        for action, taken in zip(actions, times, strict=True):
            wall, cpu = time.perf_counter(), time.process_time()
            action()
            taken.append(Seconds(time.perf_counter() - wall, time.process_time() - cpu))
    return [Seconds(min(t.wall for t in taken), min(t.cpu for t in taken)) for taken in times]
