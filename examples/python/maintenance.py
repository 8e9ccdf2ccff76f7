import random
from typing import Any

SERVICES = {"quick check": (300, 2, 350), "full overhaul": (700, 8, 600)}


def run(point: dict[str, Any], seed: int) -> dict[str, float]:
    """One run of a machine under a maintenance policy."""
    rng = random.Random(seed)
    interval = point["interval"]
    price, hours, life = SERVICES[point["service"]]
    clock = cost = downtime = 0.0
    while clock < 50_000:
        lasted = rng.weibullvariate(life, 3)
        broke = lasted < interval
        repair = rng.expovariate(1 / 40)  # Drawn in every cycle, so that runs on one seed stay in step.
        stop = repair if broke else hours
        cost += 4000 if broke else price
        downtime += stop
        clock += min(lasted, interval) + stop
    return {"cost": cost / clock, "downtime": downtime / clock}
