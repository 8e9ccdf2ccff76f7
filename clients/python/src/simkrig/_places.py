"""Where runs are made: in this process, in workers of its own, or by the user's executor."""

import os
import queue
import random
import sys
import uuid
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import Any

from ._interrupt import interrupter
from ._runs import Outcome, Simulator, make_run, make_run_among_others
from ._workers import Reaper, Worker, pickled, run_pickled

# It gets a run's outcome, or the exception that kept the run from being made.
Done = Callable[[Outcome | BaseException], None]


class Here:
    """One run at a time. Each seeds the global generators, so those are put back at the end."""

    slots = 1

    def __init__(self, simulate: Simulator, is_timed: bool) -> None:
        self._interrupter = interrupter() if is_timed else None
        self.caught: list[BaseException] = []
        self._simulate = simulate
        generators = [random, *([sys.modules["numpy"].random] if "numpy" in sys.modules else [])]
        self._states = [(own, own.getstate() if own is random else own.get_state()) for own in generators]

    def start(self, request: dict[str, Any], done: Done) -> None:
        run = partial(make_run, self._simulate, request, self.caught)
        if outcome := self._interrupter.make(run) if self._interrupter else run():
            done(outcome)

    def abandon(self) -> None:
        """Another thread calls this, since the caller's own may be stuck in a run."""
        if self._interrupter:
            self._interrupter.abandon()

    def close(self) -> None:
        if self._interrupter:
            self._interrupter.close()
        for generator, state in self._states:
            (generator.setstate if generator is random else generator.set_state)(state)


class ByExecutor:
    def __init__(self, executor: Any, slots: int, run: Callable[..., Outcome], *first: Any) -> None:
        self.slots = slots
        self.caught: list[BaseException] = []
        self._executor, self._run, self._first = executor, run, first
        self._open: set[Future[Outcome]] = set()
        self._call = uuid.uuid4().hex

    def start(self, request: dict[str, Any], done: Done) -> None:
        def finish(future: "Future[Outcome]") -> None:
            self._open.discard(future)
            if future.cancelled():
                done(Outcome(error="The run was cancelled."))
            else:
                done(future.exception() or future.result())

        # Dask would answer a run that is tried again from its memory, if nothing in the call differed.
        marked = {**request, "call": self._call, "try": uuid.uuid4().hex}
        future = self._executor.submit(self._run, *self._first, marked)
        self._open.add(future)
        future.add_done_callback(finish)

    def abandon(self) -> None:
        """These runs hold nobody up, so `close` is soon enough."""

    def close(self) -> None:
        for future in list(self._open):
            future.cancel()


class InWorkers(ByExecutor):
    def __init__(self, simulate: Simulator, count: int, timeout: float | None) -> None:
        simulator = pickled(simulate)
        self._reaper = Reaper()
        self._workers = [Worker(simulator, timeout, self._reaper) for _ in range(count)]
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
        self._reaper.close()


def _threads_of(executor: Any) -> int:
    """Of a cluster of Dask, which may have none yet."""
    client = getattr(executor, "_client", None)
    return sum(client.nthreads().values()) if client is not None and hasattr(client, "nthreads") else 0


def place_for(
    simulate: Simulator, workers: int | None, executor: Any, timeout: float | None, options: Mapping[str, Any]
) -> Here | ByExecutor:
    if not callable(simulate):
        raise ValueError(f"The simulator is {simulate!r}. Give a function of a point and a seed.")
    if workers is not None and not (isinstance(workers, int) and workers >= 1):
        raise ValueError(f"workers is {workers!r}. Use a whole number, at least 1.")
    if timeout is not None and (executor is not None or not timeout > 0):
        raise ValueError(f"timeout is {timeout!r}. Use a positive number of seconds, and no executor.")
    if executor is None:
        if timeout or (workers or 1) > 1:
            return InWorkers(simulate, workers or 1, timeout)
        return Here(simulate, "time" in options)
    # A client of Dask has an executor.
    executor = executor.get_executor() if hasattr(executor, "get_executor") else executor
    if not hasattr(executor, "submit"):
        raise ValueError(f"executor is {executor!r}. Give one of concurrent.futures, or a client of Dask.")
    known = workers or getattr(executor, "_max_workers", None)
    # A cluster may be growing, so it is offered at least a run for each core here.
    slots = known or max(_threads_of(executor), options.get("batch") or os.cpu_count() or 1)
    if isinstance(executor, ThreadPoolExecutor):
        return ByExecutor(executor, slots, make_run_among_others, simulate)
    return ByExecutor(executor, slots, run_pickled, pickled(simulate))
