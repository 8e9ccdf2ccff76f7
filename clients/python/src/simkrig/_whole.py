"""A study that is run to its end. It has an engine of its own, so nothing is left when it returns."""

import os
from collections.abc import Collection, Mapping
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, closing
from typing import Any

from ._engine import Engine, Message
from ._errors import SimulatorError, warn
from ._generators import warning_about
from ._options import (
    CALIBRATE_OPTIONS,
    COMPARE_OPTIONS,
    OPTIMIZE_OPTIONS,
    camel,
    check_names,
    library_options,
    plain,
)
from ._places import ByExecutor, Here, place_for
from ._progress import ProgressBar
from ._results import Calibration, Comparison, Result, answer_of
from ._runs import Outcome, Simulator

RUN_FAILED, SETUP_FAULT = 1, 2
FOR_THE_RUNNER = ("retries", "retry_failed", "earlier_runs", "recheck", "patience")
RUNNING = ("workers", "executor", "out", "timeout", "progress", *FOR_THE_RUNNER)
SECONDS_TO_END = 2


class RemoteTraceback(Exception):
    """The traceback of an exception in another process."""


class Sitting:
    """Makes the runs that the engine asks for."""

    def __init__(self, engine: Engine, place: Here | ByExecutor) -> None:
        self.engine, self.place = engine, place
        self.first_traceback = ""
        self.is_stopping = False
        self.warnings: list[str] = []
        self._warned = 0

    def start(self, message: Message) -> None:
        # They arise in other threads, and are raised in the user's.
        unsaid = self.warnings[self._warned :]
        self._warned += len(unsaid)
        warn(unsaid)
        if not self.is_stopping:
            self.place.start(message["params"], lambda ended: self._answer(message["id"], ended))

    def stop(self) -> None:
        """The runs that are cut short must not count as failed."""
        self.is_stopping = True
        self.engine.send(method="stop")

    @property
    def cause(self) -> BaseException | None:
        if self.place.caught:
            return self.place.caught[0]
        return RemoteTraceback(f"\n{self.first_traceback}") if self.first_traceback else None

    def _answer(self, request_id: int, ended: Outcome | BaseException) -> None:
        if self.is_stopping:
            return
        if isinstance(ended, Outcome) and ended.shared and not self.warnings:
            self.warnings.append(warning_about(ended.shared))
        if isinstance(ended, BaseException):
            code = SETUP_FAULT if isinstance(ended, (BrokenExecutor, ImportError)) else RUN_FAILED
            self.engine.send(
                id=request_id, error={"code": code, "message": f"{type(ended).__name__}: {ended}"}
            )
        elif ended.error is None:
            self.engine.send(id=request_id, result=ended.value)
        else:
            self.first_traceback = self.first_traceback or ended.traceback
            self.engine.send(id=request_id, error={"code": RUN_FAILED, "message": ended.error})


def _run(method: str, simulate: Simulator, given: Mapping[str, Any], known: Collection[str]) -> Any:
    check_names(given, (*known, *RUNNING))
    options, functions = library_options({name: given[name] for name in given if name not in RUNNING}, known)
    params = {camel(name): plain(given[name]) for name in FOR_THE_RUNNER if given.get(name) is not None}
    if given["out"] is not None:
        params["out"] = os.path.abspath(given["out"])
    with ExitStack() as stack:
        place = place_for(simulate, given["workers"], given["executor"], given["timeout"], options)
        stack.callback(place.close)
        engine = Engine(place.abandon)
        stack.callback(lambda: engine.close(SECONDS_TO_END if engine.is_busy else 0))
        bar = stack.enter_context(closing(ProgressBar(given["progress"])))
        sitting = Sitting(engine, place)
        stack.callback(sitting.stop)
        handlers = {
            "run": sitting.start,
            "call": engine.caller(functions),
            "progress": lambda own: bar.show(own["params"]),
        }
        request_id = engine.ask(method, {"options": options, "slots": place.slots, **params})
        try:
            answer = engine.wait(request_id, handlers)
        except KeyboardInterrupt:
            sitting.stop()
            place.close()
            engine.answer_again(handlers)
            if (answer := engine.wait(request_id, handlers)) is None:
                raise
            warn(
                [
                    f"The study was interrupted after {answer['result']['used']} runs."
                    " This is its result so far."
                ]
            )
        except SimulatorError as error:
            raise error.with_traceback(None) from sitting.cause
    if sitting.first_traceback:
        warn([f"A run raised an exception. This is the first:\n{sitting.first_traceback}"])
    answer["result"]["warnings"] += sitting.warnings[:1]
    return answer_of(answer, options, functions)


def optimize(
    simulate: Simulator,
    /,
    space: Mapping[str, Any],
    budget: int | None = None,
    *,
    workers: int | None = None,
    executor: Any = None,
    out: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """Finds the best settings of `simulate(point, seed)`, which returns a number or a dict of numbers.

    `workers` makes so many runs at once in other processes, and `executor` makes them in yours. With `out`,
    every run is kept in that folder, and the same call resumes. An interrupt returns the best so far. The
    other options are the library's, such as `constraints`, `start`, `scenarios`, `conditions` and `time`.
    """
    running = {"workers": workers, "executor": executor, "out": out, "timeout": timeout, "progress": progress}
    result: Result = _run(
        "optimize", simulate, {"space": space, "budget": budget, **running, **options}, OPTIMIZE_OPTIONS
    )
    return result


def calibrate(
    simulate: Simulator,
    /,
    space: Mapping[str, Any],
    observed: Any,
    budget: int | None = None,
    *,
    workers: int | None = None,
    executor: Any = None,
    out: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Calibration:
    """Finds the parameters with which `simulate(point, seed)` could have given what was `observed`.

    A run returns a dict with a number or a series for each observation. Runs are made as in `optimize`. The
    other options are the library's, such as `priors` and `samples`.
    """
    running = {"workers": workers, "executor": executor, "out": out, "timeout": timeout, "progress": progress}
    given = {"space": space, "observed": observed, "budget": budget, **running, **options}
    result: Calibration = _run("calibrate", simulate, given, CALIBRATE_OPTIONS)
    return result


def compare(
    simulate: Simulator,
    /,
    alternatives: Any = None,
    *,
    workers: int | None = None,
    executor: Any = None,
    out: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Comparison:
    """Runs `simulate(point, seed)` for each of the `alternatives`, and says how they differ.

    They are a dict of settings by name, a data frame or a table's path. The result of `optimize` stands for
    its answer, runners-up and start, on fresh seeds. Runs are made as in `optimize`. The other options are
    the library's, such as `baseline`, `replications`, `precision`, and `objective` with `delta`.
    """
    running = {"workers": workers, "executor": executor, "out": out, "timeout": timeout, "progress": progress}
    named = (
        alternatives.confirmation() if isinstance(alternatives, Result) else {"alternatives": alternatives}
    )
    result: Comparison = _run("compare", simulate, {**named, **running, **options}, COMPARE_OPTIONS)
    return result
