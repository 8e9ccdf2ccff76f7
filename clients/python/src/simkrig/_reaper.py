"""A process that outlives its parent, however that ends, and then ends the workers that it left running.

A thread in each worker could not do so while the simulator holds the interpreter's lock. This file is run by
its path, so it imports nothing of simkrig.
"""

import contextlib
import os
import signal
import subprocess
import sys


def kill_group(pid: int) -> None:
    """The process, with whatever it has started."""
    if sys.platform == "win32":
        with contextlib.suppress(OSError):
            subprocess.run(["taskkill", "/pid", str(pid), "/t", "/f"], capture_output=True, check=False)
        # If taskkill is missing or barred, the process itself is still ended.
        with contextlib.suppress(OSError):
            os.kill(pid, signal.SIGTERM)
    else:
        with contextlib.suppress(OSError):
            os.killpg(pid, signal.SIGKILL)


def main() -> None:
    """Each line is the number of a worker that has started, or with a minus sign of one that has ended."""
    running: set[int] = set()
    for pid in map(int, sys.stdin):
        if pid > 0:
            running.add(pid)
        else:
            running.discard(-pid)
    for pid in running:
        kill_group(pid)


if __name__ == "__main__":
    main()
