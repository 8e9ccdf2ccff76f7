"""Where runs are made: in this process, in workers of its own, or by the user's executor."""

import os
import queue
import random
import sys
import uuid
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from ._runs import Outcome, Simulator, make_run
from ._workers import Worker, pickled, run_pickled

# It gets a run's outcome, or the exception that kept the run from being made.
Done = Callable[[Outcome | BaseException], None]


class Here:
    """One run at a time. Each seeds the global generators, so those are put back at the end."""

    slots = 1

    def __init__(self, simulate: Simulator) -> None:
        self.caught: list[BaseException] = []
        self._simulate = simulate
        generators = [random, *([sys.modules["numpy"].random] if "numpy" in sys.modules else [])]
        self._states = [(own, own.getstate() if own is random else own.get_state()) for own in generators]

    def start(self, request: dict[str, Any], done: Done) -> None:
        done(make_run(self._simulate, request, self.caught))

    def close(self) -> None:
        for generator, state in self._states:
            (generator.setstate if generator is random else generator.set_state)(state)


class ByExecutor:
    def __init__(self, executor: Any, slots: int, run: Callable[..., Outcome], *first: Any) -> None:
        self.slots = slots
        self.caught: list[BaseException] = []
        self._executor, self._run, self._first = executor, run, first
        self._open: set[Future[Outcome]] = set()

    def start(self, request: dict[str, Any], done: Done) -> None:
        def finish(future: "Future[Outcome]") -> None:
            self._open.discard(future)
            if future.cancelled():
                done(Outcome(error="The run was cancelled."))
            else:
                done(future.exception() or future.result())

        # Dask would answer a run that is tried again from its memory, if nothing in the call differed.
        future = self._executor.submit(self._run, *self._first, {**request, "try": uuid.uuid4().hex})
        self._open.add(future)
        future.add_done_callback(finish)

    def close(self) -> None:
        for future in list(self._open):
            future.cancel()


class InWorkers(ByExecutor):
    def __init__(self, simulate: Simulator, count: int, timeout: float | None) -> None:
        simulator = pickled(simulate)
        self._workers = [Worker(simulator, timeout) for _ in range(count)]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        super().__init__(ThreadPoolExecutor(count), count, self._run_on_one)

    def _run_on_one(self, request: dict[str, Any]) -> Outcome:
        worker = self._idle.get()
        try:
            return worker.run(request)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        super().close()
        for worker in self._workers:
            worker.close()
        self._executor.shutdown()
        for worker in self._workers:
            worker.release()


def place_for(
    simulate: Simulator, workers: int | None, executor: Any, timeout: float | None, batch: int | None
) -> Here | ByExecutor:
    if not callable(simulate):
        raise ValueError(f"The simulator is {simulate!r}. Give a function of a point and a seed.")
    if workers is not None and not (isinstance(workers, int) and workers >= 1):
        raise ValueError(f"workers is {workers!r}. Use a whole number, at least 1.")
    if timeout is not None and (executor is not None or not timeout > 0):
        raise ValueError(f"timeout is {timeout!r}. Use a positive number of seconds, and no executor.")
    if executor is None:
        return InWorkers(simulate, workers or 1, timeout) if timeout or (workers or 1) > 1 else Here(simulate)
    # A client of Dask has an executor.
    executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
    if not hasattr(executor, "submit"):
        raise ValueError(f"executor is {executor!r}. Give one of concurrent.futures, or a client of Dask.")
    slots = workers or getattr(executor, "_max_workers", None) or batch or os.cpu_count() or 1
    if isinstance(executor, ThreadPoolExecutor):
        return ByExecutor(executor, slots, make_run, simulate)
    return ByExecutor(executor, slots, run_pickled, pickled(simulate))
