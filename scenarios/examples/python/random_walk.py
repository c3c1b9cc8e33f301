"""A regulation signal for Tickwatt: a random walk that is drawn back to zero. Positive discharges."""

import json
import random
import sys

value = 0.0
for line in sys.stdin:
    request = json.loads(line)
    if request["start_s"] == 0:
        random.seed(request["seed"])
    values = []
    for _ in range(request["count"]):
        value = max(-1.0, min(1.0, 0.99 * value + random.gauss(0, 0.06)))
        values.append(value)
    print(json.dumps({"values": values}), flush=True)
