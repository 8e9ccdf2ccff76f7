"""BoTorch's multi-fidelity search, as a rival. It searches the unit cube, and asks for runs in JSON lines.

A study starts with a line {dimension, ratio, budget, seed, noiseless} on stdin. A question is {shares, fine},
and its answer is a number to minimise. The last line of a study is {best}.
"""

import importlib
import json
import sys
import warnings
from typing import Any

import torch
from botorch.acquisition import FixedFeatureAcquisitionFunction, PosteriorMean
from botorch.acquisition.cost_aware import InverseCostWeightedUtility
from botorch.acquisition.max_value_entropy_search import qMultiFidelityLowerBoundMaxValueEntropy
from botorch.acquisition.utils import project_to_target_fidelity
from botorch.exceptions import ModelFittingError
from botorch.fit import fit_gpytorch_mll
from botorch.models import SingleTaskMultiFidelityGP
from botorch.models.cost import AffineFidelityCostModel
from botorch.optim import optimize_acqf, optimize_acqf_mixed
from gpytorch.mlls import ExactMarginalLogLikelihood

RESTARTS, RAW_SAMPLES, CANDIDATES, MOST_STEPS = 4, 128, 500, 30
FINE_DESIGN, CHEAP_DESIGN_SHARE = 4, 0.1


def tell(message: dict[str, Any]) -> None:
    print(json.dumps(message), flush=True)


def fit(points: list[list[float]], values: list[float], noiseless: bool) -> SingleTaskMultiFidelityGP:
    outputs = -torch.tensor(values).unsqueeze(-1)
    noise = torch.full_like(outputs, 1e-6 * outputs.var().item()) if noiseless else None
    model = SingleTaskMultiFidelityGP(
        torch.tensor(points), outputs, noise, data_fidelities=[len(points[0]) - 1]
    )
    try:
        fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
    except ModelFittingError:
        model.eval()
    return model


def search(dimension: int, ratio: float, budget: int, seed: int, noiseless: bool) -> list[float]:
    torch.manual_seed(seed)
    points: list[list[float]] = []
    values: list[float] = []

    def run(point: list[float]) -> None:
        tell({"shares": point[:-1], "fine": point[-1] == 1})
        points.append(point)
        values.append(json.loads(sys.stdin.readline()))

    design = torch.quasirandom.SobolEngine(dimension, scramble=True, seed=seed)
    shares = design.draw(int(CHEAP_DESIGN_SHARE * budget * ratio)).tolist()
    for point in [[*own, 1.0] for own in shares[:FINE_DESIGN]] + [[*own, 0.0] for own in shares]:
        run(point)
    cube = torch.tensor([[0.0] * (dimension + 1), [1.0] * (dimension + 1)])
    cost = AffineFidelityCostModel({dimension: 1 - 1 / ratio}, fixed_cost=1 / ratio)
    while cost(torch.tensor(points)).sum() <= budget - 1:
        criterion = qMultiFidelityLowerBoundMaxValueEntropy(
            fit(points, values, noiseless),
            torch.rand(CANDIDATES, dimension + 1),
            num_fantasies=8,
            cost_aware_utility=InverseCostWeightedUtility(cost),
            project=lambda rows: project_to_target_fidelity(rows, {dimension: 1.0}),
        )
        levels = [{dimension: 0.0}, {dimension: 1.0}]
        options = {"maxiter": MOST_STEPS}
        chosen, _ = optimize_acqf_mixed(criterion, cube, 1, RESTARTS, levels, RAW_SAMPLES, options)
        run(chosen[0].tolist())
    mean = PosteriorMean(fit(points, values, noiseless))
    at_fine = FixedFeatureAcquisitionFunction(mean, dimension + 1, [dimension], [1.0])
    best: list[float] = optimize_acqf(at_fine, cube[:, :-1], 1, 2 * RESTARTS, 8 * RAW_SAMPLES)[0][0].tolist()
    return best


def main() -> None:
    warnings.simplefilter("ignore")
    torch.set_default_dtype(torch.float64)
    torch.set_num_threads(1)
    for line in iter(sys.stdin.readline, ""):
        given = json.loads(line)
        if "versionsOf" in given:
            tell({"best": {name: importlib.import_module(name).__version__ for name in given["versionsOf"]}})
        else:
            tell({"best": search(**given)})


main()
