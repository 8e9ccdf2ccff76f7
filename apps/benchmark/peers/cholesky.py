"""Times LAPACK's Cholesky on the given size, and prints the seconds and OpenBLAS's kernel."""

import json
import sys
import time

import numpy as np
from scipy.linalg.lapack import dpotrf
from threadpoolctl import threadpool_info

size, repeats = map(int, sys.argv[1:3])
root = np.random.default_rng(1).normal(size=(size, size))
matrix = np.asfortranarray(root @ root.T + size * np.eye(size))
seconds = []
for _ in range(repeats + 3):
    began = time.perf_counter()
    dpotrf(matrix, lower=1)
    seconds.append(time.perf_counter() - began)

kernels = [pool["architecture"] for pool in threadpool_info() if pool["internal_api"] == "openblas"]
print(json.dumps({"seconds": seconds[3:], "kernel": kernels[0] if kernels else "not OpenBLAS"}))
