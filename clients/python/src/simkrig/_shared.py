"""One engine serves all models and ask-and-tell studies. It starts on first use, and again if it has gone."""

import atexit
import os
import threading
import weakref
from collections.abc import Callable, Mapping
from typing import Any

from ._engine import Engine

Functions = Mapping[str, Callable[..., Any]]


class Shared:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._engine: Engine | None = None

    @property
    def engine(self) -> Engine:
        if self._engine is None or not self._engine.is_alive:
            self._engine = Engine()
        return self._engine

    def request(self, method: str, params: Mapping[str, Any], functions: Functions | None = None) -> Any:
        with self.lock:
            engine = self.engine
            request_id = engine.ask(method, params)
            try:
                return engine.wait(request_id, {"call": engine.caller(functions or {})})
            finally:
                # After an interrupt, or an exception in a rule, it would still be at work.
                if engine.is_busy:
                    engine.close()

    def close(self) -> None:
        if self._engine is not None and self._engine.is_alive:
            self._engine.close()


shared = Shared()
atexit.register(shared.close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: setattr(shared, "lock", threading.RLock()))


class Handle:
    """Something that an engine holds. It lets go when this is collected, and is not part of a pickle."""

    def __init__(self, number: int | None = None) -> None:
        self.number = number
        self._engine = None if number is None else shared.engine
        if self._engine is not None:
            weakref.finalize(self, self._engine.release, number).atexit = False

    @property
    def is_open(self) -> bool:
        return self._engine is not None and self._engine.is_alive

    def __reduce__(self) -> tuple[type["Handle"], tuple[()]]:
        return Handle, ()
