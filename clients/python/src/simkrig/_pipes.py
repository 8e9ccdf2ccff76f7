"""Our other processes learn that this one has died when their pipes close, so no fork may hold those open."""

import os
import subprocess
import weakref
from typing import Any

# With these, a process does not get the Ctrl-C of its parent's terminal.
APART: dict[str, Any] = {
    "start_new_session": True,
    "creationflags": getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
}

_processes: "weakref.WeakSet[subprocess.Popen[bytes]]" = weakref.WeakSet()


def keep_from_forks(process: "subprocess.Popen[bytes]") -> None:
    _processes.add(process)


def _let_go() -> None:
    """Closing a pipe would wait for a lock that a thread of the parent holds, so it is pointed elsewhere."""
    nowhere = os.open(os.devnull, os.O_RDWR)
    for process in list(_processes):
        for pipe in (process.stdin, process.stdout):
            if pipe is not None and not pipe.closed:
                os.dup2(nowhere, pipe.fileno(), inheritable=False)
    os.close(nowhere)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_let_go)
