"""BoTorch and Optuna's GPSampler, as rivals. They search the unit cube, and ask for batches in JSON lines.

A study starts with a line {rival, steps, evaluations, limits, seed, noiseless} on stdin. `steps` has, for
each variable, the steps that its range is cut into, or 0. A question is {shares}, and its answer is the
objective and then a margin for each limit, which must not exceed 0. The last line of a study is {best,
seconds}.
"""

import importlib
import json
import sys
import time
import warnings
from dataclasses import dataclass
from typing import Any

import optuna
import torch
from botorch.acquisition import LogExpectedImprovement, qLogNoisyExpectedImprovement
from botorch.acquisition.objective import GenericMCObjective
from botorch.exceptions import ModelFittingError
from botorch.fit import fit_gpytorch_mll
from botorch.models import SingleTaskGP
from botorch.optim import optimize_acqf
from botorch.sampling import SobolQMCNormalSampler
from gpytorch.mlls import ExactMarginalLogLikelihood

CONFIDENCE = 0.9
RESTARTS, RAW_SAMPLES, MONTE_CARLO_SAMPLES, MOST_STEPS = 4, 256, 64, 50

Rows = list[list[float]]


@dataclass
class Job:
    rival: str
    steps: list[int]
    evaluations: int
    limits: int
    seed: int
    noiseless: bool = False

    @property
    def design_size(self) -> int:
        return min(max(5, 2 * len(self.steps)), self.evaluations // 2)


def tell(message: dict[str, Any]) -> None:
    print(json.dumps(message), flush=True)


def evaluate(shares: list[float]) -> list[float]:
    tell({"shares": shares})
    values: list[float] = json.loads(sys.stdin.readline())
    return values


def on_steps(shares: list[float], job: Job) -> list[float]:
    return [
        round(share * steps) / steps if steps else share
        for share, steps in zip(shares, job.steps, strict=True)
    ]


def fit(points: Rows, values: Rows) -> SingleTaskGP:
    """BoTorch's default model of each output. BoTorch maximises, so the objective is turned."""
    outputs = torch.tensor([[-objective, *margins] for objective, *margins in values], dtype=torch.float64)
    model = SingleTaskGP(torch.tensor(points), outputs)
    try:
        fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
    except ModelFittingError:
        model.eval()
    return model


def criterion_of(model: SingleTaskGP, points: Rows, job: Job) -> Any:
    tried = torch.tensor(points)
    if job.limits == 0:
        return LogExpectedImprovement(model, best_f=model.posterior(tried).mean.max().item())
    # The width over which a limit is smoothed must suit that output's scale.
    widths = 1e-3 * model.posterior(tried).mean.std(dim=0)[1:].detach().clamp_min(1e-9)
    return qLogNoisyExpectedImprovement(
        model,
        tried,
        sampler=SobolQMCNormalSampler(torch.Size([MONTE_CARLO_SAMPLES])),
        objective=GenericMCObjective(lambda samples, X=None: samples[..., 0]),
        constraints=[lambda samples, k=k: samples[..., k] for k in range(1, job.limits + 1)],
        eta=widths,
    )


def by_botorch(job: Job) -> tuple[Rows, Rows]:
    dimension = len(job.steps)
    design = torch.quasirandom.SobolEngine(dimension, scramble=True, seed=job.seed).draw(job.design_size)
    points = [on_steps(shares, job) for shares in design.tolist()]
    values = [evaluate(shares) for shares in points]
    cube = torch.tensor([[0.0] * dimension, [1.0] * dimension])
    while len(points) < job.evaluations:
        criterion = criterion_of(fit(points, values), points, job)
        options = {"maxiter": MOST_STEPS}
        chosen, _ = optimize_acqf(
            criterion, cube, 1, RESTARTS, RAW_SAMPLES, options, retry_on_optimization_warning=False
        )
        points.append(on_steps(chosen[0].tolist(), job))
        values.append(evaluate(points[-1]))
    return points, values


def by_optuna(job: Job) -> tuple[Rows, Rows]:
    points: Rows = []
    values: Rows = []

    def objective(trial: optuna.Trial) -> float:
        points.append(
            [
                trial.suggest_int(str(j), 0, steps) / steps if steps else trial.suggest_float(str(j), 0, 1)
                for j, steps in enumerate(job.steps)
            ]
        )
        values.append(evaluate(points[-1]))
        return values[-1][0]

    sampler = optuna.samplers.GPSampler(
        seed=job.seed,
        n_startup_trials=job.design_size,
        deterministic_objective=job.noiseless,
        constraints_func=(lambda trial: values[trial.number][1:]) if job.limits else None,
    )
    optuna.create_study(sampler=sampler).optimize(objective, n_trials=job.evaluations)
    return points, values


def best_by_posterior(points: Rows, values: Rows) -> list[float]:
    """The best posterior mean among points that meet their limits with 90% confidence, or the likeliest."""
    posterior = fit(points, values).posterior(torch.tensor(points))
    scores = -posterior.mean[:, 1:] / posterior.variance[:, 1:].sqrt()
    chances = torch.special.ndtr(scores).prod(dim=1)
    allowed = chances >= min(CONFIDENCE, chances.max().item())
    return points[int(posterior.mean[:, 0].masked_fill(~allowed, -torch.inf).argmax())]


def main() -> None:
    warnings.simplefilter("ignore")
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    torch.set_default_dtype(torch.float64)
    torch.set_num_threads(1)
    for line in iter(sys.stdin.readline, ""):
        given = json.loads(line)
        if "versionsOf" in given:
            tell({"best": {name: importlib.import_module(name).__version__ for name in given["versionsOf"]}})
            continue
        job = Job(**given)
        torch.manual_seed(job.seed)
        began = time.process_time()
        points, values = (by_botorch if job.rival == "botorch" else by_optuna)(job)
        seconds = time.process_time() - began
        best = points[values.index(min(values))] if job.noiseless else best_by_posterior(points, values)
        tell({"best": best, "seconds": seconds})


main()
