"""Stands in for a program that reads an input file and writes a report. Usage: server.py INPUT"""

import random
import sys

with open(sys.argv[1]) as lines:
    cards = {name: float(value) for name, value in (line.split() for line in lines if line[0] != "*")}

rng = random.Random(cards["SEED"])
stay = total = 0.0
for _customer in range(int(cards["CUSTOMERS"])):
    stay = max(0, stay - rng.expovariate(cards["ARRIVAL_RATE"])) + rng.expovariate(cards["SERVICE_RATE"])
    total += stay

with open("report.txt", "w") as report:
    print(f"MEAN STAY  = {total / cards['CUSTOMERS']:.6E}", file=report)
    print(f"TOTAL COST = {total / cards['CUSTOMERS'] + cards['SERVICE_RATE']:.6E}", file=report)
    print("NORMAL END", file=report)
