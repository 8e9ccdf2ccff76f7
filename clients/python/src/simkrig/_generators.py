"""Runs in threads of one process share the global generators, and so may get each other's numbers."""

import contextlib
import pickle
import random
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from . import _adapter


@dataclass(eq=False)
class Use:
    """What happened to the global generators during one run."""

    drawn_from: set[str] = field(default_factory=set)
    had_company: bool = False

    @property
    def shared(self) -> set[str]:
        return self.drawn_from if self.had_company else set()


def _states() -> dict[str, Any]:
    # Another thread may be in the middle of importing NumPy.
    get_state = getattr(sys.modules.get("numpy.random"), "get_state", None)
    return {"random": random.getstate(), **({"np.random": pickle.dumps(get_state())} if get_state else {})}


class Watch:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._open: set[Use] = set()
        self._last: dict[str, Any] = {}

    @contextlib.contextmanager
    def seeded(self, seed: int) -> Iterator[Use]:
        """Seeds the generators for a run. Any other change of their state is a draw."""
        use = Use()
        with self._lock:
            self._note_draws()
            self._open.add(use)
            for each in self._open:
                each.had_company |= len(self._open) > 1
            _adapter.seed_generators(seed)
            self._last = _states()
        try:
            yield use
        finally:
            with self._lock:
                self._note_draws()
                self._open.remove(use)

    def _note_draws(self) -> None:
        now = _states()
        for use in self._open:
            use.drawn_from |= {name for name, state in now.items() if self._last.get(name, state) != state}
        self._last = now


watch = Watch()


def warning_about(generator: str) -> str:
    return (
        f"The simulator draws from the global {generator}, which runs in threads of one process share."
        " A run may then not get the numbers of its own seed, so the study cannot be repeated, and shared"
        " seeds gain nothing. Draw from np.random.default_rng(seed) or random.Random(seed), or use workers="
        " in place of threads."
    )
