import contextlib
import queue
from typing import TypeVar

Item = TypeVar("Item")
SECONDS_BETWEEN_LOOKS = 0.1


def next_of(items: "queue.SimpleQueue[Item]") -> Item:
    """On Windows, Ctrl-C cannot end a wait that has no timeout."""
    while True:
        with contextlib.suppress(queue.Empty):
            return items.get(timeout=SECONDS_BETWEEN_LOOKS)
