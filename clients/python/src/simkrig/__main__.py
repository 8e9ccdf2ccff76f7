"""The simkrig command, for those who have it from pip."""

import os
import signal
import subprocess
import sys

from ._engine import find_node
from ._errors import NodeNotFoundError
from ._options import ENGINE


def main() -> int:
    try:
        command = [find_node(), str(ENGINE / "lib/bin/main.js"), *sys.argv[1:]]
    except NodeNotFoundError as error:
        sys.exit(str(error))
    # A simulator in Python then runs with the packages that simkrig was installed beside.
    os.environ["PATH"] = os.pathsep.join([os.path.dirname(sys.executable), os.environ.get("PATH", "")])
    if os.name != "nt":
        os.execv(command[0], command)
    # The console gives Ctrl-C to Node too, which ends with its best so far.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
