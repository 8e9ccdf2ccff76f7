import json
import os
import pickle
import random
import runpy
import signal
import subprocess
import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import simkrig

ROOT = Path(__file__).parents[3]
SPACE = {"x": {"min": 0, "max": 5}}


def bowl(point, seed):
    return (point["x"] - 2) ** 2 + random.Random(seed).gauss(0, 0.1)


def command(*arguments):
    line = ["node", str(ROOT / "apps/cli/bin/simkrig.js"), *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, check=True).stdout


def test_the_result_and_the_folder_are_those_of_the_command():
    example = ROOT / "examples/python"
    study = json.loads((example / "study.json").read_text()) | {"budget": 40, "seed": 5}
    Path("study.json").write_text(
        json.dumps(study | {"simulator": {"python": f"{example}/maintenance.py:run"}})
    )
    expected = json.loads(command("optimize", "study.json", "--json", "--out", "theirs"))
    del study["simulator"]
    result = simkrig.optimize(runpy.run_path(str(example / "maintenance.py"))["run"], **study, out="ours")
    assert result.to_dict() == expected
    assert Path("ours/runs.csv").read_text() == Path("theirs/runs.csv").read_text()
    assert json.loads(command("status", "ours", "--json"))["state"] == "finished"
    copy = pickle.loads(pickle.dumps(result))
    assert copy.model().predict(copy.best)["mean"][0] == pytest.approx(result.mean)
    assert len(copy.runs) == 40
    assert "Best settings" in copy._repr_html_()


@pytest.mark.parametrize("place", ["workers", ThreadPoolExecutor, ProcessPoolExecutor])
def test_a_closure_over_a_data_frame_runs_anywhere_to_the_same_result(place):
    table = pd.DataFrame({"best": [2.0]})

    def run(point, seed):
        assert isinstance(point["x"], float)
        return {
            "cost": np.float32((point["x"] - table["best"][0]) ** 2) + np.random.default_rng(seed).normal()
        }

    options = {"space": SPACE, "budget": 20, "start": {"x": 4}}
    if place == "workers":
        elsewhere = simkrig.optimize(run, **options, workers=2)
    else:
        with place(2) as executor:
            elsewhere = simkrig.optimize(run, **options, executor=executor)
    assert elsewhere.to_dict() == simkrig.optimize(run, **options).to_dict()


def test_rules_and_formulas_may_be_functions():
    state = random.getstate()
    result = simkrig.optimize(
        bowl,
        SPACE,
        14,
        where=lambda point: point["x"] > 3,
        derived={"twice": lambda means, point: 2 * means["value"]},
        objective="twice",
    )
    assert result.runs["x"].min() > 3
    assert result.mean == pytest.approx(2 * (result.best["x"] - 2) ** 2, abs=0.5)
    assert random.getstate() == state


def test_an_exception_in_a_rule_reaches_the_user_as_it_is():
    with pytest.raises(KeyError, match="y"):
        simkrig.optimize(bowl, SPACE, 14, where=lambda point: point["y"] > 3)


@pytest.mark.parametrize("workers", [1, 2])
def test_an_exception_shows_its_own_traceback(workers):
    def broken(point, seed):
        return point["x"] / (seed - seed)

    with pytest.raises(simkrig.SimulatorError, match="ZeroDivisionError") as raised:
        simkrig.optimize(broken, SPACE, 4, workers=workers, retries=0)
    cause = raised.value.__cause__
    assert isinstance(cause, ZeroDivisionError) if workers == 1 else "(seed - seed)" in str(cause)


def test_runs_that_raise_hang_or_crash_fail_alone():
    def run(point, seed):
        if point["x"] == 5:
            time.sleep(60)
        if point["x"] == 4:
            os._exit(3)
        return {0.0: None}[point["x"]] + 1 if point["x"] == 0 else bowl(point, seed)

    with pytest.warns(simkrig.SimkrigWarning) as caught:
        start = [{"x": x} for x in (2, 5, 4, 0)]
        result = simkrig.optimize(run, SPACE, 8, start=start, workers=2, timeout=1, retries=0)
    errors = dict(result.runs.dropna(subset="error")[["x", "error"]].values)
    assert ["timed out" in errors[5], "code 3" in errors[4], "TypeError" in errors[0]] == [True] * 3
    first = caught.pop(simkrig.SimkrigWarning)
    assert "Traceback" in str(first.message)
    assert first.filename == __file__


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"budget": -1}, "budget is -1. Use a whole number"),
        ({"budget": 9, "sedes": "shared"}, 'Did you mean "seeds"'),
        ({"budget": 9, "target_error": 1}, "target_error is 1"),
        ({"budget": 9, "workers": 0}, "workers is 0"),
    ],
)
def test_a_bad_option_is_a_value_error(options, message):
    with pytest.raises(ValueError, match=message):
        simkrig.optimize(bowl, SPACE, **options)


@pytest.mark.parametrize(
    ("script", "message"), [(None, "found no `node`"), ("echo v18.1.0", "is version v18.1.0")]
)
def test_a_missing_or_old_node_gets_one_sentence(script, message, monkeypatch, tmp_path):
    if script:
        Path("node").write_text(f"#!/bin/sh\n{script}\n")
        Path("node").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(simkrig.NodeNotFoundError, match=f"{message}.*install Node.js 20"):
        simkrig.optimize(bowl, SPACE, 9)


INTERRUPTED = """
import os, sys, time, simkrig
def run(point, seed):
    with open("calls", "a") as calls:
        calls.write("x")
    time.sleep(60 * (os.path.getsize("calls") > 6))
    return point["x"] + seed % 7 / 100
result = simkrig.optimize(run, {"x": {"min": 0, "max": 5}}, 200, workers=int(sys.argv[1]))
children = open(f"/proc/self/task/{os.getpid()}/children").read()
print(result.stopped, result.used > 0, result.failed, repr(children))
"""


@pytest.mark.parametrize("workers", [1, 2])
def test_an_interrupt_gives_the_best_so_far_and_leaves_no_process(workers):
    line = [sys.executable, "-c", INTERRUPTED, str(workers)]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        while child.poll() is None and not (Path("calls").exists() and Path("calls").stat().st_size > 6):
            time.sleep(0.05)
        child.send_signal(signal.SIGINT)
        printed, said = child.communicate(timeout=40)
    assert printed == "unfinished True 0 ''\n", said
    assert "was interrupted" in said


def test_a_study_on_dask_survives_the_loss_of_a_worker():
    from distributed import Client, LocalCluster

    def run(point, seed):
        if seed % 4 == 0 and not os.path.exists(marker):
            Path(marker).touch()
            os._exit(1)
        return (point["x"] - 2) ** 2 + random.Random(seed).gauss(0, 0.1)

    marker = os.path.abspath("killed")
    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as client:
            result = simkrig.optimize(run, SPACE, 20, executor=client)
    assert os.path.exists(marker)
    assert result.to_dict() == simkrig.optimize(bowl, SPACE, 20).to_dict()
