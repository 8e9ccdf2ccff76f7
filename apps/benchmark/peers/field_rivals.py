"""The rivals of the field benchmark. They search the unit cube, and ask for runs in JSON lines.

Each study starts with a line {rival, dimension, budget, evaluations, seed} on stdin. A question is
{shares, firstSeed, runs}, and its answer the mean of those runs. The last line of a study is {best}.
"""

import importlib
import json
import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

# A point of the unit cube, as a list, a tuple or an array.
Shares = Any
Average = Callable[[Shares], Any]

RECHECK_SHARE = 0.2
RECHECKED_TRIALS = 6


def tell(message: dict[str, Any]) -> None:
    print(json.dumps(message), flush=True)


class Spent(Exception):
    pass


class Simulator:
    def __init__(self, budget: int) -> None:
        self.left = budget
        self.next_seed = 0

    def fresh_seeds(self, runs: int) -> int:
        self.next_seed += runs
        return self.next_seed - runs

    def mean(self, shares: Shares, runs: int, first_seed: int | None = None) -> Any:
        if runs > self.left:
            raise Spent
        self.left -= runs
        first_seed = self.fresh_seeds(runs) if first_seed is None else first_seed
        tell({"shares": np.clip(shares, 0, 1).tolist(), "firstSeed": first_seed, "runs": runs})
        return json.loads(sys.stdin.readline())


Rival = Callable[[Simulator, int, int, int], Shares]


def on_shared_seeds(descend: Callable[[Average, Shares, float], None]) -> Rival:
    """Minimises the average over fixed seeds from the centre, then from the best while runs are left."""

    def search(simulator: Simulator, dimension: int, runs: int, _seed: int) -> Shares:
        first_seed = simulator.fresh_seeds(runs)
        seen: dict[Shares, float] = {}

        def average(shares: Shares) -> float:
            key = tuple(np.clip(shares, 0, 1))
            if key not in seen:
                seen[key] = simulator.mean(key, runs, first_seed)
            return seen[key]

        best = np.full(dimension, 0.5)
        try:
            for restart in range(20):
                descend(average, best, 0.3 * 0.7**restart)
                best = np.array(min(seen, key=seen.__getitem__))
        except Spent:
            pass
        return min(seen, key=seen.__getitem__)

    return search


def nelder_mead(average: Average, start: Shares, step: float) -> None:
    from scipy.optimize import minimize

    inwards = np.where(start < 0.5, step, -step)
    simplex = np.vstack([start, start + np.diag(inwards)])
    options = {"initial_simplex": simplex, "adaptive": len(start) > 2, "xatol": 1e-4, "fatol": np.inf}
    # Folding at the bounds keeps the simplex whole, where clipping would flatten it.
    minimize(lambda x: average(1 - np.abs(x % 2 - 1)), start, method="Nelder-Mead", options=options)


def cobyla(average: Average, start: Shares, step: float) -> None:
    from scipy.optimize import minimize

    spent = []

    def guarded(x: Shares) -> Any:
        # An exception cannot pass through the Fortran code.
        try:
            return average(x)
        except Spent:
            spent.append(True)
            return average(start)

    inside = {"type": "ineq", "fun": lambda x: np.concatenate([x, 1 - x])}
    minimize(
        guarded,
        start,
        method="COBYLA",
        constraints=inside,
        tol=1e-5,
        options={"rhobeg": step, "maxiter": 3000},
    )
    if spent:
        raise Spent


def cma_es(simulator: Simulator, dimension: int, runs: int, seed: int) -> Shares:
    from cmaes import CMA

    # The library needs two variables; a spare one is ignored.
    size = max(2, dimension)
    strategy = CMA(np.full(size, 0.5), 0.25, bounds=np.tile([0.0, 1.0], (size, 1)), seed=seed)
    centre = np.full(size, 0.5)
    while simulator.left >= runs * strategy.population_size:
        points = [strategy.ask() for _ in range(strategy.population_size)]
        strategy.tell([(point, simulator.mean(point[:dimension], runs)) for point in points])
        centre = strategy._mean
    return np.clip(centre[:dimension], 0, 1)


def optuna_tpe(simulator: Simulator, dimension: int, runs: int, seed: int) -> Shares:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    names = [str(j) for j in range(dimension)]
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed, multivariate=True))
    study.optimize(
        lambda trial: simulator.mean([trial.suggest_float(name, 0, 1) for name in names], runs),
        n_trials=int((1 - RECHECK_SHARE) * simulator.left) // runs,
    )
    # The lowest trial is mostly the luckiest, so the leaders are compared again on one block of fresh seeds.
    order = np.argsort([trial.value for trial in study.trials], kind="stable")
    leaders = [study.trials[i] for i in order[:RECHECKED_TRIALS]]
    points = [[trial.params[name] for name in names] for trial in leaders]
    runs_each = simulator.left // len(points)
    first_seed = simulator.fresh_seeds(runs_each)
    return points[int(np.argmin([simulator.mean(point, runs_each, first_seed) for point in points]))]


def optuna_front(simulator: Simulator, job: dict[str, Any], runs: int) -> list[Shares]:
    import optuna

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    names = [str(j) for j in range(job["dimension"])]
    if job["rival"] == "nsga2":
        sampler = optuna.samplers.NSGAIISampler(seed=job["seed"], population_size=20)
    else:
        sampler = optuna.samplers.TPESampler(seed=job["seed"], multivariate=True)
    study = optuna.create_study(sampler=sampler, directions=["minimize"] * job["objectives"])
    study.optimize(
        lambda trial: simulator.mean([trial.suggest_float(name, 0, 1) for name in names], runs),
        n_trials=simulator.left // runs,
    )
    return [[trial.params[name] for name in names] for trial in study.best_trials]


RIVALS: dict[str, Rival] = {
    "nelder-mead": on_shared_seeds(nelder_mead),
    "cobyla": on_shared_seeds(cobyla),
    "cma-es": cma_es,
    "optuna": optuna_tpe,
}

warnings.simplefilter("ignore")
for line in iter(sys.stdin.readline, ""):
    job = json.loads(line)
    if "versionsOf" in job:
        tell({"best": {name: importlib.import_module(name).__version__ for name in job["versionsOf"]}})
        continue
    runs_each = max(1, job["budget"] // job["evaluations"])
    if "objectives" in job:
        tell({"best": optuna_front(Simulator(job["budget"]), job, runs_each)})
        continue
    found = RIVALS[job["rival"]](Simulator(job["budget"]), job["dimension"], runs_each, job["seed"])
    tell({"best": [float(share) for share in found]})
