"""sbi's sequential neural posterior estimation as a rival, in JSON lines.

A line {dimension, observed, budget, seed} is answered by {rows} in the unit cube, and a line of their
outputs by the next. The last rows are draws from the posterior, and come with isLast.
"""

import contextlib
import importlib.metadata
import json
import os
import sys
import tempfile
import warnings
from typing import Any

import torch
from sbi.inference import NPE
from sbi.utils import BoxUniform

ROUNDS, DRAWS = 3, 2000


def tell(message: Any) -> None:
    print(json.dumps(message), file=sys.__stdout__, flush=True)


def estimate(dimension: int, observed: list[float], budget: int, seed: int) -> None:
    torch.manual_seed(seed)
    proposal = prior = BoxUniform(torch.zeros(dimension), torch.ones(dimension))
    inference = NPE(prior, show_progress_bars=False)
    for _ in range(ROUNDS):
        rows = proposal.sample((budget // ROUNDS,))
        tell({"rows": rows.tolist()})
        outputs = torch.tensor(json.loads(sys.stdin.readline()), dtype=torch.float32)
        inference.append_simulations(rows, outputs, proposal=proposal).train()
        proposal = inference.build_posterior().set_default_x(torch.tensor(observed, dtype=torch.float32))
    tell({"rows": proposal.sample((DRAWS,)).tolist(), "isLast": True})


def main() -> None:
    warnings.simplefilter("ignore")
    # sbi prints its progress, and writes logs into the working folder.
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(sys.stderr):
        os.chdir(folder)
        for line in iter(sys.stdin.readline, ""):
            given = json.loads(line)
            if "versionsOf" in given:
                tell({"best": {name: importlib.metadata.version(name) for name in given["versionsOf"]}})
            else:
                estimate(**given)


main()
