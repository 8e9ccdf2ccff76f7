"""Fits and predicts with scikit-learn, and prints the times and the fitted hyperparameters."""

import json
import resource
import sys
import time
import warnings

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern

warnings.simplefilter("ignore")
data, targets = (np.loadtxt(path, delimiter=",") for path in sys.argv[1:3])
x, y, noise = data[:, :-2], data[:, -2], data[:, -1]

began = time.process_time()
kernel = ConstantKernel() * Matern(np.ones(x.shape[1]), nu=2.5)
model = GaussianProcessRegressor(kernel, alpha=noise).fit(x, y - y.mean())
fitted = time.process_time()
model.predict(targets, return_std=True)

print(
    json.dumps(
        {
            "fit": fitted - began,
            "predict": time.process_time() - fitted,
            "variance": model.kernel_.k1.constant_value,
            "lengthscales": model.kernel_.k2.length_scale.tolist(),
            "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
        }
    )
)
