"""Lets another thread end a run that is made in this process, so that `time` can end a study that hangs."""

import contextlib
import queue
import signal
import threading
from collections.abc import Callable
from typing import Any

from ._runs import Outcome
from ._waiting import next_of

SECONDS_BETWEEN_SIGNALS = 1


class _Abandoned(BaseException):
    """It is no Exception, so that the simulator's own handlers let it pass."""


class BySignal:
    """The run stays in the main thread. Programs rarely use SIGURG, and it is harmless if it comes late."""

    def __init__(self) -> None:
        self._is_running = self._is_abandoned = False
        self._previous = signal.signal(signal.SIGURG, self._raise)

    def make(self, run: Callable[[], Outcome]) -> Outcome | None:
        with contextlib.suppress(_Abandoned):
            try:
                self._is_running = True
                return None if self._is_abandoned else run()
            finally:
                self._is_running = False
        # The signal may have come in the middle of that.
        self._is_running = False
        return None

    def abandon(self) -> None:
        self._is_abandoned = True
        if self._is_running:
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGURG)
            # The simulator may catch even this, and try again.
            again = threading.Timer(SECONDS_BETWEEN_SIGNALS, self.abandon)
            again.daemon = True
            again.start()

    def close(self) -> None:
        signal.signal(signal.SIGURG, signal.SIG_DFL if self._previous is None else self._previous)

    def _raise(self, *_: Any) -> None:
        if self._is_running and self._is_abandoned:
            raise _Abandoned


class ByThread:
    """Where no signal can reach the caller, each run has a thread, which is left behind if it hangs."""

    def __init__(self) -> None:
        self._ended: queue.SimpleQueue[Outcome | BaseException | None] = queue.SimpleQueue()

    def make(self, run: Callable[[], Outcome]) -> Outcome | None:
        def work() -> None:
            try:
                self._ended.put(run())
            except BaseException as error:
                self._ended.put(error)

        threading.Thread(target=work, daemon=True).start()
        ended = next_of(self._ended)
        if isinstance(ended, BaseException):
            raise ended
        return ended

    def abandon(self) -> None:
        self._ended.put(None)

    def close(self) -> None:
        pass


def interrupter() -> BySignal | ByThread:
    """Its `make` gives None for a run that was abandoned."""
    has_signals = hasattr(signal, "SIGURG") and threading.current_thread() is threading.main_thread()
    return BySignal() if has_signals else ByThread()
