"""The Node process that does all the mathematics, and JSON-RPC over its stdin and stdout."""

import contextlib
import itertools
import json
import logging
import os
import queue
import shutil
import subprocess
import threading
from collections.abc import Callable, Mapping
from typing import IO, Any, cast

from ._errors import NodeNotFoundError, SimulatorError, warn
from ._formulas import evaluate
from ._options import ENGINE, in_python_spelling
from ._pipes import APART, keep_from_forks
from ._waiting import next_of

Message = dict[str, Any]
Handlers = Mapping[str, Callable[[Message], None]]

OLDEST_NODE = 20
# A message names its method within so many bytes.
ABANDON, LONGEST_OPENING = b'"method":"abandon"', 60
ERRORS: dict[int, type[Exception]] = {2: ValueError, 3: SimulatorError}
INSTALL = (
    f"install Node.js {OLDEST_NODE} or later from nodejs.org or with `conda install -c conda-forge nodejs`"
)


def find_node() -> str:
    carried = ENGINE / "node" / ("node.exe" if os.name == "nt" else "node")
    if carried.exists() and "SIMKRIG_NODE" not in os.environ:
        return str(carried)
    node = shutil.which(os.environ.get("SIMKRIG_NODE", "node"))
    if node is None:
        raise NodeNotFoundError(f"simkrig found no `node` on the PATH, so {INSTALL}.")
    version = subprocess.run([node, "--version"], capture_output=True, text=True, check=False).stdout.strip()
    major = version.lstrip("v").split(".")[0]
    if not major.isdigit() or int(major) < OLDEST_NODE:
        raise NodeNotFoundError(f"{node} is version {version or 'unknown'}, so {INSTALL}.")
    return node


class Engine:
    """It ends when it is closed, or when this process does."""

    def __init__(self, on_abandon: Callable[[], None] = lambda: None) -> None:
        """`on_abandon` is called in another thread, when the engine no longer waits for its runs."""
        self._on_abandon = on_abandon
        # It must not get Ctrl-C, so that it can still give the best so far.
        self._process = subprocess.Popen(
            [find_node(), str(ENGINE / "lib/bin/serve.js")],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            **APART,
        )
        keep_from_forks(self._process)
        self._requests = cast(IO[bytes], self._process.stdin)
        self._ids = itertools.count()
        self._writing = threading.Lock()
        self._inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._owner = os.getpid()
        self._raised: Exception | None = None
        self._released: list[int | None] = []
        self._open_call: Message | None = None
        self.is_busy = False
        threading.Thread(target=self._read, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        """A forked process must start its own."""
        return self._owner == os.getpid() and self._process.poll() is None

    def send(self, **fields: Any) -> None:
        line = json.dumps({"jsonrpc": "2.0", **fields}, allow_nan=False).encode() + b"\n"
        # If the engine has gone, whoever waits for it is told.
        with self._writing, contextlib.suppress(OSError, ValueError):
            self._requests.write(line)
            self._requests.flush()

    def ask(self, method: str, params: Mapping[str, Any]) -> int:
        while self._released:
            self.send(method="close", params={"handle": self._released.pop()})
        request_id = next(self._ids)
        self.send(id=request_id, method=method, params=params)
        self.is_busy = True
        return request_id

    def release(self, handle: int | None) -> None:
        """The collector may call this in the middle of a write, so the message waits for the next request."""
        self._released.append(handle)

    def wait(self, request_id: int, handlers: Handlers) -> Any:
        """Serves the engine's own requests until it has answered."""
        while line := next_of(self._inbox):
            message = json.loads(line)
            method = message.get("method")
            if method == "log":
                _log(**message["params"])
            elif method in handlers:
                handlers[method](message)
            elif method is None and message["id"] == request_id:
                self.is_busy = False
                if "error" in message:
                    error = message["error"]
                    if self._raised and repr(self._raised) in error["message"]:
                        raise self._raised
                    raise ERRORS.get(error["code"], RuntimeError)(in_python_spelling(error["message"]))
                return message["result"]
        raise RuntimeError(f"simkrig's Node process ended with the code {self._process.wait()}.")

    def caller(self, functions: Mapping[str, Callable[..., Any]]) -> Callable[[Message], None]:
        """A handler that calls the user's rules and formulas. Their exceptions reach the user as they are."""

        def call(message: Message) -> None:
            params = message["params"]
            self._open_call = message
            try:
                self.send(
                    id=message["id"], result=evaluate(functions[params["function"]], *params["arguments"])
                )
            except Exception as error:
                # The engine may have tried made-up values, and then goes on.
                self._raised = error
                self.send(id=message["id"], error={"code": 1, "message": repr(error)})
            self._open_call = None

        return call

    def answer_again(self, handlers: Handlers) -> None:
        """The engine waits for a rule that an interrupt has cut short."""
        if self._open_call:
            handlers["call"](self._open_call)

    def close(self, seconds: float = 0) -> None:
        """Gives it so long to end by itself, as it does once its input has."""
        with contextlib.suppress(OSError):
            self._requests.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        self._process.kill()
        self._process.wait()

    def _read(self) -> None:
        with cast(IO[bytes], self._process.stdout) as answers:
            for line in answers:
                if ABANDON in line[:LONGEST_OPENING]:
                    self._on_abandon()
                self._inbox.put(line)
        self._inbox.put(b"")


def _log(level: str, message: str) -> None:
    if level == "warning":
        warn([in_python_spelling(message)])
    else:
        logging.getLogger("simkrig").info(message)
