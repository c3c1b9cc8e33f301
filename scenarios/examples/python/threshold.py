"""A controller on the line protocol, with the standard library alone: it regulates when the price is high enough."""

import json
import sys

greeting = json.loads(sys.stdin.readline())
print(json.dumps({"protocol": 1, "signal": "none"}), flush=True)
for line in sys.stdin:
    now = json.loads(line)
    band_mw = 2 if now["regulation_price"] > greeting["parameters"]["threshold"] else 0
    missing_mwh = (0.5 - now["soc"]) * greeting["battery"]["energy_mwh"]
    net_purchase_mw = missing_mwh - band_mw * now["slots"][0]["signal_mean"]
    print(json.dumps({"band_mw": band_mw, "net_purchase_mw": net_purchase_mw}), flush=True)
