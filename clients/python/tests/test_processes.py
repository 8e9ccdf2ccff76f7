import os
import random
import signal
import subprocess
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import simkrig

SPACE = {"x": {"min": 0, "max": 5}}

# The runs never let go of the interpreter's lock, and a fork of the parent outlives it.
KILLED = """
import os, threading, time, simkrig
def run(point, seed):
    open(f"worker.{os.getpid()}", "w").close()
    return sum(range(10**15))
def fork():
    while sum(name.startswith("worker.") for name in os.listdir()) < 2:
        time.sleep(0.02)
    if (pid := os.fork()) == 0:
        time.sleep(60)
        os._exit(0)
    print(pid, flush=True)
threading.Thread(target=fork).start()
simkrig.optimize(run, {"x": {"min": 0, "max": 5}}, 20, workers=2, out="out")
"""


def is_running(pid):
    try:
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


def test_the_workers_and_the_engine_end_with_a_parent_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", KILLED], stdout=subprocess.PIPE) as parent:
        fork = int(parent.stdout.readline())
        lists = Path(f"/proc/{parent.pid}/task").glob("*/children")
        children = {int(pid) for each in lists for pid in each.read_text().split()} - {fork}
        parent.kill()
    deadline = time.monotonic() + 20
    while any(map(is_running, children)) and time.monotonic() < deadline:
        time.sleep(0.02)
    left = [pid for pid in children if is_running(pid)]
    for pid in (fork, *left):
        os.kill(pid, signal.SIGKILL)
    assert (len(children), left, Path("out/lock").exists()) == (4, [], False)


def test_a_time_ends_a_study_whose_run_hangs_in_any_thread():
    def study():
        calls = []

        def run(point, seed):
            calls.append(threading.current_thread())
            time.sleep(60 * (len(calls) > 1))
            return point["x"]

        result = simkrig.optimize(run, SPACE, time=3)
        return result.stopped, result.used, result.failed, calls[0] is threading.main_thread()

    began = time.monotonic()
    with pytest.warns(simkrig.SimkrigWarning, match="still going"), ThreadPoolExecutor(1) as other:
        elsewhere = other.submit(study)
        assert [study(), elsewhere.result()] == [("time", 2, 1, True), ("time", 2, 1, False)]
    assert time.monotonic() - began < 30


DRAWS = {
    "random": lambda seed: random.random(),
    "np.random": lambda seed: np.random.normal(),
    None: lambda seed: np.random.default_rng(seed).normal(),
}


def shared_generators(name, executor):
    def run(point, seed):
        time.sleep(0.02)
        return point["x"] + DRAWS[name](seed)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        said = simkrig.optimize(run, SPACE, 12, executor=executor, initial={"points": 6, "replications": 2})
    return [each.split("global ")[1].split(",")[0] for each in said.warnings if "global " in each]


@pytest.mark.parametrize(("name", "threads"), [("random", 4), ("np.random", 4), (None, 4), ("random", 1)])
def test_threads_that_share_a_global_generator_are_noticed(name, threads):
    with ThreadPoolExecutor(threads) as executor:
        assert shared_generators(name, executor) == ([name] if name and threads > 1 else [])


@pytest.mark.filterwarnings("ignore")
def test_all_threads_of_dask_are_used_and_its_own_draws_are_not_blamed():
    from distributed import Client

    def run(point, seed):
        Path(f"run.{seed}").touch()
        deadline = time.monotonic() + 10
        while len(list(Path().glob("run.*"))) < threads and time.monotonic() < deadline:
            time.sleep(0.01)
        return len(list(Path().glob("run.*")))

    threads = os.cpu_count() + 2
    local = {
        "processes": False,
        "protocol": "tcp",
        "host": "127.0.0.1",
        "scheduler_port": 0,
        "dashboard_address": None,
    }
    with Client(n_workers=1, threads_per_worker=threads, **local) as client:
        initial = {"points": threads, "replications": 1}
        assert (
            simkrig.optimize(run, SPACE, threads, executor=client, initial=initial).runs["value"].min()
            == threads
        )
        assert [shared_generators(name, client) for name in ("random", None)] == [["random"], []]
