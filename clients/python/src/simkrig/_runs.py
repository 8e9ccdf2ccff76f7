"""One run of the user's function, wherever it is made."""

import threading
import traceback
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from . import _adapter
from ._generators import watch

Simulator = Callable[..., Any]

# So many runs of a study are made twice, to see whether it is the simulator that draws from `random`.
MOST_CONFIRMING = 8
_confirming: Counter[str] = Counter()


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
    # A global generator that the run shared with others.
    shared: str | None = None


def make_run(
    simulate: Simulator, request: dict[str, Any], caught: list[BaseException] | None = None
) -> Outcome:
    """An exception need not pickle, so it comes back as text. In this process, `caught` keeps the first."""
    _adapter.seed_generators(request["seed"])
    return _outcome_of(simulate, request, caught)


def make_run_among_others(simulate: Simulator, request: dict[str, Any]) -> Outcome:
    """For an executor, which may make other runs in threads of the same process."""
    with watch.seeded(request["seed"]) as use:
        outcome = _outcome_of(simulate, request)
    outcome.shared = min(use.shared, default=None)
    # Dask itself draws from `random`, so there the simulator has to give two results for one seed.
    if outcome.shared == "random" and threading.current_thread().name.startswith("Dask"):
        outcome.shared = None
        if _confirming[request["call"]] < MOST_CONFIRMING:
            _confirming[request["call"]] += 1
            with watch.seeded(request["seed"]):
                outcome.shared = "random" if _outcome_of(simulate, request).value != outcome.value else None
    return outcome


def _outcome_of(
    simulate: Simulator, request: dict[str, Any], caught: list[BaseException] | None = None
) -> Outcome:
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
