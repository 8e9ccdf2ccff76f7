"""Fits single runs with scikit-learn and a white kernel, and prints the times and the true error."""

import json
import resource
import sys
import time
import warnings

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel

warnings.simplefilter("ignore")
runs, targets = (np.loadtxt(path, delimiter=",") for path in sys.argv[1:3])

began = time.process_time()
kernel = ConstantKernel() * Matern(np.ones(runs.shape[1] - 1), nu=2.5) + WhiteKernel()
model = GaussianProcessRegressor(kernel, normalize_y=True).fit(runs[:, :-1], runs[:, -1])
fitted = time.process_time()
predicted, _ = model.predict(targets[:, :-1], return_std=True)

print(
    json.dumps(
        {
            "fit": fitted - began,
            "predict": time.process_time() - fitted,
            "error": float(np.sqrt(np.mean((predicted - targets[:, -1]) ** 2))),
            "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        }
    )
)
