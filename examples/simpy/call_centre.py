"""A call centre in SimPy. It stays alive, reading one run per line and printing one answer per line."""

import json
import random
import sys
from collections.abc import Iterator

import simpy

MINUTES = 480


def simulate(agents: int, lines: int, seed: int) -> dict[str, float]:
    rng = random.Random(seed)
    env = simpy.Environment()
    desk = simpy.Resource(env, capacity=agents)
    tally = {"waited": 0.0, "lost": 0}

    def call(duration: float) -> Iterator[simpy.Event]:
        if len(desk.queue) >= lines:
            tally["lost"] += 1
            return
        arrived = env.now
        with desk.request() as turn:
            yield turn
            tally["waited"] += env.now - arrived
            yield env.timeout(duration)

    def arrivals() -> Iterator[simpy.Event]:
        while True:
            yield env.timeout(rng.expovariate(1.5))
            # Drawn on arrival, so that every setting meets the same calls on one seed.
            env.process(call(rng.expovariate(1 / 4)))

    env.process(arrivals())
    env.run(until=MINUTES)
    return {"cost": 200 * agents + 5 * lines + 0.5 * tally["waited"] + 15 * tally["lost"]}


for line in sys.stdin:
    run = json.loads(line)
    print(json.dumps({"id": run["id"], "value": simulate(**run["point"], seed=run["seed"])}), flush=True)
