import sys
import warnings
from collections.abc import Iterable
from pathlib import Path


class SimkrigWarning(UserWarning):
    """A reason to doubt a result, with what to do about it."""


class SimulatorError(RuntimeError):
    """Every run has failed, or the simulator has stopped working. Its cause is the first exception."""


class NodeNotFoundError(RuntimeError):
    """Node.js is missing, or is too old."""


def warn(messages: Iterable[str]) -> None:
    """Each warning points to the user's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, SimkrigWarning, stacklevel=level)
