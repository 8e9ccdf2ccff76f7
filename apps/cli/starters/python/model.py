import random
from typing import Any


def run(point: dict[str, Any], seed: int) -> dict[str, float]:
    """One run: a month of buying stock each day and meeting its demand."""
    rng = random.Random(seed)
    price, delivered = (1.0, 1.0) if point["supplier"] == "near" else (0.9, 0.7)
    missed = [max(0, rng.expovariate(1 / 30) - delivered * point["stock"]) for day in range(30)]
    shortage = sum(missed) / len(missed)
    return {"cost": price * point["stock"] + 4 * shortage, "shortage": shortage}
