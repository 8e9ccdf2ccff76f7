"""One run of a machine under a maintenance policy. Usage: maintenance.py INTERVAL SERVICE SEED"""
import json
import random
import sys

interval, service, seed = float(sys.argv[1]), sys.argv[2], int(sys.argv[3])
rng = random.Random(seed)
price, hours, life = {"quick check": (300, 2, 350), "full overhaul": (700, 8, 600)}[service]

clock = cost = downtime = 0.0
while clock < 50_000:
    lasted = rng.weibullvariate(life, 3)
    broke = lasted < interval
    repair = rng.expovariate(1 / 40)  # Drawn in every cycle, so that runs on one seed stay in step.
    stop = repair if broke else hours
    cost += 4000 if broke else price
    downtime += stop
    clock += min(lasted, interval) + stop

print(json.dumps({"cost": cost / clock, "downtime": downtime / clock}))
