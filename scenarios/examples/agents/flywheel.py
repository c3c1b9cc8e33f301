"""An agent on the bare line protocol: a lossless store of 1 MW that offers its power at a price."""

import json
import sys

for line in sys.stdin:
    request = json.loads(line)
    answer = {}
    if request["type"] == "open":
        capacity_mwh, hours = request["parameters"]["mwh"], request["step_s"] / 3600
        stored_mwh = capacity_mwh / 2
        answer = {"protocol": 1}
    elif request["type"] == "bulletin":
        answer = {"offers": [{"mw": 1, "price": 5}]}
    elif request["type"] == "step":
        mw = max(-stored_mwh / hours, min((capacity_mwh - stored_mwh) / hours, request["regulation_mw"]))
        stored_mwh += mw * hours
        answer = {"delivered_mw": mw}
    print(json.dumps(answer), flush=True)
