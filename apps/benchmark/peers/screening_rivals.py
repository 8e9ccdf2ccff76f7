"""SALib's Sobol and Morris methods and the cross-validated lasso, as rivals, in JSON lines.

A line {method, dimension, budget, seed} is answered by {rows, group}, and a line of their outputs then by
{totals}. Sobol gets ten times the budget. A line {x, y, fresh} is answered by the lasso's predictions.
"""

import importlib.metadata
import json
import sys
import warnings
from typing import Any

import numpy as np
from SALib.analyze import morris, sobol
from SALib.sample import morris as morris_design
from SALib.sample import sobol as sobol_design
from scipy.stats import qmc
from sklearn.linear_model import LassoCV

SOBOL_BUDGETS, FOLDS = 10, 5


def tell(message: Any) -> None:
    print(json.dumps(message), flush=True)


def outputs_at(rows: Any, group: int) -> Any:
    tell({"rows": rows.tolist(), "group": group})
    return np.array(json.loads(sys.stdin.readline()))


def totals_by(method: str, dimension: int, budget: int, seed: int) -> Any:
    problem = {
        "num_vars": dimension,
        "names": [f"x{j}" for j in range(dimension)],
        "bounds": [[0, 1]] * dimension,
    }
    if method == "sobol":
        rows = sobol_design.sample(
            problem, SOBOL_BUDGETS * budget // (dimension + 2), calc_second_order=False, seed=seed
        )
        return sobol.analyze(
            problem, outputs_at(rows, dimension + 2), calc_second_order=False, num_resamples=2
        )["ST"]
    if method == "morris":
        rows = morris_design.sample(problem, budget // (dimension + 1), seed=seed)
        return morris.analyze(problem, rows, outputs_at(rows, dimension + 1), num_resamples=2)["mu_star"]
    rows = qmc.LatinHypercube(dimension, seed=seed).random(budget)
    return np.abs(LassoCV(cv=FOLDS).fit(rows, outputs_at(rows, 1)).coef_)


def main() -> None:
    warnings.simplefilter("ignore")
    for line in iter(sys.stdin.readline, ""):
        given = json.loads(line)
        if "versionsOf" in given:
            tell({"best": {name: importlib.metadata.version(name) for name in given["versionsOf"]}})
        elif "fresh" in given:
            tell(LassoCV(cv=FOLDS).fit(given["x"], given["y"]).predict(given["fresh"]).tolist())
        else:
            tell({"totals": [float(own) for own in totals_by(**given)]})


main()
