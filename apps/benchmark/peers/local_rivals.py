"""PyBADS and Py-BOBYQA, which are local searches made for noise. They search the unit cube from its middle.

Each study starts with a line {rival, dimension, evaluations, seed, noiseless} on stdin. A question is
{shares}, and its answer the value there. The last line of a study is {best}.
"""

import contextlib
import json
import logging
import sys
import warnings
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import numpy as np

# A point of the unit cube, as an array.
Shares = Any
Objective = Callable[[Shares], float]

ANSWERS = sys.stdout


def tell(message: dict[str, Any]) -> None:
    print(json.dumps(message), file=ANSWERS, flush=True)


def evaluate(shares: Shares) -> float:
    tell({"shares": np.clip(np.ravel(shares), 0, 1).tolist()})
    return float(json.loads(sys.stdin.readline()))


def bads(objective: Objective, dimension: int, evaluations: int, seed: int, noisy: bool) -> Shares:
    from pybads import BADS

    ones = np.ones(dimension)
    options = {
        "uncertainty_handling": noisy,
        "max_fun_evals": evaluations,
        # Its last runs only measure the answer, which the gap does not need.
        "noise_final_samples": 0,
        "random_seed": seed,
        "display": "off",
    }
    return BADS(objective, ones / 2, 0 * ones, ones, 0.1 * ones, 0.9 * ones, options=options).optimize()["x"]


def bobyqa(objective: Objective, dimension: int, evaluations: int, seed: int, noisy: bool) -> Shares:
    import pybobyqa

    np.random.seed(seed)
    ones = np.ones(dimension)
    # With noise it would interpolate a full quadratic, whose first points alone may take most of the runs.
    full = (dimension + 1) * (dimension + 2) // 2
    return pybobyqa.solve(
        objective,
        ones / 2,
        bounds=(0 * ones, ones),
        npt=full if 4 * full <= evaluations else 2 * dimension + 1,
        maxfun=evaluations,
        rhobeg=0.2,
        objfun_has_noise=noisy,
        do_logging=False,
    ).x


RIVALS = {"pybads": bads, "py-bobyqa": bobyqa}

warnings.simplefilter("ignore")
logging.disable(logging.CRITICAL)
for line in iter(sys.stdin.readline, ""):
    job = json.loads(line)
    if "versionsOf" in job:
        tell({"best": {name: version(name) for name in job["versionsOf"]}})
        continue
    with contextlib.redirect_stdout(sys.stderr):
        search = RIVALS[job["rival"]]
        found = search(evaluate, job["dimension"], job["evaluations"], job["seed"], not job.get("noiseless"))
    tell({"best": np.ravel(found).tolist()})
