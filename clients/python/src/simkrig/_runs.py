"""One run of the user's function, wherever it is made."""

import traceback
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from . import _adapter

Simulator = Callable[..., Any]


def with_floats(point: Mapping[str, Any], reals: Collection[str]) -> dict[str, Any]:
    """JSON writes 2.0 as 2, and NumPy would then make an array of whole numbers."""

    def real(value: Any) -> Any:
        if isinstance(value, list):
            return [real(each) for each in value]
        return float(value) if type(value) is int else value

    return {name: real(value) if name in reals else value for name, value in point.items()}


def sendable(value: Any) -> Any:
    """What a simulator returned, as JSON can hold it. A value that is not finite keeps its name."""

    def finite(own: Any) -> Any:
        if isinstance(own, dict):
            return {name: finite(part) for name, part in own.items()}
        if isinstance(own, list):
            return [finite(part) for part in own]
        return str(own) if isinstance(own, float) and own - own != 0 else own

    return finite(_adapter.plain(value))


@dataclass
class Outcome:
    value: Any = None
    error: str | None = None
    traceback: str = ""


def make_run(
    simulate: Simulator, request: dict[str, Any], caught: list[BaseException] | None = None
) -> Outcome:
    """An exception need not pickle, so it comes back as text. In this process, `caught` keeps the first."""
    try:
        point = with_floats(request["point"], request["reals"])
        return Outcome(sendable(_adapter.call(simulate, {**request, "point": point})))
    except (Exception, SystemExit) as error:
        # The first two frames are this function's and the adapter's.
        own = error.__traceback__ and error.__traceback__.tb_next
        error.with_traceback(own and own.tb_next)
        if caught is not None and not caught:
            caught.append(error)
        return Outcome(error=_adapter.describe(error), traceback="".join(traceback.format_exception(error)))
