"""A plant on the line protocol, with the standard library alone: a store that loses 1% of its charge an hour."""

import json
import sys

plant = json.loads(sys.stdin.readline())
print(json.dumps({"protocol": 1}), flush=True)
soc = plant["soc"]
for line in sys.stdin:
    step = json.loads(line)
    soc *= 0.99 ** (step["seconds"] / 3600)
    mw_per_soc = 3600 * plant["energy_mwh"] / step["seconds"]
    least_mw = min(0, (plant["min_level"] - soc) * mw_per_soc)
    most_mw = max(0, (plant["max_level"] - soc) * mw_per_soc)
    delivered_mw = max(least_mw, min(most_mw, step["charge_mw"]))
    soc += delivered_mw / mw_per_soc
    print(json.dumps({"delivered_mw": delivered_mw, "soc": soc}), flush=True)
