"""Worker processes. Unlike multiprocessing's, one can be ended alone, and no script needs a main guard."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from functools import lru_cache
from typing import IO, Any, cast

from . import _reaper
from ._pipes import APART, keep_from_forks
from ._runs import Outcome, Simulator, make_run, make_run_among_others

START = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); import simkrig._workers as w; w.serve()"
)


def pickled(simulate: Simulator) -> bytes:
    """By value, so that closures and a notebook's functions travel too."""
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps(simulate))
    except Exception as error:
        raise ValueError(
            f"The simulator cannot be sent to other processes: {error}."
            " Open such things inside it, or use workers=1."
        ) from error


@lru_cache(maxsize=1)
def _unpickled(simulator: bytes) -> Simulator:
    return cast(Simulator, pickle.loads(simulator))


def run_pickled(simulator: bytes, request: dict[str, Any]) -> Outcome:
    return make_run_among_others(_unpickled(simulator), request)


def serve() -> None:
    """What the simulator prints goes to stderr, and it gets an empty stdin."""
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    sys.stdin = open(os.devnull)  # noqa: SIM115
    os.dup2(2, 1)
    # Unlike stdout on a pipe, it never fails on a letter that its encoding lacks.
    sys.stdout = sys.stderr
    simulate = _unpickled(pickle.load(requests))
    with contextlib.suppress(EOFError, BrokenPipeError):
        outcome = Outcome()
        while True:
            pickle.dump(outcome, answers)
            answers.flush()
            outcome = make_run(simulate, pickle.load(requests))


class Reaper:
    """Ends the workers if this process dies first."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-I", "-S", _reaper.__file__],
            stdin=subprocess.PIPE,
            bufsize=0,
            **APART,
        )
        self._lines = cast(IO[bytes], self._process.stdin)
        keep_from_forks(self._process)

    def guard(self, pid: int) -> None:
        self._send(pid)

    def forget(self, pid: int) -> None:
        self._send(-pid)

    def close(self) -> None:
        self._lines.close()
        self._process.wait()

    def _send(self, number: int) -> None:
        # Without a reaper, runs still work.
        with contextlib.suppress(OSError, ValueError):
            self._lines.write(b"%d\n" % number)


class Worker:
    """One process, which is started when it is needed, and again after it has died or failed."""

    def __init__(self, simulator: bytes, timeout: float | None, reaper: Reaper) -> None:
        self._reaper = reaper
        self._simulator = simulator
        self._timeout = timeout
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = False
        self._starting = threading.Lock()

    def run(self, request: dict[str, Any]) -> Outcome:
        has_worked = self._process is not None
        process = self._process or self._start()
        late = threading.Event()

        def end_late() -> None:
            late.set()
            _kill(process)

        timer = threading.Timer(self._timeout, end_late) if self._timeout else None
        try:
            if timer:
                timer.start()
            outcome = _exchange(process, request)
        except (EOFError, OSError, pickle.UnpicklingError):
            code = self._stop(process)
            problem = f"timed out after {self._timeout} s" if late.is_set() else f"ended with the code {code}"
            return Outcome(error=f"The simulator {problem}.")
        finally:
            if timer:
                timer.cancel()
        # A process that fails after it has worked may have run out of something.
        if outcome.error and has_worked:
            self._stop(process)
        return outcome

    def close(self) -> None:
        with self._starting:
            self._is_closed = True
            if process := self._process:
                _kill(process)
                process.wait()

    def release(self) -> None:
        """After `close`, once no run is reading from the pipes."""
        if self._process:
            self._stop(self._process)

    def _start(self) -> "subprocess.Popen[bytes]":
        with self._starting:
            if self._is_closed:
                raise RuntimeError("The study has ended.")
            process = self._process = subprocess.Popen(
                [sys.executable, "-c", START],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={"PYTHONHASHSEED": "0", **os.environ},
                **APART,
            )
            keep_from_forks(process)
            self._reaper.guard(process.pid)
        try:
            _exchange(process, sys.path, self._simulator)
        except (EOFError, OSError) as error:
            self._stop(process)
            raise RuntimeError("A worker could not load the simulator. Its error is on stderr.") from error
        return process

    def _stop(self, process: "subprocess.Popen[bytes]") -> int:
        self._process = None
        _kill(process)
        self._reaper.forget(process.pid)
        for pipe in (process.stdin, process.stdout):
            with contextlib.suppress(OSError):
                cast(IO[bytes], pipe).close()
        return process.wait()


def _exchange(process: "subprocess.Popen[bytes]", *messages: Any) -> Outcome:
    requests = cast(IO[bytes], process.stdin)
    for message in messages:
        pickle.dump(message, requests)
    requests.flush()
    return cast(Outcome, pickle.load(cast(IO[bytes], process.stdout)))


def _kill(process: "subprocess.Popen[bytes]") -> None:
    if process.returncode is None:
        _reaper.kill_group(process.pid)
